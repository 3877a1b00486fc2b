import { orient2d } from "robust-predicates";
import { Hierarchy, enclose } from "./hierarchy";
import { normal, type Mesh } from "./mesh";

/**
 * Proves that one patch of triangles can be moved to another with the same rim, along an axis, without meeting the rest
 * of the mesh. The argument is in docs/proofs.md.
 */
export class Lens {
  readonly hierarchy: Hierarchy;
  /** The edges and vertices that lie in no triangle. */
  readonly #loose: Hierarchy;
  readonly #box = new Float64Array(6);
  #axis = 0;
  #sign = 0;
  /** The longest side of the patch's box. */
  #size = 0;

  constructor(private readonly mesh: Mesh) {
    this.hierarchy = new Hierarchy(mesh);
    const flat = [
      ...mesh.edges.flatMap((vertex, i) => (i % 2 ? [vertex, vertex] : vertex)),
      ...mesh.nodes.flatMap((v) => [v, v, v]),
    ];
    this.#loose = new Hierarchy({ points: mesh.points, triangles: flat });
  }

  /** Whether both patches, given by their corners, are graphs along the best axis that lies in all of `walls`. */
  project(before: readonly number[], after: readonly number[], walls: number): boolean {
    const { points } = this.mesh;
    const box = this.#box;
    enclose(points, before, box);
    this.#size = Math.max(box[3] - box[0], box[4] - box[1], box[5] - box[2]);
    // Outside this range, products could overflow or underflow.
    if (!(this.#size > 1e-60 && this.#size < 1e60)) return false;
    let best = 0;
    for (let axis = 0; axis < 3; axis++) {
      let area = 0;
      for (let i = 0; i < before.length; i += 3) area += normal(points, before[i], before[i + 1], before[i + 2], axis);
      if ((walls >> (2 * axis)) & 3 || Math.abs(area) <= Math.abs(best)) continue;
      best = area;
      this.#axis = axis;
    }
    this.#sign = Math.sign(best);
    for (const corners of [before, after])
      for (let i = 0; i < corners.length; i += 3)
        if (!(this.#turn(corners[i], corners[i + 1], corners[i + 2]) > 0)) return false;
    return true;
  }

  /** A lower bound on twice the projected area of a triangle of the patch. */
  area(a: number, b: number, c: number): number {
    return Math.max(0, Math.abs(normal(this.mesh.points, a, b, c, this.#axis)) - 1e-14 * this.#size * this.#size);
  }

  /** An upper bound on six times the volume between four vertices of the patch. */
  volume(a: number, b: number, c: number, d: number): number {
    const { points } = this.mesh;
    let sum = 0;
    for (let k = 0; k < 3; k++) sum += normal(points, a, b, c, k) * (points[3 * d + k] - points[3 * a + k]);
    return Math.abs(sum) + 1e-13 * this.#size * this.#size * this.#size;
  }

  /** Whether the triangles near the patch, other than its own, all project beside it. */
  isClear(own: readonly number[], after: readonly number[]): boolean {
    const { triangles } = this.mesh;
    if (!this.#loose.every(this.#box, () => false)) return false;
    return this.hierarchy.every(this.#box, (t) => {
      if (own.includes(t)) return true;
      const a = triangles[3 * t];
      const turn = this.#turn(a, triangles[3 * t + 1], triangles[3 * t + 2]);
      const b = triangles[3 * t + (turn > 0 ? 1 : 2)];
      const c = triangles[3 * t + (turn > 0 ? 2 : 1)];
      for (let i = 0; turn && i < after.length; i += 3)
        if (
          !this.#separates(after[i], after[i + 1], after[i + 2], a, b, c) &&
          !this.#separates(a, b, c, after[i], after[i + 1], after[i + 2])
        )
          return false;
      return turn !== 0;
    });
  }

  #separates(a: number, b: number, c: number, p: number, q: number, r: number): boolean {
    return this.#outside(a, b, p, q, r) || this.#outside(b, c, p, q, r) || this.#outside(c, a, p, q, r);
  }

  #outside(a: number, b: number, p: number, q: number, r: number): boolean {
    return this.#turn(a, b, p) <= 0 && this.#turn(a, b, q) <= 0 && this.#turn(a, b, r) <= 0;
  }

  /** Positive where three projected vertices turn as the patch does. The sign is exact. */
  #turn(a: number, b: number, c: number): number {
    if (c === a || c === b) return 0;
    const p = this.mesh.points;
    const u = (this.#axis + 1) % 3;
    const v = (this.#axis + 2) % 3;
    // `orient2d` is positive for a clockwise turn.
    return -this.#sign * orient2d(p[3 * a + u], p[3 * a + v], p[3 * b + u], p[3 * b + v], p[3 * c + u], p[3 * c + v]);
  }
}

import { SLACK } from "@topo/bernstein/internal";
import type { Budget } from "@topo/control";
import { Lens } from "./lens";
import { FIXED, distance, quality, type Mesh } from "./mesh";
import { Triangulation } from "./triangulation";

/** A triangle below this quality is worked on. An isosceles one with an angle of 20° has 0.56. */
const POOR = 0.55;
/** The last of the tolerance is kept for the worst triangles. */
const RESERVE = 0.35;
const PASSES = 8;
/** Coarsening may use the tolerance up to this share. */
const COARSE = 0.95;

/** Collapses and flips edges of poorly shaped triangles. Each change is proved to keep the topology and the tolerance. */
export class Improver {
  readonly #cells: Triangulation;
  /** The last pass that changed something at each vertex. */
  readonly #changed: Uint8Array;
  readonly #lens: Lens;
  #pass = 0;
  #allowed = 0;

  constructor(
    private readonly mesh: Mesh,
    private readonly tolerance: number,
  ) {
    this.#cells = new Triangulation(mesh.triangles, mesh.walls.length);
    this.#changed = new Uint8Array(mesh.walls.length);
    this.#lens = new Lens(mesh);
  }

  /** Collapses short edges, the shortest first, while the tolerance has room. */
  coarsen(budget: Budget): void {
    budget.begin("coarsening the triangles");
    const { points, triangles, errors } = this.mesh;
    const { tolerance } = this;
    this.#allowed = COARSE * tolerance;
    for (let reach = tolerance / 4, changed = true; changed || reach < 8 * tolerance; reach *= 2) {
      changed = false;
      for (let corner = 0; corner < triangles.length && !budget.runningOut; corner++) {
        const a = triangles[corner];
        const b = triangles[corner % 3 ? corner - 1 : corner + 2];
        if (a < 0 || !(errors[(corner / 3) | 0] < this.#allowed) || distance(points, a, b) > reach) continue;
        budget.spend(50);
        if (this.#collapse(a, b, POOR)) changed = true;
      }
    }
  }

  run(budget: Budget): void {
    budget.begin("improving the triangles");
    const { points, triangles, errors } = this.mesh;
    const changed = this.#changed;
    for (this.#pass = 1; this.#pass <= PASSES; this.#pass++)
      for (let t = 0; t < errors.length && !budget.runningOut; t++) {
        const a = triangles[3 * t];
        const b = triangles[3 * t + 1];
        const c = triangles[3 * t + 2];
        if (a < 0 || errors[t] === Infinity || Math.max(changed[a], changed[b], changed[c]) < this.#pass - 1) continue;
        const shape = quality(points, a, b, c);
        if (shape >= POOR) continue;
        this.#allowed = this.tolerance * (1 - RESERVE * shape);
        budget.spend(100);
        const ab = distance(points, a, b);
        const bc = distance(points, b, c);
        const ca = distance(points, c, a);
        if (ab <= bc && ab <= ca) this.#mend(a, b, c, bc > ca);
        else if (bc <= ca) this.#mend(b, c, a, ca > ab);
        else this.#mend(c, a, b, ab > bc);
      }
  }

  /** For a triangle whose shortest side is ab, and whose longest is bc or else ca. */
  #mend(a: number, b: number, c: number, longestIsNext: boolean): boolean {
    if (this.#collapse(a, b) || this.#collapse(b, a)) return true;
    const [apex, far] = longestIsNext ? [a, b] : [b, a];
    if (longestIsNext ? this.#flip(b, c, a) : this.#flip(c, a, b)) return true;
    if (this.#collapse(apex, c) || this.#collapse(c, apex)) return true;
    return longestIsNext ? this.#flip(c, apex, far) : this.#flip(apex, c, far);
  }

  #worst(corners: readonly number[]): number {
    let worst = 1;
    for (let i = 0; i < corners.length; i += 3)
      worst = Math.min(worst, quality(this.mesh.points, corners[i], corners[i + 1], corners[i + 2]));
    return worst;
  }

  /** Moves v onto its neighbour w. A vertex in a face of the box may move only along the rim there. */
  #collapse(v: number, w: number, fair = 1): boolean {
    const { points, walls } = this.mesh;
    if (walls[v] & ((walls[v] - 1) | FIXED) || walls[v] & ~walls[w]) return false;
    const star = this.#cells.stars[v].slice();
    const before: number[] = [];
    const after: number[] = [];
    const wings: number[] = [];
    for (const t of star) {
      const a = this.#cells.after(t, v, 1);
      const b = this.#cells.after(t, v, 2);
      before.push(v, a, b);
      if (a === w || b === w) wings.push(a + b - w);
      else after.push(w, a, b);
    }
    if (
      !after.length ||
      wings.length !== (walls[v] ? 1 : 2) ||
      this.#worst(after) < Math.min(fair, 0.9 * this.#worst(before))
    )
      return false;
    // A new edge must not repeat one, nor lie in a face unless it takes the place of one that did.
    for (const x of after)
      if (x !== w && !wings.includes(x) && (walls[w] & walls[x] & ~walls[v] || this.#cells.adjacent(w, x)))
        return false;
    const lens = this.#lens;
    if (!lens.project(before, after, walls[v])) return false;
    let gap = 0;
    for (let i = 0; i < before.length; i += 3)
      if (before[i + 1] !== w && before[i + 2] !== w)
        gap = Math.max(
          gap,
          lens.volume(v, before[i + 1], before[i + 2], w) / lens.area(v, before[i + 1], before[i + 2]),
        );
    return this.#replace(star, after, Math.min(gap, distance(points, v, w)));
  }

  /** Turns the side ab of the triangle abc to the other diagonal of its two triangles. */
  #flip(a: number, b: number, c: number): boolean {
    const own = this.#cells.leftOf(a, b);
    const other = this.#cells.leftOf(b, a);
    if (own < 0 || other < 0) return false;
    const d = this.#cells.after(other, b, 2);
    const before = [a, b, c, b, a, d];
    const after = [c, a, d, d, b, c];
    const { walls } = this.mesh;
    if (
      (walls[a] & walls[b]) | (walls[c] & walls[d]) ||
      this.#worst(after) <= 1.05 * this.#worst(before) ||
      this.#cells.adjacent(c, d)
    )
      return false;
    const lens = this.#lens;
    return (
      lens.project(before, after, 0) &&
      this.#replace([own, other], after, lens.volume(a, b, c, d) / (lens.area(a, b, c) + lens.area(b, a, d)))
    );
  }

  /** Puts new triangles, at most `gap` away, in the place of old ones, if the tolerance and the neighbours allow it. */
  #replace(old: readonly number[], after: readonly number[], gap: number): boolean {
    const { errors } = this.mesh;
    let error = 0;
    for (const t of old) error = Math.max(error, (errors[t] + gap) * SLACK);
    if (!(error <= this.#allowed) || !this.#lens.isClear(old, after)) return false;
    for (const vertex of after) this.#changed[vertex] = this.#pass;
    old.forEach((t, i) => {
      this.#cells.set(t, after[3 * i], after[3 * i + 1], after[3 * i + 2]);
      errors[t] = error;
      this.#lens.hierarchy.update(t);
    });
    return true;
  }
}

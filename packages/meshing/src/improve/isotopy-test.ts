// The test that a local change of a mesh is an isotopy. It holds for the exact vertices, which are known only as doubles.
// Proof: docs/proofs/improving.md#improving-triangles. Portable.
import { following } from "@topo/complex/internal";
import { TriangleTree } from "./triangle-tree";
import { normal, type Triangles } from "../mesh/measures";
import { bit, greater, lesser, type int, type Ints, type Reals } from "../portable/words";

/** A vertex with more triangles than this is left alone, so that a bit for each side fits in a word. */
export const MOST_TRIANGLES = 10;
/** The label that every triangle has. */
const ANY = 64;

/** What is known of a turn. `STRAIGHT` is exactly zero; it shares with `RIGHT` the bit that means not to the left. */
const UNKNOWN = 0;
export const RIGHT = 1;
export const LEFT = 2;
const STRAIGHT = 5;

/**
 * The sign of x₁y₂ − y₁x₂, wherever the points behind those differences are within `drift`; `UNKNOWN` where it could change.
 * A difference moves by 2 · drift at most. The rest of the margin outweighs the rounding, as drift is many ulps.
 */
export function firmTurn(x1: number, y1: number, x2: number, y2: number, drift: number): int {
  const turn = x1 * y2 - y1 * x2;
  const margin = 2.1 * drift * (Math.abs(x1) + Math.abs(y1) + Math.abs(x2) + Math.abs(y2) + 4 * drift);
  return bit(turn > margin) * LEFT + bit(turn < -margin) * RIGHT;
}

/** The directions that a triangle is not sure to face, and `ANY`; none for one that is removed. */
function mayNotFaceOf(p: Reals, triangles: Ints, triangle: int, drift: number): int {
  const a = 3 * triangles[3 * triangle];
  if (a < 0) return 0;
  const b = 3 * triangles[3 * triangle + 1];
  const c = 3 * triangles[3 * triangle + 2];
  const x1 = p[a] - p[c];
  const y1 = p[a + 1] - p[c + 1];
  const z1 = p[a + 2] - p[c + 2];
  const x2 = p[b] - p[c];
  const y2 = p[b + 1] - p[c + 1];
  const z2 = p[b + 2] - p[c + 2];
  const facing =
    firmTurn(y1, z1, y2, z2, drift) | (firmTurn(z1, x1, z2, x2, drift) << 2) | (firmTurn(x1, y1, x2, y2, drift) << 4);
  return ANY | (63 ^ facing);
}

/** Edges and vertices, as triangles that repeat a corner. */
function looseCells(edges: Ints, nodes: Ints): Int32Array {
  const corners = new Int32Array(3 * (edges.length / 2 + nodes.length));
  let at = 0;
  for (let i = 0; i < edges.length; i += 2) for (let k = 0; k < 3; k++) corners[at++] = edges[k ? i + 1 : i];
  for (let i = 0; i < nodes.length; i++) for (let k = 0; k < 3; k++) corners[at++] = nodes[i];
  return corners;
}

/** A few triangles, by their corners. */
class Patch {
  readonly corners: Int32Array = new Int32Array(3 * MOST_TRIANGLES);
  length: int = 0;

  add(a: int, b: int, c: int): void {
    this.corners[this.length++] = a;
    this.corners[this.length++] = b;
    this.corners[this.length++] = c;
  }
}

/**
 * Proves that one patch of triangles can be moved to another with the same rim, along an axis, without meeting the rest
 * of the mesh.
 */
export class IsotopyTest {
  readonly before: Patch = new Patch();
  readonly after: Patch = new Patch();
  readonly #tree: TriangleTree;
  /** For each triangle, a bit for each direction, 2 · axis + side, that it is not sure to face; and `ANY`. */
  readonly #mayNotFace: Int32Array;
  readonly #isBoundary: boolean;
  /** The edges and vertices that lie in no triangle. */
  readonly #loose: TriangleTree;
  readonly #box: Float64Array = new Float64Array(6);
  readonly #triangles: Ints;
  /** The projected ends of each side of `after`. */
  readonly #sides: Float64Array = new Float64Array(12 * MOST_TRIANGLES);
  /** For each vertex: the call of `isClear` that last met it, and a bit for each side that it is not inside of. */
  readonly #codes: Int32Array;
  readonly #drift: number;
  readonly #ticks: Ints;
  private readonly points: Reals;
  #calls: int = 0;
  #axis: int = 0;
  /** The other two axes, in the order in which the patch turns anticlockwise. */
  #u: int = 0;
  #v: int = 0;
  /** The longest side of the patch's box. */
  #size: number = 0;

  constructor(mesh: Triangles) {
    const points = (this.points = mesh.points);
    const triangles = (this.#triangles = mesh.triangles);
    this.#drift = mesh.drift;
    this.#ticks = mesh.ticks;
    this.#isBoundary = mesh.isBoundary;
    const labels = (this.#mayNotFace = new Int32Array(triangles.length / 3));
    for (let t = 0; t < labels.length; t++) labels[t] = mayNotFaceOf(points, triangles, t, mesh.drift);
    this.#tree = new TriangleTree(points, triangles, labels, mesh.ticks.length > 0);
    const loose = looseCells(mesh.edges, mesh.nodes);
    this.#loose = new TriangleTree(points, loose, new Int32Array(loose.length / 3).fill(ANY), false);
    this.#codes = new Int32Array((2 * points.length) / 3);
  }

  /** Takes in a change to one triangle. */
  update(triangle: int): void {
    this.#mayNotFace[triangle] = mayNotFaceOf(this.points, this.#triangles, triangle, this.#drift);
    this.#tree.update(triangle);
  }

  /** Whether both patches are graphs along the best axis that lies in all of `walls`. `own` starts with the numbers of `before`, in any order. */
  project(walls: int, own: Int32Array): boolean {
    const points = this.points;
    const corners = this.before.corners;
    const length = this.before.length;
    let mayNotFace = 0;
    let x = 0.0;
    let y = 0.0;
    let z = 0.0;
    for (let i = 0, t = 0; i < length; i += 3) {
      mayNotFace |= this.#mayNotFace[own[t++]];
      x += normal(points, corners[i], corners[i + 1], corners[i + 2], 0);
      y += normal(points, corners[i], corners[i + 1], corners[i + 2], 1);
      z += normal(points, corners[i], corners[i + 1], corners[i + 2], 2);
    }
    let best = 0.0;
    for (let axis = 0; axis < 3; axis++) {
      const area = axis ? (axis === 1 ? y : z) : x;
      const facing = 1 << (2 * axis + bit(area > 0));
      if ((walls >> (2 * axis)) & 3 || mayNotFace & facing || Math.abs(area) <= Math.abs(best)) continue;
      best = area;
      this.#axis = axis;
    }
    this.#u = (this.#axis + (best > 0 ? 1 : 2)) % 3;
    this.#v = 3 - this.#axis - this.#u;
    if (best === 0 || !this.#isGraph(this.after)) return false;

    const box = this.#box;
    let size = 0.0;
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = 0; i < length; i++) {
        const coordinate = points[3 * corners[i] + axis];
        low = lesser(low, coordinate);
        high = greater(high, coordinate);
      }
      size = greater(size, high - low);
      box[axis] = low - 2.1 * this.#drift;
      box[axis + 3] = high + 2.1 * this.#drift;
    }
    this.#size = size;
    // Outside this range, products could overflow or underflow.
    return size > 1e-60 && size < 1e60;
  }

  /** A lower bound on twice the projected area of a triangle of the patch. */
  area(a: int, b: int, c: int): number {
    return greater(0, Math.abs(normal(this.points, a, b, c, this.#axis)) - 1e-14 * this.#size * this.#size);
  }

  /** An upper bound on six times the volume between four vertices of the patch. */
  volume(a: int, b: int, c: int, d: int): number {
    const points = this.points;
    let sum = 0.0;
    for (let k = 0; k < 3; k++) sum += normal(points, a, b, c, k) * (points[3 * d + k] - points[3 * a + k]);
    return Math.abs(sum) + 1e-13 * this.#size * this.#size * this.#size;
  }

  /** Whether the triangles near the patch, other than those of `before`, whose numbers start `own`, all project beside it. */
  isClear(own: Int32Array): boolean {
    if (this.#loose.search(this.#box, ANY)) return false;
    // On a boundary, a sheet that faces the same way cannot lie over the patch without one between that does not.
    const facing = 1 << (2 * this.#axis + bit(this.#u === (this.#axis + 1) % 3));
    let left = this.#tree.search(this.#box, this.#isBoundary ? facing : ANY);
    if (!left) return true;
    const points = this.points;
    const corners = this.after.corners;
    const length = this.after.length;
    const triangles = this.#triangles;
    for (let i = 0; i < length; i++) {
      const end = corners[following(i)];
      this.#sides[4 * i] = points[3 * corners[i] + this.#u];
      this.#sides[4 * i + 1] = points[3 * corners[i] + this.#v];
      this.#sides[4 * i + 2] = points[3 * end + this.#u];
      this.#sides[4 * i + 3] = points[3 * end + this.#v];
    }
    this.#calls++;
    const found = this.#tree.found;
    while (left--) {
      const t = found[left];
      let k = this.before.length / 3 - 1;
      while (k >= 0 && own[k] !== t) k--;
      if (k >= 0) continue;
      const a = triangles[3 * t];
      const b = triangles[3 * t + 1];
      const c = triangles[3 * t + 2];
      const turn = this.#turn(a, b, c);
      if (turn === UNKNOWN || turn === STRAIGHT) return false;
      const outside = this.#codeOf(a) & this.#codeOf(b) & this.#codeOf(c);
      for (let i = 0; i < length; i += 3)
        if (!((outside >> i) & 7) && !(turn === LEFT ? this.#isBeside(a, b, c, i) : this.#isBeside(a, c, b, i)))
          return false;
    }
    return true;
  }

  #isGraph(patch: Patch): boolean {
    const corners = patch.corners;
    const length = patch.length;
    for (let i = 0; i < length; i += 3)
      if (this.#turn(corners[i], corners[i + 1], corners[i + 2]) !== LEFT) return false;
    return true;
  }

  /** It leaves out a side where doubles cannot tell. */
  #codeOf(vertex: int): int {
    const codes = this.#codes;
    if (codes[2 * vertex] === this.#calls) return codes[2 * vertex + 1];
    const sides = this.#sides;
    const x = this.points[3 * vertex + this.#u];
    const y = this.points[3 * vertex + this.#v];
    let code = 0;
    const corners = this.after.corners;
    const length = this.after.length;
    for (let i = 0; i < length; i++) {
      const at = 4 * i;
      const isOutside =
        corners[i] === vertex ||
        corners[following(i)] === vertex ||
        firmTurn(sides[at] - x, sides[at + 1] - y, sides[at + 2] - x, sides[at + 3] - y, this.#drift) === RIGHT;
      code |= bit(isOutside) << i;
    }
    codes[2 * vertex] = this.#calls;
    codes[2 * vertex + 1] = code;
    return code;
  }

  /** Whether a side of an anticlockwise triangle, or of the one at a corner of `after`, runs between the two. */
  #isBeside(a: int, b: int, c: int, corner: int): boolean {
    const p = this.after.corners[corner];
    const q = this.after.corners[corner + 1];
    const r = this.after.corners[corner + 2];
    return this.#separates(a, b, c, p, q, r) || this.#separates(p, q, r, a, b, c);
  }

  #separates(a: int, b: int, c: int, p: int, q: int, r: int): boolean {
    return this.#outside(a, b, p, q, r) || this.#outside(b, c, p, q, r) || this.#outside(c, a, p, q, r);
  }

  #outside(a: int, b: int, p: int, q: int, r: int): boolean {
    return (this.#turn(a, b, p) & this.#turn(a, b, q) & this.#turn(a, b, r) & RIGHT) !== 0;
  }

  /** The turn of three projected vertices, which is `LEFT` where it is that of the patch. */
  #turn(a: int, b: int, c: int): int {
    if (a === c || b === c || a === b) return STRAIGHT;
    const p = this.points;
    const u = this.#u;
    const v = this.#v;
    const x = p[3 * c + u];
    const y = p[3 * c + v];
    const turn = firmTurn(p[3 * a + u] - x, p[3 * a + v] - y, p[3 * b + u] - x, p[3 * b + v] - y, this.#drift);
    return turn || (this.#shareTick(a, b, c, u) || this.#shareTick(a, b, c, v) ? STRAIGHT : UNKNOWN);
  }

  /** Whether three vertices lie exactly in one plane of the grid across an axis. */
  #shareTick(a: int, b: int, c: int, axis: int): boolean {
    const ticks = this.#ticks;
    if (!ticks.length) return false;
    const tick = ticks[3 * a + axis];
    return tick >= 0 && tick === ticks[3 * b + axis] && tick === ticks[3 * c + axis];
  }
}

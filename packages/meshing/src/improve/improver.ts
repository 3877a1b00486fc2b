// Improves a mesh by collapsing and flipping edges. Each change is proved to keep the topology and the tolerance.
// Proof: docs/proofs/improving.md#improving-triangles. Portable.
import { SLACK } from "@topo/bernstein/internal";
import { following, preceding } from "@topo/complex/internal";
import type { Budget } from "@topo/control";
import { IsotopyTest, MOST_TRIANGLES } from "./isotopy-test";
import { FIXED, distance, quality, type Triangles } from "../mesh/measures";
import { bit, greater, lesser, type int, type Reals } from "../portable/words";
import { Triangulation } from "../mesh/triangulation";

/** A triangle below this quality is worked on. An isosceles one with an angle of 17° has 0.49. */
const POOR = 0.48;
/** The last of the tolerance is kept for the worst triangles. */
const RESERVE = 0.35;
const PASSES = 8;
/** Coarsening may use the tolerance up to this share. */
const COARSE = 0.95;

export class Improver {
  readonly #cells: Triangulation;
  /** The last pass that changed something at each vertex. */
  readonly #changed: Int32Array;
  readonly #isotopy: IsotopyTest;
  readonly #points: Reals;
  /** The quality of each triangle. */
  readonly #shapes: Float64Array;
  /** The numbers of the triangles in the test's first patch, and the quality of those in its second. */
  readonly #old: Int32Array = new Int32Array(MOST_TRIANGLES);
  readonly #fresh: Float64Array = new Float64Array(MOST_TRIANGLES);
  /** In a collapse: the corners that move, the triangles that go, and for each vertex the last `#mark` at which it was a neighbour. */
  readonly #moved: Int32Array = new Int32Array(MOST_TRIANGLES);
  readonly #wings: Int32Array = new Int32Array(MOST_TRIANGLES);
  readonly #marks: Int32Array;
  #mark: int = 0;
  /** The bound that the second patch would carry. */
  #error: number = 0;
  readonly #tolerance: number;
  #pass: int = 0;
  #lastChange: int = 0;
  #allowed: number = 0;

  constructor(
    private readonly mesh: Triangles,
    tolerance: number,
  ) {
    // Slides are measured between rounded patches, each within √3 · drift of its exact one.
    this.#tolerance = tolerance - 4 * mesh.drift;
    this.#cells = new Triangulation(mesh.triangles, mesh.walls.length);
    this.#marks = new Int32Array(mesh.walls.length);
    this.#changed = new Int32Array(mesh.walls.length);
    const points = (this.#points = mesh.points);
    this.#isotopy = new IsotopyTest(mesh);
    const triangles = mesh.triangles;
    const errors = mesh.errors;
    this.#shapes = new Float64Array(errors.length);
    for (let t = 0; t < errors.length; t++)
      this.#shapes[t] = quality(points, triangles[3 * t], triangles[3 * t + 1], triangles[3 * t + 2]);
  }

  /** Collapses short edges, the shortest first, while the tolerance has room. */
  coarsen(budget: Budget): void {
    const triangles = this.mesh.triangles;
    const errors = this.mesh.errors;
    const tolerance = this.#tolerance;
    if (!(tolerance > 0)) return;
    const points = this.#points;
    this.#allowed = COARSE * tolerance;
    let changed = true;
    for (let reach = tolerance / 4; changed || reach < 8 * tolerance; reach *= 2) {
      changed = false;
      for (let corner = 0; corner < triangles.length && !budget.runningOut; corner++) {
        const a = triangles[corner];
        const b = triangles[preceding(corner)];
        if (a < 0 || !(errors[(corner / 3) | 0] < this.#allowed) || distance(points, a, b) > reach) continue;
        budget.spend(50);
        if (this.#collapse(a, b, POOR)) changed = true;
      }
    }
  }

  run(budget: Budget): void {
    const triangles = this.mesh.triangles;
    const errors = this.mesh.errors;
    const points = this.#points;
    const changed = this.#changed;
    for (this.#pass = 1; this.#pass <= PASSES && this.#lastChange === this.#pass - 1; this.#pass++)
      for (let t = 0; t < errors.length; t++) {
        const shape = this.#shapes[t];
        if (shape >= POOR) continue;
        const a = triangles[3 * t];
        const b = triangles[3 * t + 1];
        const c = triangles[3 * t + 2];
        if (a < 0 || errors[t] === Infinity) continue;
        const last = this.#pass - 1;
        if (changed[a] < last && changed[b] < last && changed[c] < last) continue;
        if (budget.runningOut) return;
        this.#allowed = this.#tolerance * (1 - RESERVE * shape);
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
  #mend(a: int, b: int, c: int, longestIsNext: boolean): boolean {
    if (this.#collapse(a, b) || this.#collapse(b, a)) return true;
    const apex = longestIsNext ? a : b;
    const far = a + b - apex;
    if (longestIsNext ? this.#flip(b, c, a) : this.#flip(c, a, b)) return true;
    if (this.#collapse(apex, c) || this.#collapse(c, apex)) return true;
    return longestIsNext ? this.#flip(c, apex, far) : this.#flip(apex, c, far);
  }

  /** Whether no triangle of the second patch has a quality below `least`. */
  #isAsFair(least: number): boolean {
    const corners = this.#isotopy.after.corners;
    const length = this.#isotopy.after.length;
    for (let i = 0, t = 0; i < length; i += 3, t++) {
      const shape = quality(this.#points, corners[i], corners[i + 1], corners[i + 2]);
      if (shape < least) return false;
      this.#fresh[t] = shape;
    }
    return true;
  }

  /** Moves v onto its neighbour w. A vertex in a face of the box may move only along the rim there. */
  #collapse(v: int, w: int, fair: number = 1): boolean {
    const triangles = this.mesh.triangles;
    const walls = this.mesh.walls;
    if (walls[v] & ((walls[v] - 1) | FIXED) || walls[v] & ~walls[w]) return false;
    const cells = this.#cells;
    const isotopy = this.#isotopy;
    const before = isotopy.before;
    const after = isotopy.after;
    before.length = 0;
    after.length = 0;
    // The third corners of the triangles that go, which are listed last.
    let left = -1;
    let right = -1;
    let worst = 1.0;
    let count = 0;
    let wings = 0;
    for (let corner = cells.first[v]; corner >= 0; corner = cells.next[corner]) {
      if (count + wings === MOST_TRIANGLES) return false;
      const a = triangles[following(corner)];
      const b = triangles[preceding(corner)];
      const t = (corner / 3) | 0;
      worst = lesser(worst, this.#shapes[t]);
      before.add(v, a, b);
      if (a === w || b === w) {
        left = a === w ? b : left;
        right = a === w ? right : a;
        this.#wings[wings++] = t;
        continue;
      }
      after.add(w, a, b);
      this.#moved[count] = corner;
      this.#old[count++] = t;
    }
    if (!count || wings !== (walls[v] ? 1 : 2) || !this.#isAsFair(lesser(fair, 0.9 * worst))) return false;
    for (let i = 0; i < wings; i++) this.#old[count + i] = this.#wings[i];
    // A new edge must not repeat one, nor lie in a face unless it takes the place of one that did.
    const marks = this.#marks;
    const mark = ++this.#mark;
    for (let corner = cells.first[w]; corner >= 0; corner = cells.next[corner]) {
      marks[triangles[following(corner)]] = mark;
      marks[triangles[preceding(corner)]] = mark;
    }
    let faults = 0;
    for (let i = 0; i < after.length; i += 3)
      for (let k = 1; k < 3; k++) {
        const x = after.corners[i + k];
        faults |=
          bit(x !== left) & bit(x !== right) & (bit((walls[w] & walls[x] & ~walls[v]) !== 0) | bit(marks[x] === mark));
      }
    if (faults) return false;
    if (!isotopy.project(walls[v], this.#old)) return false;
    let gap = 0.0;
    for (let i = 0; i < after.length; i += 3) {
      const a = after.corners[i + 1];
      const b = after.corners[i + 2];
      gap = greater(gap, isotopy.volume(v, a, b, w) / isotopy.area(v, a, b));
    }
    if (!this.#allows(lesser(gap, distance(this.#points, v, w)))) return false;
    for (let i = 0; i < wings; i++) cells.set(this.#wings[i], -1, -1, -1);
    for (let i = 0; i < count; i++) cells.move(this.#moved[i], w);
    return this.#record();
  }

  /** Turns the side ab of the triangle abc to the other diagonal of its two triangles. */
  #flip(a: int, b: int, c: int): boolean {
    const own = this.#cells.leftOf(a, b);
    const other = this.#cells.leftOf(b, a);
    if (own < 0 || other < 0) return false;
    this.#old[0] = own;
    this.#old[1] = other;
    const d = this.#cells.after(other, b, 2);
    const isotopy = this.#isotopy;
    const before = isotopy.before;
    const after = isotopy.after;
    before.length = 0;
    after.length = 0;
    before.add(a, b, c);
    before.add(b, a, d);
    after.add(c, a, d);
    after.add(d, b, c);
    const walls = this.mesh.walls;
    const isAllowed =
      !((walls[a] & walls[b]) | (walls[c] & walls[d])) &&
      this.#isAsFair(1.05 * lesser(this.#shapes[own], this.#shapes[other]) + 1e-7) &&
      !this.#cells.adjacent(c, d) &&
      isotopy.project(0, this.#old) &&
      this.#allows(isotopy.volume(a, b, c, d) / (isotopy.area(a, b, c) + isotopy.area(b, a, d)));
    if (!isAllowed) return false;
    this.#cells.move(3 * own + this.#cells.cornerOf(own, b), d);
    this.#cells.move(3 * other + this.#cells.cornerOf(other, a), c);
    return this.#record();
  }

  /** Whether the tolerance and the neighbours allow the second patch, at most `gap` away, to take the place of the first. */
  #allows(gap: number): boolean {
    const errors = this.mesh.errors;
    let error = 0.0;
    for (let i = 0; 3 * i < this.#isotopy.before.length; i++) error = greater(error, errors[this.#old[i]]);
    this.#error = (error + gap) * SLACK;
    return this.#error <= this.#allowed && this.#isotopy.isClear(this.#old);
  }

  /** Takes in that it has. */
  #record(): boolean {
    const isotopy = this.#isotopy;
    const corners = isotopy.after.corners;
    const length = isotopy.after.length;
    this.#lastChange = this.#pass;
    for (let i = 0; i < length; i++) this.#changed[corners[i]] = this.#pass;
    for (let i = 0; 3 * i < isotopy.before.length; i++) {
      const t = this.#old[i];
      this.#shapes[t] = 3 * i < length ? this.#fresh[i] : 1;
      this.mesh.errors[t] = this.#error;
      isotopy.update(t);
    }
    return true;
  }
}

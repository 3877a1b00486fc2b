// Coarsens a lifted mesh by collapsing and flipping edges in the plane, on all sheets at once.
// Each change is proved to keep the topology and the tolerance. Proof: docs/proofs/projection.md#the-mesh.
import { SLACK } from "@topo/bernstein/internal";
import { following, preceding } from "@topo/complex/internal";
import type { Budget } from "@topo/control";
import { distance, quality } from "../../mesh/measures";
import { Triangulation } from "../../mesh/triangulation";
import { PatchDistance } from "./patch-distance";
import { Place } from "../trapezoids/vertex-lines";
import type { FrameMetric } from "../frame-metric";
import type { Chord, StackedMesh } from "../stack";

/** A collapse may leave triangles this poor, or about as poor as they were. */
const FAIR = 0.45;
/** The share of the tolerance that is kept for the worst triangles. */
const RESERVE = 0.08;
/** Triangles with no sheet over them need only stay out of the way. */
const LENIENCE = 8;

const farEnd = ({ ends }: Chord, vertex: number): number => ends[0] + ends[1] - vertex;

/** The sheets keep their order at every vertex, so they cannot cross however close they run. */
export class Coarsener {
  readonly #plane: Triangulation;
  /** The vertices of the plane: s, t and 0. */
  readonly #flat: Float64Array;
  readonly #places: Uint8Array;
  /** The points of the surface, in space, and then one for scratch. */
  readonly #points: Float64Array;
  /** For each triangle of the plane, the quality of the worst over it; 0 until it is needed. */
  readonly #shapes: Float64Array;
  /** For each vertex, the reach that it has tried since its triangles last changed, and the pass in which they did. */
  readonly #tried: Float64Array;
  readonly #changed: Uint16Array;
  #pass = 0;
  /** The triangles at the vertex in hand, and the length of the side from it in each. */
  readonly #star: number[] = [];
  readonly #lengths: number[] = [];
  #degree = 0;
  readonly #chain: number[] = [];
  /** Where the collapse in hand would take each point, and on an arc, the point at the far end of the chord that stays. */
  readonly #targets: Int32Array;
  readonly #anchors: Int32Array;
  readonly #gap: PatchDistance;

  constructor(
    private readonly mesh: StackedMesh,
    private readonly space: FrameMetric,
    private readonly tolerance: number,
  ) {
    const { planeVertices, points } = mesh;
    this.#plane = new Triangulation(mesh.triangles, planeVertices.length);
    this.#flat = new Float64Array(3 * planeVertices.length);
    this.#places = new Uint8Array(planeVertices.length);
    planeVertices.forEach(({ line, t, place }, v) => {
      this.#flat[3 * v] = line.s;
      this.#flat[3 * v + 1] = t;
      this.#places[v] = place;
    });
    this.#points = new Float64Array(3 * points.length + 3);
    points.forEach(({ planeVertex, w }, i) => {
      for (let k = 0; k < 3; k++) this.#points[3 * i + k] = space.component(k, planeVertex.line.s, planeVertex.t, w);
    });
    this.#shapes = new Float64Array(mesh.errors.length);
    this.#tried = new Float64Array(planeVertices.length).fill(-1);
    this.#changed = new Uint16Array(planeVertices.length);
    [this.#targets, this.#anchors] = [0, 0].map(() => new Int32Array(points.length));
    this.#gap = new PatchDistance(
      this.#points,
      [0, 1, 2].map((k) => space.component(k, 0, 0, 1)),
    );
  }

  /** Short edges go first, so that the triangles grow evenly. */
  run(budget: Budget): void {
    budget.begin("coarsening the triangles");
    const plane = this.#plane;
    let free = [...this.#places.keys()].filter((v) => this.#places[v] !== Place.Corner && plane.isSurrounded(v));
    for (let reach = this.tolerance / 2, idle = 0; idle < 2 && !budget.runningOut; reach *= 1.7, this.#pass++) {
      const before = free.length;
      free = free.filter((v) => {
        budget.spend(50);
        return !this.#remove(v, reach);
      });
      for (let t = 0; t < this.#shapes.length; t++) if (plane.triangles[3 * t] >= 0) this.#mend(t, budget);
      idle = reach > 20 * this.tolerance && free.length > 0.97 * before - 1 ? idle + 1 : 0;
    }
  }

  /** Moves a vertex to the nearest neighbour within reach that will have it. */
  #remove(v: number, reach: number): boolean {
    const { starts, chords } = this.mesh;
    const plane = this.#plane;
    const star = this.#star;
    const lengths = this.#lengths;
    const own = chords[v];
    let degree = 0;
    for (let corner = plane.first[v]; corner >= 0; corner = plane.next[corner], degree++) {
      const t = (star[degree] = (corner / 3) | 0);
      const w = plane.triangles[following(corner)];
      const isAlong = !own.length || farEnd(own[0], v) === w || farEnd(own[1], v) === w;
      const length = isAlong ? this.#length(t, corner - 3 * t, v, w) : Infinity;
      const scaled = starts[t] < starts[t + 1] || own.length ? length : length / LENIENCE;
      lengths[degree] = scaled <= reach && scaled > this.#tried[v] ? length : Infinity;
    }
    this.#degree = degree;
    this.#tried[v] = reach;
    for (;;) {
      let nearest = 0;
      for (let i = 1; i < degree; i++) if (lengths[i] < lengths[nearest]) nearest = i;
      if (lengths[nearest] === Infinity) return false;
      lengths[nearest] = Infinity;
      if (this.#collapse(v, star[nearest])) return true;
    }
  }

  /** The longest of the side from v, corner k of a triangle, to w, and of the edges over it. */
  #length(t: number, k: number, v: number, w: number): number {
    const { lifts, starts } = this.mesh;
    const flat = this.#flat;
    let length = this.space.length(flat[3 * w] - flat[3 * v], flat[3 * w + 1] - flat[3 * v + 1], 0);
    for (let i = starts[t]; i < starts[t + 1]; i += 3)
      length = Math.max(length, distance(this.#points, lifts[i + k], lifts[i + ((k + 1) % 3)]));
    return length;
  }

  /** Whether v can slide to w in the plane, with no new edge between two points of the outline but the chord from u. */
  #canSlide(v: number, w: number, u: number): boolean {
    const places = this.#places;
    const plane = this.#plane;
    if (u === w || (u >= 0 && places[u] === Place.Corner && places[w] === Place.Corner)) return false;
    const isOnOutline = places[w] !== Place.Band;
    const first = isOnOutline ? plane.after(plane.leftOf(v, w), v, 2) : -1;
    const last = isOnOutline ? plane.after(plane.leftOf(w, v), v, 1) : -1;
    for (let corner = plane.first[v]; corner >= 0; corner = plane.next[corner]) {
      const a = plane.triangles[following(corner)];
      const b = plane.triangles[preceding(corner)];
      if (a === w || b === w) continue;
      if (isOnOutline && places[a] !== Place.Band && (places[b] !== Place.Band || (a !== first && a !== u)))
        return false;
      if ((isOnOutline && places[b] !== Place.Band && b !== last && b !== u) || !this.#turnsLeft(w, a, b)) return false;
    }
    return true;
  }

  /** Along the side of `wing` that starts at v, whose star is in hand. */
  #collapse(v: number, wing: number): boolean {
    const { lifts, starts, chords, errors } = this.mesh;
    const plane = this.#plane;
    const targets = this.#targets;
    const w = plane.after(wing, v, 1);
    const turn = Number(chords[v].length > 0 && farEnd(chords[v][0], v) !== w);
    const gone = chords[v].at(turn);
    const kept = chords[v].at(1 - turn);
    const u = kept ? farEnd(kept, v) : -1;
    if (!this.#canSlide(v, w, u)) return false;

    const longest = gone
      ? this.#aim(gone.lifts, 0, gone.lifts.length, 2, gone.ends.indexOf(v))
      : this.#aim(lifts, starts[wing], starts[wing + 1], 3, plane.cornerOf(wing, v));
    let before = 1;
    let error = Math.max(gone?.error ?? 0, kept?.error ?? 0);
    for (let i = 0; i < this.#degree; i++) {
      error = Math.max(error, errors[this.#star[i]]);
      before = Math.min(before, this.#shape(this.#star[i]));
    }
    for (let i = 0; i < this.#degree; i++) {
      const t = this.#star[i];
      if (t !== wing && plane.after(t, v, 2) !== w && this.#quality(t, v, w) < Math.min(FAIR, 0.8 * before))
        return false;
    }
    const gap = kept
      ? this.#sag(v, kept) + Math.max(this.#fanGap(v, w, u, u), this.#fanGap(v, u, w, u))
      : this.#fanGap(v, w, w, u);
    error = (error + Math.min(longest, gap)) * SLACK;
    if (!(error <= this.#allowed(before))) return false;

    for (let i = 0; i < this.#degree; i++) this.#slide(this.#star[i], v, w, error);
    if (gone && kept) {
      const k = kept.ends.indexOf(v);
      for (let i = k; i < kept.lifts.length; i += 2) kept.lifts[i] = targets[kept.lifts[i]];
      [kept.ends[k], kept.error, chords[v]] = [w, error, []];
      chords[w][chords[w].indexOf(gone)] = kept;
    }
    return true;
  }

  /** In each group of `step` points, aims the one at `own` at the next. Gives the longest move. */
  #aim(points: readonly number[], from: number, to: number, step: number, own: number): number {
    let longest = 0;
    for (let i = from; i < to; i += step) {
      const target = (this.#targets[points[i + own]] = points[i + ((own + 1) % step)]);
      longest = Math.max(longest, distance(this.#points, points[i + own], target));
    }
    return longest;
  }

  #slide(t: number, v: number, w: number, error: number): void {
    const { lifts, starts } = this.mesh;
    const plane = this.#plane;
    if (plane.after(t, v, 1) === w || plane.after(t, v, 2) === w) return plane.set(t, -1, -1, -1);
    for (let i = starts[t] + plane.cornerOf(t, v); i < starts[t + 1]; i += 3) lifts[i] = this.#targets[lifts[i]];
    this.#replaceCorner(t, v, w, error);
  }

  #replaceCorner(t: number, old: number, vertex: number, error: number): void {
    const { triangles, starts, errors } = this.mesh;
    this.#plane.move(3 * t + this.#plane.cornerOf(t, old), vertex);
    if (starts[t] < starts[t + 1]) errors[t] = error;
    this.#shapes[t] = 0;
    for (let corner = 3 * t; corner < 3 * t + 3; corner++) {
      this.#tried[triangles[corner]] = -1;
      this.#changed[triangles[corner]] = this.#pass;
    }
  }

  /** How far the points over a vertex of an arc are from their new chords. */
  #sag(v: number, { ends, lifts }: Chord): number {
    let sag = 0;
    for (let i = 0, k = ends.indexOf(v); i < lifts.length; i += 2) {
      this.#anchors[lifts[i + k]] = lifts[i + 1 - k];
      sag = Math.max(sag, distance(this.#points, lifts[i + k], this.#footOf(lifts[i + k])) + 1e-14);
    }
    return sag;
  }

  /** Puts the scratch point on a point's new chord, near it. */
  #footOf(point: number): number {
    const points = this.#points;
    const from = this.#anchors[point];
    const to = this.#targets[point];
    const foot = this.#targets.length;
    const a = distance(points, from, point);
    const b = distance(points, point, to);
    for (let k = 0; k < 3; k++) points[3 * foot + k] = (b * points[3 * from + k] + a * points[3 * to + k]) / (a + b);
    return foot;
  }

  /** For the sheets over v's triangles from one neighbour round to another. On an arc, it is taken from the feet. */
  #fanGap(v: number, from: number, to: number, u: number): number {
    const plane = this.#plane;
    const { lifts, starts } = this.mesh;
    const chain = this.#chain;
    const first = plane.leftOf(v, from);
    const k = plane.cornerOf(first, v);
    let gap = 0;
    for (let i = starts[first]; i < starts[first + 1]; i += 3) {
      const own = lifts[i + k];
      let count = 0;
      chain[count++] = lifts[i + ((k + 1) % 3)];
      for (let t = first; ; t = plane.leftOf(v, plane.after(t, v, 2))) {
        chain[count++] = lifts[starts[t] + i - starts[first] + ((plane.cornerOf(t, v) + 2) % 3)];
        if (plane.after(t, v, 2) === to) break;
      }
      gap = Math.max(gap, this.#gap.ofCollapse(u < 0 ? own : this.#footOf(own), this.#targets[own], chain, count));
    }
    return gap;
  }

  #mend(t: number, budget: Budget): void {
    const { triangles } = this.#plane;
    const changed = this.#changed;
    budget.spend(10);
    const latest = Math.max(changed[triangles[3 * t]], changed[triangles[3 * t + 1]], changed[triangles[3 * t + 2]]);
    if (latest < this.#pass - 1) return;
    for (let corner = 3 * t; this.#shape(t) < 0.7 && corner < 3 * t + 3; corner++)
      if (this.#flip(t, triangles[corner], triangles[following(corner)])) return;
  }

  /** Turns the side ab of a triangle to the other diagonal of its two triangles. */
  #flip(own: number, a: number, b: number): boolean {
    const { lifts, starts, errors } = this.mesh;
    const plane = this.#plane;
    const other = plane.leftOf(b, a);
    if (other < 0 || !this.#isInBand(a, b)) return false;
    const c = plane.after(own, a, 2);
    const d = plane.after(other, b, 2);
    if (!this.#isInBand(c, d) || !this.#turnsLeft(c, a, d) || !this.#turnsLeft(d, b, c)) return false;

    const k = plane.cornerOf(own, a);
    const m = plane.cornerOf(other, d);
    const shift = starts[other] - starts[own];
    const before = Math.min(this.#shape(own), this.#shape(other));
    const isBare = starts[own] === starts[own + 1];
    if (isBare && Math.min(this.#bare(c, a, d), this.#bare(d, b, c)) <= 1.05 * before) return false;
    let gap = 0;
    for (let i = starts[own]; i < starts[own + 1]; i += 3) {
      const p = lifts[i + k];
      const q = lifts[i + ((k + 1) % 3)];
      const r = lifts[i + ((k + 2) % 3)];
      const u = lifts[i + shift + m];
      if (Math.min(quality(this.#points, r, p, u), quality(this.#points, u, q, r)) <= 1.05 * before) return false;
      gap = Math.max(gap, this.#gap.ofFlip(p, q, r, u));
    }
    const error = (Math.max(errors[own], errors[other]) + gap) * SLACK;
    if (!(error <= this.#allowed(before))) return false;
    // Each triangle keeps two corners where they are: b gives way to d in one, and a to c in the other.
    for (let i = starts[own]; i < starts[own + 1]; i += 3) {
      lifts[i + ((k + 1) % 3)] = lifts[i + shift + m];
      lifts[i + shift + ((m + 2) % 3)] = lifts[i + ((k + 2) % 3)];
    }
    this.#replaceCorner(own, b, d, error);
    this.#replaceCorner(other, a, c, error);
    return true;
  }

  #isInBand(a: number, b: number): boolean {
    return this.#places[a] === Place.Band || this.#places[b] === Place.Band;
  }

  #allowed(shape: number): number {
    return this.tolerance * (1 - RESERVE * Math.min(1, shape / FAIR));
  }

  #shape(t: number): number {
    const v = this.#plane.triangles[3 * t];
    return (this.#shapes[t] ||= this.#quality(t, v, v));
  }

  /** Of the worst triangle over one of the plane, with v moved to w. */
  #quality(t: number, v: number, w: number): number {
    const plane = this.#plane;
    const { lifts, starts } = this.mesh;
    if (starts[t] === starts[t + 1]) return this.#bare(w, plane.after(t, v, 1), plane.after(t, v, 2));
    let worst = 1;
    for (let i = starts[t], k = plane.cornerOf(t, v); i < starts[t + 1]; i += 3) {
      const apex = w === v ? lifts[i + k] : this.#targets[lifts[i + k]];
      worst = Math.min(worst, quality(this.#points, apex, lifts[i + ((k + 1) % 3)], lifts[i + ((k + 2) % 3)]));
    }
    return worst;
  }

  #bare(a: number, b: number, c: number): number {
    return Math.min(1, LENIENCE * quality(this.#flat, a, b, c));
  }

  /** Proved for the exact vertices, and not only for their doubles. */
  #turnsLeft(a: number, b: number, c: number): boolean {
    const flat = this.#flat;
    const s = flat[3 * a];
    const t = flat[3 * a + 1];
    const x = flat[3 * b] - s;
    const y = flat[3 * b + 1] - t;
    const p = flat[3 * c] - s;
    const q = flat[3 * c + 1] - t;
    const extent = Math.abs(x) + Math.abs(y) + Math.abs(p) + Math.abs(q);
    return x * q - y * p > 2e-15 * (extent + 1e-14) * (1 + extent + Math.abs(s) + Math.abs(t));
  }
}

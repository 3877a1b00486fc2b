import { SLACK } from "@topo/bernstein/internal";
import type { Budget } from "@topo/control";
import { distance, quality } from "../mesh";
import { Triangulation } from "../triangulation";
import { Gap } from "./gap";
import { Place } from "./lines";
import type { Space } from "./space";
import type { Chord, StackedMesh } from "./stack";

/** A collapse may leave triangles this poor, or about as poor as they were. */
const FAIR = 0.45;
/** The share of the tolerance that is kept for the worst triangles. */
const RESERVE = 0.08;
/** Triangles with no sheet over them need only stay out of the way. */
const LENIENCE = 8;

/**
 * Collapses and flips edges in the plane, on all sheets at once. The sheets keep their order at every vertex, so they
 * cannot cross however close they run. The argument is in docs/surfaces.md.
 */
export class Coarsener {
  readonly #plane: Triangulation;
  /** The vertices of the plane: s, t and 0. */
  readonly #flat: number[];
  /** The points of the surface, in space, and then one for scratch. */
  readonly #points: number[];
  /** Where the collapse in hand would take each point, and on an arc, the point at the far end of the chord that stays. */
  readonly #targets: Int32Array;
  readonly #anchors: Int32Array;
  readonly #gap: Gap;

  constructor(
    private readonly mesh: StackedMesh,
    private readonly space: Space,
    private readonly tolerance: number,
  ) {
    const { spots, points } = mesh;
    const place = (s: number, t: number, w: number): number[] => [0, 1, 2].map((k) => space.component(k, s, t, w));
    this.#plane = new Triangulation(mesh.triangles, spots.length);
    this.#flat = spots.flatMap(({ line, t }) => [line.s, t, 0]);
    this.#points = [...points.flatMap(({ spot, w }) => place(spot.line.s, spot.t, w)), 0, 0, 0];
    [this.#targets, this.#anchors] = [0, 0].map(() => new Int32Array(points.length));
    this.#gap = new Gap(this.#points, place(0, 0, 1));
  }

  /** Short edges go first, so that the triangles grow evenly. */
  run(budget: Budget): void {
    budget.begin("coarsening the triangles");
    const plane = this.#plane;
    const isClosed = (v: number): boolean => plane.star(v).every((t) => plane.leftOf(plane.after(t, v, 1), v) >= 0);
    let free = this.mesh.spots.flatMap(({ place }, v) => (place !== Place.Corner && isClosed(v) ? v : []));
    for (let reach = this.tolerance / 2, idle = 0; idle < 2 && !budget.runningOut; reach *= 1.7) {
      const before = free.length;
      free = free.filter((v) => {
        budget.spend(50);
        return !this.#neighbours(v, reach).some((w) => this.#collapse(v, w));
      });
      for (let t = 0; t < this.mesh.errors.length; t++) if (plane.triangles[3 * t] >= 0) this.#mend(t, budget);
      idle = reach > 20 * this.tolerance && free.length > 0.97 * before - 1 ? idle + 1 : 0;
    }
  }

  /** Those within reach that it may move to, the nearest first. */
  #neighbours(v: number, reach: number): number[] {
    const { lifts, chords } = this.mesh;
    const plane = this.#plane;
    const flat = this.#flat;
    const found: [length: number, w: number][] = [];
    for (const t of plane.star(v)) {
      const w = plane.after(t, v, 1);
      if (chords[v].length && !chords[v].some(({ ends }) => ends.includes(w))) continue;
      let length = this.space.length(flat[3 * w] - flat[3 * v], flat[3 * w + 1] - flat[3 * v + 1], 0);
      for (let i = 0, k = plane.cornerOf(t, v); i < lifts[t].length; i += 3)
        length = Math.max(length, distance(this.#points, lifts[t][i + k], lifts[t][i + ((k + 1) % 3)]));
      if (length <= (lifts[t].length || chords[v].length ? reach : LENIENCE * reach)) found.push([length, w]);
    }
    return found.sort((a, b) => a[0] - b[0]).map(([, w]) => w);
  }

  /** Whether v can slide to w in the plane, with no new edge between two points of the outline but the chord from u. */
  #canSlide(v: number, w: number, u: number): boolean {
    const { spots } = this.mesh;
    const plane = this.#plane;
    const onOutline = (x: number): boolean => spots[x].place !== Place.Band;
    if (u === w || (spots[u]?.place === Place.Corner && spots[w].place === Place.Corner)) return false;
    const first = plane.after(plane.leftOf(v, w), v, 2);
    const last = plane.after(plane.leftOf(w, v), v, 1);
    return plane.star(v).every((t) => {
      const a = plane.after(t, v, 1);
      const b = plane.after(t, v, 2);
      if (a === w || b === w) return true;
      if (onOutline(w) && onOutline(a) && (onOutline(b) || (a !== first && a !== u))) return false;
      return !(onOutline(w) && onOutline(b) && b !== last && b !== u) && this.#turnsLeft(w, a, b);
    });
  }

  #collapse(v: number, w: number): boolean {
    const { lifts, chords, errors } = this.mesh;
    const plane = this.#plane;
    const star = plane.star(v);
    const targets = this.#targets;
    const gone = chords[v].find(({ ends }) => ends.includes(w));
    const kept = chords[v].find((chord) => chord !== gone);
    const u = kept ? kept.ends[0] + kept.ends[1] - v : -1;
    if (!this.#canSlide(v, w, u)) return false;

    const wing = plane.leftOf(v, w);
    const pairs = gone ? gone.lifts : lifts[wing];
    const [own, step] = gone ? [gone.ends.indexOf(v), 2] : [plane.cornerOf(wing, v), 3];
    let longest = 0;
    for (let i = 0; i < pairs.length; i += step) {
      targets[pairs[i + own]] = pairs[i + ((own + 1) % step)];
      longest = Math.max(longest, distance(this.#points, pairs[i + own], targets[pairs[i + own]]));
    }
    let [before, after] = [1, 1];
    let error = Math.max(gone?.error ?? 0, kept?.error ?? 0);
    for (const t of star) {
      error = Math.max(error, errors[t]);
      before = Math.min(before, this.#quality(t));
      if (plane.after(t, v, 1) !== w && plane.after(t, v, 2) !== w) after = Math.min(after, this.#quality(t, v, w));
    }
    if (after < Math.min(FAIR, 0.8 * before)) return false;
    const gap = kept
      ? this.#sag(v, kept) + Math.max(this.#fanGap(v, w, u, u), this.#fanGap(v, u, w, u))
      : this.#fanGap(v, w, w, u);
    error = (error + Math.min(longest, gap)) * SLACK;
    if (!(error <= this.#allowed(before))) return false;

    for (const t of star) {
      const k = plane.cornerOf(t, v);
      const corners = plane.triangles.slice(3 * t, 3 * t + 3);
      if (corners.includes(w)) plane.set(t);
      else plane.set(t, ...corners.with(k, w));
      for (let i = k; i < lifts[t].length; i += 3) lifts[t][i] = targets[lifts[t][i]];
      if (lifts[t].length) errors[t] = error;
    }
    if (gone && kept) {
      const k = kept.ends.indexOf(v);
      for (let i = k; i < kept.lifts.length; i += 2) kept.lifts[i] = targets[kept.lifts[i]];
      [kept.ends[k], kept.error, chords[v]] = [w, error, []];
      chords[w][chords[w].indexOf(gone)] = kept;
    }
    return true;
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
    const [from, to, foot] = [this.#anchors[point], this.#targets[point], this.#targets.length];
    const [a, b] = [distance(points, from, point), distance(points, point, to)];
    for (let k = 0; k < 3; k++) points[3 * foot + k] = (b * points[3 * from + k] + a * points[3 * to + k]) / (a + b);
    return foot;
  }

  /** For the sheets over v's triangles from one neighbour round to another. On an arc, it is taken from the feet. */
  #fanGap(v: number, from: number, to: number, u: number): number {
    const plane = this.#plane;
    const { lifts } = this.mesh;
    const fan = [plane.leftOf(v, from)];
    for (let next; (next = plane.after(fan[fan.length - 1], v, 2)) !== to; ) fan.push(plane.leftOf(v, next));
    let gap = 0;
    for (let i = 0; i < lifts[fan[0]].length; i += 3) {
      const corner = (t: number, steps: number): number => lifts[t][i + ((plane.cornerOf(t, v) + steps) % 3)];
      const own = corner(fan[0], 0);
      const chain = [corner(fan[0], 1), ...fan.map((t) => corner(t, 2))];
      gap = Math.max(gap, this.#gap.ofCollapse(u < 0 ? own : this.#footOf(own), this.#targets[own], chain));
    }
    return gap;
  }

  #mend(t: number, budget: Budget): void {
    const { triangles } = this.#plane;
    budget.spend(10);
    const shape = this.#quality(t);
    for (let k = 0; shape < 0.7 && k < 3; k++)
      if (this.#flip(t, triangles[3 * t + k], triangles[3 * t + ((k + 1) % 3)], shape)) return;
  }

  /** Turns the side ab of a triangle to the other diagonal of its two triangles. */
  #flip(own: number, a: number, b: number, shape: number): boolean {
    const { spots, lifts, errors } = this.mesh;
    const plane = this.#plane;
    const other = plane.leftOf(b, a);
    const inBand = (x: number, y: number): boolean => spots[x].place === Place.Band || spots[y].place === Place.Band;
    if (other < 0 || !inBand(a, b)) return false;
    const c = plane.after(own, a, 2);
    const d = plane.after(other, b, 2);
    if (!inBand(c, d) || !this.#turnsLeft(c, a, d) || !this.#turnsLeft(d, b, c)) return false;

    const [k, m] = [plane.cornerOf(own, a), plane.cornerOf(other, d)];
    const [first, second]: number[][] = [[], []];
    const before = Math.min(shape, this.#quality(other));
    if (!lifts[own].length && Math.min(this.#bare(c, a, d), this.#bare(d, b, c)) <= 1.05 * before) return false;
    let gap = 0;
    for (let i = 0; i < lifts[own].length; i += 3) {
      const [p, q, r] = [0, 1, 2].map((steps) => lifts[own][i + ((k + steps) % 3)]);
      const u = lifts[other][i + m];
      if (Math.min(quality(this.#points, r, p, u), quality(this.#points, u, q, r)) <= 1.05 * before) return false;
      first.push(r, p, u);
      second.push(u, q, r);
      gap = Math.max(gap, this.#gap.ofFlip(p, q, r, u));
    }
    const error = (Math.max(errors[own], errors[other]) + gap) * SLACK;
    if (!(error <= this.#allowed(before))) return false;
    plane.set(own, c, a, d);
    plane.set(other, d, b, c);
    [lifts[own], lifts[other], errors[own], errors[other]] = [first, second, error, error];
    return true;
  }

  #allowed(shape: number): number {
    return this.tolerance * (1 - RESERVE * Math.min(1, shape / FAIR));
  }

  /** Of the worst triangle over one of the plane; with v moved to w, where they are given. */
  #quality(t: number, v = this.#plane.triangles[3 * t], w = v): number {
    const plane = this.#plane;
    const lifts = this.mesh.lifts[t];
    if (!lifts.length) return this.#bare(w, plane.after(t, v, 1), plane.after(t, v, 2));
    let worst = 1;
    for (let i = 0, k = plane.cornerOf(t, v); i < lifts.length; i += 3) {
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

import { SLACK } from "@topo/bernstein/internal";
import type { Budget } from "@topo/control";
import { quality } from "../mesh";
import { Triangulation } from "../triangulation";
import { Place } from "./lines";
import type { Space } from "./space";
import type { Chord, StackedMesh } from "./stack";

/** A collapse may leave triangles this poor, or about as poor as they were. */
const FAIR = 0.45;
/** The share of the tolerance that is kept for the worst triangles. */
const RESERVE = 0.15;

/**
 * Collapses and flips edges in the plane, on all sheets at once. The sheets keep their order at every vertex, so they
 * cannot cross however close they run. The argument is in docs/surfaces.md.
 */
export class Coarsener {
  readonly #plane: Triangulation;
  /** s and t of each vertex of the plane, and then of one for scratch. */
  readonly #s: Float64Array;
  readonly #t: Float64Array;
  /** For each point of the surface: its height, its place in space, and where the collapse in hand would take it. */
  readonly #w: Float64Array;
  readonly #positions: number[];
  readonly #targets: Int32Array;
  /** The height that it would have on the new chord. */
  readonly #slid: Float64Array;
  /** The plane's vertices in space, for where there is no sheet. */
  readonly #shadows: number[];

  constructor(
    private readonly mesh: StackedMesh,
    private readonly space: Space,
    private readonly tolerance: number,
  ) {
    const { spots, points } = mesh;
    const place = (s: number, t: number, w: number): number[] =>
      [0, 1, 2].map((axis) => space.component(axis, s, t, w));
    this.#plane = new Triangulation(mesh.triangles, spots.length);
    this.#s = Float64Array.from([...spots.map(({ line }) => line.s), 0]);
    this.#t = Float64Array.from([...spots.map(({ t }) => t), 0]);
    this.#w = Float64Array.from(points, ({ w }) => w);
    this.#positions = points.flatMap(({ spot, w }) => place(spot.line.s, spot.t, w));
    this.#shadows = spots.flatMap(({ line, t }) => place(line.s, t, 0));
    this.#targets = new Int32Array(points.length);
    this.#slid = new Float64Array(points.length);
  }

  /** Short edges go first, so that the triangles grow evenly. */
  run(budget: Budget): void {
    budget.begin("coarsening the triangles");
    const { spots } = this.mesh;
    const plane = this.#plane;
    const isClosed = (v: number): boolean => plane.stars[v].every((t) => plane.leftOf(plane.after(t, v, 1), v) >= 0);
    let free = spots.flatMap(({ place }, v) => (place !== Place.Corner && isClosed(v) ? v : []));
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
    const found: [length: number, w: number][] = [];
    for (const t of plane.stars[v]) {
      const w = plane.after(t, v, 1);
      if (chords[v].length && !chords[v].some(({ ends }) => ends.includes(w))) continue;
      const k = plane.cornerOf(t, v);
      let rise = 0;
      for (let i = 0; i < lifts[t].length; i += 3)
        rise = Math.max(rise, Math.abs(this.#w[lifts[t][i + k]] - this.#w[lifts[t][i + ((k + 1) % 3)]]));
      const length = this.space.length(this.#s[w] - this.#s[v], this.#t[w] - this.#t[v], rise);
      if (length <= (lifts[t].length || chords[v].length ? reach : 8 * reach)) found.push([length, w]);
    }
    return found.sort((a, b) => a[0] - b[0]).map(([, w]) => w);
  }

  #collapse(v: number, w: number): boolean {
    const { spots, lifts, chords, errors } = this.mesh;
    const plane = this.#plane;
    const star = plane.stars[v];
    const targets = this.#targets;
    const gone = chords[v].find(({ ends }) => ends.includes(w));
    const kept = chords[v].find((chord) => chord !== gone);
    const u = kept ? kept.ends[0] + kept.ends[1] - v : -1;
    const onOutline = (x: number): boolean => spots[x].place !== Place.Band;
    if (kept && (u === w || (spots[u].place === Place.Corner && spots[w].place === Place.Corner))) return false;
    const wing = plane.leftOf(v, w);
    const [first, last] = [plane.after(wing, v, 2), plane.after(plane.leftOf(w, v), v, 1)];
    for (const t of star) {
      const a = plane.after(t, v, 1);
      const b = plane.after(t, v, 2);
      if (a === w || b === w) continue;
      if (onOutline(w) && onOutline(a) && (onOutline(b) || (a !== first && a !== u))) return false;
      if (onOutline(w) && onOutline(b) && b !== last && b !== u) return false;
      if (!(this.#area(w, a, b) > 0)) return false;
    }

    const pairs = gone ? gone.lifts : lifts[wing];
    const [own, step] = gone ? [gone.ends.indexOf(v), 2] : [plane.cornerOf(wing, v), 3];
    let longest = 0;
    for (let i = 0; i < pairs.length; i += step) {
      const from = pairs[i + own];
      targets[from] = pairs[i + ((own + 1) % step)];
      this.#slid[from] = this.#w[from];
      longest = Math.max(longest, this.#length(v, this.#w[from], w, this.#w[targets[from]]));
    }
    let [worstBefore, worstAfter] = [1, 1];
    for (const t of star) {
      worstBefore = Math.min(worstBefore, this.#quality(t));
      if (plane.after(t, v, 1) !== w && plane.after(t, v, 2) !== w)
        worstAfter = Math.min(worstAfter, this.#quality(t, v, w));
    }
    if (worstAfter < Math.min(FAIR, 0.8 * worstBefore)) return false;

    const slide = kept ? this.#slide(v, u, w, kept) : 0;
    const gap = Math.min(longest, slide + this.#gap(v, kept ? spots.length : v, w));
    let error = Math.max(gone?.error ?? 0, kept?.error ?? 0);
    for (const t of star) error = Math.max(error, errors[t]);
    error = (error + gap) * SLACK;
    if (!(error <= this.#allowed(worstBefore))) return false;

    for (const t of [...star]) {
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

  /** Puts the scratch vertex on the chord from u to w, near v, and gives how far the points over v move to reach it. */
  #slide(v: number, u: number, w: number, kept: Chord): number {
    const [s, t, p] = [this.#s, this.#t, this.mesh.spots.length];
    const [x, y] = [s[w] - s[u], t[w] - t[u]];
    const share = Math.min(0.999, Math.max(0.001, ((s[v] - s[u]) * x + (t[v] - t[u]) * y) / (x * x + y * y) || 0));
    [s[p], t[p]] = [s[u] + share * x, t[u] + share * y];
    let longest = 0;
    for (let i = 0, k = kept.ends.indexOf(v); i < kept.lifts.length; i += 2) {
      const [from, far] = [kept.lifts[i + k], this.#w[kept.lifts[i + 1 - k]]];
      this.#slid[from] = far + share * (this.#w[this.#targets[from]] - far);
      longest = Math.max(longest, this.#length(v, this.#w[from], p, this.#slid[from]) + 1e-14);
    }
    return longest;
  }

  /** The vertical distance from w's points to the planes of v's triangles, with v's moved to p. */
  #gap(v: number, p: number, w: number): number {
    const plane = this.#plane;
    const heights = this.#w;
    let gap = 0;
    for (const t of plane.stars[v]) {
      const lifts = this.mesh.lifts[t];
      const a = plane.after(t, v, 1);
      const b = plane.after(t, v, 2);
      const isWing = a === w || b === w;
      if (!lifts.length || (isWing && p === v)) continue;
      const area = this.#area(p, a, b);
      if (!(area > 0)) return Infinity;
      for (let i = 0, k = plane.cornerOf(t, v); !isWing && i < lifts.length; i += 3) {
        const own = lifts[i + k];
        const base = this.#slid[own];
        const [x, y] = [heights[lifts[i + ((k + 1) % 3)]] - base, heights[lifts[i + ((k + 2) % 3)]] - base];
        gap = Math.max(gap, this.#volume(p, a, b, w, x, y, heights[this.#targets[own]] - base) / area);
      }
    }
    return this.space.length(0, 0, gap);
  }

  #mend(t: number, budget: Budget): void {
    const { triangles } = this.#plane;
    budget.spend(10);
    const shape = this.#quality(t);
    if (shape < 0.7)
      [0, 1, 2].some((k) => this.#flip(t, triangles[3 * t + k], triangles[3 * t + ((k + 1) % 3)], shape));
  }

  /** Turns the side ab of a triangle to the other diagonal of its two triangles. */
  #flip(own: number, a: number, b: number, shape: number): boolean {
    const { spots, lifts, errors } = this.mesh;
    const plane = this.#plane;
    const other = plane.leftOf(b, a);
    const inBand = (x: number, y: number): boolean => spots[x].place === Place.Band || spots[y].place === Place.Band;
    if (other < 0 || !inBand(a, b)) return false;
    const [c, d] = [plane.after(own, a, 2), plane.after(other, b, 2)];
    const area = Math.min(this.#area(c, a, d), this.#area(d, b, c));
    if (!inBand(c, d) || !(area > 0)) return false;

    const [k, m] = [plane.cornerOf(own, a), plane.cornerOf(other, d)];
    const [first, second]: number[][] = [[], []];
    const before = Math.min(shape, this.#quality(other));
    let after = lifts[own].length
      ? 1
      : Math.min(1, 8 * quality(this.#shadows, c, a, d), 8 * quality(this.#shadows, d, b, c));
    let volume = 0;
    for (let i = 0; i < lifts[own].length && after > before; i += 3) {
      const [p, q, r, u] = [
        lifts[own][i + k],
        lifts[own][i + ((k + 1) % 3)],
        lifts[own][i + ((k + 2) % 3)],
        lifts[other][i + m],
      ];
      first.push(r, p, u);
      second.push(u, q, r);
      after = Math.min(after, quality(this.#positions, r, p, u), quality(this.#positions, u, q, r));
      const base = this.#w[p];
      volume = Math.max(volume, this.#volume(a, b, c, d, this.#w[q] - base, this.#w[r] - base, this.#w[u] - base));
    }
    const gap = this.space.length(0, 0, volume / (this.#area(c, a, d) + this.#area(d, b, c)));
    const error = (Math.max(errors[own], errors[other]) + gap) * SLACK;
    if (after <= 1.05 * before || !(error <= this.#allowed(before))) return false;
    plane.set(own, c, a, d);
    plane.set(other, d, b, c);
    [lifts[own], lifts[other], errors[own], errors[other]] = [first, second, error, error];
    return true;
  }

  #allowed(shape: number): number {
    return this.tolerance * (1 - RESERVE * Math.min(1, shape / FAIR));
  }

  /** Of the worst triangle over one of the plane, or of that itself; with v moved to w, where they are given. */
  #quality(t: number, v = -1, w = -1): number {
    const lifts = this.mesh.lifts[t];
    const k = v < 0 ? 0 : this.#plane.cornerOf(t, v);
    const [next, last] = [(k + 1) % 3, (k + 2) % 3];
    const { triangles } = this.#plane;
    if (!lifts.length)
      return Math.min(
        1,
        8 * quality(this.#shadows, v < 0 ? triangles[3 * t] : w, triangles[3 * t + next], triangles[3 * t + last]),
      );
    let worst = 1;
    for (let i = 0; i < lifts.length; i += 3)
      worst = Math.min(
        worst,
        quality(this.#positions, v < 0 ? lifts[i] : this.#targets[lifts[i + k]], lifts[i + next], lifts[i + last]),
      );
    return worst;
  }

  #length(a: number, from: number, b: number, to: number): number {
    return this.space.length(this.#s[b] - this.#s[a], this.#t[b] - this.#t[a], to - from);
  }

  /** A lower bound on twice the signed area, for the exact vertices as well as for their doubles. */
  #area(a: number, b: number, c: number): number {
    const s = this.#s;
    const t = this.#t;
    const x = s[b] - s[a];
    const y = t[b] - t[a];
    const p = s[c] - s[a];
    const q = t[c] - t[a];
    const extent = Math.abs(x) + Math.abs(y) + Math.abs(p) + Math.abs(q);
    return x * q - y * p - 2e-15 * (extent + 1e-14) * (1 + extent + Math.abs(s[a]) + Math.abs(t[a]));
  }

  /** An upper bound on six times the volume between four points, given how far the last three are above the first. */
  #volume(a: number, b: number, c: number, d: number, x: number, y: number, z: number): number {
    const s = this.#s;
    const t = this.#t;
    const [bs, bt, cs, ct, ds, dt] = [s[b] - s[a], t[b] - t[a], s[c] - s[a], t[c] - t[a], s[d] - s[a], t[d] - t[a]];
    const size = (Math.abs(bs) + Math.abs(cs) + Math.abs(ds)) * (Math.abs(bt) + Math.abs(ct) + Math.abs(dt));
    const volume = x * (cs * dt - ct * ds) + y * (ds * bt - dt * bs) + z * (bs * ct - bt * cs);
    return Math.abs(volume) + 1e-14 * size * (Math.abs(x) + Math.abs(y) + Math.abs(z));
  }
}

// The marching method that the papers' methods share: it traces a curve from starting points, by predictor and
// corrector. That is Newton's unless a method brings its own. It proves nothing, and reports its whole box as unproved.
import type { Piece, Settings } from "../../model/piece";
import { sidesOf } from "../../model/patch-equations";
import { axisOf, distance, inner, isInside, project, settle, settleWith, tangentAt, type System } from "./newton";
import { count, type Tally } from "./tally";

/** A corrected point, and the count that it adds to. */
interface Step {
  point: number[];
  by: string;
}

/** The equations of the curve to trace. */
export interface Course {
  system: System;
  /** For the parts of the curve along which `system` is singular. */
  deflated?: System;
  /** Whether points are unordered pairs of parameters of one patch. */
  unordered?: boolean;
  /** Moves a predicted point to the curve. Where it cannot, Newton's method is tried. */
  correct?: (guess: number[], tangent: number[]) => Step | undefined;
}

export const LONGEST = 1 / 32;
const SHORTEST = 1e-7;
/** Steps this short are at a singular point or a tiny loop, where a projection has too few digits left. */
const DELICATE = 1e-5;
const MOST_TURN = 0.25;
/** Where steps shrink to nothing within this of each other, there is one singular point. */
const NODE = 1e-4;
/** A pair of parameters this near has reached a cuspidal point. */
const CUSPIDAL = 1e-3;
const OUTSIDE = 1e-9;
const FIRM = 1e-6;

export const swap = (x: readonly number[]): number[] => [x[2], x[3], x[0], x[1]];
export const gapOf = (x: readonly number[]): number => Math.hypot(x[0] - x[2], x[1] - x[3]);
export const clamp = (point: readonly number[]): number[] =>
  point.map((x) => (x < OUTSIDE ? 0 : x > 1 - OUTSIDE ? 1 : x));

type End = "border" | "closed" | "cuspidal" | "stalled";

/** Traces the components that pass through some points. */
export function march(
  course: Course,
  seeds: readonly number[][],
  dimension: number,
  settings: Settings,
  stats: Tally = {},
): Piece {
  settings.budget.begin("tracing");
  const tracer = new Tracer(course, settings, stats);
  const starts = seeds.filter((seed) => !(course.unordered && gapOf(seed) < 2 * CUSPIDAL));
  // If the time runs out, the arcs that are drawn stay.
  settings.budget.inTime(() => tracer.cover(starts));
  return { ...tracer.drawn, unproved: [sidesOf(dimension)], stats };
}

class Tracer {
  readonly drawn: Omit<Piece, "unproved" | "stats"> = { vertices: [], edges: [], singular: [], cuspidal: [] };
  readonly #arcs: { system: System; points: number[][] }[] = [];
  readonly #nodes: number[] = [];
  readonly #waiting: number[][] = [];

  constructor(
    private readonly course: Course,
    private readonly settings: Settings,
    private readonly tally: Tally,
  ) {}

  cover(seeds: readonly number[][]): void {
    const { system, deflated } = this.course;
    const isFirm = (own: System, seed: number[]): boolean => tangentAt(own, seed).firmness > FIRM;
    const inside = seeds.filter((seed) => isInside(seed, OUTSIDE));
    // Singular seeds come last, when the curves through them are known.
    for (const seed of [...inside.filter((x) => isFirm(system, x)), ...inside.filter((x) => !isFirm(system, x))]) {
      if (isFirm(system, seed)) this.#trace(system, seed);
      else {
        const point = deflated && project(deflated, seed);
        const isCurve =
          point && isFirm(deflated, point) && [1, -1].some((sense) => this.#step(deflated, point, sense, 1e-3));
        if (isCurve) this.#trace(deflated, clamp(point));
        else this.#nodeAt(clamp(point ?? seed));
      }
      for (let next; (next = this.#waiting.pop()); ) this.#trace(system, next);
    }
  }

  #step(system: System, point: number[], sense: number, length: number): number[] | undefined {
    const { tangent } = tangentAt(system, point);
    return settle(
      system,
      point.map((x, i) => x + sense * length * tangent[i]),
      [tangent],
      6,
    );
  }

  #correct(system: System, guess: number[], tangent: number[], length: number): Step | undefined {
    const own = system === this.course.system && length > DELICATE && this.course.correct?.(guess, tangent);
    if (own) return own;
    const point = settle(system, guess, [tangent], 6);
    return point && { point, by: "newton:steps" };
  }

  /** Whether the arc from a to b passes through a point of the curve. */
  #passes(system: System, a: number[], b: number[], point: number[]): boolean {
    const length = distance(a, b);
    if (distance(a, point) + distance(point, b) > 1.05 * length + 1e-8) return false;
    if (length < 1e-8) return true;
    const chord = b.map((x, i) => (x - a[i]) / length);
    const along = inner(chord, point) - inner(chord, a);
    const own = settle(
      system,
      a.map((x, i) => x + along * chord[i]),
      [chord],
      8,
    );
    return !own || distance(own, point) < Math.max(1e-8, 1e-4 * length);
  }

  #isDrawn(seed: number[]): boolean {
    return (this.course.unordered ? [seed, swap(seed)] : [seed]).some((point) =>
      this.#arcs.some(({ system, points }) => {
        this.settings.budget.spend(points.length);
        return points.some((b, i) => this.#passes(system, points[Math.max(0, i - 1)], b, point));
      }),
    );
  }

  /** The vertex of a singular point. A new one is searched around for the branches that leave it. */
  #nodeAt(point: number[]): number {
    const { vertices, singular } = this.drawn;
    const images = this.course.unordered ? [point, swap(point)] : [point];
    const known = this.#nodes.find((node) => images.some((image) => distance(vertices[node], image) < 4 * NODE));
    if (known !== undefined) return known;
    this.#nodes.push(vertices.length);
    singular.push(vertices.length);
    const { system } = this.course;
    const sphere: System = (x) => [
      ...system(x),
      [...x.map((c, i) => 2 * (c - point[i])), distance(x, point) ** 2 - (10 * NODE) ** 2],
    ];
    for (let k = 1; k <= 48 && this.#nodes.length < 200; k++) {
      const direction = point.map((_, i) => Math.sin(k * (1 + i * Math.SQRT2) + i));
      const start = point.map((x, i) => x + (10 * NODE * direction[i]) / Math.hypot(...direction));
      const seed = settle(sphere, start, [], 30);
      if (seed && isInside(seed, OUTSIDE)) this.#waiting.push(seed);
    }
    return vertices.push(point) - 1;
  }

  #trace(system: System, seed: number[]): void {
    if (this.#isDrawn(seed) || this.#nodes.some((node) => distance(this.drawn.vertices[node], seed) < 4 * NODE)) return;
    count(this.tally, "newton:ends");
    const ahead = this.#follow(system, seed, 1);
    const behind = ahead.end === "closed" ? { points: [], end: ahead.end } : this.#follow(system, seed, -1);
    const points = [...behind.points.reverse(), seed, ...ahead.points];
    this.#arcs.push({ system, points });
    const { vertices, edges, cuspidal } = this.drawn;
    const ends = [behind.end, ahead.end];
    const nodes = ends.map((end, k) => (end === "stalled" ? this.#nodeAt(clamp(points[k * (points.length - 1)])) : -1));
    const kept = points.filter((point) =>
      nodes.every((node) => node < 0 || distance(vertices[node], point) > 4 * NODE),
    );
    if (ahead.end === "closed") kept.pop();
    const chain = kept.map((point) => vertices.push(clamp(point)) - 1);
    ends.forEach((end, k) => {
      if (end === "cuspidal" && chain.length) cuspidal.push(chain[k * (chain.length - 1)]);
    });
    const whole = [nodes[0], ...chain, ahead.end === "closed" ? chain[0] : nodes[1]].filter((vertex) => vertex >= 0);
    if (whole.length > 3 || whole[0] !== whole[whole.length - 1])
      for (let i = 1; i < whole.length; i++) edges.push([whole[i - 1], whole[i]]);
  }

  #follow(system: System, seed: number[], sense: number): { points: number[][]; end: End } {
    const { tolerance, budget } = this.settings;
    const { unordered } = this.course;
    const points: number[][] = [];
    const isSquare = system(seed).length < seed.length;
    let [point, tangent] = [seed, tangentAt(system, seed).tangent.map((x) => sense * x)];
    for (let length = 1e-3; length > SHORTEST; ) {
      budget.spend(300);
      if (unordered && gapOf(point) < CUSPIDAL)
        return { points: [...points, point.map((x, i) => (x + point[i ^ 2]) / 2)], end: "cuspidal" };
      length = Math.min(length, LONGEST, unordered ? gapOf(point) / 4 : 1);
      const guess = point.map((x, i) => x + length * tangent[i]);
      const step = this.#correct(system, guess, tangent, length);
      const next = step?.point;
      const ahead = next && tangentAt(system, next, tangent).tangent.map((x) => (isSquare ? sense * x : x));
      const turn = ahead ? distance(ahead, tangent) : Infinity;
      const allowed = Math.min(MOST_TURN, (4 * tolerance) / length);
      // A step that turns back close to a face may have left the box in between.
      const grazes = (i: number, slope: number): boolean =>
        length > 1e-5 &&
        Math.abs(slope) > 1e-7 &&
        slope * (ahead as number[])[i] < 0 &&
        Math.abs(point[i] - +(slope > 0)) < length * Math.abs(slope);
      if (
        !next ||
        !ahead ||
        !(turn <= allowed) ||
        distance(next, guess) > (allowed * length) / 2 ||
        tangent.some((slope, i) => grazes(i, slope))
      ) {
        length /= 2;
        continue;
      }
      if (!isInside(next, OUTSIDE)) {
        const exit = leave(system, point, next);
        if (exit && distance(exit, point) < 10 * OUTSIDE) return { points, end: "border" };
        if (exit) {
          count(this.tally, "newton:ends");
          return { points: [...points, exit], end: "border" };
        }
        length /= 2;
        continue;
      }
      const start =
        points.length > 1 &&
        (unordered ? [seed, swap(seed)] : [seed]).find((x) => this.#passes(system, point, next, x));
      if (start) return { points: [...points, start], end: "closed" };
      points.push(next);
      count(this.tally, step.by);
      [point, tangent] = [next, ahead];
      length *= Math.min(2, (0.7 * allowed) / turn);
    }
    return { points, end: "stalled" };
  }
}

/** Where the arc from a point in the box to one outside crosses its boundary. */
function leave(system: System, from: number[], to: number[]): number[] | undefined {
  const shares = to.map((x, i) => (isInside([x], OUTSIDE) ? 2 : (+(x > 1) - from[i]) / (x - from[i])));
  const share = Math.min(...shares);
  const axis = shares.indexOf(share);
  const start = from.map((x, i) => (i === axis ? +(to[i] > 1) : x + share * (to[i] - x)));
  const exit = settle(system, start, [axisOf(from.length, axis)], 8) ?? settleWith(system, start, [axis]);
  return exit && isInside(exit, OUTSIDE) && distance(exit, start) <= distance(from, to) ? exit : undefined;
}

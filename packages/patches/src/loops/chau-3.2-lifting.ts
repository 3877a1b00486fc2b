// Chau and others, §3.2 and §6.1: each arc of the projected curve is traced, and its points are lifted to all four
// parameters by continuation. An arc that does not lift into the box is a phantom. It works in doubles, and proves nothing.
import type { Piece, Settings } from "../model/piece";
import { sidesOf } from "../model/patch-equations";
import type { Arc } from "./chau-3.2-projected-curve";
import { LONGEST, clamp, gapOf, swap, type Course } from "./numerics/march";
import { distance, inner, isInside, settleWith } from "./numerics/newton";
import { count, type Tally } from "./numerics/tally";

/** Ends on one line are one point within this. A lift has only half its digits where the parameter lines touch. */
export const JOINED = 1e-6;
/** Where patches have a contact of higher order, points this far from it meet the equations as well as doubles can tell. */
const CONTACT = 1e-3;
/** A chord's middle may be this share of its length from the curve, which keeps the shape of a small loop. */
const SAG = 0.04;
/** A shorter step in t has met a point past which the lift does not continue. */
const SHORTEST = 2 ** -30;

function distanceFromChord(point: readonly number[], a: readonly number[], b: readonly number[]): number {
  const [chord, offset] = [b, point].map((own) => own.map((x, i) => x - a[i]));
  const share = Math.min(1, Math.max(0, inner(offset, chord) / inner(chord, chord) || 0));
  return Math.hypot(...offset.map((x, i) => x - share * chord[i]));
}

/** Draws the curve over the arcs of one projection. */
export class Lifter {
  readonly piece: Piece;
  /** The ends of the lifted arcs. */
  readonly #joints: { vertex: number; line: number; degree: number }[] = [];

  constructor(
    /** The parameters that the projection keeps. Lifting never moves them. */
    private readonly axes: readonly number[],
    private readonly course: Course,
    private readonly tally: Tally,
    private readonly settings: Settings,
  ) {
    this.piece = { vertices: [], edges: [], singular: [], cuspidal: [], unproved: [sidesOf(4)], stats: tally };
  }

  /** The projections of the ends of the arcs that are drawn. */
  get ends(): number[][] {
    const points = this.#joints.map(({ vertex }) => this.piece.vertices[vertex]);
    return [...points, ...(this.course.unordered ? points.map(swap) : [])].map((x) => this.axes.map((axis) => x[axis]));
  }

  /** Draws what lies over an arc, given the points over its middle. False if one cannot be followed to both ends. */
  draw(arc: Arc, lifts: readonly number[][]): boolean {
    count(this.tally, lifts.length ? "projection:arcs" : "projection:phantoms");
    for (const middle of lifts.filter((point) => this.#isDrawnOrder(point))) {
      const [back, ahead] = [0, 1].map((end) => this.#follow(arc, middle, end));
      if (!back || !ahead) return false;
      const points = [...back.reverse(), middle, ...ahead].map(clamp);
      const { vertices, edges } = this.piece;
      const [first, last] = [0, 1].map((end) => this.#joint(points[end * (points.length - 1)], arc.lines[end]));
      const chain = [first, ...points.slice(1, -1).map((point) => vertices.push(point) - 1), last];
      edges.push(...chain.slice(1).map((vertex, i) => [chain[i], vertex]));
      count(this.tally, "projection:points", points.length);
    }
    return true;
  }

  /** Adds a point of the curve, unless it is by one that is drawn. */
  keep(point: number[]): void {
    const { vertices } = this.piece;
    if (this.#isDrawnOrder(point) && vertices.every((known) => !this.#areOne(known, point, CONTACT)))
      this.#joints.push({ vertex: vertices.push(clamp(point)) - 1, line: NaN, degree: 0 });
  }

  /** Marks the singular and cuspidal points. False if an arc stops where a curve cannot, so that some part is missing. */
  finish(): boolean {
    const { vertices, singular, cuspidal } = this.piece;
    return this.#joints.every(({ vertex, degree }) => {
      const point = vertices[vertex];
      const isInner = point.every((x) => x > 0 && x < 1);
      if (this.course.unordered && gapOf(point) < JOINED) {
        vertices[vertex] = point.map((x, i) => (x + point[i ^ 2]) / 2);
        return !!cuspidal.push(vertex);
      }
      if (degree > 2 || (isInner && !degree)) singular.push(vertex);
      return !isInner || degree % 2 === 0;
    });
  }

  /** Each pair of points of one patch is projected twice, once in each order, and drawn in one. */
  #isDrawnOrder([u, v, r, s]: readonly number[]): boolean {
    return !this.course.unordered || (Math.abs(u - r) > JOINED ? u > r : v > s);
  }

  #areOne(a: readonly number[], b: readonly number[], within = JOINED): boolean {
    return distance(a, b) < within || (!!this.course.unordered && distance(a, swap(b)) < within);
  }

  #joint(point: number[], line: number): number {
    const { vertices } = this.piece;
    const known = this.#joints.find((joint) => joint.line === line && this.#areOne(vertices[joint.vertex], point));
    if (known) known.degree++;
    else this.#joints.push({ vertex: vertices.push(point) - 1, line, degree: 1 });
    return known?.vertex ?? vertices.length - 1;
  }

  /** The lifted points from an arc's middle to one end. A step is kept if the point half way is near its chord. */
  #follow(arc: Arc, middle: number[], end: number): number[][] | undefined {
    const { tolerance, budget } = this.settings;
    const points: number[][] = [];
    for (let [from, t, step] = [middle, 0.5, 0.5]; t !== end; ) {
      budget.spend(1000);
      if (step < SHORTEST) return undefined;
      const next = end ? Math.min(1, t + step) : Math.max(0, t - step);
      const half = this.#continue(from, from, arc.at((t + next) / 2));
      const to = half && this.#continue(from, half, arc.at(next));
      const length = to ? distance(from, to) : Infinity;
      // The chords that are drawn are halves, which sag a quarter as much.
      const allowed = 4 * Math.min(tolerance / 2, (SAG * length) / 2);
      const isClose = to && length <= 2 * LONGEST && (length < JOINED || distanceFromChord(half, from, to) <= allowed);
      // A pair of points that has become one has left the curve, unless it is the arc's end.
      const isTrivial = to && this.course.unordered && gapOf(next === end ? half : to) < gapOf(from) / 100;
      if (!isClose || isTrivial) {
        step /= 2;
        continue;
      }
      points.push(half, to);
      [from, t] = [to, next];
      if (length < LONGEST && distanceFromChord(half, points.at(-3) ?? middle, to) < allowed / 4) step *= 2;
    }
    return points;
  }

  /** The lift of a point of the plane that continues the way from a to b. */
  #continue(a: readonly number[], b: readonly number[], target: readonly number[]): number[] | undefined {
    const [from, to] = [a, b].map((point) => this.axes.map((axis) => point[axis]));
    const share = distance(from, to) ? distance(to, target) / distance(from, to) : 0;
    const guess = b.map((x, i) => target[this.axes.indexOf(i)] ?? x + share * (x - a[i]));
    const point = settleWith(this.course.system, guess, this.axes);
    return point && isInside(point, JOINED) ? point : undefined;
  }
}

// Cuts a strand into chords within the tolerance, each proved inside the unit cube, outside it, or in a thin band about
// some of its faces. Proof: docs/proofs/tubes.md#bands.
import type { Bounds } from "@topo/complex";
import type { Budget } from "@topo/control";
import { measureSag } from "./flat-arcs";
import { sliverOf, type Field } from "./search";
import { boxAbout, contains } from "./spot";
import type { Strand } from "./strands";
import { OVERHANG } from "./tile";
import { CLEARANCE, giveWay, type Tube } from "./tube";

/** The mask of a chord that is outside. Any other has bit 2 · axis + end for each face whose band it is in. */
const OUTSIDE = -1;
/** That of one within a spot, which accounts for it. */
export const IN_SPOT = -2;
/** Of the tolerance, the share for the distance from arc to chord. The rest is for vertices, and for those that are dropped. */
const SAG_SHARE = 0.8;
const VERTEX_SHARE = 1 / 12;
/** A touch of the second order needs 15 halvings to reach a band of 10⁻⁹. */
const MOST_DEPTH = 70;
/** A chord's arc is measured afresh where its middle is this many times nearer than the bound says. */
const SLACKNESS = 64;
const POINT_WORK = 15;
/** A draft is finished after its time is up, if that takes no more chords than this. */
const MOST_OVERTIME = 5000;
/** Doubles near 1 must have several values within a band. */
const LEAST_BAND = 1e-14;

/** What `Tube.boundChord` writes. */
const bounds = new Float64Array(8);

/** What holds on one leg of a strand, for each axis, in the parameters. */
export interface Scale {
  tube: Tube;
  /** The error of a point, and the half-width of a band. */
  blurs: number[];
  bands: number[];
  /** The faces whose bands are wider than welding allows, for rounding's sake. */
  unsure: number;
  /** The greatest distance from arc to chord. */
  sag: number;
}

/** Chord i runs from point i to the next. */
export interface Course {
  points: number[][];
  masks: number[];
  /** The faces from which the distance is proved strictly monotone. */
  steady: number[];
  scales: Scale[];
  isClosed: boolean;
}

export const depthOf = (point: readonly number[], face: number): number =>
  face & 1 ? 1 - point[face >> 1] : point[face >> 1];

export class Sampler {
  /** The boxes of the tubes in which rounding passes the tolerance. */
  readonly blurred: Bounds[] = [];
  #course!: Course;
  #scale!: Scale;
  /** Of the last chord: its masks, a face that it is not decided against or −1, and how many chords the tolerance needs. */
  readonly #chord = { mask: 0, steady: 0, open: -1, count: 0 };
  #overtime = 0;

  constructor(
    private readonly field: Field,
    private readonly tolerance: number,
    private readonly longest: number,
    private readonly cores: readonly Bounds[],
    private readonly budget: Budget,
  ) {}

  sample({ legs, isClosed }: Strand): Course {
    this.#course = { points: [legs[0].from], masks: [], steady: [], scales: [], isClosed };
    for (let i = 0; i < legs.length; i++) {
      const { tube, from, to } = legs[i];
      this.#scale = this.#scaleOf(tube, legs[Math.max(0, i - 1)].tube, (legs[i + 1] ?? legs[isClosed ? 0 : i]).tube);
      this.#cut(from, to, undefined, 0);
    }
    return this.#course;
  }

  /** The ends of a leg may have been placed in the tubes beside it. */
  #scaleOf(tube: Tube, before: Tube, after: Tube): Scale {
    const { first, second } = tube;
    const blurs = tube.blur.slice();
    const bands = tube.blur.slice();
    let unsure = 0;
    let isBlurred = false;
    for (let k = 0; k < blurs.length; k++) {
      const blur = (blurs[k] = Math.max(blurs[k], before.blur[k], after.blur[k]));
      isBlurred ||= !(2 * blur <= VERTEX_SHARE * this.tolerance);
      const sliver = sliverOf(this.field, k < 2 ? first : second, k & 1);
      if (sliver < Math.max(4 * blur, LEAST_BAND)) unsure |= 3 << (2 * k);
      bands[k] = Math.max(sliver, 4 * blur, LEAST_BAND);
    }
    if (isBlurred) this.blurred.push(boxAbout(tube.centre, tube.reach));
    // In the plane, chords of different arcs must not cross.
    const room = second.sheet ? Infinity : (CLEARANCE / 2) * Math.min(first.hu, first.hv);
    return { tube, blurs, bands, unsure, sag: SAG_SHARE * Math.min(this.tolerance, room) };
  }

  /** `caps` are bounds on the sag in each axis that are known already. */
  #cut(from: number[], to: number[], caps: number[] | undefined, depth: number): void {
    const { tube, blurs } = this.#scale;
    this.budget.spend(POINT_WORK);
    if (depth > MOST_DEPTH) throw giveWay("it keeps too near to a border");
    if (this.budget.runningOut && ++this.#overtime > MOST_OVERTIME) throw giveWay("the time is up");
    if (this.cores.length && this.#isInSpot(from, to)) return this.#keep(to, IN_SPOT, 0);
    tube.boundChord(from, to, blurs, bounds);
    if (caps) for (let axis = 0; axis < caps.length; axis++) bounds[axis] = Math.min(bounds[axis], caps[axis]);
    this.#classify(from, to);
    const { mask, steady, open, count } = this.#chord;
    if (mask === OUTSIDE || (open < 0 && count <= 1)) return this.#keep(to, mask, steady);

    const point = open >= 0 && steady & (1 << open) ? this.#atLevel(from, to, open) : undefined;
    if (!point && count <= 1) return this.#cutNear(from, to, open >> 1, caps, depth);
    const points = point ? [from, point] : [from];
    for (let left = point ? 1 : count; left > 1; left--)
      points.push(tube.between(points[points.length - 1], to, 1 / left));
    points.push(to);
    this.#cutAt(points, caps, depth);
  }

  #isInSpot(from: readonly number[], to: readonly number[]): boolean {
    return this.cores.some((core) => contains(core, from) && contains(core, to));
  }

  /** Sets `#chord`, from `bounds`. */
  #classify(from: readonly number[], to: readonly number[]): void {
    const { blurs, sag: allowed } = this.#scale;
    const chord = this.#chord;
    chord.mask = chord.steady = 0;
    chord.open = -1;
    let sags = 0;
    let step = 0;
    for (let axis = 0; axis < from.length; axis++) {
      const rise = Math.abs(to[axis] - from[axis]);
      const isSteady = rise - 2 * blurs[axis] > bounds[4 + axis];
      const spread = (isSteady ? 0 : bounds[axis]) + blurs[axis];
      if (isSteady) chord.steady |= 3 << (2 * axis);
      sags += bounds[axis] * bounds[axis];
      step = Math.max(step, rise);
      for (let face = 2 * axis; face < 2 * axis + 2; face++) {
        const start = depthOf(from, face);
        const end = depthOf(to, face);
        const low = Math.min(start, end) - spread;
        const high = Math.max(start, end) + spread;
        if (low > OVERHANG) continue;
        // The ends decide, each by its own band, so that a curve which leaves a band does not seem to come back.
        const first = this.#bandAt(from, axis);
        const last = this.#bandAt(to, axis);
        const band = Math.min(first, last);
        if (start > first / 2 && end > last / 2 && low > band / 4) continue;
        if (start < -first / 2 && end < -last / 2 && high < -band / 4) return void (chord.mask = OUTSIDE);
        if (low >= -band && high <= band) chord.mask |= 1 << face;
        else if (chord.open < 0 || isSteady) chord.open = face;
      }
    }
    chord.count = Math.ceil(Math.max(Math.sqrt(Math.sqrt(sags) / allowed), step / this.longest));
  }

  /** For a chord that runs by a face: it is halved, unless its arc is far flatter than the bound says. */
  #cutNear(from: number[], to: number[], axis: number, caps: number[] | undefined, depth: number): void {
    const { tube, blurs } = this.#scale;
    const bound = bounds[axis];
    const middle = tube.between(from, to, 0.5);
    const seen = Math.abs(middle[axis] - (from[axis] + to[axis]) / 2) + blurs[axis];
    const measured = SLACKNESS * seen < bound && measureSag(tube, [from, middle, to], axis, blurs[axis], this.budget);
    if (measured && 8 * measured < bound)
      this.#cut(from, to, (caps ?? from.map(() => Infinity)).with(axis, measured), depth + 1);
    else this.#cutAt([from, middle, to], caps, depth);
  }

  /** The half-width of the bands of one axis, at a point. It is never less than on the tile as a whole. */
  #bandAt(point: readonly number[], axis: number): number {
    const { tube, bands } = this.#scale;
    const at = axis & 2;
    return Math.max(
      bands[axis],
      sliverOf(this.field, at ? tube.second : tube.first, axis & 1, point[at], point[at + 1]),
    );
  }

  /** A part of an arc is at most twice as far from its own chord as the whole is from its. */
  #cutAt(points: readonly number[][], caps: number[] | undefined, depth: number): void {
    const doubled = caps?.map((cap) => 2 * cap);
    for (let i = 1; i < points.length; i++) this.#cut(points[i - 1], points[i], doubled, depth + 1);
  }

  /** The point at which an arc crosses a face, or enters its band. */
  #atLevel(from: readonly number[], to: readonly number[], face: number): number[] | undefined {
    const { tube } = this.#scale;
    const axis = face >> 1;
    const [start, end, band] = [
      depthOf(from, face),
      depthOf(to, face),
      Math.min(this.#bandAt(from, axis), this.#bandAt(to, axis)),
    ];
    const isBetween = (own: number): boolean =>
      own > Math.min(start, end) + band / 16 && own < Math.max(start, end) - band / 16;
    const level = [0, 0.7 * band, -0.7 * band].find(isBetween);
    if (level === undefined) return undefined;
    const point = from.map((x, k) => x + ((level - start) / (end - start)) * (to[k] - x));
    point[axis] = face & 1 ? 1 - level : level;
    if (!tube.settle(point, axis)) return undefined;
    const [t, a, b] = [tube.local(point), tube.local(from), tube.local(to)];
    return t > Math.min(a, b) && t < Math.max(a, b) ? point : undefined;
  }

  #keep(to: number[], mask: number, steady: number): void {
    const course = this.#course;
    course.points.push(to);
    course.masks.push(mask);
    course.steady.push(steady);
    course.scales.push(this.#scale);
  }
}

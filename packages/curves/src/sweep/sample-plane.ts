// Polylines along the arcs of a plane sweep, in their order and within the tolerance of them.
// Proof: docs/proofs/plane-sweep.md#chords.
import type { Topology } from "@topo/complex";
import { ComplexBuilder } from "@topo/complex/internal";
import { withinLimit } from "@topo/control/internal";
import { Place, isolatingBox, type Junctions, type PlaneSweep, type Section } from "@topo/stratification/internal";

/** One end of a stretch: each arc's height there, and its vertex. */
interface End extends Section {
  vertices: Int32Array;
  /** Whether an arc turns back there, so that a cut does best near it. */
  isTurn: boolean;
}

/** The arcs that have no chord yet between two ends. */
interface Stretch {
  a: End;
  b: End;
  wanted: readonly number[];
  depth: number;
}

/** The kinds of tube: none is proved; between walls parallel to the chord; or, over a thin stretch, between level ones. */
const [NONE, SLANTED, LEVEL] = [0, 1, 2];

/** Of the tolerance: how far a slanted wall is from its chord, and how wide a thin stretch is and a level wall off. */
const SLANTED_SHARE = 0.9;
const LEVEL_SHARE = 0.6;
/** In the local coordinate. Farther walls would prove nothing sooner, and the drawing would lose its shape. */
const MOST_RADIUS = 0.05;
/** Above this depth of cuts, a wall is nearly always crossed by its own arc, if at all. */
const SHALLOW = 5;

export class PlaneSampler {
  readonly #builder = new ComplexBuilder(2);
  readonly #singular: number[] = [];
  readonly #isolatingBoxes: [string, string][][] = [];
  /** The vertices at singular points and on the boundary. */
  readonly #special = new Set<number>();
  readonly #bounds: Float64Array;
  readonly #radius: number;
  readonly #thin: number;
  #fibres = 0;
  /** Two places in the last stretch at which the curve crossed a level wall that it should have missed. */
  #spike: Place[] | undefined;

  constructor(
    private readonly sweep: PlaneSweep,
    /** Whether the sweep has the two variables exchanged. */
    private readonly isTurned: boolean,
    tolerance: number,
    /** No chord is longer. */
    private readonly longest = Infinity,
  ) {
    const { x, y } = sweep.curve;
    this.#bounds = Float64Array.of(x.valueOf(x.low), x.valueOf(x.high), y.valueOf(y.low), y.valueOf(y.high));
    this.#radius = Math.min(MOST_RADIUS, SLANTED_SHARE * y.toLocal(tolerance));
    this.#thin = Math.min(MOST_RADIUS, LEVEL_SHARE * x.toLocal(tolerance));
  }

  draw(): Topology {
    const { junctions, gaps, kept, curve } = this.sweep;
    curve.budget.begin("drawing the arcs");
    const vertices = junctions.map((_, i) => this.#addPoints(i));
    gaps.forEach((middle, i) => {
      curve.budget.fraction = i / gaps.length;
      if (!kept[i].length) return;
      const [a, b] = [endAt(junctions[i], 1, vertices[i]), endAt(junctions[i + 1], 0, vertices[i + 1])];
      // A stack of our own, since a thin spike may lie thousands of cuts deep.
      const stack = this.#cut({ a, b, wanted: kept[i], depth: 0 }, middle);
      for (let stretch; (stretch = stack.pop()); ) stack.push(...this.#cut(stretch));
    });
    return {
      complex: this.#builder.build(),
      singular: this.#singular,
      isolatingBoxes: this.#isolatingBoxes,
      certified: true,
      unproved: [],
      stats: { events: junctions.length, fibres: this.#fibres },
    };
  }

  #addPoints(index: number): number[] {
    const { junctions, curve } = this.sweep;
    const { event, points } = junctions[index];
    const x = curve.x.valueOf(event.place);
    const vertices = points.map((point) => {
      const vertex = this.#add(x, point.value);
      if (point.isSingular || point.isOnEdge || event.isCut || !index || index === junctions.length - 1)
        this.#special.add(vertex);
      if (point.isSingular) {
        const box = isolatingBox(this.sweep, index, point);
        this.#singular.push(vertex);
        this.#isolatingBoxes.push(this.isTurned ? box.reverse() : box);
      }
      return vertex;
    });
    if (event.isLine) {
      const [bottom, top] = [0, 1].map((side) =>
        (event.edges >> side) & 1 ? [] : [this.#add(x, this.#bounds[2 + side])],
      );
      [...bottom, ...vertices, ...top].forEach(
        (vertex, i, chain) => i && this.#builder.edges.push(chain[i - 1], vertex),
      );
    }
    return vertices;
  }

  /** Draws what it can, and gives the two parts that are left, the first last. */
  #cut({ a, b, wanted, depth }: Stretch, known?: Section): Stretch[] {
    const { curve } = this.sweep;
    this.#spike = undefined;
    const rest = this.#drawChords(a, b, wanted, depth);
    if (!rest.length) return [];
    withinLimit("cells", ++this.#fibres);
    // Beside a turn, a quarter of the way in x is half the way along the arc.
    const share = a.isTurn === b.isTurn ? 1 / 2 : a.isTurn ? 1 / 4 : 3 / 4;
    const place = known?.place ?? this.#placeBetween(a, b, share, depth);
    const heights =
      known?.heights ??
      curve.heightsAt(
        place,
        a.heights.map((t, arc) => t + share * (b.heights[arc] - t)),
      );
    const middle: End = { place, heights, vertices: new Int32Array(heights.length).fill(-1), isTurn: false };
    const x = curve.x.valueOf(place);
    for (const arc of rest) middle.vertices[arc] = this.#add(x, this.#valueOf(heights[arc]));
    return [
      { a: middle, b, wanted: rest, depth: depth + 1 },
      { a, b: middle, wanted: rest, depth: depth + 1 },
    ];
  }

  /** Every other cut aims at a spike, if one was met. The rest make sure that stretches shrink. */
  #placeBetween(a: End, b: End, share: number, depth: number): Place {
    const [from, to] = (depth % 2 && this.#spike) || [a.place, b.place];
    return this.sweep.curve.x.between(from, to, share);
  }

  /** Draws the arcs that are near their chords, and gives the others. An arc waits for a neighbour that no wall parts it from. */
  #drawChords(a: End, b: End, wanted: readonly number[], depth: number): number[] {
    const { length } = wanted;
    const tubes = new Uint8Array(length);
    for (let i = 0; i < length; i++) tubes[i] = this.#tubeAbout(a, b, wanted[i], depth);
    for (let i = 1; i < length; i++)
      if (tubes[i] && !tubes[i - 1] && !this.#isClear(a, b, wanted[i], wanted[i - 1], tubes[i])) tubes[i] = NONE;
    for (let i = length - 2; i >= 0; i--)
      if (tubes[i] && !tubes[i + 1] && !this.#isClear(a, b, wanted[i], wanted[i + 1], tubes[i])) tubes[i] = NONE;
    const rest = [];
    for (let i = 0; i < length; i++)
      if (tubes[i]) this.#builder.edges.push(a.vertices[wanted[i]], b.vertices[wanted[i]]);
      else rest.push(wanted[i]);
    return rest;
  }

  /** Whether another arc is beyond the tube of one at both ends, and so all the way. */
  #isClear(a: End, b: End, arc: number, other: number, tube: number): boolean {
    const side = other > arc ? 1 : -1;
    let start = side * a.heights[arc];
    let end = side * b.heights[arc];
    if (tube === LEVEL) start = end = Math.max(start, end);
    return Math.min(side * a.heights[other] - start, side * b.heights[other] - end) > 1.25 * this.#radius;
  }

  #tubeAbout(a: End, b: End, arc: number, depth: number): number {
    const { x, y } = this.sweep.curve;
    const first = a.vertices[arc];
    const last = b.vertices[arc];
    // A chord between two points of one face would lie in it, wherever its arc does.
    if (this.#special.has(first) && this.#special.has(last)) return NONE;
    if (arc + 1 < a.vertices.length && first === a.vertices[arc + 1] && last === b.vertices[arc + 1]) return NONE;
    if (arc > 0 && first === a.vertices[arc - 1] && last === b.vertices[arc - 1]) return NONE;
    const start = a.heights[arc];
    const end = b.heights[arc];
    const slack = x.slack(a.place.local) + x.slack(b.place.local);
    const width = b.place.local - a.place.local;
    const radius = this.#radius;
    if (this.longest < Infinity && Math.hypot(width / x.toLocal(1), (end - start) / y.toLocal(1)) > this.longest)
      return NONE;
    const top = Math.max(start, end);
    const bottom = Math.min(start, end);
    const reach = (LEVEL_SHARE / SLANTED_SHARE) * radius;
    const isThin = width + slack <= this.#thin;
    if (
      isThin &&
      this.#hasWall(a, b, top, top, reach, depth, true) &&
      this.#hasWall(a, b, bottom, bottom, -reach, depth, true)
    )
      return LEVEL;
    const isSlanted =
      128 * (top - bottom) * slack <= radius * width &&
      this.#hasWall(a, b, start, end, radius, depth, false) &&
      this.#hasWall(a, b, start, end, -radius, depth, false);
    return isSlanted ? SLANTED : NONE;
  }

  /** A second wall is tried where another arc may lie along the first. It varies, lest one lie along both. */
  #hasWall(a: End, b: End, start: number, end: number, offset: number, depth: number, isExact: boolean): boolean {
    for (let turn = 0; turn < (depth < SHALLOW ? 1 : 2); turn++) {
      const own = turn ? (offset * (32 + ((7 * depth) % 23))) / 64 : offset;
      if (this.#holds(a, b, start + own, end + own, isExact)) return true;
    }
    return false;
  }

  /** A wall is crossed by each arc that changes sides. If it is crossed no more often, no other arc crosses it. */
  #holds(a: End, b: End, start: number, end: number, isExact: boolean): boolean {
    const { curve } = this.sweep;
    const margin = this.#radius / 32;
    // No arc leaves the box between events.
    if (Math.min(start, end) > curve.y.high.local + margin || Math.max(start, end) < curve.y.low.local - margin)
      return true;
    let crossings = 0;
    for (let other = 0; other < a.heights.length; other++) {
      const before = a.heights[other] - start;
      const after = b.heights[other] - end;
      if (before * after < 0 && Math.min(Math.abs(before), Math.abs(after)) > margin) crossings++;
    }
    const verdict = curve.meetsAtMost(a.place, b.place, start, end, crossings);
    if (verdict || !isExact || (verdict === false && !this.#isBlurred(a.place, b.place))) return !!verdict;
    const places = curve.crossings(a.place, b.place, new Place(start));
    if (places && places.length > crossings + 1) this.#spike = places.slice(0, 2);
    return !!places && places.length <= crossings;
  }

  /** Whether rounding its ends outward makes a stretch much longer. */
  #isBlurred(a: Place, b: Place): boolean {
    return b.local - a.local < 1e6 * this.sweep.curve.x.slack(Math.abs(a.local) + this.#thin);
  }

  #valueOf(height: number): number {
    const { y } = this.sweep.curve;
    return height <= y.low.local ? this.#bounds[2] : height >= y.high.local ? this.#bounds[3] : y.toWorld(height);
  }

  #add(x: number, y: number): number {
    const bounds = this.#bounds;
    x = Math.min(Math.max(x, bounds[0]), bounds[1]);
    y = Math.min(Math.max(y, bounds[2]), bounds[3]);
    return this.#builder.vertices.push(this.isTurned ? y : x, this.isTurned ? x : y) / 2 - 1;
  }
}

function endAt({ event, points, arcs }: Junctions, side: number, known: readonly number[]): End {
  const owners = arcs[side].flatMap((count, i) => Array<number>(count).fill(i));
  return {
    place: event.place,
    heights: Float64Array.from(owners, (i) => points[i].height),
    vertices: Int32Array.from(owners, (i) => known[i]),
    isTurn: owners.some((i) => points[i].multiplicity > 1 && !points[i].isSingular),
  };
}

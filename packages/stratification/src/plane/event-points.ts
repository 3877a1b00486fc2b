// The distinct points of a plane curve in the box over one event, and which of them are singular.
// Proof: docs/proofs/plane-sweep.md#over-an-event.
import { AlgebraicNumber } from "@topo/algebraic";
import { DyadicInterval, ratioToDouble } from "@topo/interval";
import { abs, bitLength } from "@topo/interval/internal";
import { dense, squareFreeFactors, type Dense, type Table } from "@topo/polynomial/internal";
import { Place } from "./axis";
import { Chart } from "./chart";
import { cofactors, derivativeOf, enclosedFibre, enclosedValue, shifted, type Enclosed } from "./enclosed";
import { rootsByBounds, rootsByDoubles, type EnclosedRoot } from "./enclosed-roots";
import type { PlaneCurve } from "./plane-curve";
import type { PlaneEvent } from "./plane-events";
import { restrict, slopeInX, widthOf } from "./tables";

export interface EventPoint {
  /** Its height t, and its y. */
  height: number;
  value: number;
  /** As a root of the fibre. A cluster is taken for a double root, which its arcs must confirm. */
  multiplicity: number;
  isOnEdge: boolean;
  /** Undefined while it is not known. */
  isSingular: boolean | undefined;
  /** It lies between these, and no other point does. */
  below: Place;
  above: Place;
}

/** Ends on the left and right of the box, and on cuts, are placed within this, in the local coordinate. */
const END_ERROR = 1e-11;
/** How the roots of a square-free fibre are found: in doubles if those serve, between bounds, or so to most of its digits. */
const [ROUNDED, BOUNDED, PRECISE] = [0, 1, 2];
/** Of a fibre's bits, those that its roots get at first, and where a derivative must be told from zero. */
const [FIRST_SHARE, PRECISE_SHARE] = [1 / 8, 3 / 4];
/** Doublings of the precision, after which the chart may be to blame. */
const TRIES_IN_CHART = 3;

export class EventPoints {
  readonly #slope: Table;
  #chart: Chart | undefined;
  #charts = 0;
  /** The precision that the last fibre needed. */
  #bits: number;

  constructor(private readonly curve: PlaneCurve) {
    this.#slope = slopeInX(curve.table);
    this.#bits = this.#leastBits;
  }

  get #leastBits(): number {
    const { x, y, table } = this.curve;
    return Math.max(x.bits, y.bits) + 16 + 8 * table.length;
  }

  /** Whether the curve is even or odd in y. */
  get #isSymmetric(): boolean {
    return this.curve.table.every((row, j, { length }) => !row.length || (length - j) % 2 === 1);
  }

  /** In doubles, where each point is a simple root or a narrow cluster. */
  rounded({ place, edges, multiplicity, isCut }: PlaneEvent): EventPoint[] | undefined {
    const { x, y, rounded, error, band, budget, table } = this.curve;
    budget.spend(table.length ** 2);
    const isEnd = isCut || place === x.low || place === x.high;
    const found = rounded
      .over(place.local)
      .roots(y.low.local, y.high.local, edges, isEnd ? Math.min(error, END_ERROR) : error, multiplicity && band);
    if (!found) return undefined;
    const pointAt = (height: number, low: number, high: number, times: number): EventPoint => ({
      height,
      value: y.toWorld(height),
      multiplicity: times,
      isOnEdge: false,
      isSingular: false,
      below: new Place(low - y.slack(low)),
      above: new Place(high + y.slack(high)),
    });
    const points = found.simple.map((t) => pointAt(t, t - error, t + error, 1));
    for (const { low, high, middle } of found.clusters) points.push(pointAt(middle, low, high, 2));
    points.sort((a, b) => a.height - b.height);
    if (edges & 1) points.unshift(pointAt(y.low.local, y.low.local, y.low.local, 1));
    if (edges & 2) points.push(pointAt(y.high.local, y.high.local, y.high.local, 1));
    const areApart = points.every(({ below }, i) => !i || points[i - 1].above.local < below.local);
    return areApart ? this.#onEdges(points, edges) : undefined;
  }

  /** The same from intervals, over an irrational event, for a fibre that is too ill conditioned for doubles. It has twice the precision for each `turn`. */
  enclosed({ place, edges }: PlaneEvent, turn: number): EventPoint[] | undefined {
    const { x, y, table, budget } = this.curve;
    const fibre = enclosedFibre(table, x.enclose(place, this.#leastBits << turn), budget);
    const roots =
      rootsByDoubles(fibre, y, edges, this.curve.error) ?? rootsByBounds(fibre, y, edges, FIRST_SHARE, budget);
    const points = roots?.map((root) => this.#pointOf(root.y, root.isCluster ? 2 : 1, false, fibre));
    return points && this.#onEdges(points, edges);
  }

  /** Over a rational event. */
  exact({ place, edges }: PlaneEvent): EventPoint[] {
    const { x, y, table, budget } = this.curve;
    const [fibre, slope] = [table, this.#slope].map((rows) => restrict(rows, x.ratioOf(place), budget));
    const roots = squareFreeFactors(fibre, budget).flatMap(({ factor, multiplicity }) =>
      AlgebraicNumber.isolate(factor, y.range, budget).map((root) => ({ root, multiplicity, at: y.ofRoot(root) })),
    );
    roots.sort((a, b) => y.compare(a.at, b.at));
    for (let { bits } = y; ; bits *= 2) {
      budget.spend(bits / 10);
      const sides = roots.map(({ root }) => root.enclose(bits, { budget }));
      if (sides.some(({ low }, i) => i && sides[i - 1].high + 2n >= low)) continue;
      const points = roots.map(({ root, multiplicity, at }, i) => ({
        ...this.#pointOf(new DyadicInterval(sides[i].low - 1n, sides[i].high + 1n, bits), multiplicity, false),
        height: at.local,
        value: y.valueOf(at),
        isSingular: multiplicity > 1 && root.isRootOf(slope, budget),
      }));
      return this.#onEdges(points, edges);
    }
  }

  /** Over an irrational event, ever more precisely, so that in the end every point is known to be singular or not. */
  *counted(event: PlaneEvent): Generator<EventPoint[], never> {
    const { x, table, budget } = this.curve;
    let isFirst = true;
    for (let bits = this.#bits, failures = 0; ; bits *= 2) {
      const chart = (this.#chart ??= new Chart(table, this.#charts++, budget));
      const milnor =
        event.multiplicity > 1 ? chart.milnorBound(event.place.root as AlgebraicNumber, event.polynomial as Dense) : 0;
      const at = x.enclose(event.place, bits);
      const points =
        milnor < event.multiplicity || !milnor
          ? this.#pointsIn(chart, event, at, milnor, isFirst ? ROUNDED : PRECISE)
          : undefined;
      if (points) {
        // Where a chart was to blame, the next fibre may need fewer.
        if (isFirst) this.#bits = failures < TRIES_IN_CHART ? bits : bits / 4;
        isFirst = false;
        yield points;
      } else if (isFirst && ++failures % TRIES_IN_CHART === 0) [this.#chart, bits] = [undefined, bits / 2];
    }
  }

  #pointsIn(
    chart: Chart,
    event: PlaneEvent,
    at: DyadicInterval,
    milnor: number,
    pass: number,
  ): EventPoint[] | undefined {
    const { y, budget } = this.curve;
    // By Teissier's formula, the gcd of the fibre and its derivative has at least this degree.
    const excess = event.multiplicity - milnor;
    const pair = cofactors(enclosedFibre(chart.table, at, budget), excess, budget);
    if (!pair) return undefined;
    const reduced = shifted(pair[0].toReversed(), -chart.centre);
    const roots =
      (pass === ROUNDED ? rootsByDoubles(reduced, y, event.edges, this.curve.error) : undefined) ??
      rootsByBounds(reduced, y, event.edges, pass === PRECISE ? PRECISE_SHARE : FIRST_SHARE, budget);
    if (!roots) return undefined;
    // In y, a root's multiplicity is the residue of numerator / ((c − y) · reduced).
    const [numerator, slope] = [shifted(pair[1].toReversed(), -chart.centre), derivativeOf(reduced)];
    const multiplicities = roots.map((root) => multiplicityAt(root, numerator, slope, chart.centre));
    if (multiplicities.includes(0))
      return pass === ROUNDED ? this.#pointsIn(chart, event, at, milnor, BOUNDED) : undefined;

    const across = milnor ? enclosedFibre(this.#slope, at, budget) : [];
    const points = roots.map((root, i) => {
      const isSingular =
        milnor && multiplicities[i] > 1 ? this.#vanishes(enclosedValue(across, root.y), event, excess) : false;
      return this.#pointOf(root.y, multiplicities[i], isSingular, reduced);
    });
    // The Milnor numbers are not all zero. If every multiple root is here, one that may be singular is so, as is its mirror image.
    const open = points.filter(({ isSingular }) => isSingular !== false);
    const isPair =
      open.length === 2 && this.#isSymmetric && roots.every((root, i) => root.y.sign || !open.includes(points[i]));
    if ((open.length === 1 || isPair) && multiplicities.reduce((sum, times) => sum + times - 1, 0) === excess)
      for (const point of open) point.isSingular = true;
    return this.#onEdges(points, event.edges);
  }

  /** Whether ∂f/∂x is zero at a multiple root, by Liouville's inequality; undefined where its enclosure is too wide to tell. */
  #vanishes(
    { low, high, bits, sign }: DyadicInterval,
    { polynomial }: PlaneEvent,
    excess: number,
  ): boolean | undefined {
    if (sign) return false;
    const { table } = this.curve;
    const own = polynomial as Dense;
    const height = bitLength(BigInt(widthOf(table)) * dense.normOf(table.map(dense.normOf)));
    const gap = (excess + table.length / 2) * (own.length * height + widthOf(table) * bitLength(dense.normOf(own)));
    return bitLength(abs(low) + abs(high)) + gap < bits || undefined;
  }

  /** With `fibre`, of which it is a simple root, one step of Newton's method gives its last digits. */
  #pointOf(side: DyadicInterval, multiplicity: number, isSingular: boolean | undefined, fibre?: Enclosed): EventPoint {
    const { y } = this.curve;
    const { low, high, bits } = side;
    const unit = 1n << BigInt(bits);
    let middle = (low + high) >> 1n;
    if (low < 0n && high > 0n) middle = 0n;
    else if (fibre && bitLength(high - low) > bits - y.bits + 4) {
      const at = new DyadicInterval(middle, middle, bits);
      const next =
        middle -
        (enclosedValue(fibre, at)
          .div(enclosedValue(derivativeOf(fibre), at))
          ?.withBits(bits).low ?? 0n);
      if (next > low && next < high) middle = next;
    }
    const [below, above] = [y.ofRatio(low, unit), y.ofRatio(high, unit)];
    const [height, value] = [y.ofRatio(middle, unit).local, ratioToDouble(middle, unit)];
    return { height, value, multiplicity, isOnEdge: false, isSingular, below, above };
  }

  #onEdges(points: EventPoint[], edges: number): EventPoint[] {
    const { y } = this.curve;
    const put = (point: EventPoint, end: Place): unknown =>
      Object.assign(point, { height: end.local, value: y.valueOf(end), isOnEdge: true });
    if (edges & 1) put(points[0], y.low);
    if (edges & 2) put(points[points.length - 1], y.high);
    return points;
  }
}

/** The one integer that the residue can be; 0 where there are more. */
function multiplicityAt({ y, isCluster }: EnclosedRoot, numerator: Enclosed, slope: Enclosed, centre: bigint): number {
  const offset = y.sub(DyadicInterval.ofRatio(centre, 1n, y.bits));
  const residue = isCluster
    ? undefined
    : enclosedValue(numerator, y).div(enclosedValue(slope, y).mul(offset))?.scale(-1n).withBits(2);
  return residue && residue.high - residue.low < 4n ? Number(residue.high >> 2n) : 0;
}

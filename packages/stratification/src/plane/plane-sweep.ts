// The sweep of a plane curve with rational coefficients, along x and with no change of coordinates: its events, the points
// over each, and the arcs that end at them. Proof: docs/proofs/plane-sweep.md.
import type { Budget } from "@topo/control";
import type { ExactRange } from "@topo/interval";
import { Fraction, type Polynomial } from "@topo/polynomial";
import { dense, tableOf, type Dense, type Table } from "@topo/polynomial/internal";
import { Axis, type Place } from "./axis";
import { Discriminant, meetings } from "./discriminant";
import { EventPoints, type EventPoint } from "./event-points";
import { PlaneCurve } from "./plane-curve";
import { planeEvents, type PlaneEvent } from "./plane-events";

/** The heights of the arcs in the box over a rational place, rising. */
export interface Section {
  place: Place;
  heights: Float64Array;
}

/** An event with its points, and how many arcs end at each from the left and from the right. */
export interface Junctions {
  event: PlaneEvent;
  points: EventPoint[];
  arcs: [left: number[], right: number[]];
}

/** Gap i lies between junctions i and i + 1, of which the first and last are over the sides of the box. */
export interface PlaneSweep {
  curve: PlaneCurve;
  junctions: Junctions[];
  gaps: Section[];
  /** For each gap, the arcs on which no cut is negative. */
  kept: number[][];
}

/** Up to this degree, a fibre's gcd costs little more than a look at it in intervals. */
const LOW_DEGREE = 12;
/** Times that the side of a window is brought nearer in doubles, before its exact crossings are asked for. */
const MOST_NARROWINGS = 8;

/** A table over the gcd of its rows, and that gcd. */
function splitContent(table: Table, budget: Budget): [Table, Dense] {
  const rows = table.filter(({ length }) => length).sort((a, b) => a.length - b.length);
  const content = rows.reduce((common, row) =>
    common.length > 1 ? dense.splitCommon(common, row, budget)[0] : common,
  );
  if (content.length < 2) return [table, [1n]];
  const factor = dense.primitive(content);
  return [table.map((row) => (row.length ? (dense.divide(row, factor, budget) as Dense) : row)), factor];
}

/** A square-free curve, made ready for a sweep. Its variable number `axis` is y. */
export class PlaneProjection {
  readonly table: Table;
  /** The product of its vertical lines. */
  readonly content: Dense;
  readonly discriminant: Discriminant;

  /** `factors` multiply to f, up to a constant. */
  constructor(
    f: Polynomial,
    readonly axis: number,
    budget: Budget,
    factors?: readonly Polynomial[],
  ) {
    [this.table, this.content] = splitContent(tableOf(f, axis), budget);
    const tables = factors?.map((p) => splitContent(tableOf(p, axis), budget)[0]) ?? [this.table];
    this.discriminant = new Discriminant(tables.filter(({ length }) => length > 1));
  }
}

/**
 * Undefined where doubles are too coarse for the tolerance, or have too little range for the box, or where a component lies on a
 * cut. With `cuts`, the curve must have no vertical line.
 */
export function sweepPlane(
  { table, content, discriminant, axis }: PlaneProjection,
  box: readonly ExactRange[],
  tolerance: number,
  budget: Budget,
  cuts: readonly Table[] = [],
): PlaneSweep | undefined {
  budget.begin("finding the special points");
  const [x, y] = [new Axis(box[1 - axis], budget), new Axis(box[axis], budget)];
  const error = Math.min(y.toLocal(tolerance) / 2048, 1e-6);
  if (
    Math.min(error, x.toLocal(tolerance) / 2048) < 1e-15 ||
    Math.max(Math.abs(x.exponent), Math.abs(y.exponent)) > 200
  )
    return undefined;
  const curve = new PlaneCurve(table, x, y, error, budget);
  const met = cuts.map((cut) => meetings(cut, table, budget));
  if (!met.every((list) => !!list)) return undefined;
  const events = planeEvents(curve, discriminant, content, met.flat());
  const sections = events.slice(1).map(({ place: next }, i): Section => {
    const place = x.between(events[i].place, next);
    return { place, heights: curve.heightsAt(place) };
  });
  const finder = new EventPoints(curve);
  const sweep: PlaneSweep = { curve, junctions: [], gaps: [], kept: [] };
  events.forEach((event, i) => {
    budget.fraction = i / events.length;
    const junctions = junctionsOver(event, [sections[i - 1], sections[i]], curve, finder);
    if (!junctions) return;
    sweep.junctions.push(junctions);
    if (!sections[i]) return;
    const { place, heights } = sections[i];
    sweep.gaps.push(sections[i]);
    sweep.kept.push(cuts.length && heights.length ? curve.arcsWithin(place, cuts) : [...heights.keys()]);
  });
  return sweep;
}

/** Undefined where nothing happens in the box. */
function junctionsOver(
  event: PlaneEvent,
  sides: (Section | undefined)[],
  curve: PlaneCurve,
  finder: EventPoints,
): Junctions | undefined {
  const [left, right] = sides;
  const isInner = !!left && !!right;
  const isPlain = isInner && event.edges === curve.lines && !event.isLine && !event.isCut;
  if (isPlain && event.multiplicity === 1 && left.heights.length === right.heights.length) return undefined;
  const join = (points: EventPoint[]): Junctions => ({
    event,
    points,
    arcs: [arcsAt(points, event.place, left, curve), arcsAt(points, event.place, right, curve)],
  });
  /** Simple roots need no more. Clusters must be turning points, which account for the whole multiplicity. */
  const confirm = (points: EventPoint[] | undefined): Junctions | undefined => {
    const clusters = points?.filter(({ multiplicity }) => multiplicity > 1).length;
    if (!points || (clusters && (clusters !== event.multiplicity || !isInner))) return undefined;
    const found = join(points);
    const turns = (i: number): boolean => found.arcs[0][i] + found.arcs[1][i] === 2 && found.arcs[0][i] !== 1;
    return points.every(({ multiplicity }, i) => multiplicity === 1 || turns(i)) ? found : undefined;
  };
  const { root } = event.place;
  let found = confirm(finder.rounded(event));
  // A lone turning point is confirmed in the end. Anything else gets one look, where the gcd would cost more.
  const turns = isPlain && event.multiplicity === 1 ? Infinity : Number(curve.table.length > LOW_DEGREE);
  for (let turn = 0; root && !found && turn < turns; turn++) found = confirm(finder.enclosed(event, turn));
  found ??= root ? countedOver(event, finder, join) : join(finder.exact(event));
  if (event.isLine) for (const point of found.points) point.isSingular = true;
  return isPlain && found.points.every(({ multiplicity }) => multiplicity === 1) ? undefined : found;
}

function countedOver(event: PlaneEvent, finder: EventPoints, join: (points: EventPoint[]) => Junctions): Junctions {
  const passes = finder.counted(event);
  const found = join(passes.next().value);
  const { points, arcs } = found;
  points.forEach((point, i) => {
    // A smooth point ends two arcs, which are on one side exactly when its multiplicity is even.
    const count = arcs[0][i] + arcs[1][i];
    if (point.isOnEdge ? count > 2 : count !== 2 || arcs[0][i] % 2 !== point.multiplicity % 2)
      point.isSingular ??= true;
  });
  while (!event.isLine && points.some(({ isSingular }) => isSingular === undefined))
    passes.next().value.forEach(({ isSingular }, i) => (points[i].isSingular ??= isSingular));
  return found;
}

/** How many arcs of one side end at each point. A simple root inside the box ends one; level lines part the other points. */
function arcsAt(points: readonly EventPoint[], place: Place, side: Section | undefined, curve: PlaneCurve): number[] {
  const counts: number[] = points.map(() => (side?.heights.length ? 1 : 0));
  if (!side?.heights.length) return counts;
  const open = [...points.keys()].filter((i) => points[i].multiplicity > 1 || points[i].isOnEdge);
  let taken = 0;
  open.forEach((i, k) => {
    const [isLast, first] = [k === open.length - 1, k ? open[k - 1] + 1 : 0];
    const below = isLast
      ? side.heights.length
      : countBeside(place, side, curve.y.between(points[i].above, points[i + 1].below), curve);
    counts[i] = below - taken - ((isLast ? points.length - 1 : i) - first);
    taken = below;
  });
  return counts;
}

/** The arcs that are below a height just beside an event, on the side of a section. No point over the event has that height. */
function countBeside(place: Place, section: Section, level: Place, curve: PlaneCurve): number {
  const { x, band } = curve;
  const isRight = x.compare(place, section.place) < 0;
  const toward = (other: Place, share: number): Place =>
    isRight ? x.between(place, other, share) : x.between(other, place, 1 - share);
  const ends = (other: Place): [Place, Place] => (isRight ? [place, other] : [other, place]);
  for (let near = section.place, turn = 0; !level.ratio && turn < MOST_NARROWINGS; near = toward(near, 1 / 4), turn++) {
    const isClear = curve.meetsAtMost(...ends(near), level.local, level.local, 0);
    if (isClear === undefined) break;
    if (!isClear) continue;
    const isSure = !turn && section.heights.every((t) => Math.abs(t - level.local) > 2 * band);
    return isSure ? section.heights.filter((t) => t < level.local).length : curve.countBelow(near, level);
  }
  const nearest = (curve.crossings(...ends(section.place), level) as Place[]).at(isRight ? 0 : -1);
  return curve.countBelow(nearest ? toward(nearest, 1 / 2) : section.place, level);
}

/** Exact bounds on x and y that hold a point strictly inside, and no other singular point of the box. */
export function isolatingBox(
  { curve, junctions }: PlaneSweep,
  index: number,
  { below, above }: EventPoint,
): [string, string][] {
  const { x, y } = curve;
  const [before, place, after] = [index - 1, index, index + 1].map((i) => junctions[i]?.event.place);
  for (let { bits } = x; ; bits *= 2) {
    const { low, high } = x.enclose(place, bits);
    const [from, to] = [low - 1n, high + 1n].map((end) => x.ofRatio(end, 1n << BigInt(bits)));
    if ((before && x.compare(before, from) >= 0) || (after && x.compare(to, after) >= 0)) continue;
    const text = (axis: Axis, end: Place): string => new Fraction(...axis.ratioOf(end)).toFraction();
    return [
      [text(x, from), text(x, to)],
      [text(y, below), text(y, above)],
    ];
  }
}

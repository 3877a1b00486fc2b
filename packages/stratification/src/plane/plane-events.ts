// The events of a plane curve: the places in x at which a fibre has a multiple root, or the curve meets the box.
// Proof: docs/proofs/plane-sweep.md#events.
import { AlgebraicNumber } from "@topo/algebraic";
import { dense, type Dense } from "@topo/polynomial/internal";
import { Place } from "./axis";
import type { Discriminant } from "./discriminant";
import type { PlaneCurve } from "./plane-curve";

export interface PlaneEvent {
  place: Place;
  /** Its multiplicity as a root of the discriminant. */
  multiplicity: number;
  /** A bit for the bottom of the box and one for the top, where the curve meets them over it. */
  edges: number;
  /** Whether the vertical line over it is a part of the curve. */
  isLine: boolean;
  /** Whether the curve may meet one of the caller's cuts over it. */
  isCut: boolean;
  /** Where it is not known to be rational, a square-free polynomial that it is a root of. */
  polynomial?: Dense;
}

/** A root whose local coordinate is a multiple of 1 over this is tested for being just that. */
const ROUND_PARTS = 1024;

/** The events from one side of the box to the other, rising. `content` is the product of the curve's vertical lines, and the roots of `cuts` are events too. */
export function planeEvents(
  curve: PlaneCurve,
  discriminant: Discriminant,
  content: Dense,
  cuts: readonly Dense[],
): PlaneEvent[] {
  const { x, budget, lines } = curve;
  const eventAt = (place: Place, multiplicity = 0, edges = 0, isLine = false, polynomial?: Dense): PlaneEvent => ({
    place,
    multiplicity,
    edges: edges | lines,
    isLine,
    isCut: false,
    polynomial,
  });
  const all = [eventAt(x.low), eventAt(x.high)];
  const addRoots = (p: Dense, multiplicity: number, edges: number, isLine: boolean): void => {
    for (const place of p.length > 1 ? placesOf(p, curve) : [])
      all.push(eventAt(place, multiplicity, edges, isLine, place.root && p));
  };
  for (const { factor, multiplicity } of discriminant.powers(budget)) addRoots(factor, multiplicity, 0, false);
  curve.edges.forEach((edge, side) => addRoots(dense.squareFree(edge, budget), 0, 1 << side, false));
  addRoots(content, 0, 0, true);
  const own = all.length;
  for (const p of cuts) addRoots(p, 0, 0, false);
  for (const event of all.slice(own)) event.isCut = true;

  const events: PlaneEvent[] = [];
  for (const event of all.sort((a, b) => x.compare(a.place, b.place))) {
    const last = events.at(-1);
    if (!last || x.compare(last.place, event.place)) events.push(event);
    else {
      last.multiplicity += event.multiplicity;
      last.edges |= event.edges;
      last.isLine ||= event.isLine;
      last.isCut ||= event.isCut;
      if ((event.polynomial?.length ?? 0) < (last.polynomial?.length ?? 0))
        [last.place, last.polynomial] = [event.place, event.polynomial];
    }
  }
  return events;
}

function placesOf(p: Dense, { x, budget }: PlaneCurve): Place[] {
  if (p.length === 2) {
    const place = p[1] < 0n ? x.ofRatio(p[0], -p[1]) : x.ofRatio(-p[0], p[1]);
    return x.compare(x.low, place) <= 0 && x.compare(place, x.high) <= 0 ? [place] : [];
  }
  return AlgebraicNumber.isolate(p, x.range, budget).map((root) => {
    const place = x.ofRoot(root);
    const round = new Place(place.local);
    return Number.isInteger(ROUND_PARTS * place.local) && !x.compare(place, round) ? round : place;
  });
}

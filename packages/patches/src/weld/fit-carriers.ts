// Chooses carriers for bundles that overlap: the longest master, a line, the master of least degree, or a fitted curve.
import type { Budget } from "@topo/control";
import type { Bundle } from "./bundles";
import type { Carrier } from "./carrier";
import type { Corner } from "./corners";
import { Curve, type Pair } from "./curve";
import { distanceAt } from "./face";
import { Fit, GOOD, guessBy, type Neighbours } from "./fit";
import { Lazy } from "./lazy";
import { refit } from "./refit";
import { rowOf } from "./rows";
import { isEven } from "./sameness";
import type { Stations } from "./stations";

/** Least squares cost the cube of the number of bundles: about a tenth of a second for this many. */
const MOST_REFITTED = 64;

function onMaster(bundle: Bundle, cuts: Stations): Fit {
  const fit = new Fit(
    bundle,
    { row: rowOf(bundle.master), isEven: isEven(bundle.master) },
    bundle.curve,
    bundle.ends,
    cuts,
  );
  fit.place(bundle, (t) => [1 - t, t]);
  return fit;
}

/** The segment between the two corners that are farthest apart, which a long row of bricks strays from the least. */
function onLine(first: Bundle, bundles: Iterable<Bundle>, cuts: Stations): Fit {
  const corners = [...bundles].flatMap(({ ends }) => ends);
  const farthest = ({ point }: Corner): Corner =>
    corners.reduce((a, b) => (distanceAt(b.point, 0, point, 0) > distanceAt(a.point, 0, point, 0) ? b : a));
  const start = farthest(corners[0]);
  const ends = [start, farthest(start)];
  const points = ends.map(({ point }) => [...point, 1]);
  const row = points.map((point) => point.map(Lazy.of));
  const fit = new Fit(undefined, { row, isEven: true }, new Curve(points.flat()), ends, cuts);
  const along = (point: readonly number[]): Pair => {
    const t = [0, 1, 2].reduce((sum, k) => sum + (point[k] - start.point[k]) * (points[1][k] - start.point[k]), 0);
    return [distanceAt(points[0], 0, points[1], 0) ** 2 - t, t];
  };
  if (ends[0] !== ends[1]) fit.place(first, (t) => along(first.curve.at(t)));
  return fit;
}

/** Fits the curve anew to all that is placed on it, and places them again, for as long as that takes in more. */
function improve(fit: Fit, open: ReadonlySet<Bundle>, cuts: Stations, neighbours: Neighbours, budget: Budget): Fit {
  for (let best = fit; ; ) {
    const { placements, isEven } = best;
    if (placements.size < 2 || placements.size > MOST_REFITTED || best.curve.degree < 2) return best;
    const curve = refit(best.curve, isEven, placements, budget);
    const weighted = curve.points.map((x, at) => Lazy.of((at & 3) < 3 ? x * curve.points[at | 3] : x));
    const row = Array.from({ length: curve.degree + 1 }, (_, i) => weighted.slice(4 * i, 4 * i + 4));
    const next = new Fit(undefined, { row, isEven }, curve, [], cuts);
    for (const [bundle, placement] of placements) next.place(bundle, guessBy(placement));
    next.spread(open, neighbours, budget);
    if (next.placements.size <= placements.size) return isBetter(next, best) ? next : best;
    best = next;
  }
}

/** Moving a master costs more than moving the others a little farther, so a tie goes to the earlier. */
function isBetter(fit: Fit, other: Fit): boolean {
  const gain = fit.placements.size - other.placements.size;
  return gain > 0 || (!gain && fit.worst < other.worst / 2);
}

function lengthOf({ curve: { points } }: Bundle): number {
  let length = 0;
  for (let at = 4; at < points.length; at += 4) length += distanceAt(points, at - 4, points, at);
  return length;
}

/** Carriers for bundles that are connected by overlaps. A bundle that fits none is left out. */
export function fitCarriers(
  bundles: readonly Bundle[],
  cuts: Stations,
  neighbours: Neighbours,
  budget: Budget,
): Carrier[] {
  const lengths = new Map(bundles.map((bundle) => [bundle, lengthOf(bundle)]));
  const open = new Set(bundles.toSorted((a, b) => (lengths.get(b) as number) - (lengths.get(a) as number)));
  const carriers: Carrier[] = [];
  for (const longest of open) {
    budget.spend(100 + open.size);
    const lowest = [...open].reduce((a, b) => (b.master.degree < a.master.degree ? b : a));
    const attempts = [() => onMaster(longest, cuts), () => onLine(longest, open, cuts)];
    if (lowest !== longest) attempts.push(() => onMaster(lowest, cuts));
    const isDone = (fit: Fit | undefined): boolean => fit?.placements.size === open.size && fit.worst <= GOOD;
    let best: Fit | undefined;
    for (const attempt of attempts) {
      if (isDone(best)) break;
      const fit = attempt();
      fit.spread(open, neighbours, budget);
      if (fit.placements.has(longest) && (!best || isBetter(fit, best))) best = fit;
    }
    if (best && !isDone(best)) best = improve(best, open, cuts, neighbours, budget);
    open.delete(longest);
    for (const bundle of best?.placements.keys() ?? []) open.delete(bundle);
    if (best) carriers.push(best);
  }
  return carriers;
}

// Decides how bundles that are not whole copies of each other are joined: as they are, or by laying them on a carrier.
import type { Budget } from "@topo/control";
import type { Bundle } from "./bundles";
import type { Carrier } from "./carrier";
import type { Corner } from "./corners";
import type { Covers } from "./edges";
import { ExactJoins } from "./exact-joins";
import { BLURS } from "./face";
import type { Neighbours } from "./fit";
import { fitCarriers } from "./fit-carriers";
import { findOverlaps, type Arc, type Overlap } from "./overlaps";
import { cutsAmong, stationsOf, type Stations } from "./stations";

/** A point that is exactly on a curve is found within this many blurs of it, since evaluation rounds too. */
const ON_CURVE = 16 * BLURS;

export interface Joins {
  /** For the bundles that are joined as they are. */
  covers: Covers;
  /** The corners on those, which therefore must not move. */
  fixed: Set<Corner>;
  carriers: Carrier[];
  /** Whether any two bundles run together. */
  hasOverlaps: boolean;
}

export function findJoins(
  bundles: readonly Bundle[],
  near: Stations,
  corners: number,
  distance: number,
  budget: Budget,
): Joins {
  const exact = new ExactJoins(budget);
  const cuts = cutsAmong(near, ({ tolerance, master }, { face }) =>
    distance ? Math.min(tolerance, face.tolerance) : ON_CURVE * (master.face.blur + face.blur),
  );
  if (!distance) for (const [bundle, stations] of cuts) cuts.set(bundle, exact.prove(bundle, stations));
  const arcs: Arc[] = [];
  for (const bundle of bundles) {
    const stations = stationsOf(bundle, cuts);
    for (let i = 1; i < stations.length; i++) {
      const [low, high] = [stations[i - 1], stations[i]];
      arcs.push({ bundle, low, high, names: [low.corner.id, high.corner.id] });
    }
  }
  const overlaps = findOverlaps(arcs, corners, budget);
  const neighbours: Neighbours = new Map([...cuts.keys()].map((bundle) => [bundle, []]));
  for (const overlap of overlaps) {
    if (distance && overlap.arcs.some(({ bundle }) => overlap.gap > bundle.tolerance)) continue;
    for (const { bundle, low, high } of overlap.arcs) {
      if (!cuts.has(bundle)) cuts.set(bundle, [low, high]);
      if (!neighbours.get(bundle)?.push(overlap)) neighbours.set(bundle, [overlap]);
    }
  }

  const joins: Joins = { covers: new Map(), fixed: new Set(), carriers: [], hasOverlaps: overlaps.length > 0 };
  const order = new Map(overlaps.map((overlap, i) => [overlap, i]));
  const isProved = (bundle: Bundle): boolean => {
    const stations = stationsOf(bundle, cuts);
    return exact.prove(bundle, stations).length === stations.length;
  };
  for (const group of groupsOf(neighbours)) {
    const isWorthProving = !distance || (group.every((bundle) => isPlain(bundle, cuts)) && group.every(isProved));
    const own = [...new Set(group.flatMap((bundle) => neighbours.get(bundle) ?? []))];
    own.sort((a, b) => (order.get(a) as number) - (order.get(b) as number));
    const proof = isWorthProving ? exact.join(group, cuts, own) : undefined;
    const carriers = proof?.isWhole || !distance ? [] : fitCarriers(group, cuts, neighbours, budget);
    // Nothing moves unless that joins more.
    if (proof && joinsIn(proof.covers) >= carriers.reduce((sum, { covers }) => sum + joinsIn(covers), 0))
      for (const [bundle, cover] of proof.covers) {
        joins.covers.set(bundle, cover);
        for (const { corner } of stationsOf(bundle, cuts)) joins.fixed.add(corner);
      }
    else for (const carrier of carriers) joins.carriers.push(carrier);
  }
  return joins;
}

/** How many arcs are on an edge that another arc has too. */
function joinsIn(covers: Covers): number {
  const edges = [...covers.values()].flat().map(({ edge }) => edge);
  return edges.length - new Set(edges).size;
}

/** Whether it is made of short numbers, and nothing else moves it. */
const isPlain = (bundle: Bundle, cuts: Stations): boolean =>
  bundle.members.every(({ side, match }) => side.face.patch.isPlain && match.isSame) &&
  stationsOf(bundle, cuts).every(({ corner }) => corner.isUntouched && corner.face.patch.isPlain);

/** The sets of bundles that overlaps connect. */
function groupsOf(neighbours: ReadonlyMap<Bundle, readonly Overlap[]>): Bundle[][] {
  const seen = new Set<Bundle>();
  const groups: Bundle[][] = [];
  for (const first of neighbours.keys()) {
    if (seen.has(first)) continue;
    const group = new Set([first]);
    for (const bundle of group) {
      seen.add(bundle);
      for (const { arcs } of neighbours.get(bundle) ?? []) for (const arc of arcs) group.add(arc.bundle);
    }
    groups.push([...group]);
  }
  return groups;
}

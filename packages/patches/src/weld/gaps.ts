// Reports the borders that run together and were not joined.
import type { Budget } from "@topo/control";
import type { EdgeUse, Gap } from "../model/shell";
import type { Bundle } from "./bundles";
import { useOf, type Covers } from "./edges";
import { ExactCurve, type Ratio } from "./exact-curve";
import { distanceAt, type Face } from "./face";
import { findOverlaps, type Arc, type Overlap } from "./overlaps";
import { stationsOf, type Station, type Stations } from "./stations";

/** Corners within reach of one point of a curve are within twice that of each other. */
const CLUMP_REACHES = 2;

/** Borders that share a stretch are one algebraic curve, so a point of one that is off the other shows that they do not. */
const INNER: Ratio = [2n, 3n];

export function findGaps(
  bundles: readonly Bundle[],
  near: Stations,
  covers: Covers,
  { corners, distance, model }: { corners: number; distance: number; model: number },
  budget: Budget,
): { left: Gap[]; loose: EdgeUse[] } {
  const gaps = new Map<string, Gap>();
  const looseArcs = new Set<Arc>();
  const arcs = bundles.flatMap((bundle) => arcsOf(bundle, stationsOf(bundle, near)));
  for (const overlap of findOverlaps(
    arcs,
    corners,
    budget,
    (a, b) => !isJoined(a, b, covers) && !isFilled(a.bundle, b.bundle),
  )) {
    const [a, b] = overlap.arcs.map(({ bundle }) => bundle.master).sort((p, q) => p.id - q.id);
    const key = `${a.id} ${b.id}`;
    const apart = Math.max(gaps.get(key)?.distance ?? 0, overlap.gap, endGap(overlap));
    gaps.set(key, { model, patches: [a.face.index, b.face.index], sides: [a.side, b.side], distance: apart });
    const isLoose = distance ? overlap.gap <= distance : !new ExactCurve(a).misses(new ExactCurve(b).at(INNER), budget);
    if (isLoose) for (const arc of overlap.arcs) looseArcs.add(arc);
  }
  const loose = [...looseArcs].flatMap(({ bundle, low, high }) =>
    bundle.members.map((member) => useOf(member, low.t, high.t, 1)),
  );
  return { left: [...gaps.values()], loose };
}

/** The arcs between clumps of stations. Corners that were not gathered are still one place here, named by the least. */
function arcsOf(bundle: Bundle, stations: readonly Station[]): Arc[] {
  const { curve, reach } = bundle;
  const clumps = [[stations[0]]];
  for (const station of stations.slice(1)) {
    const clump = clumps[clumps.length - 1];
    const from = clump[clump.length - 1].t;
    // The middle keeps the ends of a closed curve apart.
    const isNear = [(from + station.t) / 2, station.t].every(
      (t) => distanceAt(curve.at(from), 0, curve.at(t), 0) <= CLUMP_REACHES * reach,
    );
    if (isNear) clump.push(station);
    else clumps.push([station]);
  }
  const names = clumps.map((clump) => clump.reduce((least, { corner }) => Math.min(least, corner.id), Infinity));
  // A closed curve has each station near its ends at only one of them.
  if (bundle.ends[0] === bundle.ends[1])
    names[0] = names[names.length - 1] = Math.min(names[0], names[names.length - 1]);
  return clumps
    .slice(1)
    .map((next, i) => ({ bundle, low: clumps[i][0], high: next[next.length - 1], names: [names[i], names[i + 1]] }));
}

function isJoined({ bundle, low, high }: Arc, other: Arc, covers: Covers): boolean {
  const t = (low.t + high.t) / 2;
  const edge = covers.get(bundle)?.find(({ from, to }) => Math.max(from, to) >= t)?.edge;
  return !!covers.get(other.bundle)?.some((cover) => cover.edge === edge);
}

/** Whether thin faces lie between two bundles, so that there is no gap. */
function isFilled(a: Bundle, b: Bundle): boolean {
  const [first, second] = [a, b].map(({ members }) =>
    members.map(({ side }) => side.face).filter(({ thickness, reach }: Face) => thickness <= CLUMP_REACHES * reach),
  );
  const areSeams = a.members.length > 1 && b.members.length > 1;
  const surfaces = new Set(first.map((face) => face.patch.source?.grid ?? face));
  return first.length > 0 && second.some((face) => areSeams || surfaces.has(face.patch.source?.grid ?? face));
}

function endGap({ arcs: [a, b], marks }: Overlap): number {
  const gapAt = (k: number): number => distanceAt(a.bundle.curve.at(marks[0][k]), 0, b.bundle.curve.at(marks[1][k]), 0);
  return Math.max(gapAt(0), gapAt(2));
}

// The corners that lie on each bundle's curve, or near it, in their order along it.
import type { Budget } from "@topo/control";
import { BoxTree } from "../model/box-tree";
import type { Bundle } from "./bundles";
import type { Corner } from "./corners";
import { bulgeOf, distanceToChord } from "./curve";
import { distanceAt } from "./face";

export interface Station {
  corner: Corner;
  /** The master's parameter. */
  t: number;
  /** How far the corner is from the curve. */
  gap: number;
}

/** The stations of each bundle that has any besides its ends. The lists include the ends, as first and last. */
export type Stations = Map<Bundle, Station[]>;

export const stationsOf = (bundle: Bundle, stations: Stations): Station[] =>
  stations.get(bundle) ?? [
    { corner: bundle.ends[0], t: 0, gap: 0 },
    { corner: bundle.ends[1], t: 1, gap: 0 },
  ];

/** All corners within reach. */
export function findStations(bundles: readonly Bundle[], corners: readonly Corner[], budget: Budget): Stations {
  const boxes: number[] = [];
  for (const { point } of corners) boxes.push(point[0], point[0], point[1], point[1], point[2], point[2]);
  const tree = new BoxTree(boxes, 6);
  const stations: Stations = new Map();
  for (const bundle of bundles) {
    const { curve, reach, ends } = bundle;
    const radius = bulgeOf(curve.points) + reach;
    const inner: Station[] = [];
    // The box of a long, slanting border holds many corners that are far from it.
    const found = tree.search(boxOf(curve.points, reach), (hulls, at) => mayReach(curve.points, radius, hulls, at));
    budget.spend(20 + found.length);
    for (const id of found) {
      const corner = corners[id];
      if (corner === ends[0] || corner === ends[1] || distanceToChord(curve.points, corner.point, 0) > radius) continue;
      budget.spend(50);
      const foot = curve.locate(corner.point, Math.min(reach, corner.reach));
      if (foot) inner.push({ corner, t: foot.t, gap: foot.gap });
    }
    if (!inner.length) continue;
    const [first, last] = stationsOf(bundle, stations);
    stations.set(bundle, [first, ...inner.sort((a, b) => a.t - b.t), last]);
  }
  return stations;
}

/** The stations at which bundles may be cut: within `limit` of the curve, and apart from each other along it. */
export function cutsAmong(stations: Stations, limit: (bundle: Bundle, corner: Corner) => number): Stations {
  const cuts: Stations = new Map();
  for (const [bundle, all] of stations) {
    const { curve } = bundle;
    const [kept, last] = [[all[0]], all[all.length - 1]];
    for (const station of all.slice(1, -1)) {
      const within = limit(bundle, station.corner);
      const isApart = ({ t }: Station): boolean => distanceAt(curve.at(t), 0, curve.at(station.t), 0) > within / 2;
      if (station.gap <= within && isApart(kept[kept.length - 1]) && isApart(last)) kept.push(station);
    }
    if (kept.length > 1) cuts.set(bundle, [...kept, last]);
  }
  return cuts;
}

function boxOf(points: readonly number[], margin: number): number[] {
  const box: number[] = [];
  for (let k = 0; k < 3; k++) {
    let low = Infinity;
    let high = -Infinity;
    for (let at = k; at < points.length; at += 4) {
      low = Math.min(low, points[at]);
      high = Math.max(high, points[at]);
    }
    box.push(low - margin, high + margin);
  }
  return box;
}

/** Whether a box may come within `radius` of the line through a curve's ends, as seen along each axis. */
function mayReach(points: readonly number[], radius: number, hulls: readonly number[], at: number): boolean {
  const last = points.length - 4;
  for (let j = 2, k = 0; k < 3; j = k++) {
    const a = points[last + k] - points[k];
    const b = points[j] - points[last + j];
    const offset =
      a * (hulls[at + 2 * j] + hulls[at + 2 * j + 1] - 2 * points[j]) +
      b * (hulls[at + 2 * k] + hulls[at + 2 * k + 1] - 2 * points[k]);
    const width =
      Math.abs(a) * (hulls[at + 2 * j + 1] - hulls[at + 2 * j] + 2 * radius) +
      Math.abs(b) * (hulls[at + 2 * k + 1] - hulls[at + 2 * k] + 2 * radius);
    if (Math.abs(offset) > width) return false;
  }
  return true;
}

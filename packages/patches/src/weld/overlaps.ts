// Finds the arcs of different bundles that run together, by sampling those that have the same two ends. It is a guess.
import type { Budget } from "@topo/control";
import type { Bundle } from "./bundles";
import { distanceAt } from "./face";
import { PointGrid } from "./point-grid";
import type { Station } from "./stations";

/** Shares of an arc. The middle is first, since it tells most arcs apart. */
const SAMPLES = [0.5, 0.25, 0.75, 0.03, 0.97];
/** More arcs than this between two corners, as between the poles of a sphere, are not compared pair by pair. */
const FEW = 8;
/** Where arcs are within reach of each other, their landmarks are within this many times that, unless they wind. */
const LANDMARK_REACHES = 4;
const BISECTIONS = 40;

/** A part of a bundle's curve between two stations. */
export interface Arc {
  bundle: Bundle;
  low: Station;
  high: Station;
  /** Numbers for those two places, which are the same from every bundle. */
  names: [number, number];
}

export interface Overlap {
  arcs: [Arc, Arc];
  /** In each arc's bundle, the parameters of three common points: an end, one between, and the other end. */
  marks: [number[], number[]];
  gap: number;
}

/** `count` is above all the names. Of each pair, the arc that is earlier in `arcs` is first. */
export function findOverlaps(
  arcs: readonly Arc[],
  count: number,
  budget: Budget,
  isWanted?: (first: Arc, second: Arc) => boolean,
): Overlap[] {
  const groups = new Map<number, Arc[]>();
  for (const arc of arcs) {
    const key = Math.min(arc.names[0], arc.names[1]) * count + Math.max(arc.names[0], arc.names[1]);
    const group = groups.get(key);
    if (group) group.push(arc);
    else groups.set(key, [arc]);
  }
  const overlaps: Overlap[] = [];
  for (const group of groups.values()) {
    if (group.length < 2) continue;
    const isCrowded = group.length > FEW && group[0].names[0] !== group[0].names[1];
    const reach = group.reduce((most, { bundle }) => Math.max(most, bundle.reach), 0);
    const grid = new PointGrid<Arc>(LANDMARK_REACHES * reach);
    for (const arc of group) {
      const place = isCrowded ? landmarkOf(arc) : [0, 0, 0];
      for (const other of grid.near(place, 0)) {
        budget.spend(100);
        const overlap = other.bundle !== arc.bundle && (!isWanted || isWanted(other, arc)) && compare(other, arc);
        if (overlap) overlaps.push(overlap);
      }
      grid.add(place, 0, arc);
    }
  }
  return overlaps;
}

/** A point that is as far from one end as from the other, which no change of parameter moves. */
function landmarkOf({ bundle: { curve }, low, high }: Arc): number[] {
  const ends = [curve.at(low.t), curve.at(high.t)];
  let [from, to] = [low.t, high.t];
  for (let step = 0; step < BISECTIONS; step++) {
    const t = (from + to) / 2;
    const point = curve.at(t);
    if (distanceAt(point, 0, ends[0], 0) < distanceAt(point, 0, ends[1], 0)) from = t;
    else to = t;
  }
  return curve.at(from);
}

function compare(first: Arc, second: Arc): Overlap | undefined {
  const reach = Math.min(first.bundle.reach, second.bundle.reach);
  const at = (share: number): number => first.low.t + share * (first.high.t - first.low.t);
  const found: number[] = [];
  let gap = 0;
  for (const share of SAMPLES) {
    const foot = second.bundle.curve.locate(first.bundle.curve.at(at(share)), reach, second.low.t, second.high.t);
    if (!foot) return undefined;
    found.push(foot.t);
    gap = Math.max(gap, foot.gap);
  }
  const isReversed = first.names[0] === first.names[1] ? found[1] > found[2] : first.names[0] !== second.names[0];
  const marks = [second.low.t, found[0], second.high.t];
  return {
    arcs: [first, second],
    marks: [[first.low.t, at(0.5), first.high.t], isReversed ? marks.reverse() : marks],
    gap,
  };
}

// The star of a point of a model: the same point in each face that has it. Proof: docs/proofs/patches.md#stitching.
import { pointOn } from "../model/piece";
import type { CornerUse, EdgeUse, Shell } from "../model/shell";

/** An exact route places a vertex far better than this. */
export const EXACT_RADIUS = 1e-10;

/** A point of one face, or of a pair. */
export interface Place {
  owners: number[];
  at: number[];
  /** How far from `at` the point may be, in each parameter. */
  radius: number[];
  /** Bit 2 · axis + end is set for each side that it must be on. */
  mask: number;
}

export function maskOf(point: readonly number[]): number {
  let mask = 0;
  for (let k = 0; k < point.length; k++) mask |= (point[k] === 0 ? 1 : point[k] === 1 ? 2 : 0) << (2 * k);
  return mask;
}

/** From the parameter of an edge to that of a side, and back. Beyond the edge, both go on evenly. */
export function toSide({ from, to, weight }: EdgeUse, x: number): number {
  const share = x <= 0 || x >= 1 ? x : (weight * x) / (1 - x + weight * x);
  return share === 1 ? to : from + share * (to - from);
}

export function toEdge({ from, to, weight }: EdgeUse, t: number): number {
  const share = (t - from) / (to - from);
  return share <= 0 || share >= 1 ? share : share / (share + weight * (1 - share));
}

/** Covers the rounding of those maps. */
const MAP_ERROR = 1e-13;

export const isNear = (a: Pick<Place, "at" | "radius">, at: readonly number[], radius: readonly number[]): boolean =>
  a.at.every((x, k) => Math.abs(x - at[k]) <= a.radius[k] + radius[k]);

function placeOf({ face, at, pole }: CornerUse): Place {
  const radius = [MAP_ERROR, MAP_ERROR];
  if (pole === undefined) return { owners: [face], at, radius, mask: maskOf(at) };
  return { owners: [face], at, radius: radius.with(1 - (pole >> 1), Infinity), mask: 1 << pole };
}

const covers = ({ from, to }: EdgeUse, t: number, slack: number): boolean =>
  t >= Math.min(from, to) - slack && t <= Math.max(from, to) + slack;

export class Stars {
  constructor(private readonly shell: Shell) {}

  /** A bit for each side of a face that is collapsed. */
  poleMask(face: number): number {
    const { poles } = this.shell;
    return [0, 1, 2, 3].reduce((mask, side) => mask | (Number(poles[4 * face + side] >= 0) << side), 0);
  }

  /** The point's own place is among them. */
  of(face: number, at: number[], radius: number[]): Place[] {
    const { edges, edgesOn, corners, poles } = this.shell;
    const mask = maskOf(at);
    if (!mask) return [{ owners: [face], at, radius, mask }];
    const collapsed = mask & this.poleMask(face);
    const side = 31 - Math.clz32(collapsed || mask);
    if (collapsed) return corners[poles[4 * face + side]].map(placeOf);

    const along = 1 - (side >> 1);
    const t = at[along];
    for (const index of edgesOn[4 * face + side]) {
      const { uses, ends } = edges[index];
      const own = uses.find((use) => use.face === face && use.side === side && covers(use, t, 0));
      if (!own) continue;
      if (mask !== 1 << side) return corners[ends[Number(t === own.to)]].map(placeOf);
      const range = [t, t - radius[along], t + radius[along]].map((end) => toEdge(own, end));
      return uses.map((use) => {
        const [middle, ...others] = range.map((x) => toSide(use, x));
        const reach = Math.max(...others.map((end) => Math.abs(end - middle))) + MAP_ERROR;
        return {
          owners: [use.face],
          at: pointOn(use.side, middle),
          radius: [0, 0].with(1 - (use.side >> 1), reach),
          mask: 1 << use.side,
        };
      });
    }
    throw new Error("a side is not covered by its edges");
  }

  /** Whether another border runs by a point, and could not be joined to this one. */
  isLoose(face: number, at: readonly number[]): boolean {
    const mask = maskOf(at);
    return this.shell.loose.some(
      (use) => use.face === face && mask & (1 << use.side) && covers(use, at[1 - (use.side >> 1)], ROUGH),
    );
  }
}

/** Where such borders run together is found only roughly. */
const ROUGH = 1e-4;

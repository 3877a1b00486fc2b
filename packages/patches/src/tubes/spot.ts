// A spot: a box that tubes do not enter, in which the curve is drawn as a cone, by a proof of its own or as a guess.
import type { Bounds } from "@topo/complex";

export interface Spot {
  /** Cells within this are not searched. */
  core: Bounds;
  /** The strands that end within this are led to the apex. */
  box: Bounds;
  apex: number[];
  /** For a pole, the parameter along its side, in which each branch keeps its own value. */
  keeps?: number;
  /** How far in each parameter a neighbour may have the apex. */
  radius: number[];
  isProved: boolean;
  /** For a proved tangency, the number of half-branches in the unit cube. */
  branches?: number;
  /** The spots of one curve of tangency have the same list, of those of them whose apexes are on it, in order. */
  chain?: Spot[];
}

export const boxAbout = (point: readonly number[], halves: readonly number[], share = 1): Bounds =>
  point.map((x, k) => [x - share * halves[k], x + share * halves[k]]);

export const contains = (box: Bounds, point: readonly number[]): boolean =>
  box.every(([low, high], k) => point[k] >= low && point[k] <= high);

/** Puts a point on each face of the unit cube that it is near or past. */
export const snapped = (point: readonly number[], reach: readonly number[]): number[] =>
  point.map((x, k) => (x <= reach[k] ? 0 : x >= 1 - reach[k] ? 1 : x));

// A test that the curve on a face is smooth and has no closed loop, where it is not a graph: on a loop, the gradient
// would point along each axis both ways. Proof: docs/proofs/surface-cells.md#a-cell-of-a-surface. Portable.
import type { Tensor } from "@topo/bernstein";
import type { int } from "../portable/words";

/** Halvings of a face. They cost about a tenth of those of a cell. */
const MOST_HALVINGS = 6;
/** A bit for each of the four directions along the axes. */
const EVERY_WAY = 15;

/** `slopes` is room for four numbers. */
export function hasNoLoop(face: Tensor, slopes: Float64Array): boolean {
  return waysOn(face, slopes, 0, 0) !== EVERY_WAY;
}

/** Adds the directions in which the gradient may point at a zero in one part; all of them where it may vanish. */
function waysOn(part: Tensor, slopes: Float64Array, halvings: int, ways: int): int {
  if (part.sign) return ways;
  part.slope(0, slopes, 0);
  part.slope(1, slopes, 2);
  const first = slopes[0] > 0 ? 1 : slopes[1] < 0 ? 2 : 0;
  const second = slopes[2] > 0 ? 4 : slopes[3] < 0 ? 8 : 0;
  if (first || second) return first && second ? ways : ways | first | second;
  if (halvings === MOST_HALVINGS) return EVERY_WAY;
  const low = part.shape.allocate();
  const high = part.shape.allocate();
  part.split(halvings & 1, 0.5, low, high);
  ways = waysOn(low, slopes, halvings + 1, ways);
  if (ways !== EVERY_WAY) ways = waysOn(high, slopes, halvings + 1, ways);
  low.release();
  high.release();
  return ways;
}

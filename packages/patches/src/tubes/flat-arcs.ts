// Bounds how far one coordinate of an arc strays from its chord, to the accuracy of doubles, from a few of its points.
// The arc is analytic, so Cauchy's estimate holds between them. Proof: docs/proofs/tubes.md#flat-arcs.
import type { Budget } from "@topo/control";
import { pivotOf, type Tube } from "./tube";

/** Up to this many Chebyshev points, the interpolant is at most `LEBESGUE` times its largest value at them. */
const MOST_NODES = 20;
const LEBESGUE = 3;
const NODE_WORK = 15;

/** In the parameters; undefined where the arc is too long for that. `blur` is the error of a point in this axis. */
export function measureSag(
  tube: Tube,
  from: readonly number[],
  to: readonly number[],
  axis: number,
  blur: number,
  budget: Budget,
): number | undefined {
  const { lines, free } = tube.arc;
  const middle = (tube.local(from) + tube.local(to)) / 2;
  const length = Math.abs(tube.local(to) - tube.local(from)) / 2;
  // The disc of complex t on which the arc exists, and the size there of what it adds to a line.
  let radius = 1 - Math.abs(middle);
  let size = 0;
  for (let i = 0; i < from.length - 1; i++) {
    const [offset, slope, stray] = lines.slice(3 * i);
    radius = Math.min(radius, (1 - stray - Math.abs(offset + slope * middle)) / Math.abs(slope));
    if (pivotOf(i, free) === axis) size = stray * tube.half[axis];
  }
  if (!(radius >= 3 * length)) return undefined;

  const ratio = length / (2 * (radius - length));
  let count = 2;
  let rest = (2 * size * radius * ratio * ratio) / (radius - length);
  for (; rest > blur && count < MOST_NODES; count++) rest *= ratio;
  budget.spend(NODE_WORK * count);
  let farthest = 0;
  for (let i = 0; i < count; i++) {
    const share = (1 + Math.cos((Math.PI * (2 * i + 1)) / (2 * count))) / 2;
    const gap = tube.between(from, to, share)[axis] - (from[axis] + share * (to[axis] - from[axis]));
    farthest = Math.max(farthest, Math.abs(gap));
  }
  return LEBESGUE * (farthest + blur) + 1.01 * rest;
}

// Bounds how far one coordinate of an arc strays from its chord, to the accuracy of doubles, from a few of its points.
// The arc is analytic, so Cauchy's estimate holds between them. Proof: docs/proofs/tubes.md#flat-arcs.
import type { Budget } from "@topo/control";
import { Of, boundRest, chooseFree, combine, equations, pivotOf, range } from "./equations";
import { NO_TILE, Tile } from "./tile";
import type { Tube } from "./tube";

/** The arc is shown to exist for complex t on a disc that is this many times as wide as the chord. */
const DISC = 3;
/** Up to this many Chebyshev points, the interpolant is at most `LEBESGUE` times its largest value at them. */
const MOST_NODES = 20;
const LEBESGUE = 3;
const NODE_WORK = 15;
const WHOLE = new Float64Array(4).fill(1);

/** A bound on what one coordinate adds to a line, on that disc; undefined where the arc is not shown to exist there. */
function boundOnDisc(
  tube: Tube,
  from: readonly number[],
  to: readonly number[],
  middle: readonly number[],
  axis: number,
) {
  const { free, half } = tube;
  const length = Math.abs(to[free] - from[free]) / 2;
  const halves = half.map(
    (own, k) => DISC * (k === free ? length : Math.abs(to[k] - from[k]) + (length * own) / half[free]),
  );
  const first = new Tile(tube.first.sheet, middle[0], middle[1], halves[0], halves[1]);
  const second = tube.second.sheet ? new Tile(tube.second.sheet, middle[2], middle[3], halves[2], halves[3]) : NO_TILE;
  if (first.wild >= 0 || second.wild >= 0) return undefined;
  chooseFree(first, second);
  let size = 0;
  for (let i = 0; i < half.length - 1; i++) {
    combine(first, second, free, i);
    boundRest(i, WHOLE);
    // A square that keeps one sign on the real line has both on the disc.
    const rest = range[1] - range[0];
    if (
      !(
        Math.abs(equations[i * Of.Next + Of.Offset]) + Math.abs(equations[i * Of.Next + Of.Slopes + free]) + rest <
        0.99
      )
    )
      return undefined;
    if (pivotOf(i, free) === axis) size = rest * halves[axis];
  }
  return size;
}

/** In the parameters; undefined where the arc is too long for that. `blur` is the error of a point in this axis. */
export function measureSag(
  tube: Tube,
  [from, middle, to]: readonly (readonly number[])[],
  axis: number,
  blur: number,
  budget: Budget,
): number | undefined {
  const size = boundOnDisc(tube, from, to, middle, axis);
  if (size === undefined) return undefined;
  const ratio = 1 / (2 * (DISC - 1));
  let count = 2;
  let rest = (2 * size * DISC * ratio * ratio) / (DISC - 1);
  for (; rest > blur && count < MOST_NODES; count++) rest *= ratio;
  budget.spend(NODE_WORK * count);
  let farthest = 0;
  for (let i = 0; i < count; i++) {
    const share = (1 + Math.cos((Math.PI * (2 * i + 1)) / (2 * count))) / 2;
    const gap = tube.between(from, to, share)[axis] - (from[axis] + share * (to[axis] - from[axis]));
    farthest = Math.max(farthest, Math.abs(gap));
  }
  return LEBESGUE * (farthest + 2 * blur) + 1.01 * rest;
}

import { rationalize } from "@topo/algebraic/internal";
import type { Topology } from "@topo/complex";
import { Budget } from "@topo/control";
import type { Box, Polynomial } from "@topo/polynomial";
import { separationLevels } from "@topo/polynomial/internal";
import { readCurve, sweep } from "@topo/stratification/internal";
import type { ShapeOptions } from "@topo/subdivision";
import { readLengths, type Effort } from "@topo/subdivision/internal";
import { Drawing } from "./draw";
import { subdivideCurve } from "./subdivide";

/** Past this total degree exact algebra would take minutes, so it is not begun. */
const MOST_EXACT_DEGREE = 50;
/** Of the time that is left, the share for exact algebra. If that is too little, subdivision has the rest. */
const EXACT_SHARE = 0.6;
/** Undecided cells that a first try may split. Smooth curves seldom need a fifth of it. */
const TRIAL = 12_000;

/**
 * The real zeros of some equations in a box, as polylines. Subdivision comes first, and exact algebra only if that
 * leaves something open and no `epsilon` is given. It throws `not-a-curve` where the zeros hold a piece of a surface.
 */
export function traceCurve(equations: readonly Polynomial[], box: Box, options: ShapeOptions = {}): Topology {
  const budget = Budget.from(options);
  const { reduced, ranges } = readCurve(equations, box, budget);
  const lengths = readLengths(ranges, options, 1000);
  const effort: Effort = { ...lengths, levels: separationLevels(reduced, ranges), crowd: [200_000, 20_000] };
  if (!lengths.epsilon && reduced.every((p) => p.totalDegree <= MOST_EXACT_DEGREE)) {
    // With any other number of equations, subdivision can prove only that there is nothing.
    const trial = reduced.length === ranges.length - 1 ? TRIAL : TRIAL / 50;
    const result =
      budget.attempt(0.4, (share) => subdivideCurve(reduced, ranges, { ...effort, trial }, options.kernel, share)) ??
      budget.attempt(EXACT_SHARE, (share) => {
        const rational = rationalize(reduced, ranges);
        return new Drawing(ranges, lengths.tolerance, share).draw(sweep(rational.equations, rational.box, share));
      });
    if (result) return topologyOf(result);
  }
  return topologyOf(subdivideCurve(reduced, ranges, effort, options.kernel, budget.rest()) as Topology);
}

/** Lets go of the tree. */
function topologyOf({ complex, singular, isolatingBoxes, certified, unproved, stats }: Topology): Topology {
  return { complex, singular, isolatingBoxes, certified, unproved, stats };
}

import { rationalize } from "@topo/algebraic/internal";
import type { Topology } from "@topo/complex";
import { Budget } from "@topo/control";
import type { Box, Polynomial } from "@topo/polynomial";
import { separationLevels } from "@topo/polynomial/internal";
import { isLowIn, readCurve, sweep, sweepPlane } from "@topo/stratification/internal";
import type { ShapeOptions } from "@topo/subdivision";
import { readLengths, type Effort } from "@topo/subdivision/internal";
import { Drawing } from "./draw";
import { Pen } from "./pen";
import { subdivideCurve } from "./subdivide";

/** Past this total degree exact algebra would take minutes, so it is not begun. */
const MOST_EXACT_DEGREE = 50;
/** Of the time that is left, the share for exact algebra. If that is too little, subdivision has the rest. */
const EXACT_SHARE = 0.6;
/** Undecided cells that a first try may split. Smooth curves seldom need a fifth of it. */
const TRIAL = 12_000;

/** In undecided cells, a part of what a plane sweep costs. */
const sweepCost = ({ degrees, totalDegree, height }: Polynomial): number =>
  30 + (Math.min(...degrees) ** 2 * (totalDegree + height / 4)) / 6;

/**
 * The real zeros of some equations in a box, as polylines. Subdivision comes first, and exact algebra only if that
 * leaves something open and no `epsilon` is given. It throws `not-a-curve` where the zeros hold a piece of a surface.
 */
export function traceCurve(equations: readonly Polynomial[], box: Box, options: ShapeOptions = {}): Topology {
  const budget = Budget.from(options);
  const { reduced, ranges } = readCurve(equations, box, budget);
  const lengths = readLengths(ranges, options, 1000);
  const effort: Effort = { ...lengths, levels: separationLevels(reduced, ranges), crowd: [200_000, 20_000] };
  const degree = Math.max(...reduced.map((p) => p.totalDegree));
  const subdivide = (trial: number): Topology | undefined =>
    budget.attempt(0.4, (share) => subdivideCurve(reduced, ranges, { ...effort, trial }, options.kernel, share));
  if (!lengths.epsilon && degree <= MOST_EXACT_DEGREE) {
    const [f] = reduced;
    const isPlane = ranges.length === 2 && reduced.length === 1 && !f.radicands.length;
    // With any other number of equations, subdivision can prove only that there is nothing.
    const whole = reduced.length === ranges.length - 1 ? TRIAL : TRIAL / 50;
    const first = isPlane ? Math.min(whole, sweepCost(f)) : whole;
    let isLate = false;
    const quickly = (share: Budget): Topology | undefined => {
      isLate = true;
      const isTurned = isLowIn(f, 0) && f.degrees[0] < f.degrees[1];
      const plane = isTurned
        ? sweepPlane(f.over(f.variables.toReversed()), ranges.toReversed(), lengths.tolerance, share)
        : sweepPlane(f, ranges, lengths.tolerance, share);
      const drawn = plane && new Pen(plane, isTurned, share).draw();
      isLate = false;
      return drawn;
    };
    const exactly = (share: Budget): Topology => {
      const rational = rationalize(reduced, ranges);
      return new Drawing(ranges, lengths.tolerance, share).draw(sweep(rational.equations, rational.box, share));
    };
    const result =
      subdivide(first) ??
      (isPlane ? budget.attempt(EXACT_SHARE, quickly) : undefined) ??
      (first < whole ? subdivide(whole) : undefined) ??
      (isLate ? undefined : budget.attempt(EXACT_SHARE, exactly));
    if (result) return topologyOf(result);
  }
  return topologyOf(subdivideCurve(reduced, ranges, effort, options.kernel, budget.rest()) as Topology);
}

/** Lets go of the tree. */
function topologyOf({ complex, singular, isolatingBoxes, certified, unproved, stats }: Topology): Topology {
  return { complex, singular, isolatingBoxes, certified, unproved, stats };
}

import { rationalize } from "@topo/algebraic/internal";
import type { Topology } from "@topo/complex";
import { Budget, type KernelName } from "@topo/control";
import type { ExactRange } from "@topo/interval";
import type { Box, Polynomial } from "@topo/polynomial";
import { separationLevels } from "@topo/polynomial/internal";
import { isLowIn, readCurve, sweep, sweepPlane } from "@topo/stratification/internal";
import type { ShapeOptions } from "@topo/subdivision";
import { inBlocks, readLengths, type Effort } from "@topo/subdivision/internal";
import { Drawing } from "./draw";
import { Pen } from "./pen";
import { subdivideCurve } from "./subdivide";

/** Past this total degree exact algebra would take minutes, so it is not begun. */
const MOST_EXACT_DEGREE = 50;
/** Of the time that is left, the share for exact algebra. If that is too little, subdivision has the rest. */
const EXACT_SHARE = 0.6;
/** Undecided cells that a first try may split. Smooth curves seldom need a fifth of it. */
const TRIAL = 12_000;
/** Past this much work a curve takes about half a second, and is found in blocks. */
const LARGE = 7e5;

/** In undecided cells, a small part of what a plane sweep costs. */
const sweepCost = ({ degrees, totalDegree, height }: Polynomial): number =>
  Math.max(220, (Math.min(...degrees) ** 2 * (totalDegree + height / 4)) / 6 + (Math.min(...degrees) / 5) ** 6);

/**
 * The real zeros of some equations in a box, as polylines. Subdivision comes first, and exact algebra only if that
 * leaves something open and no `epsilon` is given. It throws `not-a-curve` where the zeros hold a piece of a surface.
 */
export function traceCurve(equations: readonly Polynomial[], box: Box, options: ShapeOptions = {}): Topology {
  const budget = Budget.from(options);
  const { reduced, ranges } = readCurve(equations, box, budget);
  const lengths = readLengths(ranges, options, 1000);
  const effort: Effort = {
    ...lengths,
    onCell: options.onCell,
    levels: separationLevels(reduced, ranges),
    crowd: [200_000, 20_000],
  };
  const { complex, singular, isolatingBoxes, certified, unproved, stats } =
    (lengths.epsilon
      ? undefined
      : prove({ equations: reduced, box: ranges, effort, kernel: options.kernel }, budget)) ??
    (subdivideCurve(reduced, ranges, effort, options.kernel, budget.rest()) as Topology);
  return { complex, singular, isolatingBoxes, certified, unproved, stats };
}

interface Task {
  equations: readonly Polynomial[];
  box: readonly ExactRange[];
  effort: Effort;
  kernel: KernelName | undefined;
}

/** The routes that certify all or nothing, the cheapest first. */
function prove({ equations, box, effort, kernel }: Task, budget: Budget): Topology | undefined {
  const [f] = equations;
  const degree = Math.max(...equations.map((p) => p.totalDegree));
  const isSquare = equations.length === box.length - 1;
  const size = f.degrees.reduce(
    (product, _, axis) => product * (1 + Math.max(...equations.map((p) => p.degrees[axis]))),
    1,
  );
  const fineness = Math.max(...box.map(({ width }) => width)) / effort.tolerance;
  const isLarge = isSquare && (size + 100) * Math.sqrt(degree * fineness) > LARGE;
  const subdivide = (trial: number): Topology | undefined =>
    budget.attempt(0.4, (share) => subdivideCurve(equations, box, { ...effort, trial }, kernel, share));
  const thoroughly = (): Topology | undefined =>
    // With any other number of equations, subdivision can prove only that there is nothing.
    isLarge
      ? budget.attempt(0.5, (share) => byBlocks({ equations, box, effort, kernel }, share))
      : subdivide(isSquare ? TRIAL : TRIAL / 50);
  if (degree > MOST_EXACT_DEGREE) return isLarge ? thoroughly() : undefined;

  const exactly = (): Topology | undefined =>
    budget.attempt(EXACT_SHARE, (share) => {
      const rational = rationalize(equations, box);
      return new Drawing(box, effort.tolerance, share).draw(sweep(rational.equations, rational.box, share));
    });
  if (box.length > 2 || !isSquare || f.radicands.length) return thoroughly() ?? exactly();
  // Near a turning point, a fine tolerance needs shorter steps in s than doubles have.
  const isCheap = !isLarge && fineness < 1e6 && sweepCost(f) < TRIAL;
  const first = isCheap ? subdivide(sweepCost(f)) : thoroughly();
  if (first) return first;
  const swept = budget.attempt(EXACT_SHARE, (share) => ({ drawn: inPlane(f, box, effort.tolerance, share) }));
  // A sweep that ran out of time would do so again.
  return swept?.drawn ?? (isCheap ? thoroughly() : undefined) ?? (swept && exactly());
}

function inPlane(f: Polynomial, box: readonly ExactRange[], tolerance: number, budget: Budget): Topology | undefined {
  const isTurned = isLowIn(f, 0) && f.degrees[0] < f.degrees[1];
  const plane = isTurned
    ? sweepPlane(f.over(f.variables.toReversed()), box.toReversed(), tolerance, budget)
    : sweepPlane(f, box, tolerance, budget);
  return plane && new Pen(plane, isTurned, budget).draw();
}

function byBlocks({ equations, box, effort, kernel }: Task, budget: Budget): Topology | undefined {
  const welded = inBlocks(4, [box.length, 2], budget, (block) => {
    const traced = subdivideCurve(equations, box, { ...effort, trial: TRIAL, block }, kernel, budget);
    return (
      traced && {
        vertices: traced.complex.vertices,
        cells: traced.complex.edges,
        seams: Uint32Array.from(traced.seams),
        stats: traced.stats,
      }
    );
  });
  return welded && { ...welded, singular: [], isolatingBoxes: [], certified: true, unproved: [] };
}

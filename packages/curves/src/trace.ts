// The main road to a curve: read and reduce the equations, and follow the routes.
// Each route is described in docs/architecture.md#routes-to-a-curve.
import type { Topology } from "@topo/complex";
import { followRoutes } from "@topo/control/internal";
import type { BoxLike, ParseOptions, Polynomials } from "@topo/polynomial";
import { readSystem, separationLevels } from "@topo/polynomial/internal";
import { checkCurve, reduceCurve } from "@topo/stratification/internal";
import type { ShapeOptions } from "@topo/subdivision";
import { readLengths, withinDoubles, type Effort } from "@topo/subdivision/internal";
import { crossingBranches } from "./routes/by-branches";
import { deepSubdivision, moreRegularCells, regularBlocks, regularCells } from "./routes/by-subdivision";
import { exactSweep, graph, roundedSweep, smallGraph, smallSweep, straightLines } from "./routes/by-sweep";
import { curveOversize, tooFine } from "./routes/curve-size";
import { CurveTask, type CurveRoute } from "./routes/curve-task";

/** The cheapest first. Each proves the whole curve or gives way, but for the last, which always has something to return. */
const ROUTES: readonly CurveRoute[] = [
  straightLines,
  tooFine,
  smallSweep,
  smallGraph,
  regularBlocks,
  regularCells,
  roundedSweep,
  graph,
  crossingBranches,
  moreRegularCells,
  exactSweep,
  deepSubdivision,
];

/** The default tolerance is the box's longest side over this. */
const PARTS = 1000;
/** Of one depth, above the tolerance and below it. Only a repeated factor or a long tangency has so many. */
const MOST_UNDECIDED: Effort["mostUndecided"] = [200_000, 20_000];

/**
 * The real zeros of some equations in a box, as polylines. Subdivision comes first, and exact algebra only if that
 * leaves something open and no `epsilon` is given. It throws `not-a-curve` where the zeros hold a piece of a surface.
 */
export function traceCurve(equations: Polynomials, box: BoxLike, options: ShapeOptions & ParseOptions = {}): Topology {
  const { polynomials, sides, budget } = readSystem(equations, box, options, 2);
  const { given, ranges } = checkCurve(polynomials, sides);
  const { tolerance: asked, epsilon } = readLengths(ranges, options, PARTS);
  // Subdivision is sound with repeated factors too, and only leaves them unproved.
  const reduced = budget.atLeast().inSearch((part) => reduceCurve(given, ranges, part));
  const levels = separationLevels(reduced ?? given, ranges);
  return withinDoubles(ranges, given[0].variables, asked, budget, (tolerance, part) => {
    const effort = { tolerance, epsilon, levels, mostUndecided: MOST_UNDECIDED, onCell: options.onCell };
    const task = new CurveTask(reduced ?? given, ranges, effort, options.kernel, !!reduced && !epsilon);
    task.oversize = curveOversize(task, part);
    const { complex, singular, isolatingBoxes, certified, unproved, stats } = followRoutes(ROUTES, task, part);
    return { complex, singular, isolatingBoxes, certified, unproved, stats };
  });
}

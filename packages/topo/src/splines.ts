// Fits cubic B-splines to a result on patches, whether it is fresh or was saved. See docs/modelling.md#splines.
import type { BudgetOptions } from "@topo/control";
import type { PathSpline } from "@topo/patches";
import { fitPaths } from "@topo/patches/internal";
import { invalid } from "./problem";
import type { Result } from "./result";
import { readResult } from "./saved";

/**
 * A cubic B-spline for each of a result's `paths`, and for each of their trimming curves. Where the result is certified, they are
 * within its problem's `modelTolerance` of the true curves. Without one, those in space are within 1/1000 of the model's size of the polylines.
 */
export function fitSplines(result: Result, options: BudgetOptions = {}): PathSpline[] {
  const checked = readResult(result);
  if (!("owners" in checked && "paths" in checked))
    throw invalid(`splines are fitted to curves on patches, not to a result of kind ${checked.kind}`);
  const { kind, edges, paths, problem } = checked;
  if (edges.length && !paths.length) throw invalid("the result was saved without its paths: run its problem again");
  if (paths.length && (!Array.isArray(problem.patches) || problem.patches.length !== (kind === "intersection" ? 2 : 1)))
    throw invalid("the result's problem lacks its patches");
  return fitPaths(checked, problem.patches, problem.modelTolerance, options);
}

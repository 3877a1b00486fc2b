// The route for a plane curve that is a union of smooth ones, which cross transversally.
// Proof: docs/proofs/factors.md#a-cell-of-the-plane.
import { arrangeCurves } from "../factors/crossing-curves";
import type { CurveRoute } from "./curve-task";

/** Below this total degree, an exact sweep of rational coefficients costs no more than factoring and subdividing. */
const LEAST_DEGREE = 10;
/** Bounds the factoring; the cells have counts of their own. Past it, the sweep is the better hope. */
const WORK = 1e8;

export const crossingBranches: CurveRoute = {
  name: "crossing-branches",
  work: WORK,
  applies: ({ equations: [f], box, seeksProof, isCompleteIntersection }) =>
    seeksProof && isCompleteIntersection && box.length === 2 && (f.totalDegree >= LEAST_DEGREE || !!f.radicands.length),
  run(task, budget) {
    const { box, effort, kernel } = task;
    const factors = task.factors(budget);
    return factors.length > 1 ? arrangeCurves(factors, box, effort, kernel, budget) : undefined;
  },
};

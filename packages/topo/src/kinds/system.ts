// The solutions of a system by the method asked for, making use of those that were found in choosing its box.
import { solveSystem } from "@topo/algebraic";
import { checkDigits, solveAll, type AllSolutions } from "@topo/algebraic/internal";
import { centreOf } from "@topo/complex/internal";
import type { Budget } from "@topo/control";
import { solveBySturm } from "@topo/loops";
import { readBox, toFraction, type Box, type Polynomial } from "@topo/polynomial";
import { isolateSolutions, type Solutions, type SystemOptions } from "@topo/projected-polyhedron";
import { comparePoints } from "@topo/projected-polyhedron/internal";
import { locate, type Solver } from "../answer";
import { invalid, type Problem } from "../problem";
import type { Shared } from "../run-options";
import { findLandmarks } from "./landmarks";

/** Where the solutions are known, the work in which a `strategy` may show how many cells it takes. */
const STRATEGY_WORK = 1e8;

const proved = (points: number[][], stats = { iterations: 0, subdivisions: 0 }): Solutions => ({
  points: points.toSorted(comparePoints),
  certified: true,
  unproved: [],
  stats,
});

/** Complex solutions that the real ones did not need are counted only where that takes no more than this. */
const COUNT_WORK = 1e7;
/** No box reaches farther, so one that reaches so far stands for all of space. */
const FARTHEST = 1e300;

export const SYSTEM: Solver<"system"> = {
  find: findLandmarks,
  solve(posed, shared) {
    const { method, epsilon, strategy, digits } = posed.problem;
    if (digits !== undefined) {
      checkDigits(digits);
      if (epsilon !== undefined || method === "sturm")
        throw invalid("`digits` needs the exact solutions, so it cannot go with `epsilon` or the method sturm");
    }
    const { box, known, header } = locate("system", posed, shared, findLandmarks);
    const refined = digits === undefined ? undefined : refine(posed.polynomials, box, known.solutions, digits, shared);
    const options = { ...shared, epsilon, strategy };
    const found = solutionsOf(posed.polynomials, box, method, refined?.points ?? known.points, options);
    // The problem asks for every solution, and a usual box proves nothing outside itself.
    const unproved =
      header.boxChoice === "usual"
        ? [...found.unproved, box.map((): [number, number] => [-FARTHEST, FARTHEST])]
        : found.unproved;
    const count = known.solutions?.count;
    const complexSolutions = count && shared.budget.atLeast().within(COUNT_WORK, count);
    return {
      ...header,
      certified: found.certified && !unproved.length,
      unproved,
      vertices: [...found.points, ...unproved.map(centreOf)],
      ...(complexSolutions !== undefined && { complexSolutions }),
      ...(refined && { decimals: refined.decimals }),
      stats: found.stats,
    };
  },
};

/** The solutions in order, as doubles and as decimals. Those have no partial result, so a lack of time throws. */
function refine(
  equations: readonly Polynomial[],
  box: Box,
  known: AllSolutions | undefined,
  digits: number,
  { budget, kernel }: Shared,
): { points: number[][]; decimals: string[][] } {
  const { points } =
    known ?? solveAll(equations, readBox(box, equations[0].variables), { budget, kernel, isShared: true });
  budget.begin("refining the solutions");
  const rows = points.map((point) => ({
    doubles: point.toNumbers({ budget }),
    texts: point.toDecimals(digits, { budget }),
  }));
  const byDigits = (a: string[], b: string[]): number =>
    a.reduce((order, text, i) => order || toFraction(text).compare(toFraction(b[i])), 0);
  rows.sort((a, b) => comparePoints(a.doubles, b.doubles) || byDigits(a.texts, b.texts));
  return { points: rows.map(({ doubles }) => doubles), decimals: rows.map(({ texts }) => texts) };
}

/** `known` are all the real solutions, where they are at hand. */
function solutionsOf(
  equations: readonly Polynomial[],
  box: Box,
  method: Problem["method"],
  known: number[][] | undefined,
  options: SystemOptions & { budget: Budget },
): Solutions {
  const { budget, epsilon, strategy } = options;
  if (method === "sturm") {
    // Sturm sequences have no partial result, so subdivision gets the last of the time.
    const points = budget.atLeast().inSearch((part) => solveBySturm(equations, box, { budget: part })) ?? known;
    return points ? proved(points) : isolateSolutions(equations, box, { ...options, budget: budget.atLeast() });
  }
  if (!known || epsilon !== undefined) return solveSystem(equations, box, options);
  if (strategy === undefined) return proved(known);
  const search = (part: Budget): Solutions =>
    isolateSolutions(equations, box, { ...options, budget: part, quick: true });
  return proved(known, budget.atLeast().within(STRATEGY_WORK, search)?.stats);
}

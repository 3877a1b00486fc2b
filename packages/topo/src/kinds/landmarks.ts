// The points that place the box of a system, curve or surface: their hull holds every solution, bounded component and
// singular point. Where they are too much work there are none, and the usual box is taken.
import { jacobianMinors, solveAll } from "@topo/algebraic/internal";
import { TopoError, type Budget } from "@topo/control";
import { Polynomial, squareFreePart } from "@topo/polynomial";
import type { Find, Landmarks } from "../choose-box";
import { boundSolutions } from "./charts";

/** A shape has yet to be drawn, so its box gets a second or two. */
const SHAPE_WORK = 1e7;
/** Up to this many unknowns, subdivision often bounds the solutions sooner than exact algebra finds them. */
const MOST_CHARTED = 5;
/** So they take turns. Exact algebra gets what small systems need, and then what some hundreds of solutions do. */
const TURNS = [
  { exact: 3e6, charts: 5e6 },
  { exact: 3e7, charts: 5e7 },
];
/** Where the degrees allow no more solutions than this, the first turns are skipped: only exact algebra counts the complex ones. */
const MODERATE = 600;
/** The points that place the box of a system are its answer, so only a little of the time is kept for the usual box. */
const ANSWER_SHARE = 0.9;

/** The real solutions; nothing where the complex ones are infinitely many. */
function finitely(equations: readonly Polynomial[], options: Parameters<typeof solveAll>[2]): Landmarks {
  try {
    const solutions = solveAll(equations, undefined, options);
    const points = solutions.points.map((point) => point.toNumbers({ budget: options.budget }));
    return { hull: points, points, solutions };
  } catch (error) {
    if (error instanceof TopoError && error.code === "not-finite") return {};
    throw error;
  }
}

/**
 * Points whose hull holds what matters. A bounded component has its extremes where a coordinate is critical, and a singular
 * point is critical too. Where those are not finite, it lies within the farthest critical point of the distance from a centre.
 */
function landmarks(given: readonly Polynomial[], budget: Budget): number[][] | undefined {
  const { variables } = given[0];
  const equations = given.map((p) => squareFreePart(p, { budget }));
  if (equations.length >= variables.length) return undefined;
  const critical = (g: Polynomial): number[][] | undefined =>
    finitely([...equations, ...jacobianMinors(equations, [g], equations.length + 1, budget)], { budget }).points;
  const axes = variables.map((name) => Polynomial.variable(variables, name));
  const extremes = axes.map(critical);
  if (extremes.every((points) => points !== undefined) && extremes.flat().length) return extremes.flat();
  const centre = axes.map((_, i) => (3 + i * i) / 128);
  const points = critical(Polynomial.sum(axes.map((x, i) => x.sub(Polynomial.constant(variables, centre[i])).pow(2))));
  const reach = points && Math.max(0, ...points.map((point) => Math.hypot(...point.map((x, i) => x - centre[i]))));
  return reach === undefined ? undefined : [-1, 1].map((sign) => centre.map((x) => x + sign * Math.max(reach, 1)));
}

export const findLandmarks: Find = ({ kind, epsilon, method }, equations, { budget, kernel }) => {
  budget.begin("choosing a box");
  if (kind !== "system") {
    const points = budget.atLeast().within(SHAPE_WORK, (own) => landmarks(equations, own));
    return { hull: points, points };
  }
  const { length } = equations[0].variables;
  const exactly = (work: number, late?: number): Landmarks | undefined =>
    budget.atLeast().within(work, (own) => finitely(equations, { budget: own, kernel, isShared: true }), late);
  // With fewer equations than unknowns, the complex solutions are infinite, or there are none.
  const isWide = equations.filter((p) => !p.isZero).length < length;
  let found = isWide ? (exactly(SHAPE_WORK) ?? {}) : undefined;
  const degrees = equations.map((p) => p.totalDegree || 1).sort((a, b) => b - a);
  const isModerate = degrees.slice(0, length).reduce((product, degree) => product * degree, 1) <= MODERATE;
  const turns = isWide ? TURNS.slice(0, 1) : TURNS.slice(Number(isModerate));
  for (const { exact, charts } of length <= MOST_CHARTED ? turns : []) {
    found ??= exactly(exact);
    const hull = found?.hull ?? budget.atLeast().within(charts, (own) => boundSolutions(equations, kernel, own));
    if (hull) return { ...found, hull };
  }
  // With `epsilon` or a `method`, the system is solved again in the box.
  return found ?? exactly(Infinity, epsilon !== undefined || method === "sturm" ? undefined : ANSWER_SHARE) ?? {};
};

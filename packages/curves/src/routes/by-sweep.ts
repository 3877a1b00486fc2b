// The routes by exact algebra, for any curve: sweep it by a linear form, and sample the arcs between its events.
// Nothing after them proves a singular point, so only the deadline bounds them. Proof: docs/proofs/sweep.md.
import { rationalize } from "@topo/algebraic/internal";
import type { Topology } from "@topo/complex";
import type { Budget } from "@topo/control";
import { sweep, sweepPlane } from "@topo/stratification/internal";
import { drawGraph, type Graph } from "../sweep/graph";
import { ExactArcSampler } from "../sweep/sample-exact";
import { PlaneSampler } from "../sweep/sample-plane";
import type { CurveRoute, CurveTask } from "./curve-task";

/** Past this many tolerances across the box, doubles cannot place a vertex in a large cell, even on a line. */
const FINEST = 1e13;
/** Draws a few straight lines at any tolerance. A bent curve has no end of vertices there, and is stopped by this. */
const STRAIGHT_WORK = 5e5;

function sweepExactly({ equations, box, effort }: CurveTask, budget: Budget): Topology {
  const rational = rationalize(equations, box);
  return new ExactArcSampler(box, effort.tolerance, budget).draw(sweep(rational.equations, rational.box, budget));
}

/** Lines need no more vertices as the tolerance shrinks, so one that is too fine for subdivision is tried on them. */
export const straightLines: CurveRoute = {
  name: "straight-lines",
  applies: (task) => task.seeksProof && (!!task.oversize || task.fineness > FINEST),
  run: (task, budget) => budget.briefly(STRAIGHT_WORK, (part) => sweepExactly(task, part)),
};

const roundedRoute = (isSmall: boolean): CurveRoute => ({
  name: "rounded-sweep",
  applies: (task, budget) => task.sweepWork(budget) < Infinity && task.isSmallPlane(budget) === isSmall,
  run(task, budget) {
    const { tolerance } = task.effort;
    const projection = task.projection(budget);
    if (projection.discriminant.work > budget.usualWork) return undefined;
    const plane = sweepPlane(projection, task.box, tolerance, budget);
    return plane && new PlaneSampler(plane, !projection.axis, tolerance).draw();
  },
});

/** In the plane, with exact events and heights in doubles. A small curve takes it first, since a try at cells costs as much. */
export const smallSweep = roundedRoute(true);
export const roundedSweep = roundedRoute(false);

const graphRoute = (isSmall: boolean): CurveRoute => ({
  name: "graph",
  applies: (task, budget) => !!task.graph(budget) && task.isSmallGraph(budget) === isSmall,
  run(task, budget) {
    const found = task.graph(budget) as Graph;
    if (found.projection.discriminant.work > budget.usualWork) return undefined;
    return drawGraph(found, task.box, task.effort.tolerance, budget);
  },
});

/** The same for a curve in space that is a graph over a plane one. */
export const smallGraph = graphRoute(true);
export const graph = graphRoute(false);

/** It is not begun where even the plane's quicker sweep has no time. */
export const exactSweep: CurveRoute = {
  name: "exact-sweep",
  applies: (task, budget) => task.seeksProof && !(task.isRationalPlane && task.sweepWork(budget) > budget.usualWork),
  run: sweepExactly,
};

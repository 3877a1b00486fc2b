// The route for a smooth surface that meets the box transversally: one disc in every cell, as in AM §5.1.
// Proof: docs/proofs/surface-cells.md#a-cell-of-a-surface.
import type { Budget } from "@topo/control";
import type { Block, Effort } from "@topo/subdivision/internal";
import type { Meshed, SurfaceRoute, SurfaceTask } from "../task/surface-task";
import { searchOf, tangenciesOf } from "./singular-search";
import { subdivideSurface } from "./subdivide-surface";
import { isLarge } from "./surface-size";
import { walkSurface, type WalkTask } from "./walk-surface";

/** Small undecided cells that it may split. A smooth surface has few, and a singular point makes them without end. */
const FIRST_TRIAL = 3000;
/** Small means under half the tolerance, and half the box over this. Larger cells are undecided on any surface. */
const SMALL = 100;
/** Where projection is cheap, so many undecided cells of one depth, for each unit of degree², cost more than it. */
const UNDECIDED_BY_DEGREE = 500;

/** Of the tolerance. A first walk goes no deeper: a neck this thin is better drawn as a cone. */
const SHALLOW = 1 / 30;

/** Most smooth surfaces need no small cell, and this costs less than a search for singular points. */
export const shallowCells: SurfaceRoute = {
  name: "shallow-cells",
  applies: (task) => task.mayGoExact && !task.hasMetSingularPoint && !isLarge(task),
  run(task, budget) {
    const walked = walkSurface({ ...walkTaskOf(task), finest: SHALLOW * task.effort.tolerance }, budget);
    task.isStuckAtWall = walked === "too-deep-at-wall";
    return typeof walked === "object" ? walked : undefined;
  },
};

export const smoothCells: SurfaceRoute = {
  name: "smooth-cells",
  applies: (task, budget) =>
    shallowCells.applies(task, budget) &&
    !searchOf(task, budget).isSingular &&
    // No smooth cell holds a tangency with the box, however small it is.
    !(task.isStuckAtWall && tangenciesOf(task, budget)?.length),
  run: meshSmoothCells,
};

/** The whole surface, or one block of it. */
export function meshSmoothCells(task: SurfaceTask, budget: Budget, block?: Block): Meshed | undefined {
  return subdivideSurface(walkTaskOf(task, block), budget);
}

export function walkTaskOf(task: SurfaceTask, block?: Block, trial = FIRST_TRIAL): WalkTask {
  const { f, box, kernel } = task;
  return { factors: [f], box, cones: [], effort: { ...trialEffort(task, trial), block }, kernel };
}

/** The effort of a try that is abandoned after splitting `trial` small undecided cells. */
function trialEffort({ f, effort, side, isCheapToProject }: SurfaceTask, trial: number): Effort & { trial: number } {
  const [coarse, fine] = effort.mostUndecided;
  return {
    ...effort,
    trial,
    countedBelow: Math.min(effort.tolerance, side / SMALL) / 2,
    mostUndecided: [isCheapToProject ? UNDECIDED_BY_DEGREE * f.totalDegree ** 2 : coarse, fine],
  };
}

// The searches for singular points and for tangencies with the box, which several routes consult. They only choose among
// them, and propose cones.
import { Converter, Pool } from "@topo/bernstein";
import type { Budget } from "@topo/control";
import { PointSearch, type Goal, type SearchTask } from "../cones/search/point-search";
import { findTangencies, type Tangency } from "../cones/search/tangencies";
import type { SurfaceTask } from "../task/surface-task";

/** The cells that it may look at before it has found a point: few where projection is the quicker way to find out. */
const ROOM_BESIDE_PROJECTION = 8000;
/** Otherwise more, as the places where f and its slopes are all small grow with about the fourth power of the degree. */
const LEAST_ROOM = 100_000;
const ROOM_BY_DEGREE = 10;
/** Exact solving for the tangencies, which are systems in two variables and so far cheaper than singular points. */
export const TANGENCY_WORK = 4e7;

export function searchTaskOf({ f, box, effort, kernel, isCheapToProject }: SurfaceTask): SearchTask {
  const room = isCheapToProject ? ROOM_BESIDE_PROJECTION : LEAST_ROOM + ROOM_BY_DEGREE * f.totalDegree ** 4;
  return { f, box, tolerance: effort.tolerance, kernel, room };
}

function searchFor(goal: Goal, task: SurfaceTask, budget: Budget): PointSearch {
  const search = new PointSearch(searchTaskOf(task), budget, goal);
  if (!budget.inTime(() => search.run())) search.outlook = "unknown";
  return search;
}

/** The search of the whole box, which is made once. */
export const searchOf = (task: SurfaceTask, budget: Budget): PointSearch =>
  (task.search ??= searchFor("most", task, budget));

/** It stops at the first singular point. A search that meets none is complete, and is kept. */
export function meetsSingularPoint(task: SurfaceTask, budget: Budget): boolean {
  const search = searchFor("first", task, budget);
  if (!search.isSingular) task.search = search;
  return (task.hasMetSingularPoint = search.isSingular);
}

/** They are solved for once. Null where they are not finitely many, or are too much work. */
export function tangenciesOf(task: SurfaceTask, budget: Budget): Tangency[] | null {
  const { f, box, kernel } = task;
  const find = (part: Budget): Tangency[] | undefined =>
    Pool.use((pool) => findTangencies(f, box, new Converter([f], pool, part).enclose(box)[0], part), kernel);
  if (task.tangencies === undefined) task.tangencies = budget.within(TANGENCY_WORK, find) ?? null;
  return task.tangencies;
}

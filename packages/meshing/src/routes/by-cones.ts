// The route for a surface whose special points are finitely many: a cone at each, and smooth cells elsewhere.
// This is AM §5.3 with a test in place of "small enough". Proof: docs/proofs/cones.md.
import { Converter, Pool } from "@topo/bernstein";
import { touches } from "@topo/complex/internal";
import type { Budget } from "@topo/control";
import type { Block } from "@topo/subdivision/internal";
import type { Cone } from "../cones/cone-cells";
import type { PointSearch } from "../cones/search/point-search";
import { fitTangencies } from "../cones/criteria/tangent-cells";
import { DISC_SHARE } from "../smooth/disc-test";
import { subdivideSurface } from "./subdivide-surface";
import { walkTaskOf } from "./by-smooth-cells";
import { TANGENCY_WORK, searchOf, tangenciesOf } from "./singular-search";
import type { Meshed, SurfaceRoute, SurfaceTask } from "../task/surface-task";

/** Exact solving for the singular points that the search could not prove. Past this, projection is the better hope. */
const SOLVING_WORK = 1e8;
/**
 * The undecided cells that may be split: some in all, and some about each cone, where sheets run close. Where projection
 * is cheap they are few, since it is the quicker way past thin horns. Elsewhere they grow with the degree⁴, as thin places do.
 */
const ROOM_BESIDE_PROJECTION = { least: 3000, byCone: 1000, byDegree: 0 };
const ROOM = { least: 4000, byCone: 4000, byDegree: 40 };

export const cones: SurfaceRoute = {
  name: "cones",
  isSlow: true,
  applies: ({ mayGoExact }) => mayGoExact,
  run(task, budget) {
    const search = searchOf(task, budget);
    const hasEveryCone = coversSingularPoints(task, search, budget);
    // Cones that are proved serve the last route too, so they are kept even where this one gives way.
    task.cones = search.cones(budget.unhurried());
    // Two cones that cannot be kept apart make the outlook hopeless too.
    if (!hasEveryCone || search.outlook === "hopeless") return undefined;
    const tangencies = withTangencies(task, task.cones, budget);
    task.cones = tangencies?.cones ?? task.cones;
    // Smooth cells cannot pass a tangency that has no cone.
    if (tangencies && !tangencies.isComplete) return undefined;
    // With no cone, this would only repeat the route by smooth cells, at greater length.
    if (!task.cones.length && task.isCheapToProject) return undefined;
    const isNoneMissing = !!tangencies && search.outlook !== "unknown";
    return amongCones(task, isNoneMissing, budget);
  },
};

/** Whether every singular point that is known of has a cone. */
function coversSingularPoints(task: SurfaceTask, search: PointSearch, budget: Budget): boolean {
  // Exact algebra may give the points that the search could not prove, and so change its outlook.
  if (search.outlook === "hard" && !solveForTheRest(task, search, budget)) return false;
  // A search that was cut short after meeting a point has likely missed others.
  return search.outlook === "unknown" ? !search.isSingular : search.outlook !== "hopeless";
}

/** Whether exact algebra gives every singular point, and each gets a cone. */
const solveForTheRest = (task: SurfaceTask, search: PointSearch, budget: Budget): boolean =>
  !!budget.within(SOLVING_WORK, (part) => {
    const points = task.singular.isolated(part);
    return points && search.complete(points, part);
  });

/** Smooth cells about the task's cones. Where one may be missing it goes breadth first, so that the many undecided cells show that sooner. */
export function amongCones(
  task: SurfaceTask,
  isNoneMissing: boolean,
  budget: Budget,
  block?: Block,
): Meshed | undefined {
  const { least, byCone, byDegree } = task.isCheapToProject ? ROOM_BESIDE_PROJECTION : ROOM;
  const room = least + byCone * task.cones.length + byDegree * task.f.totalDegree ** 4;
  return subdivideSurface({ ...walkTaskOf(task, block, room), cones: task.cones }, budget, isNoneMissing);
}

/** Adds the cones at tangencies with the box, and tells whether each has one; undefined where they are not finitely many. */
export function withTangencies(
  task: SurfaceTask,
  inner: readonly Cone[],
  budget: Budget,
): { cones: Cone[]; isComplete: boolean } | undefined {
  const { f, box, effort, kernel } = task;
  const tangencies = tangenciesOf(task, budget);
  if (!tangencies?.length) return tangencies ? { cones: [...inner], isComplete: true } : undefined;
  const find = (pool: Pool, part: Budget): ReturnType<typeof withTangencies> => {
    const converter = new Converter([f], pool, part);
    const outer = fitTangencies(tangencies, converter, box, DISC_SHARE * effort.tolerance, part).filter(
      (cone) => !inner.some(({ shares }) => touches(shares, cone.shares)),
    );
    return { cones: [...inner, ...outer], isComplete: outer.length === tangencies.length };
  };
  return budget.within(TANGENCY_WORK, (part) => Pool.use((pool) => find(pool, part), kernel));
}

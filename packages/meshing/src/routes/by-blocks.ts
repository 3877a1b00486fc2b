// The routes for a surface that is much work: smooth cells and cones block by block, which several threads can share.
// Proof: docs/proofs/surface-cells.md#blocks.
import type { Budget } from "@topo/control";
import { inBlocks, type Block, type Portion, type Welded } from "@topo/subdivision/internal";
import type { Cone } from "../cones/cone-cells";
import { PointSearch } from "../cones/search/point-search";
import type { Finished, Meshed, SurfaceRoute, SurfaceTask } from "../task/surface-task";
import { amongCones, withTangencies } from "./by-cones";
import { meshSmoothCells } from "./by-smooth-cells";
import { finish } from "./finish";
import { meetsSingularPoint, searchTaskOf } from "./singular-search";
import { blockDepthOf, isLarge } from "./surface-size";

/** From this degree on, a surface with singular points can have so many that it is worth sharing at any tolerance. */
const HIGH_DEGREE = 7;
/** The cells that the search for singular points may look at in a block: some seconds' worth. */
const SEARCH_ROOM = 2_000_000;

/** Each cone lies strictly inside a block, so that the seams run between smooth cells. */
export const conesInBlocks: SurfaceRoute = {
  name: "cones-in-blocks",
  isSlow: true,
  applies: (task, budget) =>
    task.mayGoExact && (isLarge(task) || task.f.totalDegree >= HIGH_DEGREE) && meetsSingularPoint(task, budget),
  run(task, budget) {
    const depth = blockDepthOf(task);
    const found = budget.spread("cones", 1 << depth, (index) => conesIn(task, { depth, index }, budget));
    const all = found && withTangencies(task, found.flat(), budget);
    if (!all?.isComplete) return undefined;
    task.cones = all.cones;
    return ifWhole(meshBlocks(task, budget, (block, part) => amongCones(task, true, part, block)));
  },
};

export const smoothBlocks: SurfaceRoute = {
  name: "smooth-blocks",
  isSlow: true,
  applies: (task) => task.seeksProof && isLarge(task) && !task.hasMetSingularPoint,
  run: (task, budget) =>
    ifWhole((task.blocks = meshBlocks(task, budget, (block, part) => meshSmoothCells(task, part, block)))),
};

const ifWhole = (welded: Welded | undefined): Finished | undefined =>
  welded && !welded.partial ? { ...welded, singular: welded.marked, creases: [], unproved: [] } : undefined;

/** Undefined unless every singular point in the block has one. */
const conesIn = (task: SurfaceTask, block: Block, budget: Budget): Cone[] | undefined =>
  budget.within(Infinity, (part) => {
    const search = new PointSearch({ ...searchTaskOf(task), room: SEARCH_ROOM, block }, part, "all").run();
    const cones = search.cones(part.unhurried());
    return search.outlook === "clear" ? cones : undefined;
  });

function meshBlocks(
  task: SurfaceTask,
  budget: Budget,
  meshBlock: (block: Block, budget: Budget) => Meshed | undefined,
): Welded | undefined {
  return inBlocks(task.box, blockDepthOf(task), 3, budget, (block, part): Portion | undefined => {
    const meshed = meshBlock(block, part);
    if (!meshed) return undefined;
    const { complex, seams, singular } = finish(meshed, task, part);
    const { vertices, triangles: cells } = complex;
    return { vertices, cells, seams: Uint32Array.from(seams), marked: singular, stats: meshed.stats };
  });
}

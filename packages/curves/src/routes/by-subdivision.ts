// The routes that subdivide, by AM Algorithms 3.2 and 4.2. The tries prove a smooth curve or give way at the first cell
// that would be left open; the last route goes on, and reports those. Proof: docs/proofs/curve-cells.md.
import type { Topology } from "@topo/complex";
import type { Budget } from "@topo/control";
import { graft, inBlocks, type Block, type Portion } from "@topo/subdivision/internal";
import { subdivideCurve, type Traced } from "../subdivision/am-3.2-4.2-curve-topology";
import { isLarge } from "./curve-size";
import type { CurveRoute, CurveTask } from "./curve-task";

/** Undecided cells that a try may split. Smooth curves seldom need a fifth of it. */
const TRIAL = 12_000;
/** The same where only an empty box can be proved, which shows within a few halvings. */
const EMPTY_TRIAL = 240;
/** At a high degree each cell is dear, so a try is bounded in work too, to leave time for the sweep. */
const TRIAL_WORK = 2e8;
/** Sixteen blocks keep a few threads busy, and a curve meets few of their seams. */
const BLOCK_DEPTH = 4;
/** Past this many tolerances across the box, subdivision draws a smooth curve with fewer vertices than a sweep, and sooner. */
const FINEST_ROUNDED = 1e6;
/** Before a sweep, a try may cost a few times its discriminant; or for a large one, a fixed amount and a part of it. */
const LEAST_TRIAL_WORK = 2e5;
const TRIALS_IN_SWEEP = 3;
const FIXED_TRIAL_WORK = 4e6;
const TRIAL_SHARE = 1 / 16;

/** The work of a first try. It is cut short only for a sweep in the plane that there is time for. */
function trialWork(task: CurveTask, budget: Budget): number {
  const sweep = task.fineness < FINEST_ROUNDED ? task.sweepWork(budget) : Infinity;
  if (TRIALS_IN_SWEEP * sweep > budget.usualWork) return Infinity;
  return LEAST_TRIAL_WORK + Math.min(TRIALS_IN_SWEEP * sweep, FIXED_TRIAL_WORK + TRIAL_SHARE * sweep);
}

const isSmall = (task: CurveTask): boolean => task.seeksProof && !isLarge(task);

function tryCells(task: CurveTask, work: number, budget: Budget, block?: Block): Traced | undefined {
  const { equations, box, effort, kernel, isCompleteIntersection } = task;
  const trial = isCompleteIntersection ? TRIAL : EMPTY_TRIAL;
  const run = (part: Budget): Traced | undefined =>
    subdivideCurve(equations, box, { ...effort, trial, block }, kernel, part);
  return work < Infinity ? budget.within(work, run) : run(budget);
}

/** A smooth curve that meets the box transversally. */
export const regularCells: CurveRoute = {
  name: "regular-cells",
  work: TRIAL_WORK,
  applies: isSmall,
  run: (task, budget) => tryCells(task, trialWork(task, budget), budget),
};

/** The whole try, where the first was cut short for a sweep that then gave way. */
export const moreRegularCells: CurveRoute = {
  name: "more-regular-cells",
  work: TRIAL_WORK,
  applies: (task, budget) => isSmall(task) && trialWork(task, budget) < Infinity,
  run: (task, budget) => tryCells(task, Infinity, budget),
};

/** A large smooth curve, block by block, which several threads can share. */
export const regularBlocks: CurveRoute = {
  name: "regular-blocks",
  applies: (task) => task.seeksProof && isLarge(task),
  run(task, budget) {
    const work = trialWork(task, budget) / 2;
    const welded = inBlocks(task.box, BLOCK_DEPTH, 2, budget, (block, part) =>
      portionOf(tryCells(task, work, part, block)),
    );
    if (welded?.partial) return void (task.blocks = welded);
    return welded && { ...welded, singular: [], isolatingBoxes: [], certified: true, unproved: [] };
  },
};

function portionOf(traced: Traced | undefined): Portion | undefined {
  if (!traced) return undefined;
  const { complex, seams, stats } = traced;
  return { vertices: complex.vertices, cells: complex.edges, seams: Uint32Array.from(seams), stats };
}

/** Goes as deep as it usefully can, or to `epsilon`, in all but the blocks that are finished. */
export const deepSubdivision: CurveRoute = {
  name: "deep-subdivision",
  alwaysAnswers: true,
  applies: () => true,
  run({ equations, box, effort, kernel, blocks }, budget) {
    const rest = { ...effort, finished: blocks?.partial?.finished };
    const traced = subdivideCurve(equations, box, rest, kernel, budget) as Topology;
    if (!blocks?.partial) return traced;
    const { seams, unproved } = blocks.partial;
    const complex = graft(blocks.complex, seams, traced.complex, box);
    return { ...traced, complex, certified: false, unproved, stats: blocks.stats };
  },
};

// One job of a self-intersection: two faces of the model, or one against itself. What they share is left out.
// Each route is described in docs/architecture.md#routes-to-a-pair-of-patches.
import { TopoError, type Budget } from "@topo/control";
import { followRoutes, type Route } from "@topo/control/internal";
import { sidesOf } from "../model/patch-equations";
import { emptyPiece, type Job, type Piece, type Settings } from "../model/piece";
import type { Shell } from "../model/shell";
import { rootOf } from "../pair/by-tubes";
import { intersectPair } from "../pair/intersect-pair";
import { refuseOverlap } from "../pair/overlap";
import { fitsTubes, traceField } from "../tubes/trace-field";
import { intersectSelf } from "./intersect-self";
import { neighbourRules } from "./neighbours";

interface Task {
  job: Job;
  settings: Settings;
  /** The boxes that tubes left, where they found no curve. */
  draft?: Piece;
}

/** Where there is a draft, exact algebra has about a second to do better. */
const DRAFTED_WORK = 2e7;

function exactly({ job, settings }: Task, budget: Budget): Piece {
  const [patch] = job.patches;
  try {
    budget.inTime(() => refuseOverlap(patch, patch, budget));
    return intersectSelf(patch, { ...settings, budget });
  } catch (error) {
    if (settings.isLone || !(error instanceof TopoError) || error.code !== "not-a-curve") throw error;
    // One face that folds onto itself must not end a whole model.
    return { ...emptyPiece(), unproved: [sidesOf(4)], isArea: true };
  }
}

const ROUTES: Route<Task, Piece>[] = [
  {
    // Tubes meet each two tiles in one order only, so they can show that there is no curve, but cannot follow one.
    name: "embedded",
    applies: ({ job, settings }) => !settings.isLone && fitsTubes(job.patches, job.patches[0].degrees, settings),
    run(task, budget) {
      const { job, settings } = task;
      const root = rootOf(job.patches[0]);
      const field = { roots: [root, root] as const, weld: 0, ...neighbourRules(job, job.shell as Shell) };
      const { piece } = traceField(field, { spots: [], isPlain: true }, { ...settings, budget });
      if (!piece.vertices.length) return piece;
      if (piece.unproved.length && !piece.edges.length) task.draft = { ...piece, vertices: [], radii: undefined };
      return undefined;
    },
  },
  {
    name: "exact-face",
    work: DRAFTED_WORK,
    applies: ({ draft, settings }) => !!draft && !settings.mayDefer,
    run: (task, budget) => [exactly(task, budget)].find(({ unproved, isArea }) => isArea || !unproved.length),
  },
  { name: "drawn-through", alwaysAnswers: true, applies: ({ draft }) => !!draft, run: ({ draft }) => draft },
  { name: "one-patch", alwaysAnswers: true, applies: () => true, run: exactly },
];

export const withinModel = (job: Job, settings: Settings): Piece =>
  job.owners[0] === job.owners[1]
    ? followRoutes(ROUTES, { job, settings }, settings.budget)
    : intersectPair(job, settings, neighbourRules(job, job.shell as Shell));

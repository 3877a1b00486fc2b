// The routes for two faces of models that share a piece of a surface, or touch along borders. Walls draw those borders.
// Proof: docs/proofs/patches.md#areas.
import { TopoError, type Budget } from "@topo/control";
import { isUnfolded } from "../model/folds";
import { sidesOf } from "../model/patch-equations";
import { ROUNDED, type Job, type Piece, type Settings } from "../model/piece";
import { commonPlane } from "./common-plane";
import { bordersOnOther, type Fit } from "./outline";
import type { PairRoute, PairTask } from "./pair-task";
import { sidesInCommon } from "./tangent-borders";

const ALL_SIDES = [0, 1, 2, 3, 4, 5, 6, 7];
/** Quadrics and tori need a small part of this, and the implicit equation of a free-form face far more. */
const BORDERS_WORK = 3e6;

/** Only then do the faces' borders outline their overlap. */
const areUnfolded = ({ job, settings }: PairTask): boolean =>
  job.patches.every((patch) => isUnfolded(patch, settings.weld));

/** `intersectWall` gives the curve of a job whose first patch is a wall. */
export function wallRoutes(intersectWall: (job: Job, settings: Settings) => Piece) {
  const applies = ({ settings, isWall }: PairTask): boolean => !settings.isLone && !isWall;
  const outline = ({ job, settings }: PairTask, sides: readonly number[], budget: Budget, fit: Fit): Piece =>
    bordersOnOther(job, sides, (own) => intersectWall(own, { ...settings, budget }), fit);

  const flatOverlap: PairRoute = {
    name: "flat-overlap",
    applies: (task) => applies(task) && !!commonPlane(task.job.patches, task.settings.weld / 2) && areUnfolded(task),
    run(task, budget) {
      const plane = commonPlane(task.job.patches, task.settings.weld / 2);
      if (!plane) return undefined;
      const { normal, farthest } = plane;
      const piece = outline(task, ALL_SIDES, budget, normal);
      for (const side of farthest && piece.vertices.length ? ALL_SIDES : []) piece.contacts?.push([side, farthest]);
      return piece;
    },
  };

  const tangentBorders: PairRoute = {
    name: "tangent-borders",
    work: BORDERS_WORK,
    applies: (task) => applies(task) && task.isPlain && task.settings.weld > 0,
    run(task, budget) {
      const sides = sidesInCommon(task.job, budget);
      if (sides === "area" && !areUnfolded(task)) return undefined;
      const piece = sides && outline(task, sides === "area" ? ALL_SIDES : sides, budget, "exact");
      return piece && !piece.unproved.length ? { ...piece, isArea: sides === "area" && piece.isArea } : undefined;
    },
  };

  /** Nothing shows that the faces have no more in common than their outline encloses, so the pair is unproved. */
  const curvedOverlap: PairRoute = {
    name: "curved-overlap",
    applies: (task) => applies(task) && task.seemsToOverlap,
    run(task, budget) {
      task.draft = { ...outline(task, ALL_SIDES, budget, "seeming"), unproved: [sidesOf(4)] };
      // Faces that only go on from each other are left to exact algebra, if their numbers are plain.
      return task.draft.isArea || !task.isPlain ? task.draft : undefined;
    },
  };

  /** It refuses, or gives way. Flat patches are tried before tubes, and curved ones once tubes have found them so. */
  const roundedOverlap: PairRoute = {
    name: "rounded-overlap",
    applies: ({ settings: { isLone, weld }, isWall, isPlain, seemsToOverlap, job }) =>
      isLone && weld > 0 && !isWall && !isPlain && (seemsToOverlap || !!commonPlane(job.patches, weld / 2)),
    run(task, budget) {
      const { normal } = commonPlane(task.job.patches, task.settings.weld / 2) ?? {};
      if (!areUnfolded(task) || !outline(task, ALL_SIDES, budget, normal ?? "seeming").isArea) return undefined;
      throw new TopoError("not-a-curve", `the patches overlap in a piece of a surface${ROUNDED}`);
    },
  };
  return { flatOverlap, tangentBorders, curvedOverlap, roundedOverlap };
}

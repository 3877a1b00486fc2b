// The routes for two faces of models that share a piece of a surface: their outline is drawn, and marked.
// Proof: docs/proofs/patches.md#areas.
import type { Bounds } from "@topo/complex";
import type { Budget } from "@topo/control";
import type { Job, Piece, Settings } from "../model/piece";
import { commonPlane } from "./common-plane";
import { outlineOfOverlap } from "./outline";
import type { PairRoute, PairTask } from "./pair-task";

type Intersect = (job: Job, settings: Settings) => Piece;

export const flatOverlap = (intersect: Intersect): PairRoute => ({
  name: "flat-overlap",
  applies: ({ job, settings, isWall }) => !settings.isLone && !isWall && !!commonPlane(job.patches, settings.weld / 2),
  run({ job, settings }, budget) {
    const { normal, farthest } = commonPlane(job.patches, settings.weld / 2) ?? {};
    const piece = outlineOfOverlap(job, (own) => intersect(own, { ...settings, budget }), normal);
    for (let side = 0; farthest && piece.vertices.length && side < 8; side++) piece.contacts?.push([side, farthest]);
    return piece;
  },
});

/** Nothing shows that curved faces have no more in common than their outline encloses, so the pair is unproved. */
export function curvedOutline({ job, settings }: PairTask, intersect: Intersect, budget: Budget): Piece {
  const piece = outlineOfOverlap(job, (own) => intersect(own, { ...settings, budget }));
  return { ...piece, unproved: [Array<Bounds[0]>(4).fill([0, 1])] };
}

/** Faces that only go on from each other are left to exact algebra, if their numbers are plain. */
export const curvedOverlap = (intersect: Intersect): PairRoute => ({
  name: "curved-overlap",
  applies: ({ seemsToOverlap, settings, isWall }) => seemsToOverlap && !settings.isLone && !isWall,
  run(task, budget) {
    const piece = curvedOutline(task, intersect, budget);
    return piece.isArea || !task.isPlain ? piece : undefined;
  },
});

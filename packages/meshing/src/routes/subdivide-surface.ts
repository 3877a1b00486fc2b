// The subdivision that the routes by smooth cells and by cones share: every leaf is a proved disc or cone, or it gives nothing.
// Proof: docs/proofs/surface-cells.md#a-cell-of-a-surface.
import { Converter, Pool } from "@topo/bernstein";
import { TopoError, type Budget, type KernelName } from "@topo/control";
import type { ExactRange } from "@topo/interval";
import type { Polynomial } from "@topo/polynomial";
import { Subdivision, sampleSize, type Criteria, type Effort } from "@topo/subdivision/internal";
import { assembleMesh } from "../cells/assemble-mesh";
import type { Leaf } from "../cells/junction";
import { roundingIn } from "../mesh/mesh";
import { ConeCells } from "../cones/cone-cells";
import type { Meshed } from "../task/surface-task";
import { DiscCriterion, type Disc } from "../smooth/disc-criterion";
import { Vertices } from "../mesh/vertices";
import { walkSurface, type WalkTask } from "./walk-surface";

/** The relative error at which a cell by an apex is converted afresh. */
const WORN = 1e-10;
/** Halvings past which a cell that is still undecided ends a try. */
const DEEPEST = 3 * 40;

/**
 * The surface of one polynomial by subdivision, about some proved cones; undefined where a cell is not proved. Where the
 * cones are known to be all, every undecided cell counts against the trial, whatever its size.
 */
export function subdivideSurface(task: WalkTask, budget: Budget, hasEveryCone = false): Meshed | undefined {
  const uncapped: Partial<Effort> = { countedBelow: Infinity, mostUndecided: [Infinity, Infinity], levels: Infinity };
  const walked = walkSurface(hasEveryCone ? { ...task, effort: { ...task.effort, ...uncapped } } : task, budget);
  if (typeof walked === "object") return walked;
  if (walked === "stopped") return undefined;
  if (!hasEveryCone) return growTree(task, budget);
  return growTree({ ...task, effort: { ...task.effort, trial: Infinity } }, budget, task.effort.trial);
}

/**
 * The same by a tree of cells, which may be of any size and degree. With `room`, undecided cells are split depth first,
 * which takes little memory, and more than that many throw `too-large`.
 */
export function growTree(
  { factors, box, cones, effort, kernel }: WalkTask,
  budget: Budget,
  room?: number,
): Meshed | undefined {
  const vertices = new Vertices();
  const coneCells = new ConeCells(cones, effort.block?.depth);
  const criteria: Criteria<Leaf> = (tolerance) => {
    const discs = new DiscCriterion(vertices, tolerance);
    return (cell, fresh) => {
      const verdict = coneCells.examine(cell);
      const tensor = cell.tensors[0];
      // Converting once here spares the many cells below that would each be swamped.
      if (verdict === "coarse" && !fresh && tensor.error > WORN * tensor.magnitude) return "swamped";
      const found = verdict ?? discs.examine(cell, fresh);
      if (found !== "irregular" || room === undefined) return found;
      if (--room < 0 || cell.depth > DEEPEST) throw new TopoError("too-large", "too many cells are undecided");
      // It claims nothing: a coarse cell is split too, but depth first.
      return "coarse";
    };
  };
  const tree = Pool.use(
    (pool) => new Subdivision(new Converter(factors, pool, budget), box, criteria, effort, budget).run(),
    kernel,
  );
  if (tree.abandoned) return undefined;
  const mesh = assembleMesh(tree.root, vertices, roundingIn(box), budget.unhurried(), tree.block);
  return coneCells.undrawn.length
    ? undefined
    : { mesh: { ...mesh, isBoundary: true }, unproved: [], stats: tree.stats };
}

/** About how many cells subdivision would add for the sake of the tolerance. */
export function estimateCells(
  f: Polynomial,
  box: readonly ExactRange[],
  effort: Effort,
  kernel: KernelName | undefined,
  budget: Budget,
): number {
  const criteria: Criteria<Disc> = (tolerance) => {
    const discs = new DiscCriterion(new Vertices(), tolerance);
    return (cell, fresh) => discs.examine(cell, fresh);
  };
  return Pool.use((pool) => {
    const tree = new Subdivision(new Converter([f], pool, budget), box, criteria, effort, budget);
    return sampleSize(tree, (_, isRefined) => Number(isRefined), budget);
  }, kernel);
}

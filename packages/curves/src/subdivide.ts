import { Converter, Pool } from "@topo/bernstein";
import type { Topology } from "@topo/complex";
import type { Budget, KernelName } from "@topo/control";
import type { ExactRange } from "@topo/interval";
import type { Polynomial } from "@topo/polynomial";
import { Subdivision, settleDoubts, type Effort } from "@topo/subdivision/internal";
import { assemble } from "./assemble";
import { Regularity, type Arcs } from "./regularity";

/** The curve by subdivision alone; undefined where the effort allows no doubt, and there is some. */
export function subdivideCurve(
  equations: readonly Polynomial[],
  box: readonly ExactRange[],
  effort: Effort,
  kernel: KernelName | undefined,
  budget: Budget,
): Topology | undefined {
  const regularity = new Regularity(
    equations.length,
    box.length,
    effort.tolerance,
    Math.max(...box.map(({ width }) => width)),
  );
  const tree = Pool.use(
    (pool) =>
      new Subdivision<Arcs>(
        new Converter(equations, pool, budget),
        box,
        (cell, fresh) => regularity.examine(cell, fresh),
        effort,
        budget,
      ).run(),
    kernel,
  );
  if (tree.abandoned) return undefined;
  const doubts = settleDoubts(tree, { finestLevel: 30, cone: 12 });
  return {
    complex: assemble(tree.root, doubts, budget),
    singular: [],
    isolatingBoxes: [],
    certified: !doubts.boxes.length,
    unproved: doubts.boxes,
    stats: tree.stats,
  };
}

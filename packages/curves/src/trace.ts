import { Converter, Pool } from "@topo/bernstein";
import type { Topology } from "@topo/complex";
import { Budget, TopoError } from "@topo/control";
import {
  commonVariables,
  readBox,
  separationLevels,
  squareFreePart,
  type Box,
  type Polynomial,
} from "@topo/polynomial";
import { Subdivision, readLengths, settleDoubts, type Effort, type ShapeOptions } from "@topo/subdivision";
import { assemble } from "./assemble";
import { Regularity, type Arcs } from "./regularity";

/** The real zeros of some equations in a box, as polylines, where they form a curve. */
export function traceCurve(equations: readonly Polynomial[], box: Box, options: ShapeOptions = {}): Topology {
  const variables = commonVariables(equations);
  if (variables.length < 2) throw new TopoError("invalid-problem", "a curve needs two or more variables");
  const ranges = readBox(box, variables);
  const lengths = readLengths(ranges, options, 1000);
  const budget = Budget.from(options);
  budget.begin("removing repeated factors");
  const reduced = equations.filter((p) => !p.isZero).map((p) => squareFreePart(p, { budget }));
  if (!reduced.length) throw new TopoError("not-a-curve", "every equation is zero, so the set fills the box");

  const effort: Effort = { ...lengths, levels: separationLevels(reduced, ranges), crowd: [200_000, 20_000] };
  const regularity = new Regularity(
    reduced.length,
    variables.length,
    lengths.tolerance,
    Math.max(...ranges.map(({ width }) => width)),
  );
  const tree = Pool.use(
    (pool) =>
      new Subdivision<Arcs>(
        new Converter(reduced, pool, budget),
        ranges,
        (cell, fresh) => regularity.examine(cell, fresh),
        effort,
        budget,
      ).run(),
    options.kernel,
  );
  const doubts = settleDoubts(tree, { finestLevel: 30, cone: 12 });
  return {
    complex: assemble(tree.root, doubts, budget),
    singular: [],
    certified: !doubts.boxes.length,
    unproved: doubts.boxes,
    stats: tree.stats,
  };
}

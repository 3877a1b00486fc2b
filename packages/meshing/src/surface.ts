import { Converter, Pool } from "@topo/bernstein";
import type { Topology } from "@topo/complex";
import { Budget, TopoError } from "@topo/control";
import { readBox, squareFreePart, type Box, type Polynomial } from "@topo/polynomial";
import { separationLevels } from "@topo/polynomial/internal";
import type { ShapeOptions } from "@topo/subdivision";
import { Subdivision, readLengths, settleDoubts, type Effort } from "@topo/subdivision/internal";
import { assemble } from "./assemble";
import { Improver } from "./improve";
import { toComplex } from "./mesh";
import { Smoothness, type Disc } from "./smoothness";
import { Vertices } from "./vertices";

/** The real zeros of a polynomial in three variables, in a box, as triangles that face its positive side. */
export function meshSurface(equation: Polynomial, box: Box, options: ShapeOptions = {}): Topology {
  const { variables } = equation;
  if (variables.length !== 3)
    throw new TopoError("invalid-problem", `a surface needs three variables, not ${variables.length}`);
  const ranges = readBox(box, variables);
  const lengths = readLengths(ranges, options, 100);
  if (equation.isZero) throw new TopoError("not-a-surface", "the equation is zero, so the set fills the box");
  const budget = Budget.from(options);
  budget.begin("removing repeated factors");
  const reduced = [squareFreePart(equation, { budget })];

  const effort: Effort = { ...lengths, levels: separationLevels(reduced, ranges) / 2, crowd: [120_000, 30_000] };
  const vertices = new Vertices();
  const smoothness = new Smoothness(vertices, lengths.tolerance);
  const tree = Pool.use(
    (pool) =>
      new Subdivision<Disc>(
        new Converter(reduced, pool, budget),
        ranges,
        (cell, fresh) => smoothness.examine(cell, fresh),
        effort,
        budget,
      ).run(),
    options.kernel,
  );
  const doubts = settleDoubts(tree, { finestLevel: 20, cone: 6 });
  const mesh = assemble(tree.root, vertices, doubts, budget);
  new Improver(mesh, lengths.tolerance).run(budget);
  return {
    complex: toComplex(mesh),
    singular: [],
    isolatingBoxes: [],
    certified: !doubts.boxes.length,
    unproved: doubts.boxes,
    stats: tree.stats,
  };
}

import type { AlgebraicPoint } from "@topo/algebraic";
import type { Topology } from "@topo/complex";
import { Budget } from "@topo/control";
import { readBox, type Box, type Polynomial } from "@topo/polynomial";
import { separationLevels } from "@topo/polynomial/internal";
import { SingularSet, decompose, readSurface } from "@topo/stratification/internal";
import type { ShapeOptions } from "@topo/subdivision";
import { readLengths, type Effort } from "@topo/subdivision/internal";
import { Improver } from "./improve";
import { lift } from "./lifted/lift";
import { toComplex } from "./mesh";
import { stratify, type Strata } from "./strata";
import { subdivideSurface, type Meshed } from "./subdivide";

/** Past this total degree exact algebra would take minutes, so it is not begun. */
const MOST_EXACT_DEGREE = 16;

export interface SurfaceTopology extends Omit<Topology, "isolatingBoxes"> {
  strata: Strata;
}

/**
 * The real zeros of a polynomial in three variables, in a box, as triangles that face its positive side. Subdivision
 * comes first, and exact algebra only if that leaves something open and no `epsilon` is given.
 */
export function meshSurface(equation: Polynomial, box: Box, options: ShapeOptions = {}): SurfaceTopology {
  const budget = Budget.from(options);
  const f = readSurface(equation, budget);
  const ranges = readBox(box, f.variables);
  const { tolerance, epsilon } = readLengths(ranges, options, 100);
  const effort: Effort = { tolerance, epsilon, levels: separationLevels([f], ranges) / 2, crowd: [120_000, 30_000] };
  const spared = Math.min(tolerance, Math.max(...ranges.map(({ width }) => width)) / 100) / 2;
  let nodes: AlgebraicPoint[] | undefined;
  const subdivide = (share: Budget, trial?: number): Meshed | undefined =>
    subdivideSurface(f, ranges, nodes ?? [], { ...effort, trial, spared }, options.kernel, share);

  const exactly = (): Meshed | undefined => {
    const singular = new SingularSet(f, ranges);
    nodes = budget.attempt(0.3, (share) => singular.isolated(share));
    const project = (): Meshed | undefined =>
      f.radicands.length
        ? undefined
        : budget.attempt(0.7, (share) => {
            const decomposition = decompose(f, ranges, singular, share);
            return { ...lift(decomposition, ranges, tolerance, options.kernel, share), unproved: [], lifted: true };
          });
    const trial = 4000 * (1 + (nodes?.length ?? 0)) + 40 * f.totalDegree ** 4;
    return (nodes && budget.attempt(0.5, (share) => subdivide(share, trial))) ?? project();
  };
  const isExact = !epsilon && f.totalDegree <= MOST_EXACT_DEGREE;
  const { mesh, unproved, stats, lifted } =
    (isExact ? (budget.attempt(0.6, (share) => subdivide(share, 3000)) ?? exactly()) : undefined) ??
    (subdivide(budget.rest()) as Meshed);

  const improver = new Improver(mesh, tolerance);
  const rest = budget.rest();
  if (lifted) improver.coarsen(rest);
  improver.run(rest);
  const { complex, creases, singular } = toComplex(mesh);
  return {
    complex,
    singular: [...new Set([...singular, ...creases])].sort((a, b) => a - b),
    strata: stratify(complex, singular, creases),
    certified: !unproved.length,
    unproved,
    stats,
  };
}

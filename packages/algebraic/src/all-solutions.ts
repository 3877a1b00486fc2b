// Chooses the exact method for a system, and gives its real solutions with the number of its complex ones.
// Proof: docs/proofs/systems.md, and docs/proofs/algebra.md#real-solutions.
import { TopoError, type Budget } from "@topo/control";
import { Ideal } from "@topo/groebner";
import { parametrize, type FiniteOptions, type Parametrization } from "@topo/groebner/internal";
import type { ExactRange } from "@topo/interval";
import { gcd, resultant, squareFreePart, type Polynomial } from "@topo/polynomial";
import { denseCoefficients } from "@topo/descartes/internal";
import { dense } from "@topo/polynomial/internal";
import { solveBivariate } from "./bivariate";
import { rationalize } from "./forms";
import type { AlgebraicPoint } from "./point";
import { realZeros } from "./real-set";
import { parametrizeIdeal, pointsOf } from "./univariate-representation";

export interface AllSolutions {
  /** The distinct real solutions. */
  points: AlgebraicPoint[];
  /** The number of distinct complex ones, where it is known to be finite. Only in two variables does it take more work. */
  count?: (budget: Budget) => number;
}

/** Without a box, even the complex solutions must be finite in number. Otherwise it throws `not-finite`. */
export function solveAll(
  equations: readonly Polynomial[],
  box: readonly ExactRange[] | undefined,
  options: FiniteOptions,
): AllSolutions {
  const { budget } = options;
  const { length } = equations[0].variables;
  budget.begin("solving exactly");
  const reduced = equations.map((p) => squareFreePart(p, { budget }));
  if (reduced.some((p) => p.isConstant && !p.isZero)) return { points: [], count: () => 0 };
  const rational = rationalize(reduced, box ?? []);
  const [f, g, ...others] = reduced.filter((p) => !p.isZero).sort((a, b) => a.totalDegree - b.totalDegree);
  // Changing the signs of the square roots carries the solutions to as many others.
  const conjugates = 2 ** (rational.equations[0].variables.length - length);
  const countOf = ({ polynomial }: Parametrization): number => (polynomial.length - 1) / conjugates;
  if (length === 2 && g && !f.radicands.length && !g.radicands.length && gcd(f, g, { budget }).isConstant)
    return {
      points: solveBivariate(f, g, box, budget).filter((point) => others.every((p) => !point.sign(p, { budget }))),
      count: (budget) =>
        (others.length ? undefined : countSimple(f, g, budget)) ??
        countOf(solveFinite(rational.equations, { budget }).found as Parametrization),
    };

  const { found, ideal } = solveFinite(rational.equations, options);
  const ranges = box && rational.box;
  const points = found ? pointsOf(found, ranges, budget) : ideal && realZeros(ideal, ranges, budget);
  if (!points)
    throw new TopoError(
      "not-finite",
      `there are infinitely many ${box ? "real solutions in the box" : "complex solutions; give a box"}`,
    );
  const positive = (point: AlgebraicPoint): boolean =>
    rational.equations[0].variables.every((_, i) => i < length || point.compare(i, 0n, 1n, budget) > 0);
  return {
    points: points.filter(positive).map((point) => point.truncate(length)),
    count: found && (() => countOf(found)),
  };
}

/** The complex solutions of rational equations; or their ideal, where they are infinitely many. */
function solveFinite(
  equations: readonly Polynomial[],
  options: FiniteOptions,
): { found?: Parametrization; ideal?: Ideal } {
  const { budget, kernel } = options;
  const ideal = new Ideal(equations, { proof: true, kernel });
  const found = parametrize(ideal.generators, options);
  if (found) return { found };
  return ideal.dimension({ budget }) > 0 ? { ideal } : { found: parametrizeIdeal(ideal, budget) };
}

/** The number of common complex zeros of two coprime polynomials in two variables, where their resultant shows it. */
function countSimple(f: Polynomial, g: Polynomial, budget: Budget): number | undefined {
  const name = f.variables[1];
  if (!f.degrees[1] || !g.degrees[1] || ![f, g].some((p) => p.coefficientsIn(name).at(-1)?.isConstant))
    return undefined;
  const values = denseCoefficients(resultant(f, g, name, { budget }));
  return dense.squareFree(values, budget).length === values.length ? values.length - 1 : undefined;
}

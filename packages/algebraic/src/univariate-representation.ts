// Systems with finitely many complex solutions: a rational univariate representation, and its real points, exactly.
// Proof: docs/proofs/algebra.md#real-solutions.
import { Budget, TopoError, type BudgetOptions } from "@topo/control";
import type { Ideal } from "@topo/groebner";
import { leastRelation, parametrize, type Parametrization } from "@topo/groebner/internal";
import type { ExactRange } from "@topo/interval";
import { Polynomial, gcd } from "@topo/polynomial";
import { dense } from "@topo/polynomial/internal";
import { overCommonDenominator, toPolynomial } from "./integer-polynomials";
import { formPolynomial, formRange, genericForm, type Form } from "./forms";
import { AlgebraicNumber } from "./number";
import { AlgebraicPoint } from "./point";

/** The complex zeros, one for each root s of `polynomial`: coordinate i is `numerators[i]` over its derivative. */
export interface UnivariateRepresentation {
  /** The linear form whose value s is. */
  form: Polynomial;
  /** Square-free, in the variable s. */
  polynomial: Polynomial;
  numerators: Polynomial[];
}

/** A rational univariate representation (Rouillier), of an ideal with rational coefficients and finitely many zeros. */
export function univariateRepresentation(ideal: Ideal, options: BudgetOptions = {}): UnivariateRepresentation {
  const budget = Budget.from(options);
  if (ideal.generators.some((p) => p.radicands.length))
    throw new TopoError(
      "invalid-problem",
      "a rational representation needs rational coefficients; give each square root a variable",
    );
  const found = parametrize(ideal.generators, { budget });
  if (!found && ideal.dimension({ budget }) > 0)
    throw new TopoError("not-finite", "there are infinitely many complex solutions");
  const { form, polynomial, numerators } = found ?? parametrizeIdeal(ideal, budget);
  return {
    form: formPolynomial(form, ideal.variables),
    polynomial: toPolynomial(polynomial),
    numerators: numerators.map(toPolynomial),
  };
}

/** @internal From the ideal's basis, which is slower than from its generators, but allows multiple zeros. They must be finitely many. */
export function parametrizeIdeal(ideal: Ideal, budget: Budget): Parametrization {
  for (let attempt = 0; ; attempt++) {
    const found = represent(ideal, genericForm(ideal.variables.length, attempt), budget);
    if (found) return inIntegers(found);
  }
}

function inIntegers({ form, polynomial, numerators }: UnivariateRepresentation): Parametrization {
  const [bottom, ...tops] = overCommonDenominator([polynomial, ...numerators]);
  const weights = form.variables.map((_, i) => form.terms.find(({ exponents }) => exponents[i])?.numerator ?? 0n);
  return { form: weights, polynomial: bottom, numerators: tops };
}

/** @internal The same by a given form; undefined where it takes one value at two zeros. */
export function represent(ideal: Ideal, weights: Form, budget: Budget): UnivariateRepresentation | undefined {
  const form = formPolynomial(weights, ideal.variables);
  const coordinates = ideal.variables.map((name) => Polynomial.variable(ideal.variables, name));
  const attempt = (source: Ideal): UnivariateRepresentation | undefined => {
    const { relation, numerators } = leastRelation(
      source.basis("grevlex", { budget }),
      [form],
      ["s"],
      budget,
      coordinates,
    );
    const found = gcd(relation, relation.derivative("s"), { budget }).isConstant && numerators();
    return found ? { form, polynomial: relation, numerators: found } : undefined;
  };
  return attempt(ideal) ?? attempt(ideal.radical({ budget }));
}

/** @internal The real zeros, or those in a closed box, by rising value of the form. */
export const realPoints = (
  representation: UnivariateRepresentation,
  box: readonly ExactRange[] | undefined,
  budget: Budget,
): AlgebraicPoint[] => pointsOf(inIntegers(representation), box, budget);

/** @internal The same from integer coefficients. */
export function pointsOf(
  { form, polynomial, numerators }: Parametrization,
  box: readonly ExactRange[] | undefined,
  budget: Budget,
): AlgebraicPoint[] {
  const denominator = dense.derivative(polynomial);
  return AlgebraicNumber.isolate(dense.primitive(polynomial), box && formRange(form, box), budget)
    .map((root) => new AlgebraicPoint(root, numerators, denominator))
    .filter((point) => !box || point.within(box, budget));
}

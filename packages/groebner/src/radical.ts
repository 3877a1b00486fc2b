// The radical of an ideal, in parts of one dimension each, after Krick and Logar. Proof: docs/proofs/algebra.md#radicals.
import type { Budget, BudgetOptions } from "@topo/control";
import { Polynomial, divideExactly, gcd, squareFreePart } from "@topo/polynomial";
import { withExponents } from "@topo/polynomial/internal";
import { leadingExponents, reducedBasis } from "./reduced-basis";
import { jacobianMinors } from "./minors";
import { leastRelation } from "./relations";

/** What the algorithm asks of an ideal, whose class is built on it. */
interface IdealOperations<I> {
  readonly variables: readonly string[];
  readonly generators: readonly Polynomial[];
  basis(order: "grevlex" | { eliminate: readonly string[] }, options: BudgetOptions): Polynomial[];
  independentVariables(options: BudgetOptions): string[] | undefined;
  add(other: Polynomial[]): I;
  eliminate(variables: readonly string[], options: BudgetOptions): I;
  quotient(other: Polynomial[], options: BudgetOptions): I;
  saturate(other: I | Polynomial[], options: BudgetOptions): I;
}

/** The reduced basis of the radical, where the ideal's own shows it. */
export function plainRadical(basis: readonly Polynomial[], budget: Budget): readonly Polynomial[] | undefined {
  const leads = basis.map((p) => leadingExponents(p, p.variables.length));
  // Were a power of a remainder a member, a leading monomial without squares would divide the remainder's too.
  if (leads.every((lead) => lead.every((e) => e < 2))) return basis;
  if (basis.some((p) => p.terms.length > 1)) return undefined;
  const roots = basis.map((p, i) => p.withTerms([withExponents(p.terms[0], leads[i].map(Math.sign))]));
  return reducedBasis(roots, { blocks: [leads[0].length] }, { proof: true, budget });
}

/** In more variables than this, the Jacobian minors are too many and too long. */
const MOST_MINORED = 4;
/** The same where there is only one minor, and the zeros are finite. A proof would lift its inverse, which is very long. */
const MOST_IN_DETERMINANT = 6;

/**
 * Krick and Logar's reduction to dimension zero. Over the field of a largest independent set of variables the zeros are
 * finite, and Seidenberg's lemma gives their radical. Its components are then saturated away, and the rest follows.
 */
export function radicalParts<I extends IdealOperations<I>>(
  ideal: I,
  make: (generators: Polynomial[]) => I,
  isProved: boolean,
  budget: Budget,
): I[] {
  const parts = [];
  for (let free; (free = ideal.independentVariables({ budget })); ) {
    const basis = ideal.basis("grevlex", { budget });
    if (basis.length <= 1) return [...parts, make(basis.map((p) => squareFreePart(p, { budget })))];
    const bound = ideal.variables.filter((name) => !free.includes(name));
    // A complete intersection has components of one dimension, and the Jacobian minors pick out their radical.
    const equations = [ideal.generators, basis].find(({ length }) => length === bound.length);
    const most = free.length ? MOST_MINORED : isProved ? 0 : MOST_IN_DETERMINANT;
    if (equations && ideal.variables.length <= most) {
      const minors = jacobianMinors([], equations, bound.length, budget);
      const singular = ideal.add(minors).independentVariables({ budget });
      return [...parts, singular?.length === free.length ? ideal.quotient(minors, { budget }) : ideal];
    }
    if (bound.length === 1) {
      const common = basis.reduce((a, b) => gcd(a, b, { budget }));
      const hypersurface = squareFreePart(common, { budget });
      parts.push(make([hypersurface]));
      ideal = make(basis.map((p) => divideExactly(p, common, { budget }) as Polynomial)).saturate([hypersurface], {
        budget,
      });
      continue;
    }
    let part = ideal;
    for (const name of bound) {
      const least = eliminant(part, name, bound, budget);
      const reduced = squareFreePart(least, { budget });
      const axis = ideal.variables.indexOf(name);
      if (reduced.degrees[axis] < least.degrees[axis]) part = part.add([reduced]);
    }
    if (!free.length) return [...parts, part];
    const denominator = leadingCoefficients(part, bound, free, budget);
    if (!denominator.isConstant) part = part.saturate([denominator], { budget });
    parts.push(part);
    if (part === ideal) break;
    ideal = ideal.saturate(part, { budget });
  }
  return parts;
}

/** The minimal polynomial of one bound variable over the free ones, up to a factor in those. */
function eliminant<I extends IdealOperations<I>>(
  ideal: I,
  name: string,
  bound: readonly string[],
  budget: Budget,
): Polynomial {
  const { variables } = ideal;
  if (bound.length === variables.length)
    return leastRelation(
      ideal.basis("grevlex", { budget }),
      [Polynomial.variable(variables, name)],
      [name],
      budget,
    ).relation.over(variables);
  const { generators } = ideal.eliminate(
    bound.filter((other) => other !== name),
    { budget },
  );
  return generators.reduce((a, b) => gcd(a, b, { budget })).over(variables);
}

/** What division by the basis over the field of the free variables divides by. Saturating with it contracts the ideal. */
function leadingCoefficients(
  ideal: IdealOperations<unknown>,
  bound: readonly string[],
  free: readonly string[],
  budget: Budget,
): Polynomial {
  const order = [...bound, ...free];
  const leads: number[][] = [];
  let product = Polynomial.constant(order, 1n);
  for (const member of ideal.basis({ eliminate: bound }, { budget })) {
    const p = member.over(order);
    const lead = leadingExponents(p, bound.length);
    if (leads.some((other) => other.every((e, i) => e <= lead[i]))) continue;
    leads.push(lead);
    const terms = p.terms.filter(({ exponents }) => lead.every((e, i) => e === exponents[i]));
    const coefficient = p.withTerms(
      terms.map((term) =>
        withExponents(
          term,
          term.exponents.map((e, i) => (i < bound.length ? 0 : e)),
        ),
      ),
    );
    if (!coefficient.isConstant) product = squareFreePart(product.mul(coefficient, budget), { budget });
  }
  return product.over(ideal.variables);
}

import { Budget, type BudgetOptions } from "@topo/control";
import { divideExactly } from "./divide";
import { gcd } from "./gcd";
import type { Polynomial } from "./polynomial";

/** The product of p's irreducible factors, each to one less than its multiplicity. */
function repeatedPart(p: Polynomial, budget: Budget): Polynomial {
  return p.variables.reduce(
    (common, name) => (common.isConstant ? common : gcd(common, p.derivative(name), { budget })),
    p,
  );
}

const quotient = (a: Polynomial, b: Polynomial, budget: Budget): Polynomial =>
  divideExactly(a, b, { budget }) as Polynomial;

/** The product of the distinct irreducible factors: the same zeros, each once. It keeps the leading sign. */
export function squareFreePart(p: Polynomial, options: BudgetOptions = {}): Polynomial {
  const budget = Budget.from(options);
  const repeated = repeatedPart(p, budget);
  return (repeated.isConstant ? p : quotient(p, repeated, budget)).primitive();
}

/** Coprime square-free factors, by rising multiplicity, whose powers multiply to p up to a constant. */
export function squareFreeDecomposition(
  p: Polynomial,
  options: BudgetOptions = {},
): { factor: Polynomial; multiplicity: number }[] {
  if (p.isConstant) return [];
  const budget = Budget.from(options);
  const factors = [];
  let repeated = repeatedPart(p, budget);
  let remaining = quotient(p, repeated, budget);
  for (let multiplicity = 1; !remaining.isConstant; multiplicity++) {
    const higher = gcd(remaining, repeated, { budget });
    const factor = quotient(remaining, higher, budget).primitive();
    if (!factor.isConstant) factors.push({ factor, multiplicity });
    [remaining, repeated] = [higher, quotient(repeated, higher, budget)];
  }
  return factors;
}

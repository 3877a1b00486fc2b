// The square-free part and the square-free decomposition of a polynomial, exactly, by gcds with its derivatives.
import { Budget, type BudgetOptions } from "@topo/control";
import { derivative, splitCommon, type Dense } from "../dense";
import { fields } from "../modular/prime-field";
import * as univariate from "../modular/univariate";
import { divideExactly } from "./divide";
import { gcd } from "./gcd";
import { squareFreeFactors } from "./split";
import { toPolynomial, type PolynomialLike } from "../polynomial";
import { Polynomial } from "../polynomial";

/** No simple number, lest it be special to a polynomial. */
const FIXED_VALUE = 12_345_701;

/** A rational polynomial in which one variable appears, as its coefficients, and the way back. */
function asDense(p: Polynomial): { coefficients: Dense; restore(dense: Dense): Polynomial } | undefined {
  const { degrees, variables } = p;
  if (p.radicands.length || degrees.filter(Boolean).length !== 1) return undefined;
  const coefficients = Array<bigint>(Math.max(...degrees) + 1).fill(0n);
  for (const { exponents, numerator } of p.terms) coefficients[Math.max(...exponents)] = numerator;
  const restore = (dense: Dense): Polynomial =>
    Polynomial.fromTerms(
      variables,
      dense.map((numerator, e) => ({ exponents: degrees.map((degree) => degree && e), roots: 0, numerator })),
    );
  return { coefficients, restore };
}

/**
 * A quick proof for a rational polynomial, which may fail. A repeated factor has some variable, and stays one modulo a
 * prime when the others are fixed, unless the degree falls.
 */
function isPlainlySquareFree({ terms, degrees }: Polynomial, budget: Budget): boolean {
  const field = fields().next().value;
  const powers = degrees.map((degree, axis) => {
    const row = [1];
    for (let e = 0; e < degree; e++) row.push(field.mul(row[e], FIXED_VALUE + axis * axis));
    return row;
  });
  const residues = terms.map(({ numerator }) => field.of(numerator));
  return degrees.every((degree, axis) => {
    const image = new Float64Array(degree + 1);
    terms.forEach(({ exponents }, k) => {
      let value = residues[k];
      for (let i = 0; i < exponents.length; i++) if (i !== axis) value = field.mul(value, powers[i][exponents[i]]);
      image[exponents[axis]] = field.reduce(image[exponents[axis]] + value);
    });
    budget.spend(terms.length + (degree * degree) / 100);
    return (
      !degree || (!!image[degree] && univariate.gcd(field, image, univariate.derivative(field, image)).length === 1)
    );
  });
}

/** The product of p's irreducible factors, each to one less than its multiplicity. */
function repeatedPart(p: Polynomial, budget: Budget): Polynomial {
  const line = asDense(p);
  if (line) return line.restore(splitCommon(line.coefficients, derivative(line.coefficients), budget)[0]);
  if (!p.radicands.length && !p.isZero && isPlainlySquareFree(p, budget)) return Polynomial.constant(p.variables, 1n);
  return p.variables.reduce(
    (common, name) => (common.isConstant ? common : gcd(common, p.derivative(name), { budget })),
    p,
  );
}

const quotient = (a: Polynomial, b: Polynomial, budget: Budget): Polynomial =>
  divideExactly(a, b, { budget }) as Polynomial;

/** The product of the distinct irreducible factors: the same zeros, each once. It keeps the leading sign. */
export function squareFreePart(polynomial: PolynomialLike, options: BudgetOptions = {}): Polynomial {
  const p = toPolynomial(polynomial, options);
  const budget = Budget.from(options);
  const repeated = repeatedPart(p, budget);
  return (repeated.isConstant ? p : quotient(p, repeated, budget)).primitive();
}

/** Coprime square-free factors, by rising multiplicity, whose powers multiply to p up to a constant. */
export function squareFreeDecomposition(
  polynomial: PolynomialLike,
  options: BudgetOptions = {},
): { factor: Polynomial; multiplicity: number }[] {
  const p = toPolynomial(polynomial, options);
  if (p.isConstant) return [];
  const budget = Budget.from(options);
  const line = asDense(p);
  if (line)
    return squareFreeFactors(line.coefficients, budget).map(({ factor, multiplicity }) => ({
      factor: line.restore(factor),
      multiplicity,
    }));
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

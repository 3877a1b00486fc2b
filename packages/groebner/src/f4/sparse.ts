// Rational polynomials on a table of monomials, as this package holds them, and their conversions.
import { gcd } from "@topo/interval/internal";
import { type Field, type Ratios, Digits } from "@topo/polynomial/internal-modular";
import { Polynomial } from "@topo/polynomial";
import { degreeOf } from "@topo/polynomial/internal";
import type { Monomials } from "./monomials";

/** A rational polynomial on a table of monomials. In a basis the terms fall, and the first coefficient is 1. */
export interface Sparse {
  monomials: readonly number[];
  numerators: readonly bigint[];
  denominator: bigint;
}

const digits = new WeakMap<readonly bigint[], Digits>();

export function residuesOf(field: Field, { numerators }: Ratios | Sparse): Float64Array {
  const known = digits.get(numerators) ?? Digits.of(numerators);
  digits.set(numerators, known);
  return known.reduce(field).residues;
}

/** With its terms falling. Given a degree, the table's last variable raises each term to it. */
export function toSparse(table: Monomials, p: Polynomial, degree?: number): Sparse {
  const terms = p.terms.map(({ exponents, numerator }) => ({
    monomial: table.of(degree === undefined ? exponents : exponents.concat(degree - degreeOf(exponents))),
    numerator,
  }));
  terms.sort((a, b) => table.compare(b.monomial, a.monomial));
  return {
    monomials: terms.map((t) => t.monomial),
    numerators: terms.map((t) => t.numerator),
    denominator: p.denominator,
  };
}

/** The given variables are those of the table from number `from` on. The others are set to 1. */
export function toPolynomial(
  table: Monomials,
  { monomials, numerators, denominator }: Sparse,
  variables: readonly string[],
  from = 0,
): Polynomial {
  const terms = monomials.map((m, i) => ({
    exponents: table.exponents(m, variables.length, from),
    roots: 0,
    numerator: numerators[i],
  }));
  return Polynomial.fromTerms(variables, terms, denominator);
}

/** The terms from number `from` on, times a monomial. */
export function shifted(table: Monomials, p: Sparse, by: number, from = 0): Sparse {
  return {
    monomials: p.monomials.slice(from).map((m) => table.multiply(m, by)),
    numerators: p.numerators.slice(from),
    denominator: p.denominator,
  };
}

/** Σ weights[i] · parts[i] / denominator, in lowest terms, with its terms in no order. */
export function combine(parts: readonly Sparse[], weights: readonly bigint[], denominator: bigint): Sparse {
  let common = 1n;
  for (const { denominator: d } of parts) if (d !== 1n && common % d) common *= d / gcd(common, d);
  const places = new Map<number, number>();
  const sums: bigint[] = [];
  parts.forEach((part, i) => {
    if (!weights[i]) return;
    const factor = weights[i] * (part.denominator === 1n ? common : common / part.denominator);
    part.monomials.forEach((m, k) => {
      const place = places.get(m);
      if (place === undefined) places.set(m, sums.push(factor * part.numerators[k]) - 1);
      else sums[place] += factor * part.numerators[k];
    });
  });
  denominator *= common;
  const numerators = sums.filter(Boolean);
  let content = denominator;
  for (let i = 0; i < numerators.length && content !== 1n; i++) content = gcd(content, numerators[i] % content);
  return {
    monomials: [...places.keys()].filter((_, i) => sums[i]),
    numerators: content === 1n ? numerators : numerators.map((x) => x / content),
    denominator: denominator / content,
  };
}

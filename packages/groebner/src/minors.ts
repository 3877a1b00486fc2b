// The minors of a Jacobian matrix, by the wedge product of its rows.
import type { Budget } from "@topo/control";
import { Polynomial } from "@topo/polynomial";
import { degreeOf, withNumerator } from "@topo/polynomial/internal";

/** The minors that take every row of `fixed` and `size` rows in all, the others from `rows`. Each row is a gradient. */
export function jacobianMinors(
  rows: readonly Polynomial[],
  fixed: readonly Polynomial[],
  size: number,
  budget: Budget,
): Polynomial[] {
  const { variables } = [...rows, ...fixed][0];
  const gradients = [...fixed, ...rows].map((p) => {
    const gradient = variables.map((name) => p.derivative(name));
    // The derivative in a homogenizing variable. By Euler's identity its minors add no member, but they often clear infinity.
    const atInfinity = p.withTerms(
      p.terms.map((t) => withNumerator(t, t.numerator * BigInt(p.totalDegree - degreeOf(t.exponents)))),
    );
    return fixed.length ? gradient : [...gradient, atInfinity];
  });
  // The wedge product of the rows so far, by its sets of columns.
  const extend = (wedge: Map<bigint, Polynomial>, next: number, count: number): Polynomial[] => {
    if (count === size) return [...wedge.values()];
    return gradients.slice(next, next < fixed.length ? next + 1 : undefined).flatMap((gradient, offset) => {
      const product = new Map<bigint, Polynomial>();
      for (const [columns, minor] of wedge)
        gradient.forEach((entry, j) => {
          const bit = 1n << BigInt(j);
          if (columns & bit || entry.isZero) return;
          let term = minor.mul(entry, budget);
          for (let after = columns / bit; after; after &= after - 1n) term = term.neg();
          product.set(columns | bit, product.get(columns | bit)?.add(term) ?? term);
        });
      budget.spend(100);
      return extend(product, next + offset + 1, count + 1);
    });
  };
  return extend(new Map([[0n, Polynomial.constant(variables, 1n)]]), 0, 0).filter((minor) => !minor.isZero);
}

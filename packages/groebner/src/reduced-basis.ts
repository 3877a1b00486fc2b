// The reduced Gröbner basis of exact polynomials, and division by one. It adjoins square roots, and homogenizes where
// the order or a proof needs that. Proof: docs/proofs/algebra.md#bases.
import type { Polynomial } from "@topo/polynomial";
import { adjoinRoots } from "@topo/polynomial/internal";
import { liftBasis, type Settings } from "./lifting";
import { Monomials } from "./f4/monomials";
import { Reducer } from "./reducer";
import { combine, toPolynomial, toSparse, type Sparse } from "./f4/sparse";

/** The reduced basis of one or more polynomials that are not zero, for an order by blocks: monic, and rising. */
export function reducedBasis(
  generators: readonly Polynomial[],
  blocks: readonly number[],
  settings: Settings,
): Polynomial[] {
  const { polynomials, relations, restore } = adjoinRoots(generators);
  // The square roots come last. They generate a field, so they lead only in their own relations, which restore to zero.
  if (relations.length)
    return reducedBasis([...polynomials, ...relations], [...blocks, relations.length], settings)
      .map(restore)
      .filter((p) => !p.isZero);
  const { variables } = generators[0];
  const table = new Monomials(blocks);
  if (generators.length === 1) return [toPolynomial(table, monic(toSparse(table, generators[0])), variables)];
  if (blocks.length === 1) {
    const inputs = generators.map((p) => toSparse(table, p));
    const basis = liftBasis(table, inputs, settings);
    if (basis) return basis.map((p) => toPolynomial(table, p, variables));
  }

  // Homogeneous input can be proved, and keeps F4 from wandering in an order that does not go by degree.
  const projective = new Monomials([...blocks, 1]);
  const homogeneous = generators.map((p) => toSparse(projective, p, p.totalDegree));
  const affine = (liftBasis(projective, homogeneous, settings) as Sparse[]).map((p) => ({
    ...p,
    monomials: p.monomials.map((m) => table.of(projective.exponents(m))),
  }));
  const minimal: Sparse[] = [];
  for (const p of affine) if (!minimal.some((q) => table.divides(q.monomials[0], p.monomials[0]))) minimal.push(p);
  const reducer = new Reducer(table, minimal);
  return minimal.map(({ monomials: [m] }) => {
    const lead = { monomials: [m], numerators: [1n], denominator: 1n };
    return toPolynomial(table, combine([lead, reducer.remainder(lead, settings.budget)], [1n, -1n], 1n), variables);
  });
}

function monic({ monomials, numerators }: Sparse): Sparse {
  const sign = numerators[0] < 0n ? -1n : 1n;
  return { monomials, numerators: numerators.map((x) => sign * x), denominator: sign * numerators[0] };
}

/** Division by a reduced basis in degree reverse lexicographic order, with the square roots of `others` adjoined too. */
export function divisionBy(basis: readonly Polynomial[], others: readonly Polynomial[]) {
  const { polynomials, relations, restore } = adjoinRoots([...basis, ...others]);
  const table = new Monomials([others[0].variables.length, relations.length]);
  const sparse = [...relations, ...polynomials].map((p) => toSparse(table, p));
  const count = relations.length + basis.length;
  return {
    reducer: new Reducer(table, sparse.slice(0, count)),
    others: sparse.slice(count),
    restore: (p: Sparse): Polynomial => restore(toPolynomial(table, p, polynomials[0].variables)),
  };
}

/** The exponents of the greatest monomial. */
export function leadingExponents(p: Polynomial, table: Monomials): number[] {
  return table.exponents(
    p.terms.map(({ exponents }) => table.of(exponents)).reduce((a, b) => (table.compare(a, b) < 0 ? b : a)),
  );
}

// The reduced Gröbner basis of exact polynomials, and division by one. It adjoins square roots, and homogenizes where
// the order or a proof needs that. Proof: docs/proofs/algebra.md#bases.
import type { Polynomial } from "@topo/polynomial";
import { adjoinRoots } from "@topo/polynomial/internal";
import { Monomials } from "./f4/monomials";
import { combine, toPolynomial, toSparse, type Sparse } from "./f4/sparse";
import { liftBasis, type Settings } from "./lifting";
import { Reducer } from "./reducer";

/** A monomial order, and the part of the basis that is wanted. */
export interface Request {
  /** The sizes of the blocks of variables, none of them 0. */
  blocks: readonly number[];
  /** Only the members that lack this many first variables, which must be whole blocks. The result is in the others. */
  eliminated?: number;
  /**
   * Whether those variables and the next are the unit vectors of a module: each term has just one of them. The next is
   * left out of the result too.
   */
  isModule?: boolean;
}

/** The reduced basis of one or more polynomials that are not zero: monic, and rising. */
export function reducedBasis(generators: readonly Polynomial[], request: Request, settings: Settings): Polynomial[] {
  const { blocks, eliminated = 0, isModule } = request;
  const dropped = eliminated + (isModule ? 1 : 0);
  const variables = dropped ? Object.freeze(generators[0].variables.slice(dropped)) : generators[0].variables;
  if (generators.some((p) => p.radicands.length)) {
    const { polynomials, relations, restore } = adjoinRoots(generators);
    // The square roots come last. They generate a field, so they lead only in their own relations, which restore to zero.
    return reducedBasis([...polynomials, ...relations], { ...request, blocks: [...blocks, relations.length] }, settings)
      .map((p) => restore(p.over(polynomials[0].variables)).over(variables))
      .filter((p) => !p.isZero);
  }
  if (blocks.length === 1 && !eliminated) {
    const table = new Monomials(blocks);
    const inputs = generators.map((p) => toSparse(table, p));
    const basis = inputs.length === 1 ? [monic(inputs[0])] : liftBasis(table, inputs, settings);
    if (basis) return basis.map((p) => toPolynomial(table, p, variables));
  }

  // Homogeneous input can be proved, and keeps F4 from wandering in an order that does not go by degree.
  const table = new Monomials([...blocks, 1], isModule ? dropped : 0);
  const inputs = generators.map((p) => toSparse(table, p, p.totalDegree));
  const choose = (leads: readonly number[]): number[] => {
    const minimal: number[] = [];
    return [...leads.keys()].filter((i) => {
      const lead = table.withoutLast(leads[i]);
      const isWanted = table.firstVariable(lead) >= eliminated && !minimal.some((m) => table.divides(m, lead));
      return isWanted && minimal.push(lead);
    });
  };
  const basis = settings.proof
    ? dehomogenize(table, liftBasis(table, inputs, settings) as Sparse[], choose, settings)
    : (liftBasis(table, inputs, settings, choose) as Sparse[]);
  return basis.map((p) => toPolynomial(table, p, variables, dropped));
}

/** Sets the last variable to 1 in the chosen members, and reduces them exactly. */
function dehomogenize(
  table: Monomials,
  basis: readonly Sparse[],
  choose: (leads: readonly number[]) => number[],
  { budget }: Settings,
): Sparse[] {
  const minimal = choose(basis.map((p) => p.monomials[0])).map((i) => ({
    ...basis[i],
    monomials: basis[i].monomials.map((m) => table.withoutLast(m)),
  }));
  const reducer = new Reducer(table, minimal);
  return minimal.map(({ monomials: [m] }) => {
    const lead = { monomials: [m], numerators: [1n], denominator: 1n };
    return combine([lead, reducer.remainder(lead, budget)], [1n, -1n], 1n);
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

/** The exponents of the greatest monomial in the first `count` variables, by degree reverse lexicographic order. */
export function leadingExponents({ terms }: Polynomial, count: number): number[] {
  let lead = terms[0].exponents;
  for (const { exponents } of terms) {
    let degree = 0;
    let last = 0;
    for (let i = 0; i < count; i++) {
      degree += exponents[i] - lead[i];
      last = exponents[i] - lead[i] || last;
    }
    if ((degree || -last) > 0) lead = exponents;
  }
  return lead.slice(0, count);
}

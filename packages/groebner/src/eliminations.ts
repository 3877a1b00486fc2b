// Intersections, quotients and saturations of ideals, each as one elimination of some further variables.
// Proof: docs/proofs/algebra.md#operations-on-ideals.
import { Polynomial } from "@topo/polynomial";
import { withExponents } from "@topo/polynomial/internal";
import type { Request } from "./reduced-basis";

/** Generators in the further variables and then the given ones, and how to eliminate the first. */
export interface Elimination {
  generators: Polynomial[];
  request: Request;
}

/** Makes the products of polynomials with one of `count` further variables, or for an index of -1 with 1. */
function extension(variables: readonly string[], count: number): (p: Polynomial, index: number) => Polynomial {
  // No name that a user can give looks like these.
  const extra = Array.from({ length: count }, (_, i) => `·${i}`);
  const extended = Object.freeze([...extra, ...variables]);
  return (p, index) => {
    const prefix = extra.map((_, i): number => (i === index ? 1 : 0));
    return p.withTerms(
      p.terms.map((term) => withExponents(term, prefix.concat(term.exponents))),
      extended,
    );
  };
}

const ofModule = (generators: Polynomial[], eliminated: number, variables: number): Elimination => ({
  generators,
  request: { blocks: [eliminated, 1, variables], eliminated, isModule: true },
});

/** The module of the (a, a) and the (b, 0) holds (0, f) exactly where f is in both ideals. Neither list may be empty. */
export function intersectionOf(first: readonly Polynomial[], second: readonly Polynomial[]): Elimination {
  const { variables } = first[0];
  const times = extension(variables, 2);
  return ofModule(
    [...first.map((p) => times(p, 0).add(times(p, 1))), ...second.map((p) => times(p, 0))],
    1,
    variables.length,
  );
}

/** The module of (g₁, …, gₖ, 1), and of the ideal in each of the first k places, holds (0, …, 0, f) where each f gⱼ is a member. */
export function quotientOf(members: readonly Polynomial[], divisors: readonly Polynomial[]): Elimination {
  const { variables } = divisors[0];
  const times = extension(variables, divisors.length + 1);
  const row = Polynomial.sum([...divisors, Polynomial.constant(variables, 1n)].map(times));
  const multiples = divisors.flatMap((_, j) => members.map((p) => times(p, j)));
  return ofModule([row, ...multiples], divisors.length, variables.length);
}

/** Rabinowitsch's equation t g = 1 can be solved just where g is not zero. */
export function saturationOf(members: readonly Polynomial[], divisor: Polynomial): Elimination {
  const times = extension(divisor.variables, 1);
  return {
    generators: [...members.map((p) => times(p, -1)), times(divisor, 0).sub(1n)],
    request: { blocks: [1, divisor.variables.length], eliminated: 1 },
  };
}

// Buchberger's algorithm as a textbook has it: slow, and independent of F4, primes and reconstruction.
import { Polynomial } from "@topo/polynomial";

const sum = (list) => list.reduce((a, b) => a + b, 0);
const grevlex = (a, b) => sum(a) - sum(b) || a.reduceRight((order, e, i) => order || b[i] - e, 0);
export const ORDERS = {
  grevlex,
  lex: (a, b) => a.reduce((order, e, i) => order || e - b[i], 0),
  firstAbove: (a, b) => a[0] - b[0] || grevlex(a, b),
};

export function buchberger(generators, compare) {
  const { variables } = generators[0];
  const lead = (p) => p.terms.reduce((a, b) => (compare(a.exponents, b.exponents) < 0 ? b : a));
  const monic = (p) => p.scale(`${p.denominator}/${lead(p).numerator}`);
  const divides = (g, exponents) => lead(g).exponents.every((e, i) => e <= exponents[i]);
  const raise = (g, exponents, numerator = 1n, denominator = 1n) =>
    g.mul(
      Polynomial.fromTerms(
        variables,
        [{ exponents: lead(g).exponents.map((e, i) => exponents[i] - e), roots: 0, numerator }],
        denominator,
      ),
    );
  const reduce = (p, basis) => {
    for (;;) {
      const terms = p.terms.toSorted((a, b) => compare(b.exponents, a.exponents));
      const term = terms.find(({ exponents }) => basis.some((g) => divides(g, exponents)));
      if (!term) return p;
      p = p.sub(
        raise(
          basis.find((g) => divides(g, term.exponents)),
          term.exponents,
          term.numerator,
          p.denominator,
        ),
      );
    }
  };
  const basis = generators.map(monic);
  const pair = (f, g) => ({ f, g, lcm: lead(f).exponents.map((e, i) => Math.max(e, lead(g).exponents[i])) });
  const pairs = basis.flatMap((f, i) => basis.slice(0, i).map((g) => pair(f, g)));
  while (pairs.length) {
    const { f, g, lcm } = pairs.sort((a, b) => compare(b.lcm, a.lcm)).pop();
    if (sum(lcm) === sum(lead(f).exponents) + sum(lead(g).exponents)) continue;
    const rest = reduce(raise(f, lcm).sub(raise(g, lcm)), basis);
    if (rest.isZero) continue;
    pairs.push(...basis.map((other) => pair(monic(rest), other)));
    basis.push(monic(rest));
  }
  basis.sort((a, b) => compare(lead(a).exponents, lead(b).exponents));
  const minimal = basis.filter((p, i) => !basis.slice(0, i).some((g) => divides(g, lead(p).exponents)));
  return minimal.map((p, i) => reduce(p, minimal.toSpliced(i, 1)));
}

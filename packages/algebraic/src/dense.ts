import type { Budget } from "@topo/control";
import { denseCoefficients } from "@topo/descartes/internal";
import { DyadicInterval } from "@topo/interval";
import { lcm } from "@topo/interval/internal";
import { Polynomial, gcd } from "@topo/polynomial";

/** A polynomial in one variable with integer coefficients, the constant term first and the last not zero. */
export type Dense = readonly bigint[];

export function add(a: Dense, b: Dense): Dense {
  const sum = (a.length < b.length ? b : a).map((_, i) => (a[i] ?? 0n) + (b[i] ?? 0n));
  while (sum.at(-1) === 0n) sum.pop();
  return sum;
}

export const scale = (a: Dense, factor: bigint): Dense => (factor ? a.map((c) => c * factor) : []);

export function multiply(a: Dense, b: Dense, budget: Budget): Dense {
  const product = Array<bigint>(a.length && b.length && a.length + b.length - 1).fill(0n);
  a.forEach((c, i) => {
    for (let j = 0; c && j < b.length; j++) product[i + j] += c * b[j];
    budget.spend(10 * b.length);
  });
  return product;
}

/** An enclosure of the values on an interval, by Horner's rule. */
export function valueOn(coefficients: readonly (bigint | DyadicInterval)[], x: DyadicInterval): DyadicInterval {
  const shift = BigInt(x.bits);
  let value = new DyadicInterval(0n, 0n, x.bits);
  for (let i = coefficients.length - 1; i >= 0; i--) {
    const c = coefficients[i];
    value = value.mul(x).add(typeof c === "bigint" ? new DyadicInterval(c << shift, c << shift, x.bits) : c);
  }
  return value;
}

export const toPolynomial = (a: Dense): Polynomial => Polynomial.fromCoefficients("s", a);

/** Rational polynomials in which at most one variable appears, all times one positive integer. */
export function overCommonDenominator(polynomials: readonly Polynomial[]): Dense[] {
  const common = polynomials.reduce((d, p) => lcm(d, p.denominator), 1n);
  return polynomials.map((p) => scale(denseCoefficients(p), common / p.denominator));
}

const gcds = new WeakMap<Dense, WeakMap<Dense, Dense>>();

/** Remembered while both arrays live, since every root of a polynomial asks the same question. */
export function commonFactor(a: Dense, b: Dense, budget: Budget): Dense {
  const known = gcds.get(a) ?? new WeakMap<Dense, Dense>();
  const factor = known.get(b) ?? denseCoefficients(gcd(toPolynomial(a), toPolynomial(b), { budget }));
  gcds.set(a, known.set(b, factor));
  return factor;
}

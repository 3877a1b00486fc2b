// Passes between fractions and whole numbers, so that long sums and products need only one gcd.
import { abs, gcd, lcm } from "@topo/interval/internal";
import { Fraction } from "@topo/polynomial";

export interface Integers {
  numerators: bigint[];
  denominator: bigint;
}

export function overOneDenominator(values: readonly Fraction[]): Integers {
  const denominator = values.reduce((common, { d }) => (common % d ? lcm(common, d) : common), 1n);
  return { numerators: values.map(({ s, n, d }) => s * n * (denominator / d)), denominator };
}

/** Knots of sixteen digits give numbers of hundreds, on which the gcd of fraction.js would take most of a call's time. */
export function reduced(top: bigint, bottom: bigint): Fraction {
  const common = gcd(top, bottom);
  const s = top && top < 0n !== bottom < 0n ? -1n : 1n;
  return Object.assign(new Fraction(0), { s, n: abs(top) / common, d: abs(bottom) / common });
}

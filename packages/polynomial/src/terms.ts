// The terms of a polynomial: their order, the collecting of like ones, and the packing of exponents into one number.
import { TopoError, type Budget } from "@topo/control";
import { withinLimit } from "@topo/control/internal";
import { bitLength } from "@topo/interval/internal";

/** One term of a polynomial, over that polynomial's denominator. */
export interface Term {
  /** One per variable. */
  readonly exponents: readonly number[];
  /** A bit mask: the term is multiplied by the square root of each radicand whose bit is set. */
  readonly roots: number;
  readonly numerator: bigint;
}

export const degreeOf = (exponents: readonly number[]): number => exponents.reduce((a, b) => a + b, 0);

/** Lexicographic order, the first variable largest; positive when a comes after b. */
export function compareExponents(a: readonly number[], b: readonly number[]): number {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return b[i] - a[i];
  return 0;
}

/** The terms in order, with like ones added and zeros dropped. */
export function collect(terms: readonly Term[]): Term[] {
  const compare = (a: Term, b: Term): number => compareExponents(a.exponents, b.exponents) || b.roots - a.roots;
  // Most terms arrive in order.
  if (terms.every((term, i) => !i || compare(terms[i - 1], term) < 0))
    return terms.filter((term) => term.numerator !== 0n);
  const sums: Term[] = [];
  for (const term of terms.toSorted(compare)) {
    const last = sums.at(-1);
    if (last && compare(last, term) === 0) sums[sums.length - 1] = withNumerator(term, last.numerator + term.numerator);
    else sums.push(term);
  }
  return sums.filter((term) => term.numerator !== 0n);
}

// Not by spreading: V8 reads such copies several times more slowly.
export const withExponents = ({ roots, numerator }: Term, exponents: readonly number[]): Term => ({
  exponents,
  roots,
  numerator,
});

export const withNumerator = ({ exponents, roots }: Term, numerator: bigint): Term => ({ exponents, roots, numerator });

/** The terms of (a + b)ⁿ in order, by the binomial theorem, where a comes before b and neither has a square root. */
export function binomialPower(a: Term, b: Term, n: number, budget: Budget): Term[] {
  const terms: Term[] = [];
  for (let k = 0, numerator = a.numerator ** BigInt(n); k <= n; k++) {
    const bits = bitLength(numerator);
    withinLimit("digits", Math.floor((bits - 1) * Math.log10(2)));
    budget.spend(5 + (bits * (1 + bits / n / 64)) / 500);
    terms.push({ exponents: a.exponents.map((e, i) => e * (n - k) + b.exponents[i] * k), roots: 0, numerator });
    numerator = (numerator * (BigInt(n - k) * b.numerator)) / (BigInt(k + 1) * a.numerator);
  }
  return terms;
}

/** Kronecker's packing of exponents into one number: it keeps their order, and adds as they do within `degrees`. */
export class Packing {
  constructor(
    readonly degrees: readonly number[],
    spare = 1,
  ) {
    if (degrees.reduce((size, degree) => size * (degree + 1), spare) > Number.MAX_SAFE_INTEGER)
      throw new TopoError("too-large", "the degrees are too high for this many variables");
  }

  pack(exponents: readonly number[]): number {
    let key = 0;
    for (let i = 0; i < exponents.length; i++) key = key * (this.degrees[i] + 1) + exponents[i];
    return key;
  }

  unpack(key: number): number[] {
    const exponents = this.degrees.map(() => 0);
    for (let i = exponents.length - 1; i >= 0; i--) {
      exponents[i] = key % (this.degrees[i] + 1);
      key = (key - exponents[i]) / (this.degrees[i] + 1);
    }
    return exponents;
  }
}

import { abs, bitLength, lehmerSteps } from "@topo/interval/internal";
import type { Field } from "./field";

/** A fraction is accepted only with this many bits to spare, which makes one found by chance rare. */
const SPARE_BITS = 12;

/** Integers over one positive denominator. */
export interface Ratios {
  numerators: bigint[];
  denominator: bigint;
}

/** A vector known modulo a growing product of primes, by the Chinese remainder theorem. */
export class Lift {
  modulus = 1n;
  /** The representatives of least size. */
  readonly values: bigint[] = [];

  /** Takes in the vector's image in one more field. Entries that a vector lacks are zero. */
  add(field: Field, residues: ArrayLike<number>): void {
    const { values, modulus } = this;
    const inverse = field.invert(field.of(modulus));
    while (values.length < residues.length) values.push(0n);
    for (let i = 0; i < values.length; i++) {
      let digit = field.mul((residues[i] ?? 0) - field.of(values[i]), inverse);
      if (2 * Math.abs(digit) > field.prime) digit -= Math.sign(digit) * field.prime;
      if (digit) values[i] += modulus * BigInt(digit);
    }
    this.modulus *= BigInt(field.prime);
  }

  /** Small fractions with these residues, if there are any yet. They are a guess until the caller has verified them. */
  reconstruct(): Ratios | undefined {
    const { values, modulus } = this;
    const bound = 1n << BigInt((bitLength(modulus) - SPARE_BITS) >> 1);
    const small = modulus >> BigInt(2 * SPARE_BITS);
    let denominator = 1n;
    let numerators: bigint[] = [];
    for (const value of values) {
      // Entries mostly share a denominator, and then cost one product each.
      let numerator = (value * denominator) % modulus;
      if (2n * abs(numerator) > modulus) numerator += numerator < 0n ? modulus : -modulus;
      if (abs(numerator) > small && abs(numerator) > bound) {
        const fraction = smallFraction(numerator, modulus, bound);
        if (!fraction || (denominator *= fraction[1]) > bound) return undefined;
        numerators = numerators.map((n) => n * fraction[1]);
        numerator = fraction[0];
      }
      numerators.push(numerator);
    }
    return { numerators, denominator };
  }
}

/** Wang's rational reconstruction, with Lehmer's batching of the Euclidean steps. */
function smallFraction(value: bigint, modulus: bigint, bound: bigint): [bigint, bigint] | undefined {
  let [a, b, u, v] = [modulus, value < 0n ? value + modulus : value, 0n, 1n];
  const far = bound << 64n;
  while (b > bound) {
    let [p, q, r, s] = [1, 0, 0, 1];
    if (b > far) [p, q, r, s] = lehmerSteps(a, b);
    if (q === 0) {
      const quotient = a / b;
      [a, b, u, v] = [b, a - quotient * b, v, u - quotient * v];
    } else {
      const [P, Q, R, S] = [BigInt(p), BigInt(q), BigInt(r), BigInt(s)];
      [a, b, u, v] = [P * a + Q * b, R * a + S * b, P * u + Q * v, R * u + S * v];
    }
  }
  if (abs(v) > bound) return undefined;
  return v < 0n ? [-b, -v] : [b, v];
}

// From residues back to integers by the Chinese remainder theorem, and to fractions by Wang's rational reconstruction.
// A fraction is a guess until its caller has verified it.
import { abs, bitLength, lehmerSteps } from "@topo/interval/internal";
import { Digits } from "./digits";
import type { Field } from "./prime-field";

/** A fraction is accepted only with this many bits to spare, which makes one found by chance rare. */
const SPARE_BITS = 12;
/** A Euclidean quotient this large is no chance either, however unequal the sizes of the fraction that it ends. */
const TELLING = 1n << 40n;

/** Integers over one positive denominator. */
export interface Ratios {
  numerators: bigint[];
  denominator: bigint;
}

/** A vector known modulo a growing product of primes, by the Chinese remainder theorem. */
export class Lift {
  modulus = 1n;
  /** Garner's mixed radix: one row of digits for each prime. BigInts are formed only when asked for. */
  #digits = new Digits(0);
  readonly #pairedRadices: bigint[] = [];

  /** Takes in the vector's image in one more field. Entries that a vector lacks are zero. */
  add(field: Field, residues: ArrayLike<number>): void {
    if (residues.length > this.#digits.count) this.#digits = this.#digits.widen(residues.length);
    const { residues: row, weight } = this.#digits.reduce(field);
    const inverse = field.invert(weight);
    for (let i = 0; i < row.length; i++) {
      const digit = field.mul((i < residues.length ? residues[i] : 0) - row[i], inverse);
      row[i] = 2 * Math.abs(digit) > field.prime ? digit - Math.sign(digit) * field.prime : digit;
    }
    this.#digits.push(row, field.prime);
    this.modulus *= BigInt(field.prime);
  }

  /** The representatives of least size. */
  *values(): Generator<bigint> {
    for (let i = 0; i < this.#digits.count; i++) yield this.#value(i);
  }

  /** Small fractions with these residues, if there are any yet. They are a guess until the caller has verified them. */
  reconstruct(): Ratios | undefined {
    return this.reconstructPart(0, this.#digits.count);
  }

  /** @internal The same for the entries from `from` up to `to`. */
  reconstructPart(from: number, to: number): Ratios | undefined {
    const { modulus } = this;
    const bound = 1n << BigInt((bitLength(modulus) - SPARE_BITS) >> 1);
    const small = modulus >> BigInt(2 * SPARE_BITS);
    const high = small > bound ? small : bound;
    const low = -high;
    let denominator = 1n;
    const numerators: bigint[] = [];
    const factors: { before: number; factor: bigint }[] = [];
    for (let i = from; i < to; i++) {
      // Entries mostly share a denominator, and then cost one product each.
      let numerator = denominator === 1n ? this.#value(i) : (this.#value(i) * denominator) % modulus;
      if (numerator > high || numerator < low) numerator += numerator < 0n ? modulus : -modulus;
      if (numerator > high || numerator < low) {
        const fraction = smallFraction(numerator, modulus, bound);
        if (!fraction || (denominator *= fraction[1]) > high) return undefined;
        numerator = fraction[0];
        factors.push({ before: numerators.length, factor: fraction[1] });
      }
      numerators.push(numerator);
    }
    for (let j = factors.length - 1, scale = 1n; j >= 0; j--) {
      scale *= factors[j].factor;
      for (let k = j && factors[j - 1].before; k < factors[j].before; k++) numerators[k] *= scale;
    }
    return { numerators, denominator };
  }

  #value(i: number): bigint {
    const { table, count, radices: primes } = this.#digits;
    // Two digits fit in a double.
    const radices = this.#pairedRadices;
    let k = primes.length & ~1;
    while (2 * radices.length < k) radices.push(BigInt(primes[2 * radices.length] * primes[2 * radices.length + 1]));
    let value = k < primes.length ? BigInt(table[k * count + i]) : 0n;
    while ((k -= 2) >= 0)
      value = value * radices[k >> 1] + BigInt(table[k * count + i] + primes[k] * table[(k + 1) * count + i]);
    return value;
  }
}

/** Wang's rational reconstruction, with Lehmer's batching of the Euclidean steps, and Monagan's stop at a large quotient. */
function smallFraction(value: bigint, modulus: bigint, bound: bigint): [bigint, bigint] | undefined {
  let [a, b, u, v] = [modulus, value < 0n ? value + modulus : value, 0n, 1n];
  const far = bound << 64n;
  while (b > bound) {
    const steps = b > far ? lehmerSteps(a, b) : undefined;
    if (steps?.[1]) {
      const [p, q, r, s] = steps.map(BigInt);
      [a, b, u, v] = [p * a + q * b, r * a + s * b, p * u + q * v, r * u + s * v];
      continue;
    }
    const quotient = a / b;
    if (quotient > TELLING) break;
    const rest = a - quotient * b;
    const next = u - quotient * v;
    a = b;
    b = rest;
    u = v;
    v = next;
  }
  if (abs(v) > bound) return undefined;
  return v < 0n ? [-b, -v] : [b, v];
}

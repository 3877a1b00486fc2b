// Exact arithmetic modulo primes of up to 26 bits, in doubles, and the supply of those primes.
import type { KernelName } from "@topo/control";
import { ROUND } from "./modular-kernel";

/**
 * The integers modulo an odd prime below 2^26. A residue is an integer held in a double, of size at most p/2 + 1,
 * so a product of two is exact, and the residue of zero is 0 itself.
 */
export class Field {
  readonly #inverse: number;
  readonly #modulus: bigint;

  constructor(
    readonly prime: number,
    readonly kernel: KernelName = "simd",
  ) {
    this.#inverse = 1 / prime;
    this.#modulus = BigInt(prime);
  }

  /** The residue of an integer of size at most 2^52. */
  reduce(x: number): number {
    return x - this.prime * (x * this.#inverse + ROUND - ROUND);
  }

  of(x: bigint): number {
    return this.reduce(Number(x % this.#modulus));
  }

  mul(a: number, b: number): number {
    return this.reduce(a * b);
  }

  /** 1 / a, for a ≠ 0. */
  invert(a: number): number {
    let r = this.prime | 0;
    let s = (a < 0 ? a + r : a) | 0;
    let u = 0;
    let v = 1;
    while (s > 1) {
      const quotient = (r / s) | 0;
      const rest = (r - Math.imul(quotient, s)) | 0;
      const next = (u - Math.imul(quotient, v)) | 0;
      r = s;
      s = rest;
      u = v;
      v = next;
    }
    return this.reduce(v);
  }

  pow(base: number, exponent: number): number {
    let result = 1;
    for (; exponent; exponent >>>= 1, base = this.mul(base, base)) if (exponent & 1) result = this.mul(result, base);
    return result;
  }

  /** A square root of a, or undefined where it has none. The prime must be 3 modulo 4, as those of `fields` are. */
  sqrt(a: number): number | undefined {
    const root = this.pow(a, (this.prime + 1) / 4);
    return this.reduce(root * root - a) === 0 ? root : undefined;
  }
}

const primes: number[] = [];

/** Miller's test, for an odd n above 7. These bases make no mistake below 3·10⁹ (Pomerance, Selfridge and Wagstaff). */
export function isPrime(n: number): boolean {
  if (n % 3 === 0 || n % 5 === 0 || n % 7 === 0) return false;
  const ring = new Field(n);
  const twos = (n - 1) & (1 - n);
  return [2, 3, 5, 7].every((base) => {
    let power = ring.pow(base, (n - 1) / twos);
    if (power === 1) return true;
    for (let order = 2; order < twos && power !== -1; order *= 2) power = ring.mul(power, power);
    return power === -1;
  });
}

/** The fields of the primes 3 modulo 4, from 2^26 downward: always the same, so that results can be repeated. */
export function* fields(kernel?: KernelName): Generator<Field, never> {
  for (let i = 0; ; i++) {
    if (i === primes.length) {
      let candidate = (primes.at(-1) ?? 2 ** 26 + 3) - 4;
      while (!isPrime(candidate)) candidate -= 4;
      primes.push(candidate);
    }
    yield new Field(primes[i], kernel);
  }
}

/** The order of the roots of unity that `fourierFields` have. */
export const FOURIER_ORDER = 64;

/** A field with a primitive root of unity of that order. */
export interface FourierField {
  field: Field;
  root: number;
}

const fourier: FourierField[] = [];

/** Field number `index` of those, from 2^26 downward. */
export function fourierField(index: number): FourierField {
  while (index >= fourier.length) {
    let prime = (fourier.at(-1)?.field.prime ?? 2 ** 26 + 1) - FOURIER_ORDER;
    while (!isPrime(prime)) prime -= FOURIER_ORDER;
    const field = new Field(prime);
    let base = 2;
    while (field.pow(base, (prime - 1) / 2) === 1) base++;
    fourier.push({ field, root: field.pow(base, (prime - 1) / FOURIER_ORDER) });
  }
  return fourier[index];
}

/** The fields of the primes 3 modulo 4 above `floor`, which must be at least 7, the last base of Miller's test. */
export function* fieldsAbove(floor: number): Generator<Field, never> {
  for (let candidate = (floor + 1) | 3; ; candidate += 4) if (isPrime(candidate)) yield new Field(candidate);
}

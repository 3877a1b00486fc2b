// A polynomial near a point, as a Taylor expansion in fixed point with a bound on all that it leaves out.
// On a short interval it has few terms and few bits, whatever the polynomial has. Proof: docs/proofs/roots.md#expansions.
import type { Budget } from "@topo/control";
import { bitLength } from "@topo/interval/internal";

/** The interval from low / 2^bits, of width 2^scale. */
export interface Span {
  readonly low: bigint;
  readonly bits: number;
  readonly scale: number;
}

/** The number value / 2^precision, where `value` is wrong by less than 2^errorBits. Its sign is right. */
export interface Value {
  value: bigint;
  precision: number;
  errorBits: number;
}

const double = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** The least e with |x| < 2^e, for a normal double. */
export function exponentOf(x: number): number {
  double.setFloat64(0, x);
  return ((double.getUint16(0) >> 4) & 0x7ff) - 1022;
}

/** The number of binary digits of a count. */
export const digitsOf = (count: number): number => 32 - Math.clz32(count);

/** Bits that are kept of a coefficient too long for a double: well over what two doubles hold. */
const HEAD_BITS = 600;

/**
 * p(side · (low / 2^bits + 2^scale · t)) = 2^unit · Σ coefficients[k] · tᵏ + E(t), where the sizes of the coefficients
 * of E add up to at most 2^error. So it serves for 0 ≤ t ≤ 1; and where E is zero, for every t.
 */
export class Expansion implements Span {
  readonly low: bigint;
  readonly bits: number;
  readonly scale: number;
  /** Each coefficient, shifted right by `shifts[k]`, as a double. */
  readonly heads: number[] = [];
  readonly shifts: number[] = [];
  /** Each coefficient is below 2^this in size, and to within a rounding at least half of that. */
  readonly lengths: number[] = [];
  #length: number | undefined;

  constructor(
    readonly coefficients: readonly bigint[],
    span: Span,
    readonly unit: number,
    readonly error: number,
    /** The expansion that it was made from, which is wider and more precise. */
    readonly source: Expansion | undefined,
    readonly side: 1 | -1,
  ) {
    this.low = span.low;
    this.bits = span.bits;
    this.scale = span.scale;
    for (let k = 0, guess = 0; k < coefficients.length; k++) {
      const c = coefficients[k];
      let head = Number(c);
      let shift = 0;
      if (Math.abs(head) > 1e300) {
        // Neighbours are mostly of like length, which spares measuring.
        head = Number(c >> BigInt((shift = guess)));
        if (!(Math.abs(head) > 1e60 && Math.abs(head) < 1e300))
          head = Number(c >> BigInt((shift = bitLength(c) - HEAD_BITS)));
        guess = shift + exponentOf(head) - HEAD_BITS;
      }
      this.heads.push(head);
      this.shifts.push(shift);
      this.lengths.push(head ? shift + exponentOf(head) : -Infinity);
    }
  }

  /** The polynomial itself, on one side of zero. */
  static exact(p: readonly bigint[], side: 1 | -1): Expansion {
    const coefficients = side > 0 ? p : p.map((c, k) => (k & 1 ? -c : c));
    return new Expansion(coefficients, { low: 0n, bits: 0, scale: 0 }, 0, -Infinity, undefined, side);
  }

  /** On the part of width 2^scale at its low end, the coefficient of tᵏ is `coefficients[k]` times 2^this. */
  weight(k: number, scale: number): number {
    return this.unit + k * (scale - this.scale);
  }

  /** That coefficient is below 2^this in size. */
  size(k: number, scale: number): number {
    return this.lengths[k] + this.unit + k * (scale - this.scale);
  }

  /** The greatest of those sizes. */
  greatest(scale: number): number {
    let most = -Infinity;
    for (let k = 0; k < this.lengths.length; k++) most = Math.max(most, this.size(k, scale));
    return most;
  }

  /** The degree there, without the last terms that are below 2^least. */
  degree(scale: number, least: number): number {
    let k = this.lengths.length - 1;
    while (k > 0 && this.size(k, scale) <= least) k--;
    return k;
  }

  /** The coefficients there in units of 2^unit. Each is wrong by at most one, also those that are left off. */
  inUnits(scale: number, unit: number): bigint[] {
    const terms: bigint[] = [];
    for (let k = 0, degree = this.degree(scale, unit); k <= degree; k++)
      terms.push(this.coefficients[k] << BigInt(this.weight(k, scale) - unit));
    return terms;
  }

  /** How far x / 2^bits is from the low end, over 2^bits. It needs at least as many bits as that end has. */
  offset(x: bigint, bits: number): bigint {
    return this.low ? x - (this.low << BigInt(bits - this.bits)) : x;
  }

  /** p(x / 2^bits) for a point in its span, where it can prove the sign and the first `wanted` bits. */
  valueAt(x: bigint, bits: number, wanted: number, budget: Budget): Value | undefined {
    const { coefficients, unit } = this;
    const places = bits + this.scale;
    const length = (this.#length ??= this.greatest(this.scale) - unit);
    const errorBits = Math.max(this.error - unit, digitsOf(coefficients.length)) + 1;
    // A point that has this many bits is mostly as near to a root.
    if (places + wanted + errorBits > length) return undefined;
    const t = this.offset(this.side > 0 ? x : -x, bits);
    const shift = BigInt(places);
    let value = 0n;
    for (let k = coefficients.length - 1; k >= 0; k--) {
      value = ((value * t) >> shift) + coefficients[k];
      budget.spend(1 + (length * (places + 64)) / 100_000);
    }
    return bitLength(value) > errorBits + wanted + 1 ? { value, precision: -unit, errorBits } : undefined;
  }
}

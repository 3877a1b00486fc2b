// A real root in an isolating interval: exact signs and comparisons, and Abbott's quadratic refinement.
// Proof: docs/proofs/roots.md#refinement.
import type { Budget } from "@topo/control";
import { DyadicInterval, ExactRange, ratioToDouble } from "@topo/interval";
import { abs, bitLength, signOf } from "@topo/interval/internal";
import { Expansion, type Value } from "./expansion";
import { Rounded } from "./rounded";
import { bendOf, valueAt } from "./values";

/** From this many bits, the last step of refinement is proved by a bound, which costs less than its two values. */
const LONG = 400;

/** A simple real root of a polynomial with integer coefficients, in an interval that holds no other, and can shrink. */
export class IsolatedRoot {
  /** How many bits the next step of refinement hopes to gain. */
  #gain = 2;
  #hasLeapt = false;
  /** |p″| is below 2^this on the interval. */
  #bend: number | undefined;
  /** The values at the two ends, where a step has left them. */
  #ends: (Value | undefined)[] = [];

  /** @internal The root is low / 2^bits where high = low, and else strictly between the two. */
  constructor(
    /** The constant term first. */
    readonly coefficients: readonly bigint[],
    protected low: bigint,
    protected high: bigint,
    protected bits: number,
    /** The polynomial's sign between `low` and the root. */
    private readonly signBelow: number,
    /** The polynomial on a span that holds the interval. */
    private readonly near?: Rounded,
  ) {}

  get interval(): DyadicInterval {
    return new DyadicInterval(this.low, this.high, this.bits);
  }

  get range(): ExactRange {
    return new ExactRange(this.low, this.high, 1n << BigInt(this.bits));
  }

  /** Whether the interval has shrunk to the root itself. */
  get isExact(): boolean {
    return this.low === this.high;
  }

  /** Shrinks the interval to a width of at most 2^-bits. */
  refine(bits: number, budget: Budget): this {
    if (!this.#hasLeapt && !this.isExact) this.#leap(budget);
    for (let lacking; !this.isExact && (lacking = bits - this.bits + bitLength(this.high - this.low - 1n)) > 0; ) {
      const free = bits < LONG ? -Infinity : this.#freeGain(budget);
      if (free >= lacking) this.#takeSecant(lacking, budget);
      else {
        // Each bit that steps gain adds one that is free.
        const toGo = free + lacking > 0 ? Math.min(lacking, 2 + ((lacking - free) >> 1)) : lacking;
        let shares = 1;
        while (shares * this.#gain < toGo) shares = 2 * shares + 1;
        const gain = Math.ceil(toGo / shares);
        this.#step(gain, gain < toGo ? 2 * gain : lacking - gain, budget);
      }
    }
    return this;
  }

  /** Shrinks the interval at least by half. */
  shrink(budget: Budget): void {
    const gain = Math.min(this.#gain, 16 + this.bits);
    if (!this.isExact) this.#step(gain, 2 * gain, budget);
  }

  /** The sign of the root minus n / d, for d > 0. */
  compareTo(n: bigint, d: bigint, budget: Budget): -1 | 0 | 1 {
    const scaled = n << BigInt(this.bits);
    if (this.isExact) return signOf(this.low * d - scaled);
    if (scaled <= this.low * d) return 1;
    if (scaled >= this.high * d) return -1;
    let [value, power] = [0n, 1n];
    for (const c of this.coefficients.toReversed()) {
      [value, power] = [value * n + c * power, power * d];
      budget.spend(1 + bitLength(power) / 200);
    }
    return value === 0n ? 0 : signOf(value) === this.signBelow ? 1 : -1;
  }

  /** The nearest double, or in rare cases its neighbour. */
  toNumber(budget: Budget): number {
    this.refine(-Infinity, budget);
    for (;;) {
      const size = bitLength(abs(this.low) < abs(this.high) ? this.low : this.high);
      if (this.isExact || size - bitLength(this.high - this.low) >= 62) break;
      this.refine(this.bits - size + 64, budget);
    }
    return ratioToDouble(this.low + this.high, 2n << BigInt(this.bits));
  }

  /** Takes what bits two doubles can prove. */
  #leap(budget: Budget): void {
    this.#hasLeapt = true;
    const { coefficients: p, low, high, bits } = this;
    if (low < 0n && high > 0n) return;
    const side = high > 0n ? 1 : -1;
    const near =
      this.near ?? new Rounded(Expansion.exact(p, side), bitLength(side > 0 ? high : low) - bits, p.length - 1);
    const found = near.narrow(low, high, bits, this.signBelow);
    budget.spend(10 + near.terms.length / 2);
    if (!found) return;
    // The new width is under 2⁴.
    this.#gain = Math.max(2, bitLength(high - low) + found.bits - bits - 10);
    this.low = found.low;
    this.high = found.high;
    this.bits = found.bits;
    this.#ends = [];
  }

  /** The sizes of the values at the ends, to `wanted` bits or exactly, over one power of two. */
  #endSizes(wanted: number, budget: Budget): { u: bigint; v: bigint; precision: number } {
    const sizeAt = (x: bigint, i: number): Value => {
      const known = this.#ends[i];
      if (known && bitLength(known.value) > known.errorBits + wanted + 1) return known;
      return (this.#ends[i] = valueAt(this.coefficients, x, this.bits, wanted, budget, this.near?.expansion));
    };
    const a = sizeAt(this.low, 0);
    const b = sizeAt(this.high, 1);
    const precision = Math.max(a.precision, b.precision);
    return {
      u: abs(a.value) << BigInt(precision - a.precision),
      v: abs(b.value) << BigInt(precision - b.precision),
      precision,
    };
  }

  /** The secant's zero is within 2^-(this + 3) of the root, as a share of the width, by the bound on p″. */
  #freeGain(budget: Budget): number {
    const { low, high, bits } = this;
    if (this.#bend === undefined) budget.spend(2 * this.coefficients.length);
    this.#bend ??= bendOf(this.coefficients, Math.max(bitLength(low), bitLength(high)) - bits);
    const { u, v, precision } = this.#endSizes(2, budget);
    return bitLength(u + v) - precision - this.#bend - 2 * (bitLength(high - low) - bits) - 3;
  }

  /** Shrinks the interval 2^gain times about the secant's zero, for a gain that is free. */
  #takeSecant(gain: number, budget: Budget): void {
    const { u, v } = this.#endSizes(gain + 4, budget);
    const shift = BigInt(gain + 2);
    const last = (1n << shift) - 4n;
    // The root is within one part of the zero, which is within one above this.
    const index = (u << shift) / (u + v) - 1n;
    const width = this.high - this.low;
    this.low = (this.low << shift) + width * (index < 0n ? 0n : index > last ? last : index);
    this.high = this.low + 4n * width;
    this.bits += gain + 2;
    this.#gain += gain;
    this.#ends = [];
  }

  /**
   * Abbott's quadratic interval refinement: the secant picks one of 2^gain parts, and signs confirm it. The new values
   * are precise enough to gain `next` bits more.
   */
  #step(gain: number, next: number, budget: Budget): void {
    const { coefficients: p } = this;
    const near = this.near?.expansion;
    const parts = 1n << BigInt(gain);
    let index = 1n;
    if (gain > 1) {
      const { u, v } = this.#endSizes(gain + 2, budget);
      if (u + v) index = (2n * parts * u + u + v) / (2n * (u + v));
      index = index < 1n ? 1n : index < parts ? index : parts - 1n;
    }
    const width = this.high - this.low;
    [this.low, this.high, this.bits] = [this.low * parts, this.high * parts, this.bits + gain];
    const probe = (x: bigint): void => {
      const found = valueAt(p, x, this.bits, next + 8, budget, near);
      const sign = signOf(found.value);
      if (sign !== -this.signBelow) [this.low, this.#ends[0]] = [x, found];
      if (sign !== this.signBelow) [this.high, this.#ends[1]] = [x, found];
    };
    const guess = this.low + index * width;
    probe(guess);
    if (this.high - this.low > width) probe(this.low === guess ? guess + width : guess - width);
    if (this.high - this.low <= width) this.#gain = Math.max(2 * gain, this.#gain + gain);
    else {
      this.#gain = Math.max(1, gain >> 1);
      // Halving too keeps the worst case at that of bisection.
      probe((this.low + this.high) >> 1n);
    }
  }
}

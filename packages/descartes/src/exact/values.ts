// The value of a polynomial at a dyadic point, with its sign proved: from an expansion if one can tell, and else exactly.
import type { Budget } from "@topo/control";
import { bitLength, signOf } from "@topo/interval/internal";
import { digitsOf, type Expansion, type Value } from "./expansion";

/** Bits that make a BigInt's arithmetic cost as much as making it does. */
const SHORT = 1000;

/**
 * p(x / 2^bits) by Horner's rule in fixed point, with enough precision that its sign and its first `wanted` bits are
 * right. `near` is an expansion whose span holds the point.
 */
export function valueAt(
  p: readonly bigint[],
  x: bigint,
  bits: number,
  wanted: number,
  budget: Budget,
  near?: Expansion,
): Value {
  // At a point of few bits, the exact value costs little more than one that fails.
  for (; near?.source && (p.length - 1) * bits > SHORT; near = near.source) {
    const found = near.valueAt(x, bits, wanted, budget);
    if (found) return found;
  }
  const n = p.length - 1;
  // Each step loses less than one unit, which later steps multiply by |x|.
  const errorBits = digitsOf(n) + n * Math.max(0, bitLength(x) - bits);
  const shift = BigInt(bits);
  const twice = BigInt(2 * bits);
  let square: bigint | undefined;
  for (let precision = errorBits + bits + wanted + 16; ; precision *= 2) {
    precision = Math.min(precision, n * bits);
    const scale = BigInt(precision);
    const work = 1 + (precision * (bits + 64)) / 50_000;
    let value = p[n] << scale;
    for (let i = n - 1; i >= 0; i--) {
      // Two steps go as one over a zero, and lose no more.
      if (i && !p[i]) value = ((value * (square ??= x * x)) >> twice) + (p[--i] << scale);
      else value = ((value * x) >> shift) + (p[i] << scale);
      budget.spend(work);
    }
    if (precision === n * bits) return { value, precision, errorBits: -Infinity };
    if (bitLength(value) > errorBits + wanted + 1) return { value, precision, errorBits };
  }
}

/** The exact sign of p(x / 2^bits). */
export const signAt = (p: readonly bigint[], x: bigint, bits: number, budget: Budget): number =>
  signOf(valueAt(p, x, bits, 0, budget).value);

/** |p″| is below 2^this wherever |x| is below 2^reach. */
export function bendOf(p: readonly bigint[], reach: number): number {
  const most = p.reduce((size, c, k) => Math.max(size, bitLength(c) + Math.max(0, k - 2) * reach), 0);
  return most + 3 * digitsOf(p.length);
}

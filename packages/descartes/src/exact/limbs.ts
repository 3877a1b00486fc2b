// Long integers as limbs of 44 bits in doubles, and back.
import type { Budget } from "@topo/control";
import { LIMB } from "./scalar-kernel";

/** Hexadecimal digits in a limb. */
const DIGITS = 11;

/** Writes limbs of at most LIMB / 2 in size over zeros, the lowest first: two at `at`, and each next pair `stride` on. */
export function writeLimbs(x: bigint, data: Float64Array, at: number, stride: number): void {
  const text = x.toString(16);
  const first = x < 0n ? 1 : 0;
  const sign = first ? -1 : 1;
  for (let end = text.length, carry = 0, isHigh = false; end > first || carry; end -= DIGITS, isHigh = !isHigh) {
    let high = 0;
    let low = 0;
    let i = Math.max(first, end - DIGITS);
    // The code of a digit ends in its value, and that of a letter in nine less.
    for (let code; i < end - 6; i++) high = (high << 4) | (((code = text.charCodeAt(i)) & 15) + 9 * (code >> 6));
    for (let code; i < end; i++) low = (low << 4) | (((code = text.charCodeAt(i)) & 15) + 9 * (code >> 6));
    const limb = high * 0x1000000 + low + carry;
    carry = +(limb > LIMB / 2);
    data[at] = sign * (limb - carry * LIMB);
    at += isHigh ? stride - 1 : 1;
  }
}

/** The integer in some words of 64 bits, of which only the last may be signed. */
function join(words: DataView, from: number, to: number, isSigned: boolean): bigint {
  if (to - from > 8) {
    const middle = (from + to) >> 1;
    return (join(words, middle, to, isSigned) << BigInt(64 * (middle - from))) + join(words, from, middle, false);
  }
  let x = isSigned ? words.getBigInt64(8 * --to, true) : words.getBigUint64(8 * --to, true);
  while (to > from) x = (x << 64n) + words.getBigUint64(8 * --to, true);
  return x;
}

/** The `count` integers whose limbs begin at `at`, `at + 2` and so on, each with `rows` pairs. */
export function readLimbs(
  data: Float64Array,
  at: number,
  stride: number,
  rows: number,
  count: number,
  budget: Budget,
): bigint[] {
  const words = new DataView(new ArrayBuffer(DIGITS * rows + 12));
  const integers: bigint[] = [];
  for (let k = 0; k < count; k++, at += 2) {
    budget.spend(3 + rows);
    let used = rows;
    while (used > 1 && !data[at + (used - 1) * stride] && !data[at + (used - 1) * stride + 1]) used--;
    // A row is eleven bytes, in two's complement.
    let carry = 0;
    for (let r = 0; r < used; r++) {
      let low = data[at + r * stride] + carry;
      carry = low < 0 ? -1 : 0;
      low -= carry * LIMB;
      let high = data[at + r * stride + 1] + carry;
      carry = high < 0 ? -1 : 0;
      high -= carry * LIMB;
      const lowTop = Math.floor(low / 0x100000000);
      const highTop = Math.floor(high / 0x100000);
      words.setUint32(DIGITS * r, low - lowTop * 0x100000000, true);
      words.setUint32(DIGITS * r + 4, lowTop + (high - highTop * 0x100000) * 0x1000, true);
      words.setUint32(DIGITS * r + 8, highTop, true);
    }
    words.setInt32(DIGITS * used, carry, true);
    words.setInt32(DIGITS * used + 4, carry, true);
    integers.push(join(words, 0, ((DIGITS * used) >> 3) + 1, true));
  }
  return integers;
}

// Long integers as limbs of 44 bits in doubles, and back. Hexadecimal text is the one quick way into a BigInt.
import { LIMB } from "./scalar-kernel";

/** Hexadecimal digits in a limb. */
const DIGITS = 11;

/** Writes limbs of at most LIMB / 2 in size over zeros, the lowest first: two at `at`, and each next pair `stride` on. */
export function writeLimbs(x: bigint, data: Float64Array, at: number, stride: number): void {
  const text = x.toString(16);
  const first = x < 0n ? 1 : 0;
  const sign = first ? -1 : 1;
  for (let end = text.length, carry = 0, isHigh = false; end > first || carry; end -= DIGITS, isHigh = !isHigh) {
    let [high, low] = [0, 0];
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

const CODES = [48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 97, 98, 99, 100, 101, 102];

/** The `count` integers whose limbs begin at `at`, `at + 2` and so on, each with `rows` pairs that are under LIMB − 1 in size. */
export function readLimbs(data: Float64Array, at: number, stride: number, rows: number, count: number): bigint[] {
  const bytes = new Uint8Array(2 + 2 * rows * DIGITS);
  const decoder = new TextDecoder();
  bytes[0] = 48;
  bytes[1] = 120;
  const integers: bigint[] = [];
  for (let k = 0; k < count; k++, at += 2) {
    let length = 2 * rows;
    let top = 0;
    while (length && !(top = data[at + ((length - 1) >> 1) * stride + ((length - 1) & 1)])) length--;
    // The highest limb outweighs all the others, so it has the sign.
    const sign = top < 0 ? -1 : 1;
    for (let i = 0, borrow = 0, end = 2 + length * DIGITS; i < length; i++) {
      let limb = sign * data[at + (i >> 1) * stride + (i & 1)] - borrow;
      borrow = +(limb < 0);
      limb += borrow * LIMB;
      let high = (limb / 0x1000000) | 0;
      let low = (limb - high * 0x1000000) | 0;
      for (let j = 0; j < 6; j++, low >>= 4) bytes[--end] = CODES[low & 15];
      for (let j = 0; j < 5; j++, high >>= 4) bytes[--end] = CODES[high & 15];
    }
    const size = length ? BigInt(decoder.decode(bytes.subarray(0, 2 + length * DIGITS))) : 0n;
    integers.push(top < 0 ? -size : size);
  }
  return integers;
}

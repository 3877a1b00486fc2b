// Integers as tables of digits in the lanes, so that one product of a matrix and a vector gives all their residues.
import type { Lanes } from "./lanes";
import type { FieldPair } from "./primes";

/** Five hexadecimal places: a digit is smaller than a residue may be. */
const PLACES = 5;
const RADIX = 16 ** PLACES;

export interface IntegerTable {
  count: number;
  /** The digits of each integer, the lowest first, and how many each has. */
  digits: number;
  length: number;
  /** Room for the powers of the radix. */
  powers: number;
  /** Where `reduceIntegers` puts their residues. */
  residues: number;
}

export function storeIntegers(lanes: Lanes, values: readonly bigint[]): IntegerTable {
  const count = values.length;
  const texts: string[] = [];
  let length = 1;
  for (let i = 0; i < count; i++) {
    if (Math.abs(Number(values[i])) < RADIX) continue;
    texts[i] = (values[i] < 0n ? -values[i] : values[i]).toString(16);
    length = Math.max(length, Math.ceil(texts[i].length / PLACES));
  }
  const digits = lanes.zeros(count * length);
  const { data } = lanes;
  for (let i = 0; i < count; i++) {
    const text = texts[i];
    let at = 2 * (digits + i * length);
    if (!text) data[at] = data[at + 1] = Number(values[i]);
    else
      for (let end = text.length, sign = values[i] < 0n ? -1 : 1; end > 0; end -= PLACES, at += 2) {
        let digit = 0;
        for (let k = Math.max(0, end - PLACES); k < end; k++) {
          const code = text.charCodeAt(k);
          digit = 16 * digit + code - (code < 97 ? 48 : 87);
        }
        data[at] = data[at + 1] = sign * digit;
      }
  }
  return { count, digits, length, powers: lanes.allocate(length), residues: lanes.allocate(count) };
}

export function reduceIntegers(lanes: Lanes, { count, digits, length, powers, residues }: IntegerTable): void {
  lanes.powers(powers, length, RADIX, RADIX);
  lanes.kernel.dots(residues, 1, digits, length, count, powers, length);
}

/** Cells of digits that stay in a cache while several pairs of primes use them. */
const CACHED = 2 ** 13;

/** The residues for several pairs of primes in turn, from `out` on. A long table is read from memory only once. */
export function reduceForEach(lanes: Lanes, table: IntegerTable, pairs: readonly FieldPair[], out: number): void {
  const { count, digits, length } = table;
  const powers = lanes.allocate(pairs.length * length);
  lanes.top = powers;
  pairs.forEach((fields, k) => {
    lanes.use(fields);
    lanes.powers(powers + k * length, length, RADIX, RADIX);
  });
  for (let first = 0, most = 4 * Math.ceil(CACHED / length / 4); first < count; first += most)
    for (let k = 0; k < pairs.length; k++) {
      lanes.use(pairs[k]);
      const rows = Math.min(most, count - first);
      lanes.kernel.dots(out + k * count + first, 1, digits + first * length, length, rows, powers + k * length, length);
    }
}

// The few words that portable code needs beyond the language. kernel/stand-ins.ts has them in AssemblyScript.
// See docs/architecture.md#portable-code.

/** An integer of 32 bits. A `number` is a double. */
export type int = number;
export type Ints = Int32Array | number[];
export type Reals = Float64Array | number[];

/** An integer as a double, so that a quotient is not truncated. */
export const real = (n: int): number => n;
export const bit = (isSet: boolean): int => (isSet ? 1 : 0);
/** The product, modulo 2³². */
export const times = (a: int, b: int): int => Math.imul(a, b);

/** Unlike `Math.min` and `Math.max`, these give the first where either is NaN, and need no branch in WebAssembly. */
export const lesser = (a: number, b: number): number => (b < a ? b : a);
export const greater = (a: number, b: number): number => (a < b ? b : a);

/** Whether none of six numbers is above its counterpart. */
export function areSixWithin(list: Float64Array, at: int, limits: Float64Array, from: int): boolean {
  for (let k = 0; k < 6; k++) if (list[at + k] > limits[from + k]) return false;
  return true;
}

/** Makes each of six numbers the lesser of it and its counterpart. */
export function lowerSix(list: Float64Array, at: int, others: Float64Array, from: int): void {
  for (let k = 0; k < 6; k++) list[at + k] = lesser(list[at + k], others[from + k]);
}

/** A copy that is cut to a length, or padded to it with zeros. */
export function resizedInts(list: Int32Array, length: int): Int32Array {
  const copy = new Int32Array(length);
  copy.set(list.subarray(0, length));
  return copy;
}

export function resizedReals(list: Float64Array, length: int): Float64Array {
  const copy = new Float64Array(length);
  copy.set(list.subarray(0, length));
  return copy;
}

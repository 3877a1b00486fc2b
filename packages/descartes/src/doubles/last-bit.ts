// Refines one simple positive root to the last bit of a double, or declines.
// Proof: docs/proofs/roots.md#roots-in-doubles.
import { UNIT } from "@topo/bernstein/internal";
import { nextDown, nextUp } from "@topo/interval";

/** 2²⁷ + 1, which cuts a double into halves whose products are exact. */
export const CUTTER = 134217729;
/** Outweighs underflow. */
const FLOOR = 1e-240;
/** The radius in which a root is claimed, as a share of it. */
const RADIUS = UNIT / 16;

const within = (x: number, low: number, high: number): boolean => x > low && x < high;

const between = (low: number, high: number): number => (high === Infinity ? 2 * low : (low + high) / 2);

/** Halley's method, kept in a bracket whose high end may be infinite. It proves nothing. */
export function approach(c: readonly number[], low: number, high: number, x: number, signBelow: number): number {
  for (let step = 0, last = Infinity; step < 200; step++) {
    let value = c[c.length - 1];
    let size = Math.abs(value);
    let slope = 0;
    let bend = 0;
    for (let k = c.length - 2; k >= 0; k--) {
      bend = bend * x + slope;
      slope = slope * x + value;
      value = value * x + c[k];
      size = size * x + Math.abs(c[k]);
    }
    if (Math.abs(value) < 2 * UNIT * size) break;
    const plain = value / slope;
    const move = value / (slope - plain * bend);
    // It triples the digits, so the next step would be lost in rounding.
    if (Math.abs(plain) < 1e-5 * x && Math.abs(plain * bend) < 1e-4 * Math.abs(slope)) return x - move;
    if (value * signBelow > 0) low = x;
    else high = x;
    const next = within(x - move, low, high) && Math.abs(move) < 0.7 * last ? x - move : between(low, high);
    last = Math.abs(next - x);
    x = next;
  }
  return x;
}

/** What `evaluate` leaves: a rough slope, the sum of the terms' sizes, and a bound on the error of the value. */
const found = { slope: 0.5, size: 0.5, error: 0.5 };

/** The value at x > 0 in twice the precision: Horner's rule, and beside it the same rule on its own exact errors. */
function evaluate(c: readonly number[], x: number): number {
  const xHead = CUTTER * x - (CUTTER * x - x);
  const xTail = x - xHead;
  let value = c[c.length - 1];
  let size = Math.abs(value) + FLOOR;
  let lost = 0;
  let lostSize = FLOOR;
  let slope = 0;
  for (let k = c.length - 2; k >= 0; k--) {
    slope = slope * x + value;
    const product = value * x;
    // As `productError` does, but x is cut only once.
    const head = CUTTER * value - (CUTTER * value - value);
    const tail = value - head;
    value = product + c[k];
    const taken = value - product;
    const error =
      head * xHead -
      product +
      head * xTail +
      tail * xHead +
      tail * xTail +
      (product - (value - taken) + (c[k] - taken));
    lost = lost * x + error;
    lostSize = lostSize * x + Math.abs(error) + FLOOR;
    size = size * x + Math.abs(c[k]) + FLOOR;
  }
  found.slope = slope;
  found.size = size;
  found.error = 2 * UNIT * (c.length * lostSize + Math.abs(value + lost));
  return value + lost;
}

/** Whether the signs at the two neighbours of x are proved to differ. */
const isBracketed = (c: readonly number[], x: number, signBelow: number): boolean =>
  signBelow * evaluate(c, nextDown(x)) > found.error && -signBelow * evaluate(c, nextUp(x)) > found.error;

/** A double whose two neighbours have a root between them, sought from `guess` in a bracket; NaN where none is proved. */
export function polish(c: readonly number[], low: number, high: number, guess: number, signBelow: number): number {
  const n = c.length - 1;
  let x = approach(c, low, high, guess, signBelow);
  for (let step = 0; step < 60 && within(x, 1e-100, 1e100); step++) {
    const value = evaluate(c, x);
    const { slope, size, error } = found;
    const move = value / slope;
    // Within `reach` of x, as a share of it, the polynomial is this close to the tangent that was computed.
    const reach = Math.abs(move) / x + RADIUS;
    const gap = 2 * error + n * n * size * reach * (5 * UNIT + 2 * reach);
    if (n * reach < 0.25 && within(RADIUS * Math.abs(slope * x), gap, Infinity)) return x - move;
    if (x - move === x || !(Math.abs(value) > error)) return isBracketed(c, x, signBelow) ? x : NaN;
    if (value * signBelow > 0) low = x;
    else high = x;
    x = within(x - move, low, high) ? x - move : between(low, high);
  }
  return NaN;
}

import { SLACK, UNIT } from "@topo/bernstein/internal";

/** Kept while the polynomial lives, since each of its roots asks. */
const rounded = new WeakMap<readonly bigint[], number[]>();

/**
 * Two doubles at which a polynomial is proved to have the signs that it has below and above its root between two others;
 * undefined where rounding hides those. Horner's rule errs by at most (2n + 4)u times the same sum with every term positive.
 */
export function narrowInDoubles(
  p: readonly bigint[],
  low: number,
  high: number,
  signBelow: number,
): [number, number] | undefined {
  const c = rounded.get(p) ?? p.map(Number);
  rounded.set(p, c);
  let slope = 0;
  let error = 0;
  const valueAt = (x: number): number => {
    let value = 0;
    let size = 0;
    let derivative = 0;
    for (let i = c.length - 1; i >= 0; i--) {
      derivative = derivative * x + value;
      value = value * x + c[i];
      size = size * Math.abs(x) + Math.abs(c[i]);
    }
    slope = signBelow * derivative;
    // The last term outweighs underflow.
    error = (2 * c.length + 2) * UNIT * size * SLACK + 1e-290;
    return signBelow * value;
  };
  let x = (low + high) / 2;
  for (let step = 0, last = high - low; step < 100; step++) {
    const value = valueAt(x);
    if (!(Math.abs(value) > error)) break;
    if (value > 0) low = x;
    else high = x;
    const move = value / slope;
    const next = x - move > low && x - move < high && Math.abs(move) < 0.7 * last ? x - move : (low + high) / 2;
    last = Math.abs(next - x);
    x = next;
  }
  const radius = Math.abs((3 * error) / slope) + 4 * UNIT * Math.abs(x);
  return radius > 1e-200 && radius < 1e200 && valueAt(x - radius) > error && valueAt(x + radius) < -error
    ? [x - radius, x + radius]
    : undefined;
}

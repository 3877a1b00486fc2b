// Polynomials in one variable modulo a prime: products, division, gcds and interpolation.
import type { Field } from "./prime-field";
import { scratch } from "./modular-kernel";

/** A polynomial in one variable modulo a prime: residues from the constant term up, the last of them not zero. */
export type Residues = Float64Array;

export function trim(a: Float64Array): Residues {
  let length = a.length;
  while (length && a[length - 1] === 0) length--;
  return length === a.length ? a : a.subarray(0, length);
}

export function evaluate(field: Field, a: Residues, x: number): number {
  let value = 0;
  for (let i = a.length - 1; i >= 0; i--) value = field.reduce(value * x + a[i]);
  return value;
}

export const scale = (field: Field, a: Residues, factor: number): Residues => a.map((c) => field.mul(c, factor));

export const derivative = (field: Field, a: Residues): Residues => a.subarray(1).map((c, i) => field.mul(c, i + 1));

export function multiply(field: Field, a: Residues, b: Residues): Residues {
  if (!a.length || !b.length) return new Float64Array(0);
  const length = a.length + b.length - 1;
  const { data, kernel } = scratch(length + a.length, field.kernel);
  data.fill(0, 0, length).set(a, length);
  for (let i = 0; i < b.length; i++) kernel.addScaled(i, length, a.length, b[i], field.prime);
  return data.slice(0, length);
}

export function divide(field: Field, a: Residues, b: Residues): { quotient: Residues; remainder: Residues } {
  if (a.length < b.length) return { quotient: new Float64Array(0), remainder: a };
  const { data, kernel } = scratch(a.length + b.length, field.kernel);
  data.set(a);
  data.set(b, a.length);
  const degree = b.length - 1;
  const inverse = field.invert(b[degree]);
  let i = a.length - 1;
  for (; degree > 8 && i > degree; i -= 2) {
    const high = (data[i] = field.mul(data[i], inverse));
    const low = (data[i - 1] = field.mul(field.reduce(data[i - 1] - high * b[degree - 1]), inverse));
    kernel.addTwoScaled(i - degree, a.length, degree - 1, -low, -high, field.prime);
    data[i - degree - 1] = field.reduce(data[i - degree - 1] - low * b[0]);
  }
  for (; i >= degree; i--) {
    data[i] = field.mul(data[i], inverse);
    kernel.addScaled(i - degree, a.length, degree, -data[i], field.prime);
  }
  return { quotient: data.slice(degree, a.length), remainder: trim(data.slice(0, degree)) };
}

/** The monic greatest common divisor. */
export function gcd(field: Field, a: Residues, b: Residues): Residues {
  const { data, kernel } = scratch(a.length + b.length, field.kernel);
  data.set(a);
  data.set(b, a.length);
  let [top, m, bottom, n] = [0, a.length, a.length, b.length];
  while (n) {
    const inverse = field.invert(data[bottom + n - 1]);
    if (m === n + 1 && n > 1) {
      // The usual step, whose quotient has two terms.
      const high = -field.mul(data[top + n], inverse);
      const low = -field.mul(field.reduce(data[top + n - 1] + high * data[bottom + n - 2]), inverse);
      kernel.addTwoScaled(top + 1, bottom, n - 2, low, high, field.prime);
      data[top] = field.reduce(data[top] + low * data[bottom]);
      m -= 2;
    }
    for (; m >= n; m--)
      kernel.addScaled(top + m - n, bottom, n - 1, -field.mul(data[top + m - 1], inverse), field.prime);
    while (m && data[top + m - 1] === 0) m--;
    [top, m, bottom, n] = [bottom, n, top, m];
  }
  return scale(field, data.subarray(top, top + m), m ? field.invert(data[top + m - 1]) : 0);
}

/**
 * For each list of values, the polynomial of least degree that takes them at `points`, padded to their length.
 * Lagrange's formula: each basis polynomial is formed once and added to every result.
 */
export function interpolate(
  field: Field,
  points: readonly number[],
  lists: readonly ArrayLike<number>[],
): Float64Array[] {
  const n = points.length;
  let master: Residues = Float64Array.of(1);
  for (const x of points) master = multiply(field, master, Float64Array.of(-x, 1));
  const { data, kernel } = scratch(n * (lists.length + 1), field.kernel);
  data.fill(0, 0, n * (lists.length + 1));
  points.forEach((x, i) => {
    let value = 0;
    for (let j = n - 1, carry = 0; j >= 0; j--) {
      data[j] = carry = field.reduce(carry * x + master[j + 1]);
      value = field.reduce(value * x + carry);
    }
    const weight = field.invert(value);
    for (let k = 0; k < lists.length; k++)
      kernel.addScaled(n * (k + 1), 0, n, field.mul(lists[k][i], weight), field.prime);
  });
  return lists.map((_, k) => data.slice(n * (k + 1), n * (k + 2)));
}

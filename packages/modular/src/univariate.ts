import type { Field } from "./field";
import { ROUND, scratch } from "./twin";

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
  for (let i = a.length - 1; i >= degree; i--) {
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

/** Below this degree, an inverse and calls to the kernel cost more than working without fractions. */
const SMALL = 32;

/**
 * Subresultant number k of many pairs, with the degrees m and n, whose leading coefficients may be zero. Coefficients lie
 * pair after pair, and so do the results.
 */
export function subresultants(
  field: Field,
  fs: Float64Array,
  gs: Float64Array,
  [m0, n0]: readonly number[],
  k: number,
): Float64Array {
  const count = fs.length / (m0 + 1);
  const results = new Float64Array(count * (k + 1));
  // Each result is still to be divided by this, and `products` are those of the ones before.
  const divisors = new Float64Array(count);
  const products = new Float64Array(count + 1).fill(1);
  const { data, kernel } = scratch(m0 + n0 + 2, field.kernel);
  const { prime } = field;
  const reciprocal = 1 / prime;
  for (let pair = 0; pair < count; pair++) {
    let a = 0,
      m = m0,
      b = m0 + 1,
      n = n0;
    for (let i = 0; i <= m; i++) data[i] = fs[pair * (m + 1) + i];
    for (let i = 0; i <= n; i++) data[b + i] = gs[pair * (n + 1) + i];
    let factor = 1;
    let divisor = 1;
    // Each step expands the determinant along its first column, after a row operation if that is needed.
    while (m > k && n > k) {
      if (m < n) {
        const at = a,
          degree = m;
        a = b;
        m = n;
        b = at;
        n = degree;
        if ((m - k) & (n - k) & 1) factor = -factor;
      }
      const lead = data[b + n];
      if (lead === 0) {
        factor = field.mul(factor, data[a + m]);
        n--;
        continue;
      }
      const inverse = m < SMALL ? 0 : field.invert(lead);
      if (!inverse) divisor = field.mul(divisor, field.pow(lead, (n - k) * (m - n + 1)));
      for (; m >= n; m--) {
        const top = data[a + m];
        if (inverse) kernel.addScaled(a + m - n, b, n, -field.mul(top, inverse), prime);
        else
          for (let i = 0, j = n - m; i < m; i++, j++) {
            const sum = lead * data[a + i] - (j < 0 ? 0 : top * data[b + j]);
            data[a + i] = sum - prime * (sum * reciprocal + ROUND - ROUND);
          }
        factor = field.mul(factor, (n - k) & 1 ? -lead : lead);
      }
    }
    const rest = m === k ? a : b;
    factor = field.mul(factor, field.pow(data[rest + k], (m === k ? n : m) - k - 1));
    for (let i = 0; i <= k; i++) results[pair * (k + 1) + i] = field.mul(data[rest + i], factor);
    products[pair + 1] = field.mul(products[pair], (divisors[pair] = divisor));
  }
  for (
    let pair = count - 1, inverse = field.invert(products[count]);
    pair >= 0;
    inverse = field.mul(inverse, divisors[pair--])
  ) {
    const own = field.mul(inverse, products[pair]);
    for (let at = pair * (k + 1); at < (pair + 1) * (k + 1); at++) results[at] = field.mul(results[at], own);
  }
  return results;
}

// Subresultants modulo a prime: of many pairs of polynomials in one variable at once, and of one pair in two variables.
import type { Budget } from "@topo/control";
import { FOURIER_ORDER, type Field, type FourierField } from "./prime-field";
import { scratch } from "./modular-kernel";
import { interpolate } from "./univariate";

/** Pairs that go to the kernel together. */
const BATCH = 256;

/**
 * Subresultant number k of many pairs, with the degrees m and n, whose leading coefficients may be zero. Coefficients lie
 * pair after pair, and so do the results.
 */
export function subresultants(
  field: Field,
  fs: Float64Array,
  gs: Float64Array,
  [m, n]: readonly number[],
  k: number,
): Float64Array {
  const count = fs.length / (m + 1);
  const results = new Float64Array(count * (k + 1));
  const width = Math.min(BATCH, count + (count & 1));
  const out = (m + n + 2) * width;
  const work = out + (k + 2) * width;
  const { data, kernel } = scratch(work + width + 2 * (m + n + k + 4), field.kernel);
  for (let first = 0; first < count; first += width) {
    for (let j = 0; j < width; j++) {
      const pair = Math.min(first + j, count - 1);
      for (let i = 0; i <= m; i++) data[i * width + j] = fs[pair * (m + 1) + i];
      for (let i = 0; i <= n; i++) data[(m + 1 + i) * width + j] = gs[pair * (n + 1) + i];
    }
    kernel.subresultants(out, 0, width, m, n, k, work, field.prime);
    kernel.divideColumns(out, k + 1, width, work, field.prime);
    for (let j = 0; j < width && first + j < count; j++)
      for (let i = 0; i <= k; i++) results[(first + j) * (k + 1) + i] = data[out + i * width + j];
  }
  return results;
}

/**
 * Subresultant number k in y of two polynomials in x and y, of the degrees m and n in y. `rows` has a polynomial in x for
 * each power of y in the first and then in the second, all of one length. So has the result, of the given `length`.
 * Values are taken on cosets of the roots of unity, where interpolation costs about length^1.5.
 */
export function subresultantInX(
  { field, root }: FourierField,
  rows: Float64Array,
  [m, n]: readonly number[],
  k: number,
  length: number,
  budget: Budget,
): Float64Array {
  const { prime } = field;
  const height = m + n + 2;
  const inner = rows.length / height;
  let width = FOURIER_ORDER;
  for (; width > 8 && width >= 2 * length; width /= 2) root = field.mul(root, root);
  const points = rows.length;
  const powers = points + width;
  const values = powers + inner * width;
  const fourier = values + height * width;
  const out = fourier + width * width;
  const folded = out + (k + 2) * width;
  const work = folded + (k + 1) * width;

  // Coset number j gives the result modulo x^width − nodes[j].
  const cosets = Math.ceil(length / width);
  const nodes: number[] = [];
  const remainders = new Float64Array((k + 1) * width * cosets);
  for (let shift = 1; nodes.length < cosets; shift++) {
    const node = field.pow(shift, width);
    if (nodes.some((other) => field.reduce(other - node) === 0)) continue;
    // The scratch memory is not held while the budget calls back.
    const { data, kernel } = scratch(work + width + 2 * (m + n + k + 4), field.kernel);
    data.set(rows);
    const back = field.pow(root, width - 1);
    for (let i = 0, x = 1; i < width; i++, x = field.mul(x, back)) data[points + i] = x;
    data.fill(field.invert(width), fourier, fourier + width);
    kernel.fillPowers(fourier, points, width, width, prime);
    for (let i = 0, x = shift; i < width; i++, x = field.mul(x, root)) data[points + i] = x;
    data.fill(1, powers, powers + width);
    kernel.fillPowers(powers, points, inner, width, prime);
    kernel.multiplyMatrices(values, 0, powers, height, inner, width, prime);
    kernel.subresultants(out, values, width, m, n, k, work, prime);
    kernel.divideColumns(out, k + 1, width, work, prime);
    kernel.multiplyMatrices(folded, out, fourier, k + 1, width, width, prime);
    const step = field.invert(shift);
    for (let i = 0, weight = 1; i < width; i++, weight = field.mul(weight, step))
      for (let at = i; at < (k + 1) * width; at += width)
        remainders[at * cosets + nodes.length] = field.mul(data[folded + at], weight);
    nodes.push(node);
    budget.spend(20 + (width * (rows.length + 2 * m * n)) / 500);
  }
  const columns = cosets > 1 ? interpolate(field, nodes, lists(remainders, cosets)) : undefined;
  const result = new Float64Array((k + 1) * length);
  for (let j = 0; j <= k; j++)
    for (let i = 0; i < length; i++)
      result[j * length + i] = columns ? columns[j * width + (i % width)][(i / width) | 0] : remainders[j * width + i];
  return result;
}

const lists = (flat: Float64Array, length: number): Float64Array[] =>
  Array.from({ length: flat.length / length }, (_, i) => flat.subarray(i * length, (i + 1) * length));

// The inner loops on residues: what each must do, and the scalar kernel, which does it in JavaScript.
// It gives the same bits as the SIMD kernel in kernel/index.ts, and runs where WebAssembly cannot.
import type { KernelName } from "@topo/control";
import { Heap, KernelSet } from "@topo/control/internal";
import { WASM } from "../wasm.generated";

/** Loops on residues in a heap of doubles. Addresses count doubles. */
export interface Kernel {
  /** y += factor · x, modulo `prime`. */
  addScaled(y: number, x: number, count: number, factor: number, prime: number): void;
  /** y[i] += factor · x[i + 1] + below · x[i]: two steps of a division, with one reduction. */
  addTwoScaled(y: number, x: number, count: number, factor: number, below: number, prime: number): void;
  /** Makes each row after the first of a table, whose width is even, the one before times `bases`, entry by entry. */
  fillPowers(table: number, bases: number, rows: number, width: number, prime: number): void;
  /** c = a · b, for matrices that lie row after row. The width of b and c is a multiple of 8. */
  multiplyMatrices(c: number, a: number, b: number, rows: number, inner: number, width: number, prime: number): void;
  /**
   * Each column of `rows` holds two polynomials, of the degrees m and n, whose leading coefficients may be zero. The same
   * column of `out` gets their subresultant number k, times a divisor that is not zero, and then that divisor.
   * The width is even, and `work` has room for 2(m + n + k + 4) doubles.
   */
  subresultants(
    out: number,
    rows: number,
    width: number,
    m: number,
    n: number,
    k: number,
    work: number,
    prime: number,
  ): void;
  /** Divides each of `height` rows by the row after them all, entry by entry. `work` has room for one. */
  divideColumns(rows: number, height: number, width: number, work: number, prime: number): void;
}

/** Adding and subtracting 1.5 · 2^52 rounds to an integer. */
export const ROUND = 6755399441055744;

const reduce = (x: number, prime: number): number => x - prime * (x * (1 / prime) + ROUND - ROUND);

/** One column of `subresultants`. Each step expands the determinant along its first column, after a row operation. */
function subresultant(
  data: Float64Array,
  out: number,
  step: number,
  a: number,
  m: number,
  n: number,
  k: number,
  prime: number,
): void {
  let b = a + m + 1;
  let [factor, divisor, leads] = [1, 1, 1];
  while (m > k && n > k) {
    if (m < n) {
      [a, b, m, n] = [b, a, n, m];
      if ((m - k) & (n - k) & 1) factor = -factor;
    }
    const lead = data[b + n];
    const top = data[a + m];
    const least = n;
    if (lead === 0) {
      factor = reduce(factor * top, prime);
      n--;
    } else {
      for (let i = 0, j = n - m; i < m; i++, j++)
        data[a + i] = reduce(lead * data[a + i] - (j < 0 ? 0 : top * data[b + j]), prime);
      leads = reduce(leads * lead, prime);
      if ((n - k) & 1) factor = -factor;
      m--;
    }
    if (Math.min(m, n) < least && least > k + 1) divisor = reduce(divisor * leads, prime);
  }
  const rest = m === k ? a : b;
  for (let i = (m === k ? n : m) - k - 1; i > 0; i--) factor = reduce(factor * data[rest + k], prime);
  for (let i = 0; i <= k; i++) data[out + i * step] = reduce(data[rest + i] * factor, prime);
  data[out + (k + 1) * step] = divisor;
}

function scalar(data: Float64Array): Kernel {
  return {
    addTwoScaled(y, x, count, factor, below, prime) {
      for (const end = y + count; y < end; y++, x++)
        data[y] = reduce(data[y] + (factor * data[x + 1] + below * data[x]), prime);
    },
    fillPowers(table, bases, rows, width, prime) {
      for (let at = table; at < table + (rows - 1) * width; at += width)
        for (let j = 0; j < width; j++) data[at + width + j] = reduce(data[at + j] * data[bases + j], prime);
    },
    multiplyMatrices(c, a, b, rows, inner, width, prime) {
      data.fill(0, c, c + rows * width);
      for (let i = 0; i < rows; i++)
        for (let k = 0; k < inner; k++)
          if (data[a + i * inner + k])
            this.addScaled(c + i * width, b + k * width, width, data[a + i * inner + k], prime);
    },
    subresultants(out, rows, width, m, n, k, work, prime) {
      for (let j = 0; j < width; j++) {
        for (let i = 0; i < m + n + 2; i++) data[work + i] = data[rows + i * width + j];
        subresultant(data, out + j, width, work, m, n, k, prime);
      }
    },
    divideColumns(rows, height, width, work, prime) {
      const divisors = rows + height * width;
      let product = 1;
      for (let j = 0; j < width; j++) product = reduce((data[work + j] = product) * data[divisors + j], prime);
      let reciprocal = 1;
      for (let power = prime - 2; power; power >>= 1, product = reduce(product * product, prime))
        if (power & 1) reciprocal = reduce(reciprocal * product, prime);
      for (let j = width - 1; j >= 0; reciprocal = reduce(reciprocal * data[divisors + j--], prime)) {
        const own = reduce(reciprocal * data[work + j], prime);
        for (let at = rows + j; at < divisors; at += width) data[at] = reduce(data[at] * own, prime);
      }
    },
    addScaled(y, x, count, factor, prime) {
      const inverse = 1 / prime;
      for (const end = y + count; y < end; y++, x++) {
        const sum = data[y] + factor * data[x];
        data[y] = sum - prime * (sum * inverse + ROUND - ROUND);
      }
    },
  };
}

const kernels = new KernelSet(WASM, scalar);
const heaps: Partial<Record<KernelName, Heap<Kernel>>> = {};

/** Scratch memory of at least `size` doubles. It is shared: its contents last only until the next call. */
export function scratch(size: number, name: KernelName): Heap<Kernel> {
  const heap = (heaps[name] ??= new Heap(kernels, name));
  heap.reserve(size);
  return heap;
}

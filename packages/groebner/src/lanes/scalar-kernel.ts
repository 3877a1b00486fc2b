// The inner loops on residues modulo two primes: what each must do, and the scalar kernel, which does it in JavaScript.
// It gives the same residues as the SIMD kernel in kernel/index.ts, and runs where WebAssembly cannot.

/**
 * Loops on **cells**. A cell is two doubles, one **lane** for each prime. Cell 0 holds the primes, and cell 1 their
 * reciprocals. Residues have addresses that count cells, and lists of integers have addresses that count 32-bit words.
 *
 * A **record** is four integers: the address of a sparse row's columns, that of its residues, their count, and a tag.
 * A **block** is `BLOCK` dense rows, column after column.
 */
export interface Kernel {
  /** Fills a block with the rows of some records, and zeros. */
  spread(block: number, width: number, rows: number, count: number): void;
  /**
   * Clears from a block the first column of each of some monic rows in turn. The entries are left unreduced. Before the
   * column `kept`, the first columns must rise and a row may have none before its first.
   */
  eliminate(block: number, width: number, kept: number, reducers: number, count: number): void;
  /** out[i · step] = Σ matrix[i · stride + k] · vector[k], for i < rows and k < length. */
  dots(out: number, step: number, matrix: number, stride: number, rows: number, vector: number, length: number): void;
  /** out[k] = x[k] + a · y[k] + b · z[k], where a and b are given lane by lane. */
  combine(
    out: number,
    x: number,
    y: number,
    a0: number,
    a1: number,
    z: number,
    b0: number,
    b1: number,
    count: number,
  ): void;
  /** out[k] = x[k · xStep] · y[k] + z[k · zStep]. */
  multiplyAdd(out: number, x: number, xStep: number, y: number, z: number, zStep: number, count: number): void;
  /** out[k · step] = source[indices[k]]. */
  gather(out: number, step: number, source: number, indices: number, count: number): void;
  /** How many cells are not zero in both lanes. */
  countNonzero(at: number, count: number): number;
}

export const BLOCK = 8;
/** A residue is at most 2^22 in size, so a sum of this many products, and a few more, is exact in a double. */
const RUN = 500;
/** Adding and subtracting 1.5 · 2^52 rounds to an integer. */
const ROUND = 6755399441055744;

export function scalarKernel(data: Float64Array): Kernel {
  const ints = new Int32Array(data.buffer);
  const reduce = (x: number, lane: number): number => x - data[lane] * (x * data[2 + lane] + ROUND - ROUND);
  return {
    spread(block, width, rows, count) {
      data.fill(0, 2 * block, 2 * (block + BLOCK * width));
      for (let i = 0, row = rows; i < count; i++, row += 4)
        for (let k = 0; k < ints[row + 2]; k++) {
          const to = 2 * (block + BLOCK * ints[ints[row] + k] + i);
          data[to] = data[2 * (ints[row + 1] + k)];
          data[to + 1] = data[2 * (ints[row + 1] + k) + 1];
        }
    },
    eliminate(block, width, kept, reducers, count) {
      for (let j = 0; j < 2 * BLOCK; j++) {
        const lane = j & 1;
        const base = 2 * block + j;
        for (let row = reducers, run = 0; row < reducers + 4 * count; row += 4) {
          const columns = ints[row];
          const pivot = base + 2 * BLOCK * ints[columns];
          const factor = data[pivot] && reduce(data[pivot], lane);
          data[pivot] = 0;
          if (!factor) continue;
          if (++run % RUN === 0)
            for (let at = Math.min(pivot, base + 2 * BLOCK * kept); at < base + 2 * BLOCK * width; at += 2 * BLOCK)
              data[at] = reduce(data[at], lane);
          for (let k = 1, length = ints[row + 2], values = 2 * ints[row + 1] + lane; k < length; k++)
            data[base + 2 * BLOCK * ints[columns + k]] -= factor * data[values + 2 * k];
        }
      }
    },
    dots(out, step, matrix, stride, rows, vector, length) {
      for (let i = 0; i < rows; i++) {
        let first = 0;
        let second = 0;
        for (let k = 0, row = 2 * (matrix + i * stride); k < 2 * length; ) {
          for (const stop = Math.min(2 * length, k + 2 * RUN); k < stop; k += 2) {
            first += data[row + k] * data[2 * vector + k];
            second += data[row + k + 1] * data[2 * vector + k + 1];
          }
          first = reduce(first, 0);
          second = reduce(second, 1);
        }
        data[2 * (out + i * step)] = first;
        data[2 * (out + i * step) + 1] = second;
      }
    },
    combine(out, x, y, a0, a1, z, b0, b1, count) {
      for (let k = 0; k < 2 * count; k++) {
        const sum = data[2 * x + k] + (k & 1 ? a1 : a0) * data[2 * y + k] + (k & 1 ? b1 : b0) * data[2 * z + k];
        data[2 * out + k] = reduce(sum, k & 1);
      }
    },
    multiplyAdd(out, x, xStep, y, z, zStep, count) {
      for (let k = 0; k < count; k++)
        for (let lane = 0; lane < 2; lane++) {
          const product = data[2 * (x + k * xStep) + lane] * data[2 * (y + k) + lane];
          data[2 * (out + k) + lane] = reduce(product + data[2 * (z + k * zStep) + lane], lane);
        }
    },
    gather(out, step, source, indices, count) {
      for (let k = 0; k < count; k++) {
        const from = 2 * (source + ints[indices + k]);
        data[2 * (out + k * step)] = data[from];
        data[2 * (out + k * step) + 1] = data[from + 1];
      }
    },
    countNonzero(at, count) {
      let found = 0;
      for (let k = 2 * at; k < 2 * (at + count); k += 2) if (data[k] || data[k + 1]) found++;
      return found;
    },
  };
}

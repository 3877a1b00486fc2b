// The inner loops on tensors: what each must do, and the scalar kernel, which does it in JavaScript.
// It gives the same bits as the SIMD kernel in kernel/index.ts, and runs where WebAssembly cannot.
import { LIMITS } from "@topo/control";
import { KernelSet } from "@topo/control/internal";
import { WASM } from "../wasm.generated";

/**
 * Loops on tensors in a heap of doubles. Addresses count doubles. Along one axis of degree n, a tensor is
 * `outer` blocks of n + 1 rows of `inner` coefficients.
 */
export interface Kernel {
  /** De Casteljau's algorithm at `cut`, on every fibre. The three tensors must not overlap. The parts' ranges go to addresses 0 to 3. */
  split(from: number, low: number, high: number, outer: number, n: number, inner: number, cut: number): void;
  /** Writes the least and the greatest value to addresses 0 and 1. */
  range(at: number, count: number): void;
  /** The same, of the differences between consecutive rows. It passes over NaN. */
  differenceRange(at: number, outer: number, n: number, inner: number): void;
  /** Writes those differences, with NaN for the last row. */
  differences(to: number, from: number, outer: number, n: number, inner: number): void;
  /** The sum of four multiples, whose weights and addresses alternate from `WORK` on; and its range. */
  combine(to: number, count: number): void;
  /**
   * Sums along each axis in turn. For each, `bases` has a count, and that many pairs of a basis function and its derivative.
   * The value goes to `to`, and each derivative a further `row` on, which is even and has room for one slice.
   */
  contract(to: number, from: number, bases: number, size: number, row: number): void;
  /** to += factor · |x|. */
  addSizes(to: number, factor: number, x: number, count: number): void;
  /** Copies one row of each block, and writes the range. */
  slice(to: number, from: number, outer: number, n: number, inner: number): void;
  /**
   * The range of the ratios of the coefficients of LW − f to those of W, for f of degrees l, m and n, of which l may be 0. From
   * `WORK` on are the slopes of L, which is 0 at the first corner, and those of W, which is 1 at the middle.
   */
  quotientRange(at: number, l: number, m: number, n: number): void;
}

export const WORK = 8;
/** The kernels' own room: results, then two fibres of the highest degree, which is that of a resultant. */
export const RESERVED = WORK + 2 * (LIMITS.degree + 1);

function scalar(data: Float64Array): Kernel {
  /** Four levels a pass, held in registers. The halving of each level is put off to one exact product. */
  function halve(from: number, low: number, high: number, n: number, step: number): void {
    let stride = step;
    for (high += n * step; n >= 3; n -= 4, low += 4 * step, high -= 4 * step, from = WORK, stride = 1) {
      const x0 = data[from];
      const x1 = data[(from += stride)];
      const x2 = data[(from += stride)];
      let a0 = data[(from += stride)];
      let a1 = x2 + a0;
      let a2 = x1 + x2 + a1;
      const second = x0 + x1 + (x1 + x2);
      let a3 = second + a2;
      data[low] = x0;
      data[low + step] = (x0 + x1) * 0.5;
      data[low + 2 * step] = second * 0.25;
      data[low + 3 * step] = a3 * 0.125;
      for (let to = WORK; to < WORK + n - 3; to++) {
        const x = data[(from += stride)];
        const b1 = a0 + x;
        const b2 = a1 + b1;
        const b3 = a2 + b2;
        data[to] = (a3 + b3) * 0.0625;
        a0 = x;
        a1 = b1;
        a2 = b2;
        a3 = b3;
      }
      data[high] = a0;
      data[high - step] = a1 * 0.5;
      data[high - 2 * step] = a2 * 0.25;
      data[high - 3 * step] = a3 * 0.125;
    }
    if (n < 0) return;
    const x0 = data[from];
    data[low] = x0;
    data[high] = data[from + n * stride];
    if (n === 0) return;
    const x1 = data[from + stride];
    data[low + step] = data[high - step] = (x0 + x1) * 0.5;
    if (n === 1) return;
    const sum = x1 + data[high];
    data[high - step] = sum * 0.5;
    data[low + 2 * step] = data[high - 2 * step] = (x0 + x1 + sum) * 0.25;
  }

  function cutAt(from: number, low: number, high: number, n: number, step: number, t: number): void {
    const s = 1 - t;
    for (let i = 0; i <= n * step; i += step) data[high + i] = data[from + i];
    for (let end = high + n * step; end >= high; end -= step, low += step) {
      let a = (data[low] = data[high]);
      for (let at = high; at < end; at += step) data[at] = a * s + (a = data[at + step]) * t;
    }
  }

  function range(at: number, count: number, to = 0): void {
    let least = data[at];
    let most = least;
    for (const end = at + count; at < end; at++) {
      const x = data[at];
      if (x < least) least = x;
      if (x > most) most = x;
    }
    data[to] = least + 0;
    data[to + 1] = most + 0;
  }

  /** Of a fibre and every second number from `first` to `end`. */
  function dot(first: number, end: number, at: number, step: number): number {
    let sum = 0;
    for (let i = first; i < end; i += 2, at += step) sum += data[i] * data[at];
    return sum;
  }

  /** For each index of one axis: its parts of L, of W, and of the excess of their coefficients' product over that of LW. */
  function writeParts(to: number, axis: number, n: number): number {
    const slope = data[WORK + axis];
    const tilt = n && data[WORK + 3 + axis];
    const step = n && 1 / n;
    const excess = slope * tilt * (n && 1 / Math.max(1, n * n * (n - 1)));
    for (let i = 0; i <= n; i++) {
      data[to++] = slope * (i * step);
      data[to++] = tilt * (i * step - 0.5);
      data[to++] = excess * (i * (n - i));
    }
    return to;
  }

  return {
    split(from, low, high, outer, n, inner, cut) {
      const count = outer * (n + 1) * inner;
      for (let base = 0; base < count; base += (n + 1) * inner)
        for (let at = base; at < base + inner; at++)
          if (cut === 0.5) halve(from + at, low + at, high + at, n, inner);
          else cutAt(from + at, low + at, high + at, n, inner, cut);
      range(low, count);
      range(high, count, 2);
    },
    range,
    differenceRange(at, outer, n, inner) {
      let least = Infinity;
      let most = -Infinity;
      for (; outer; outer--, at += inner)
        for (const end = at + n * inner; at < end; at++) {
          const x = data[at + inner] - data[at];
          if (x < least) least = x;
          if (x > most) most = x;
        }
      data[0] = least + 0;
      data[1] = most + 0;
    },
    differences(to, from, outer, n, inner) {
      for (; outer; outer--, from += (n + 1) * inner)
        for (let j = 0; j < (n + 1) * inner; j++)
          data[to++] = j < n * inner ? data[from + j + inner] - data[from + j] : NaN;
    },
    combine(to, count) {
      for (let k = WORK; k < WORK + 8 && (k === WORK || data[k] || data[k + 2]); k += 4) {
        const a = data[k];
        const b = data[k + 2];
        const x = data[k + 1] | 0;
        const y = data[k + 3] | 0;
        if (k === WORK) for (let i = 0; i < count; i++) data[to + i] = data[x + i] * a + data[y + i] * b;
        else for (let i = 0; i < count; i++) data[to + i] += data[x + i] * a + data[y + i] * b;
      }
      range(to, count);
    },
    contract(to, from, bases, size, row) {
      for (let step = size, last = to + row; step > 1; from = to, last += row) {
        const count = data[bases] | 0;
        const first = bases + 1;
        bases = first + 2 * count;
        step = (step / count) | 0;
        for (let j = 0; j < step; j++) {
          data[last + j] = dot(first + 1, bases, from + j, step);
          data[to + j] = dot(first, bases, from + j, step);
          for (let k = to + row + j; k < last; k += row) data[k] = dot(first, bases, k, step);
        }
      }
    },
    addSizes(to, factor, x, count) {
      for (let i = 0; i < count; i++) data[to + i] += Math.abs(data[x + i]) * factor;
    },
    slice(to, from, outer, n, inner) {
      for (let at = to; at < to + outer * inner; from += (n + 1) * inner)
        for (let j = 0; j < inner; j++) data[at++] = data[from + j];
      range(to, outer * inner);
    },
    quotientRange(at, l, m, n) {
      const end = writeParts(WORK + 6, 2, n);
      const middleEnd = writeParts(end, 1, m);
      const outerEnd = writeParts(middleEnd, 0, l);
      let least = Infinity;
      let most = -Infinity;
      for (let i = middleEnd; i < outerEnd; i += 3)
        for (let j = end; j < middleEnd; j += 3)
          for (let k = WORK + 6; k < end; k += 3) {
            const above = data[at++] + (data[i + 2] + data[k + 2] + data[j + 2]);
            const x = data[i] + data[k] + data[j] - above / (1 + data[i + 1] + data[k + 1] + data[j + 1]);
            if (x < least) least = x;
            if (x > most) most = x;
          }
      data[0] = least + 0;
      data[1] = most + 0;
    },
  };
}

export const kernels = new KernelSet(WASM, scalar);

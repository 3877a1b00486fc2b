import { LIMITS } from "@topo/control";
import { KernelSet } from "@topo/control/internal";
import { WASM } from "./wasm.generated";

/**
 * Loops on tensors in a heap of doubles. Addresses count doubles. Along one axis of degree n, a tensor is
 * `outer` blocks of n + 1 rows of `inner` coefficients.
 */
export interface Kernel {
  /** De Casteljau's algorithm at `cut`, on every fibre. The three tensors must not overlap. */
  split(from: number, low: number, high: number, outer: number, n: number, inner: number, cut: number): void;
  /** Writes the least and the greatest value to addresses 0 and 1. */
  range(at: number, count: number): void;
  /** The same, of the differences between consecutive rows. */
  differenceRange(at: number, outer: number, n: number, inner: number): void;
  /** to = a · x + b · y. */
  combine(to: number, a: number, x: number, b: number, y: number, count: number): void;
  /** to += factor · |x|. */
  addSizes(to: number, factor: number, x: number, count: number): void;
  /** Copies one row of each block. */
  slice(to: number, from: number, outer: number, n: number, inner: number): void;
}

const WORK = 8;
/** The kernels' own room: results, then two fibres of the highest degree, which is that of a resultant. */
export const RESERVED = WORK + 2 * (LIMITS.degree + 1);

function twin(data: Float64Array): Kernel {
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

  return {
    split(from, low, high, outer, n, inner, cut) {
      for (let base = 0; outer; outer--, base += (n + 1) * inner)
        for (let at = base; at < base + inner; at++)
          if (cut === 0.5) halve(from + at, low + at, high + at, n, inner);
          else cutAt(from + at, low + at, high + at, n, inner, cut);
    },
    range(at, count) {
      let least = data[at];
      let most = least;
      for (const end = at + count; at < end; at++) {
        const x = data[at];
        if (x < least) least = x;
        if (x > most) most = x;
      }
      data[0] = least + 0;
      data[1] = most + 0;
    },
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
    combine(to, a, x, b, y, count) {
      for (let i = 0; i < count; i++) data[to + i] = data[x + i] * a + data[y + i] * b;
    },
    addSizes(to, factor, x, count) {
      for (let i = 0; i < count; i++) data[to + i] += Math.abs(data[x + i]) * factor;
    },
    slice(to, from, outer, n, inner) {
      for (; outer; outer--, from += (n + 1) * inner) for (let j = 0; j < inner; j++) data[to++] = data[from + j];
    },
  };
}

export const kernels = new KernelSet(WASM, twin);

// The inner loops of root isolation: what each must do, and the scalar kernel, which does it in JavaScript.
// It gives the same numbers as the SIMD kernel in kernel/index.ts, and runs where WebAssembly cannot.
import type { KernelName } from "@topo/control";
import { Heap, KernelSet } from "@topo/control/internal";
import { WASM } from "../wasm.generated";

/** Loops on lists of `size` pairs of doubles. Addresses count doubles. */
export interface Kernel {
  /** From powers of t to the Bernstein basis on [0, 1], by Horner's rule. A term is rounded four times for each degree. */
  toBernstein(at: number, size: number): void;
  /** De Casteljau at 1/2: the high half stays, and the low one goes after it. A term is rounded once for each degree. */
  halve(at: number, size: number): void;
  /**
   * Eight steps of Horner's rule for q(1 + t), exactly, on long integers. They take in the coefficients at `from` and the
   * seven after it. At `at` is a list of carries, which are zero; then `rows` lists that each hold two limbs of every
   * coefficient, of which those below `lowest` are left out; then for each row the last place that it uses, so far.
   * It gives the number of places that it passed.
   */
  shiftBlock(at: number, size: number, from: number, lowest: number, rows: number): number;
}

/** A limb is about half of this in size at most, so a block's sum of 2⁹ of them is exact. */
export const LIMB = 17592186044416;
/** Adding and subtracting 1.5 · 2^52 rounds to an integer. */
const ROUND = 6755399441055744;

function toBernstein(data: Float64Array, at: number, size: number): void {
  const end = at + 2 * size;
  for (let degree = 1; degree < size; degree++) {
    const first = end - 2 * degree;
    const inverse = 1 / degree;
    for (let i = first, k = 1; i < end; i += 2, k++) {
      data[i] = k * inverse * data[i] + data[first - 2];
      data[i + 1] = k * inverse * data[i + 1] + data[first - 1];
    }
  }
}

/** One of the two lanes, two rounds at a time. */
function halve(data: Float64Array, first: number, size: number): void {
  let low = first + 2 * size;
  for (let last = low - 2; last >= first; last -= 4, low += 4) {
    data[low] = data[first];
    if (last === first) return;
    let sum = data[first] + data[first + 2];
    data[low + 2] = sum / 2;
    for (let i = first; i < last - 2; i += 2) data[i] = (sum + (sum = data[i + 2] + data[i + 4])) / 4;
    data[last - 2] = sum / 2;
  }
}

function shiftBlock(data: Float64Array, at: number, size: number, from: number, lowest: number, rows: number): number {
  const head = from + 7;
  let [reach, work] = [head, 0];
  for (let r = lowest; r < rows; r++) {
    const row = at + 2 * (r + 1) * size;
    const extent = at + 2 * (rows + 1) * size + r;
    let last = Math.max(reach, data[extent] | 0);
    for (let start = head; start >= from; start--)
      for (let i = row + 2 * start; i < row + 2 * last; i++) data[i] += data[i + 2];
    for (let i = 2 * from; i <= 2 * last; i += 2) {
      const low = data[row + i] / LIMB + ROUND - ROUND;
      const high = data[row + i + 1] / LIMB + ROUND - ROUND;
      data[row + i] = data[row + i] - low * LIMB + data[at + i + 1];
      data[row + i + 1] = data[row + i + 1] - high * LIMB + low;
      data[at + i + 1] = high;
    }
    work += last - from;
    for (reach = last; reach > head && !data[at + 2 * reach + 1]; ) reach--;
    while (last > from && !data[row + 2 * last] && !data[row + 2 * last + 1]) last--;
    data[extent] = last;
  }
  return work;
}

const kernels = /* @__PURE__ */ new KernelSet<Kernel>(WASM, (data) => ({
  toBernstein: (at, size) => toBernstein(data, at, size),
  halve(at, size) {
    halve(data, at, size);
    halve(data, at + 1, size);
  },
  shiftBlock: (at, size, from, lowest, rows) => shiftBlock(data, at, size, from, lowest, rows),
}));

/** Past 32 MiB, memory is given back after use. */
const MOST_KEPT = 2 ** 22;
const idle: Partial<Record<KernelName, Heap<Kernel>>> = {};

/** Lends working memory. A call from within the task, as by `onProgress`, gets another. */
export function withHeap<T>(task: (heap: Heap<Kernel>) => T, name: KernelName = "simd"): T {
  const heap = idle[name] ?? new Heap(kernels, name);
  idle[name] = undefined;
  try {
    return task(heap);
  } finally {
    if (heap.data.length <= MOST_KEPT) idle[name] = heap;
  }
}

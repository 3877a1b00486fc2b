// The memory of one computation modulo pairs of primes: a stack of cells, and the kernel that works on them.
import type { KernelName } from "@topo/control";
import { Heap, KernelSet } from "@topo/control/internal";
import { WASM } from "../wasm.generated";
import { fieldPair, type FieldPair } from "./primes";
import { scalarKernel, type Kernel } from "./scalar-kernel";

/** Cells that hold these constants. */
export const ZERO = 2;
export const ONE = 3;
const FIRST_FREE = 4;
/** A memory of more doubles than this is not kept for the next computation. */
const MOST_KEPT = 2 ** 22;

const kernels = new KernelSet(WASM, scalarKernel);
const idle: Partial<Record<KernelName, Lanes>> = {};

/** `data`, `ints` and `kernel` are replaced when the memory grows, so hold none of them across `allocate`. */
export class Lanes {
  data!: Float64Array;
  /** The same memory, as integers: four to a cell. */
  ints!: Int32Array;
  kernel!: Kernel;
  fields: FieldPair = fieldPair(0);
  /** The first free cell. Setting it back frees what was allocated since. */
  top = FIRST_FREE;
  readonly #heap: Heap<Kernel>;

  private constructor(name: KernelName) {
    this.#heap = new Heap(kernels, name);
    this.#grow(0);
    this.data.fill(1, 2 * ONE, 2 * ONE + 2);
  }

  /** Lends an empty memory. A callback of the budget that starts another computation gets another. */
  static lend<T>(name: KernelName = "simd", task: (lanes: Lanes) => T): T {
    const lanes = idle[name] ?? new Lanes(name);
    idle[name] = undefined;
    lanes.top = FIRST_FREE;
    try {
      return task(lanes);
    } finally {
      if (lanes.data.length <= MOST_KEPT) idle[name] = lanes;
    }
  }

  /** Cells whose contents are arbitrary. */
  allocate(cells: number): number {
    const at = this.top;
    this.top += cells;
    if (2 * this.top > this.data.length) this.#grow(2 * this.top);
    return at;
  }

  zeros(cells: number): number {
    const at = this.allocate(cells);
    this.data.fill(0, 2 * at, 2 * this.top);
    return at;
  }

  /** The address of room for some integers. */
  allocateInts(count: number): number {
    return 4 * this.allocate((count + 3) >> 2);
  }

  storeInts(values: readonly number[]): number {
    const at = this.allocateInts(values.length);
    const { ints } = this;
    for (let k = 0; k < values.length; k++) ints[at + k] = values[k];
    return at;
  }

  /** A copy of the stack, for another memory to `restore`. */
  save(): Int32Array {
    return this.ints.slice(0, 4 * this.top);
  }

  restore(saved: Int32Array): void {
    this.top = 0;
    this.allocate(saved.length / 4);
    this.ints.set(saved);
  }

  /** Chooses the primes. */
  use(fields: FieldPair): void {
    this.fields = fields;
    for (let lane = 0; lane < 2; lane++) {
      this.data[lane] = fields[lane].prime;
      this.data[2 + lane] = 1 / fields[lane].prime;
    }
  }

  /** Copies one lane of some cells. */
  read(at: number, count: number, lane: number, out = new Float64Array(count), to = 0): Float64Array {
    const { data } = this;
    for (let k = 0; k < count; k++) out[to + k] = data[2 * (at + k) + lane];
    return out;
  }

  /** Writes 1, x, x², … for an x in each lane. */
  powers(out: number, count: number, x0: number, x1: number): void {
    const { data, kernel, fields } = this;
    data[2 * out] = data[2 * out + 1] = 1;
    for (let known = 1; known < count; known *= 2, x0 = fields[0].mul(x0, x0), x1 = fields[1].mul(x1, x1))
      kernel.combine(out + known, out, out, x0 - 1, x1 - 1, out, 0, 0, Math.min(known, count - known));
  }

  #grow(size: number): void {
    this.#heap.reserve(size);
    ({ data: this.data, kernel: this.kernel } = this.#heap);
    this.ints = new Int32Array(this.data.buffer);
  }
}

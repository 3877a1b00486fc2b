import type { KernelName } from "@topo/control";
import { Heap } from "@topo/control/internal";
import { Tensor } from "./tensor";
import { RESERVED, kernels, type Kernel } from "./twin";

/** The layout of tensors of the same degrees, the last axis running fastest, and the free list of such tensors. */
export class Shape {
  readonly size: number;
  readonly strides: readonly number[];
  /** @internal */
  readonly free: Tensor[] = [];
  readonly #faces: Shape[] = [];
  readonly #ramps: Tensor[] = [];
  readonly #outers: readonly number[];
  #corners: Int32Array | undefined;
  #scratch = 0;

  /** @internal */
  constructor(
    readonly pool: Pool,
    readonly degrees: readonly number[],
  ) {
    this.strides = degrees.map((_, axis) => degrees.slice(axis + 1).reduce((size, n) => size * (n + 1), 1));
    this.size = degrees.reduce((size, n) => size * (n + 1), 1);
    this.#outers = degrees.map((n, axis) => (this.size / this.strides[axis] / (n + 1)) | 0);
  }

  /** @internal The place of each corner's coefficient. A corner has bit k set where coordinate k is 1. */
  get corners(): Int32Array {
    return (this.#corners ??= this.#findCorners());
  }

  /** @internal The address of room to evaluate in: a slice for the value and each derivative, then the bases. */
  get scratch(): number {
    return (this.#scratch ||= this.#claimScratch());
  }

  /** A tensor whose coefficients are yet to be written. */
  allocate(): Tensor {
    return this.free.pop() ?? new Tensor(this, this.pool.claim(this.size));
  }

  /** @internal How many blocks there are along an axis. */
  outer(axis: number): number {
    return this.#outers[axis];
  }

  /** The shape without one axis. */
  face(axis: number): Shape {
    return (this.#faces[axis] ??= this.pool.shape(this.degrees.toSpliced(axis, 1)));
  }

  /** The tensor of one local coordinate. It belongs to the shape: do not release it. */
  ramp(axis: number): Tensor {
    return (this.#ramps[axis] ??= this.#makeRamp(axis));
  }

  #findCorners(): Int32Array {
    const { degrees, strides } = this;
    return Int32Array.from(
      degrees.reduce((places, n, k) => [...places, ...places.map((at) => at + n * strides[k])], [0]),
    );
  }

  #claimScratch(): number {
    const row = this.strides[0] + 1;
    return this.pool.claim(this.degrees.reduce((size, n) => size + row + 2 * n + 3, row));
  }

  #makeRamp(axis: number): Tensor {
    const [n, stride] = [this.degrees[axis], this.strides[axis]];
    return this.allocate().fill((i) => (Math.floor(i / stride) % (n + 1)) / n, Number.EPSILON);
  }
}

/** A heap that grew past this many doubles is left to the garbage collector. */
const MOST_KEPT = 2 ** 22;
const idle: Partial<Record<KernelName, Heap<Kernel>>> = {};

/** The memory of one computation's tensors. */
export class Pool {
  #top = RESERVED;
  readonly #shapes = new Map<string, Shape>();

  private constructor(
    /** @internal */
    readonly heap: Heap<Kernel>,
  ) {}

  /** Runs `task` with an empty pool. Its tensors must not be used after it returns. */
  static use<T>(task: (pool: Pool) => T, kernel: KernelName = "simd"): T {
    const heap = idle[kernel] ?? new Heap(kernels, kernel);
    idle[kernel] = undefined;
    try {
      return task(new Pool(heap));
    } finally {
      if (heap.data.length <= MOST_KEPT) idle[kernel] = heap;
    }
  }

  /** The kernel that runs: "js" where it was asked for, or where the engine has no WebAssembly SIMD. */
  get kernel(): KernelName {
    return this.heap.name;
  }

  /** The shape with these degrees, each 1 or more. */
  shape(degrees: readonly number[]): Shape {
    const key = degrees.join();
    const shape = this.#shapes.get(key) ?? new Shape(this, degrees);
    this.#shapes.set(key, shape);
    return shape;
  }

  /** @internal The address of `size` fresh doubles. */
  claim(size: number): number {
    const at = this.#top;
    // A kernel may read one double past the end.
    this.heap.reserve((this.#top += size + (size & 1)) + 1);
    return at;
  }
}

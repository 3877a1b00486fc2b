import type { Shape } from "./pool";
import { WORK } from "./twin";

/** The unit roundoff of a double. */
export const UNIT = Number.EPSILON / 2;
/** Bounds are themselves computed in doubles; this factor outweighs the rounding of up to 2^20 operations on them. */
export const SLACK = 1 + 1 / 0x40000000;
/** Outweighs every underflow. */
export const TINY = 1e-300;
/** Outweighs them over a whole chain of splits. */
const UNDERFLOW = 1e-280;
/** A tensor is converted afresh once its error is more than this share of its coefficients. */
const SWAMPED = 1 / 0x100000;

/**
 * A polynomial on the unit cell, in the Bernstein basis. Each exact coefficient is within `error` of the stored one.
 * The bounds are derived in docs/proofs.md.
 */
export class Tensor {
  error = 0;
  /** The least stored coefficient. */
  min = 0;
  /** The greatest stored coefficient. */
  max = 0;
  /**
   * @internal Bounds on each coefficient's own error, but for underflow. At a high degree the coefficients span many
   * decades, and with one bound the small ones would soon need converting afresh.
   */
  errors: Tensor | undefined;

  /** @internal */
  constructor(
    readonly shape: Shape,
    /** @internal */
    readonly at: number,
  ) {}

  /** The sign that the polynomial has on the whole closed cell; 0 claims nothing. */
  get sign(): -1 | 0 | 1 {
    return this.min > this.error ? 1 : this.max < -this.error ? -1 : 0;
  }

  get magnitude(): number {
    return this.max > -this.min ? this.max : -this.min;
  }

  /** Whether rounding has used up most of the precision. A tensor that is exactly zero never is. */
  get swamped(): boolean {
    return this.error > SWAMPED * this.magnitude || (this.error > 0 && this.error < 1e-90);
  }

  /** A view of the stored coefficients, valid until the pool next allocates. */
  get coefficients(): Float64Array {
    return this.shape.pool.heap.data.subarray(this.at, this.at + this.shape.size);
  }

  /** Gives the memory back. The tensor must not be used again. */
  release(): void {
    this.errors?.release();
    this.errors = undefined;
    this.shape.free.push(this);
  }

  /** Writes every coefficient. */
  fill(coefficient: (index: number) => number, error: number): this {
    const { data, kernel } = this.shape.pool.heap;
    for (let i = 0; i < this.shape.size; i++) data[this.at + i] = coefficient(i);
    kernel.range(this.at, this.shape.size);
    return this.#measure(error);
  }

  /** Writes the parts below and above `cut`, a multiple of 2^-53 between 0 and 1, to two other tensors of this shape. */
  split(axis: number, cut: number, low: Tensor, high: Tensor): void {
    const { shape } = this;
    const n = shape.degrees[axis];
    shape.pool.heap.kernel.split(this.at, low.at, high.at, shape.outer(axis), n, shape.strides[axis], cut);
    const rounding = (cut === 0.5 ? n : 2 * n) * UNIT;
    const error = (this.error + rounding * this.magnitude) * SLACK + (this.magnitude && TINY);
    low.#measure(error);
    high.#measure(error, 2);
    if (!this.errors) return;
    // The split's own rounding is bounded by the same averages of the coefficients' sizes.
    shape.pool.heap.kernel.addSizes(this.errors.at, rounding, this.at, shape.size);
    this.errors.split(axis, cut, (low.errors ??= shape.allocate()), (high.errors ??= shape.allocate()));
    low.error = Math.min(error, low.errors.max * SLACK + UNDERFLOW);
    high.error = Math.min(error, high.errors.max * SLACK + UNDERFLOW);
  }

  /** The restriction to the face where a coordinate is 0 or 1. */
  face(axis: number, side: number): Tensor {
    const { shape } = this;
    const face = shape.face(axis).allocate();
    const n = shape.degrees[axis];
    const inner = shape.strides[axis];
    shape.pool.heap.kernel.slice(face.at, this.at + side * n * inner, shape.outer(axis), n, inner);
    return face.#measure(this.error);
  }

  /** Writes bounds of the partial derivative on the cell to `bounds[index]` and `bounds[index + 1]`. */
  slope(axis: number, bounds: Float64Array, index: number): void {
    const { shape } = this;
    const { kernel, data } = shape.pool.heap;
    const n = shape.degrees[axis];
    kernel.differenceRange(this.at, shape.outer(axis), n, shape.strides[axis]);
    const error = (2 * this.error + 8 * UNIT * this.magnitude) * SLACK;
    bounds[index] = n * (data[0] - error);
    bounds[index + 1] = n * (data[1] + error);
  }

  /** A new tensor: the sum of `weights[offset + i]` times `tensors[i]`, which have one shape. */
  static combine(tensors: readonly Tensor[], weights: Float64Array, offset = 0): Tensor {
    const { shape } = tensors[0];
    const sum = shape.allocate();
    const { kernel, data } = shape.pool.heap;
    const count = tensors.length;
    let error = 0;
    let next = WORK;
    for (let i = 0; i < count; i++) {
      if (next === WORK + 8) {
        kernel.combine(sum.at, shape.size);
        data[WORK] = 1;
        data[WORK + 1] = sum.at;
        next = WORK + 2;
      }
      const tensor = tensors[i];
      error += Math.abs((data[next++] = weights[offset + i])) * (tensor.error + (count + 1) * UNIT * tensor.magnitude);
      data[next++] = tensor.at;
    }
    while (next < WORK + 8) {
      data[next++] = 0;
      data[next++] = tensors[count - 1].at;
    }
    kernel.combine(sum.at, shape.size);
    return sum.#measure(error * SLACK + (error && TINY));
  }

  /** Takes the range that a kernel has left at an address. */
  #measure(error: number, range = 0): this {
    const { data } = this.shape.pool.heap;
    this.min = data[range];
    this.max = data[range + 1];
    this.error = error;
    return this;
  }
}

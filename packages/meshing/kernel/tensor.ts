// The stand-in for @topo/bernstein's Tensor, on that package's SIMD loops. It has only what the portable sources use,
// with the same bounds, bit for bit. Proof: docs/proofs/enclosures.md#enclosures.
import { combine, differenceRange, quotientRange, range, slice, split } from "../../bernstein/kernel/index";
import { halve } from "./halve";

export const UNIT: f64 = f64.EPSILON / 2;
export const SLACK: f64 = 1 + 1.0 / 0x40000000;
export const TINY: f64 = 1e-300;
export const WORK: i32 = 8;
const SWAMPED: f64 = 1.0 / 0x100000;

/** The whole memory, as doubles. */
function doubles(): StaticArray<f64> {
  return changetype<StaticArray<f64>>(0);
}

/** It is its own heap and kernel, and has no state. */
class Pool {
  get heap(): Pool {
    return this;
  }

  get kernel(): Pool {
    return this;
  }

  get data(): StaticArray<f64> {
    return doubles();
  }

  quotientRange(at: i32, l: i32, m: i32, n: i32): void {
    quotientRange(at, l, m, n);
  }
}

export class Shape {
  readonly size: i32;
  readonly strides: StaticArray<i32>;
  readonly outers: StaticArray<i32>;
  readonly corners: StaticArray<i32>;
  /** The first of a linked list. */
  free: Tensor | null = null;
  private readonly faces: StaticArray<Shape | null> = new StaticArray<Shape | null>(3);
  private readonly ramps: StaticArray<Tensor | null> = new StaticArray<Tensor | null>(3);

  constructor(readonly degrees: StaticArray<i32>) {
    const count = degrees.length;
    const strides = new StaticArray<i32>(count);
    const outers = new StaticArray<i32>(count);
    const corners = new StaticArray<i32>(1 << count);
    let size = 1;
    for (let k = count - 1; k >= 0; size *= degrees[k--] + 1) strides[k] = size;
    for (let k = 0; k < count; k++) {
      outers[k] = size / strides[k] / (degrees[k] + 1);
      for (let i = 0; i < 1 << k; i++) corners[i + (1 << k)] = corners[i] + degrees[k] * strides[k];
    }
    this.size = size;
    this.strides = strides;
    this.outers = outers;
    this.corners = corners;
  }

  get pool(): Pool {
    return changetype<Pool>(0);
  }

  allocate(): Tensor {
    const tensor = this.free;
    // A loop may touch one double past the end.
    if (!tensor) return new Tensor(this, <i32>(changetype<usize>(new StaticArray<f64>(this.size + 2)) >> 3));
    this.free = tensor.next;
    return tensor;
  }

  face(axis: i32): Shape {
    const known = this.faces[axis];
    if (known) return known;
    const degrees = new StaticArray<i32>(this.degrees.length - 1);
    for (let k = 0; k < degrees.length; k++) degrees[k] = this.degrees[k < axis ? k : k + 1];
    const face = new Shape(degrees);
    this.faces[axis] = face;
    return face;
  }

  ramp(axis: i32): Tensor {
    const known = this.ramps[axis];
    if (known) return known;
    const ramp = this.allocate();
    const n = this.degrees[axis];
    for (let i = 0; i < this.size; i++) doubles()[ramp.at + i] = <f64>((i / this.strides[axis]) % (n + 1)) / n;
    this.ramps[axis] = ramp.filled(f64.EPSILON);
    return ramp;
  }
}

export class Tensor {
  error: f64 = 0;
  min: f64 = 0;
  max: f64 = 0;
  magnitude: f64 = 0;
  next: Tensor | null = null;

  constructor(
    readonly shape: Shape,
    readonly at: i32,
  ) {}

  get sign(): i32 {
    return <i32>(this.min > this.error) - <i32>(this.max < -this.error);
  }

  get swamped(): bool {
    return this.error > SWAMPED * this.magnitude || (this.error < 1e-90 && this.error > 0);
  }

  release(): void {
    this.next = this.shape.free;
    this.shape.free = this;
  }

  /** Takes in coefficients that have been written. */
  filled(error: f64): Tensor {
    range(this.at, this.shape.size);
    return this.measure(error, 0);
  }

  split(axis: i32, cut: f64, low: Tensor, high: Tensor): void {
    const shape = this.shape;
    const n = shape.degrees[axis];
    if (cut == 0.5 && n > 1 && n < 5) halve(this.at, low.at, high.at, shape.outers[axis], n, shape.strides[axis]);
    else split(this.at, low.at, high.at, shape.outers[axis], n, shape.strides[axis], cut);
    const rounding = <f64>(cut == 0.5 ? n : 2 * n) * UNIT;
    const error = (this.error + rounding * this.magnitude) * SLACK + (this.magnitude > 0 ? TINY : 0);
    low.measure(error, 0);
    high.measure(error, 2);
  }

  face(axis: i32, side: i32): Tensor {
    const shape = this.shape;
    const face = shape.face(axis).allocate();
    const n = shape.degrees[axis];
    const inner = shape.strides[axis];
    slice(face.at, this.at + side * n * inner, shape.outers[axis], n, inner);
    return face.measure(this.error, 0);
  }

  slope(axis: i32, bounds: StaticArray<f64>, index: i32): void {
    const shape = this.shape;
    const n = shape.degrees[axis];
    differenceRange(this.at, shape.outers[axis], n, shape.strides[axis]);
    const error = (2 * this.error + 8 * UNIT * this.magnitude) * SLACK;
    bounds[index] = <f64>n * (doubles()[0] - error);
    bounds[index + 1] = <f64>n * (doubles()[1] + error);
  }

  /** Of four tensors at most, which are not all zero. */
  static combine(tensors: Tensor[], weights: StaticArray<f64>): Tensor {
    const sum = tensors[0].shape.allocate();
    const count = tensors.length;
    let error: f64 = 0;
    for (let i = 0; i < 4; i++) {
      const tensor = tensors[min(i, count - 1)];
      const weight = i < count ? weights[i] : 0;
      doubles()[WORK + 2 * i] = weight;
      doubles()[WORK + 2 * i + 1] = tensor.at;
      error += abs(weight) * (tensor.error + <f64>(count + 1) * UNIT * tensor.magnitude);
    }
    combine(sum.at, sum.shape.size);
    return sum.measure(error * SLACK + TINY, 0);
  }

  private measure(error: f64, at: i32): Tensor {
    const least = (this.min = doubles()[at]);
    const most = (this.max = doubles()[at + 1]);
    this.magnitude = f64x2.extract_lane(f64x2.pmax(f64x2.splat(-least), f64x2.splat(most)), 0);
    this.error = error;
    return this;
  }
}

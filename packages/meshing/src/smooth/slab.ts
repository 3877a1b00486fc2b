// Bounds how far the zeros in a cell or face can be from a plane or line.
// Proof: docs/proofs/surface-cells.md#a-cell-of-a-surface. Portable.
import { Tensor } from "@topo/bernstein";
import { UNIT } from "@topo/bernstein/internal";
import { bit, greater, lesser, real, type int } from "../portable/words";
import { QuotientSlab } from "./quotient-slab";

/** Up to this degree, coefficients overshoot so far that halving gains more than a quotient does. */
const LOW_DEGREE = 3;
/** A quotient is not bounded where its slab is estimated, or the plain one is found, to be so many times too thick. */
const THICKEST_ESTIMATE = 1.3;
const THICKEST_PLAIN = 6.0;

/** The zeros of a cell or face lie in a slab about a linear function. */
export class Slab {
  /** The steepest axis on which the tensor is monotone, a bit for each on which it is, and a bit for each of those on which it falls. */
  axis: int = 0;
  monotone: int = 0;
  falling: int = 0;
  /** Along that axis. */
  thickness: number = 0;
  /** The linear function's slope along each axis of the cell, in the box's units. Along `axis` it has the tensor's sign. */
  readonly gradient: Float64Array = new Float64Array(3);
  readonly #quotient: QuotientSlab = new QuotientSlab();
  /** The gradient that a quotient would give. */
  readonly #slopes: Float64Array = new Float64Array(3);
  readonly #range: Float64Array = new Float64Array(2);
  /** 1, then minus the linear function's slopes in local coordinates. On the zeros, the remainder is that combination of the coordinates. */
  readonly #weights: Float64Array = new Float64Array(4).fill(1);
  /** For each depth of `#widen`, the range of that combination on the part. */
  readonly #ends: Float64Array = new Float64Array(8);
  readonly #terms: Tensor[][] = [[], []];

  constructor(
    private readonly widths: Float64Array,
    private readonly allowed: number,
  ) {}

  /**
   * False where the tensor is monotone on no axis. `normal` is the axis that a face lacks, or 3. The last two are what
   * is known already, from a cell that holds this one.
   */
  fit(tensor: Tensor, normal: int, monotone: int = 0, falling: int = 0): boolean {
    const degrees = tensor.shape.degrees;
    let degree = 0;
    for (let k = 0; k < degrees.length; k++) degree = degrees[k] > degree ? degrees[k] : degree;
    this.monotone = monotone & ~(1 << normal);
    this.falling = falling;
    this.thickness = Infinity;
    if (degree > LOW_DEGREE) {
      for (let k = 0; k < degrees.length; k++)
        if (!((monotone >> axisOf(k, normal)) & 1) && mayBeMonotone(tensor, k)) this.#slope(tensor, k, normal);
      if (!this.monotone) return false;
      if (this.#flatten(tensor, normal, this.monotone)) return true;
    }
    let steepest = 0.0;
    for (let k = 0; k < degrees.length; k++) {
      const axis = axisOf(k, normal);
      const isMonotone = this.#slope(tensor, k, normal);
      const slope = (this.#range[0] + this.#range[1]) / 2;
      this.#weights[k + 1] = -slope;
      this.gradient[axis] = slope / this.widths[axis];
      const steepness = Math.abs(this.gradient[axis]);
      if (!(isMonotone && steepness > steepest)) continue;
      steepest = steepness;
      this.axis = axis;
    }
    // Below this, underflow could cost the slope more than `SLACK` allows for.
    if (!(steepest > 1e-310 && steepest < Infinity)) return false;
    const spread = this.#spreadOf(tensor, degree, steepest * this.allowed);
    this.thickness = spread > 0 ? spread / steepest : spread <= 0 ? 0 : Infinity;
    const share = this.thickness / this.allowed;
    if (degree <= LOW_DEGREE && share > 0.9 && share < THICKEST_PLAIN) this.#flatten(tensor, normal, 1 << this.axis);
    return true;
  }

  /** Whether the slope along one of the tensor's axes has a sign, which it notes. It leaves the slope's range. */
  #slope(tensor: Tensor, k: int, normal: int): boolean {
    const range = this.#range;
    tensor.slope(k, range, 0);
    const hasSign = bit(range[0] > 0) | bit(range[1] < 0);
    this.monotone |= hasSign << axisOf(k, normal);
    this.falling |= bit(range[1] < 0) << axisOf(k, normal);
    return hasSign !== 0;
  }

  /** Takes the slab of a quotient, where that is thinner. False where it has none that rises as f does along one of some monotone axes. */
  #flatten(tensor: Tensor, normal: int, axes: int): boolean {
    const estimate = this.#quotient.choose(tensor);
    const slopes = this.#slopes;
    let axis = 0;
    let steepness = 0.0;
    for (let k = 0; k < 3; k++) {
      slopes[k] = k === normal ? 0 : this.#quotient.slopes[placeOf(k, normal)] / this.widths[k];
      const own = slopes[k] * real(((axes >> k) & 1) * (1 - 2 * ((this.falling >> k) & 1)));
      axis = own > steepness ? k : axis;
      steepness = greater(steepness, own);
    }
    if (!(steepness > 1e-290 && steepness < Infinity && estimate < Infinity)) return false;
    this.axis = axis;
    const isThick = normal === 3 && estimate > THICKEST_ESTIMATE * steepness * this.allowed;
    const thickness = isThick ? Infinity : this.#quotient.spread(tensor) / steepness;
    if (!(thickness <= this.thickness)) return true;
    this.thickness = thickness;
    for (let k = 0; k < 3; k++) this.gradient[k] = slopes[k];
    return true;
  }

  /** The length of the linear function's range on the zeros, from that of the remainder. */
  #spreadOf(tensor: Tensor, degree: int, wanted: number): number {
    const shape = tensor.shape;
    const length = shape.degrees.length;
    const range = this.#range;
    const weights = this.#weights;
    const terms = this.#terms[length - 2];
    let low = 0.0;
    let high = 0.0;
    while (terms.length <= length) terms.push(tensor);
    terms[0] = tensor;
    for (let k = 1; k <= length; k++) {
      terms[k] = shape.ramp(k - 1);
      if (weights[k] < 0) low += weights[k];
      else high += weights[k];
    }
    const rest = Tensor.combine(terms, weights);
    const rounding = 32 * UNIT * (rest.magnitude + high - low);
    let spread = lesser(rest.max + rest.error, high) - greater(rest.min - rest.error, low) + rounding;
    // Coefficients overshoot a parabola's range by n / (n − 1), and those of its halves do not.
    const share = spread / wanted;
    if (share > (length === 3 ? 0.9 : 0.7) && share < 1.3 + 1.8 / real(degree)) {
      range[0] = Infinity;
      range[1] = -Infinity;
      this.#ends[0] = low - rounding;
      this.#ends[1] = high + rounding;
      if (this.#widen(rest, 0, wanted)) spread = lesser(spread, range[1] - range[0] + rounding);
    }
    rest.release();
    return spread;
  }

  /**
   * Widens the range to hold the remainder on the zeros in a part, from its halves along each axis from this one on.
   * It breaks off, and gives false, once that is longer than is wanted.
   */
  #widen(part: Tensor, axis: int, wanted: number): boolean {
    const shape = part.shape;
    const error = part.error;
    const range = this.#range;
    const ends = this.#ends;
    const low = greater(part.min - error, ends[2 * axis]);
    const high = lesser(part.max + error, ends[2 * axis + 1]);
    if (low > high || (low >= range[0] && high <= range[1])) return true;
    if (axis === shape.degrees.length) {
      range[0] = lesser(range[0], low);
      range[1] = greater(range[1], high);
      return range[1] - range[0] <= wanted;
    }
    const first = shape.allocate();
    const second = shape.allocate();
    part.split(axis, 0.5, first, second);
    const half = this.#weights[axis + 1] / 2;
    let isShort = true;
    for (let side = 0; side < 2 && isShort; side++) {
      const isUpper = side === 1 ? half > 0 : !(half > 0);
      ends[2 * axis + 2] = ends[2 * axis] + (isUpper ? Math.abs(half) : 0);
      ends[2 * axis + 3] = ends[2 * axis + 1] - (isUpper ? 0 : Math.abs(half));
      isShort = this.#widen(side ? second : first, axis + 1, wanted);
    }
    first.release();
    second.release();
    return isShort;
  }
}

/** Whether the slopes along an axis agree in sign at the corners. It only spares the full test. */
function mayBeMonotone(tensor: Tensor, k: int): boolean {
  const shape = tensor.shape;
  const data = shape.pool.heap.data;
  const corners = shape.corners;
  const step = shape.strides[k];
  const count = 1 << shape.degrees.length;
  let rises = 0;
  for (let corner = 0; corner < count; corner++) {
    const at = tensor.at + corners[corner] - step * ((corner >> k) & 1);
    rises += bit(data[at + step] > data[at]);
  }
  return rises === 0 || rises === count;
}

/** The axis of the cell that is a tensor's own axis k. */
function axisOf(k: int, normal: int): int {
  return k + bit(k >= normal);
}

/** Among a quotient's slopes, of which a face has the last two. */
function placeOf(axis: int, normal: int): int {
  return normal < 3 && axis < normal ? axis + 1 : axis;
}

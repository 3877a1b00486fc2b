// A thin slab about the zeros of a tensor that is far from linear, as a product is: f over a positive linear function has
// the same zeros, and can be much flatter. Proof: docs/proofs/surface-cells.md#a-cell-of-a-surface. Portable.
import type { Tensor } from "@topo/bernstein";
import { TINY, UNIT, WORK } from "@topo/bernstein/internal";
import { greater, lesser, real, type int } from "../portable/words";

/** The divisor is 1 at the middle of the cell, and no less than this anywhere in it. */
const LEAST_DIVISOR = 0.2;
/** The kernel has room for the parts of this degree. */
const MOST_DEGREE = 100;

/** For tensors in two or three variables. In two, they are the last two of three. */
export class QuotientSlab {
  /** The slopes of the linear function L, in local coordinates. */
  readonly slopes: Float64Array = new Float64Array(3);
  /** Those of the divisor W. */
  readonly #tilts: Float64Array = new Float64Array(3);
  /** The second derivatives along x, y and z, then those across xy, yz and zx. */
  readonly #hessian: Float64Array = new Float64Array(6);
  readonly #degrees: Int32Array = new Int32Array(3);

  /**
   * Guesses the tangent plane at a zero near the middle, and the divisor that takes the bending across it out of f. It
   * gives an estimate of the spread, which is infinite where there is no use in asking for that.
   */
  choose(tensor: Tensor): number {
    const h = this.#hessian;
    const degrees = this.#degrees;
    const value = this.#fitQuadratic(tensor);
    let a = this.slopes[0];
    let b = this.slopes[1];
    let c = this.slopes[2];
    const step = -value / (a * a + b * b + c * c);
    const x = clamp(step * a);
    const y = clamp(step * b);
    const z = clamp(step * c);
    a += h[0] * x + h[3] * y + h[5] * z;
    b += h[3] * x + h[1] * y + h[4] * z;
    c += h[5] * x + h[4] * y + h[2] * z;
    const square = a * a + b * b + c * c;
    const inverse = 1 / square;
    let p = (h[0] * a + h[3] * b + h[5] * c) * inverse;
    let q = (h[3] * a + h[1] * b + h[4] * c) * inverse;
    let r = (h[5] * a + h[4] * b + h[2] * c) * inverse;
    const bend = (p * a + q * b + r * c) * inverse * 0.5;
    // Along an axis of degree 1 the tensor has no room for the product.
    p = degrees[0] > 1 ? p - bend * a : 0;
    q = degrees[1] > 1 ? q - bend * b : 0;
    r = degrees[2] > 1 ? r - bend * c : 0;
    const bends = Math.abs(h[0] - 2 * a * p) + Math.abs(h[1] - 2 * b * q) + Math.abs(h[2] - 2 * c * r);
    const twists = Math.abs(h[3] - a * q - b * p) + Math.abs(h[4] - b * r - c * q) + Math.abs(h[5] - c * p - a * r);
    const middle = 1 - p * x - q * y - r * z;
    const fall = (Math.abs(p) + Math.abs(q) + Math.abs(r)) / 2;
    const scale = greater(middle, fall / (1 - LEAST_DIVISOR));
    this.#tilts[0] = p / scale;
    this.#tilts[1] = q / scale;
    this.#tilts[2] = r / scale;
    this.slopes[0] = a * middle;
    this.slopes[1] = b * middle;
    this.slopes[2] = c * middle;
    const fits = degrees[0] <= MOST_DEGREE && degrees[1] <= MOST_DEGREE && degrees[2] <= MOST_DEGREE;
    return fits && middle > 0 && scale < 1e10 && square > 1e-200 && square < 1e200 ? bends / 8 + twists / 4 : Infinity;
  }

  /** A bound on the length of L's range on the zeros, after `choose` has given a finite estimate. */
  spread(tensor: Tensor): number {
    const slopes = this.slopes;
    const degrees = this.#degrees;
    const heap = tensor.shape.pool.heap;
    const data = heap.data;
    let low = 0.0;
    let high = 0.0;
    for (let k = 0; k < 3; k++) {
      low += lesser(slopes[k], 0);
      high += greater(slopes[k], 0);
      data[WORK + k] = slopes[k];
      data[WORK + 3 + k] = this.#tilts[k];
    }
    heap.kernel.quotientRange(tensor.at, degrees[0], degrees[1], degrees[2]);
    const size = tensor.magnitude + (high - low);
    const error = (1.05 * tensor.error + 128 * UNIT * size) / LEAST_DIVISOR + TINY;
    // L takes no value outside its range on the cell.
    const spread = lesser(data[1] + error, high) - greater(data[0] - error, low) + 32 * UNIT * size;
    return spread > 0 ? spread : spread <= 0 && data[0] <= data[1] ? 0 : Infinity;
  }

  /** From the values and slopes at the corners: it writes the gradient and Hessian at the middle, and gives the value. */
  #fitQuadratic(tensor: Tensor): number {
    const shape = tensor.shape;
    const at = tensor.at;
    const data = shape.pool.heap.data;
    const h = this.#hessian;
    const skipped = 3 - shape.degrees.length;
    const l = skipped ? 0 : shape.degrees[0];
    const m = shape.degrees[1 - skipped];
    const n = shape.degrees[2 - skipped];
    this.#degrees[0] = l;
    this.#degrees[1] = m;
    this.#degrees[2] = n;
    const row = n + 1;
    const sheet = skipped ? 0 : (m + 1) * row;
    const x = l * sheet;
    const y = m * row;
    // Along each edge in z, the sum and the difference of its ends.
    const sum = data[at] + data[at + n];
    const sumX = data[at + x] + data[at + x + n];
    const sumY = data[at + y] + data[at + y + n];
    const sumXY = data[at + x + y] + data[at + x + y + n];
    const rise = data[at + n] - data[at];
    const riseX = data[at + x + n] - data[at + x];
    const riseY = data[at + y + n] - data[at + y];
    const riseXY = data[at + x + y + n] - data[at + x + y];
    const total = sum + sumX + (sumY + sumXY);
    this.slopes[0] = (sumX - sum + (sumXY - sumY)) / 4;
    this.slopes[1] = (sumY - sum + (sumXY - sumX)) / 4;
    this.slopes[2] = (rise + riseX + (riseY + riseXY)) / 4;
    h[0] = (real(l) * (total - sumOfFour(data, at + sheet, y, n) - sumOfFour(data, at + x - sheet, y, n))) / 4;
    h[1] = (real(m) * (total - sumOfFour(data, at + row, x, n) - sumOfFour(data, at + y - row, x, n))) / 4;
    h[2] = (real(n) * (total - sumOfFour(data, at + 1, x, y) - sumOfFour(data, at + n - 1, x, y))) / 4;
    h[3] = (sum - sumX + (sumXY - sumY)) / 2;
    h[4] = (riseY - rise + (riseXY - riseX)) / 2;
    h[5] = (riseX - rise + (riseXY - riseY)) / 2;
    return (total - h[0] - h[1] - h[2]) / 8;
  }
}

/** Of the coefficients at the corners of a rectangle. */
function sumOfFour(data: Float64Array, at: int, u: int, v: int): number {
  return data[at] + data[at + u] + (data[at + v] + data[at + u + v]);
}

function clamp(x: number): number {
  return lesser(greater(x, -0.5), 0.5);
}

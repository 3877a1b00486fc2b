import { Tensor } from "@topo/bernstein";
import { UNIT } from "@topo/bernstein/internal";

/** The zeros of a cell or face lie in a slab about a linear function. The argument is in docs/proofs.md. */
export class Slab {
  /** The steepest axis on which the tensor is monotone, and a bit for each on which it is. */
  axis = 0;
  monotone = 0;
  /** Along that axis. */
  thickness = 0;
  /** The linear function's slope along each axis of the cell, in the box's units. */
  readonly gradient = new Float64Array(3);
  readonly #range = new Float64Array(2);
  /** 1, then minus the linear function's slopes in local coordinates. On the zeros, the remainder is that combination of the coordinates. */
  readonly #weights = Float64Array.of(1, 0, 0, 0);
  /** For each depth of `#widen`, the range of that combination on the part. */
  readonly #ends = new Float64Array(8);
  readonly #terms: Tensor[][] = [[], []];

  constructor(
    private readonly widths: Float64Array,
    private readonly allowed: number,
  ) {}

  /** False where the tensor is monotone on no axis. `normal` is the axis that a face lacks, or 3. */
  fit(tensor: Tensor, normal: number): boolean {
    const { shape } = tensor;
    const { degrees } = shape;
    const range = this.#range;
    const weights = this.#weights;
    const terms = this.#terms[degrees.length - 2];
    let steepest = 0;
    let low = 0;
    let high = 0;
    let degree = 0;
    this.monotone = 0;
    terms[0] = tensor;
    for (let k = 0; k < degrees.length; k++) {
      tensor.slope(k, range, 0);
      terms[k + 1] = shape.ramp(k);
      const weight = (weights[k + 1] = -(range[0] + range[1]) / 2);
      const axis = k >= normal ? k + 1 : k;
      const steepness = Math.abs((this.gradient[axis] = -weight / this.widths[axis]));
      if (weight < 0) low += weight;
      else high += weight;
      degree = Math.max(degree, degrees[k]);
      if (!(range[0] > 0 || range[1] < 0)) continue;
      this.monotone |= 1 << axis;
      if (!(steepness > steepest)) continue;
      steepest = steepness;
      this.axis = axis;
    }
    // Below this, underflow could cost the slope more than `SLACK` allows for.
    if (!(steepest > 1e-310 && steepest < Infinity)) return false;
    const rest = Tensor.combine(terms, weights);
    const rounding = 32 * UNIT * (rest.magnitude + high - low);
    let spread = Math.min(rest.max + rest.error, high) - Math.max(rest.min - rest.error, low) + rounding;
    // Coefficients overshoot a parabola's range by n / (n − 1), and those of its halves do not.
    const share = spread / (steepest * this.allowed);
    if (share > (normal === 3 ? 0.9 : 0.7) && share < 1.3 + 1.8 / degree) {
      range[0] = Infinity;
      range[1] = -Infinity;
      this.#ends[0] = low - rounding;
      this.#ends[1] = high + rounding;
      this.#widen(rest, 0);
      spread = Math.min(spread, range[1] - range[0] + rounding);
    }
    rest.release();
    this.thickness = spread > 0 ? spread / steepest : spread <= 0 ? 0 : Infinity;
    return true;
  }

  /** Widens the range to hold the remainder on the zeros in a part, from its halves along each axis from this one on. */
  #widen(part: Tensor, axis: number): void {
    const { shape, error } = part;
    const range = this.#range;
    const ends = this.#ends;
    const low = Math.max(part.min - error, ends[2 * axis]);
    const high = Math.min(part.max + error, ends[2 * axis + 1]);
    if (low > high || (low >= range[0] && high <= range[1])) return;
    if (axis === shape.degrees.length) {
      range[0] = Math.min(range[0], low);
      range[1] = Math.max(range[1], high);
      return;
    }
    const first = shape.allocate();
    const second = shape.allocate();
    part.split(axis, 0.5, first, second);
    const half = this.#weights[axis + 1] / 2;
    for (let side = 0; side < 2; side++) {
      const isUpper = half > 0 === (side === 1);
      ends[2 * axis + 2] = ends[2 * axis] + (isUpper ? Math.abs(half) : 0);
      ends[2 * axis + 3] = ends[2 * axis + 1] - (isUpper ? 0 : Math.abs(half));
      this.#widen(side ? second : first, axis + 1);
    }
    first.release();
    second.release();
  }
}

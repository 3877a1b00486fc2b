// Places the one root on an edge of a cell, by Newton's method in a bracket. Two signs prove how near it is.
// Proof: docs/proofs/surface-cells.md#the-walk. Portable.
import type { Tensor } from "@topo/bernstein";
import { SLACK, TINY, UNIT } from "@topo/bernstein/internal";
import { real, type int } from "../portable/words";
import { startOf } from "../smooth/rims";

/** The walk takes no higher degree. Up to it, a tensor has one bound on its errors, and binomials are exact. */
export const MOST_DEGREE = 15;
const MOST_STEPS = 60;
/** After a step this short, the next would be lost in rounding. */
const SETTLED = 1e-7;

export class EdgeRoot {
  /** Pascal's triangle, a row to each degree. */
  readonly #binomials: Float64Array = new Float64Array((MOST_DEGREE + 1) * (MOST_DEGREE + 1));
  /** The edge's coefficients times their binomials, negated if need be so that the first is negative. */
  readonly #terms: Float64Array = new Float64Array(MOST_DEGREE + 1);
  #degree: int = 0;
  #slope: number = 0;

  constructor() {
    const rows = this.#binomials;
    for (let n = 0, at = 0; n <= MOST_DEGREE; n++, at += MOST_DEGREE + 1) {
      rows[at] = 1;
      for (let k = 1; k <= n; k++) rows[at + k] = rows[at + k - MOST_DEGREE - 1] + rows[at + k - MOST_DEGREE - 2];
    }
  }

  /** A local coordinate within `radius` of the root, but for an ulp; −1 where rounding hides that. */
  place(tensor: Tensor, edge: int, radius: number): number {
    const shape = tensor.shape;
    const data = shape.pool.heap.data;
    const terms = this.#terms;
    const n = (this.#degree = shape.degrees[edge >> 2]);
    const step = shape.strides[edge >> 2];
    const first = tensor.at + shape.corners[startOf(edge)];
    const sign = data[first] > 0 ? -1.0 : 1.0;
    for (let i = 0; i <= n; i++) terms[i] = sign * this.#binomials[(MOST_DEGREE + 1) * n + i] * data[first + i * step];
    const error = (tensor.error + 5 * real(n + 1) * UNIT * tensor.magnitude) * SLACK + TINY;

    let low = 0.0;
    let high = 1.0;
    let t = terms[0] / (terms[0] - terms[n]);
    for (let i = 0; i < MOST_STEPS; i++) {
      const value = this.#valueAt(t);
      if (Math.abs(value) <= error) break;
      if (value < 0) low = t;
      else high = t;
      const move = value / this.#slope;
      const isInside = t - move > low && t - move < high;
      t = isInside ? t - move : (low + high) / 2;
      if (isInside && Math.abs(move) < SETTLED) break;
    }
    const isAfter = t - radius <= low || this.#valueAt(t - radius) < -error;
    const isBefore = t + radius >= high || this.#valueAt(t + radius) > error;
    return isAfter && isBefore ? t : -1;
  }

  /** Horner's rule in t and 1 − t, which rounds each term at most 3n + 4 times. It leaves a rough derivative. */
  #valueAt(t: number): number {
    const terms = this.#terms;
    const s = 1 - t;
    let value = terms[0];
    let slope = 0.0;
    let power = 1.0;
    for (let i = 1; i <= this.#degree; i++) {
      slope = slope * s - value + real(i) * terms[i] * power;
      power *= t;
      value = value * s + terms[i] * power;
    }
    this.#slope = slope;
    return value;
  }
}

import { SLACK, TINY, UNIT, roundRatios } from "@topo/bernstein/internal";
import type { Polynomial } from "@topo/polynomial";

/** A polynomial in w, t and s in doubles, up to a positive factor. Each coefficient is within 4 units of roundoff. */
export class RoundedTable {
  /** The degree in w. */
  readonly height: number;
  /** The total degree. */
  readonly degree: number;
  /** That of w^k t^j s^i is at (k · (degree + 1) + j) · (degree + 1) + i. */
  readonly coefficients: Float64Array;
  /** A bound on the relative error that any sum of products of its terms gathers here. */
  readonly rounding: number;

  constructor(f: Polynomial) {
    [this.height, this.degree] = [f.degrees[0], f.totalDegree];
    const size = this.degree + 1;
    this.coefficients = new Float64Array((this.height + 1) * size * size);
    this.rounding = (16 * this.degree + 32) * UNIT * SLACK;
    const { ratios } = roundRatios(
      f.terms.map(({ numerator }) => numerator),
      f.terms.map(() => 1n),
    );
    f.terms.forEach(({ exponents: [k, j, i] }, term) => (this.coefficients[(k * size + j) * size + i] = ratios[term]));
  }

  /** Writes the coefficient of each power of w, and a bound on its error. s and t may be rounded themselves. */
  over(s: number, t: number, values: Float64Array, errors: Float64Array): void {
    const { coefficients, degree } = this;
    const [x, y] = [Math.abs(s), Math.abs(t)];
    for (let k = 0; k <= this.height; k++) {
      let value = 0;
      let size = 0;
      for (let j = degree - k; j >= 0; j--) {
        let row = 0;
        let rowSize = 0;
        for (let i = degree - k - j, at = (k * (degree + 1) + j) * (degree + 1); i >= 0; i--) {
          row = row * s + coefficients[at + i];
          rowSize = rowSize * x + Math.abs(coefficients[at + i]);
        }
        value = value * t + row;
        size = size * y + rowSize;
      }
      values[k] = value;
      errors[k] = size * this.rounding + TINY;
    }
  }
}

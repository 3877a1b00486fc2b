// A plane curve in doubles: its fibres, and how often a segment meets it.
// Each answer is proved despite rounding, or declined. Proof: docs/proofs/plane-sweep.md#errors.
import { SLACK, UNIT, binomialWeights, roundRatios } from "@topo/bernstein/internal";
import { totalDegreeOf, type Table } from "../fibres/bivariate-table";
import { RoundedFibre, signChanges } from "./rounded-fibre";

/** Added to the size of every coefficient, of which the largest is near 1, it outweighs every underflow. */
export const UNDERFLOW = 1e-280;

/** The relative error that covers every rounding, at a total degree. */
export const relativeError = (degree: number): number => (8 * degree + 16) * UNIT * SLACK;

/** Pascal's triangle, in doubles, to the greatest total degree of a curve. */
function pascal(degree: number): Float64Array[] {
  const rows: Float64Array[] = [];
  for (let n = 0; n <= degree; n++) rows.push(binomialWeights(n));
  return rows;
}

export class RoundedCurve {
  readonly #fibre: RoundedFibre;
  readonly #coefficients: Float64Array;
  /** Where each power of t starts among them. */
  readonly #starts: number[] = [0];
  readonly #pascal: Float64Array[];
  readonly #error: number = NaN;
  /** Each power of t on the last stretch, in the Bernstein basis times its binomials, and the sizes of its terms. */
  readonly #stretch: Float64Array;
  readonly #sizes: Float64Array;
  readonly #line: Float64Array;
  readonly #floor: number = NaN;
  #from = NaN;
  #to = NaN;

  /** A value of s may be off by two units of roundoff of its own size, or of `floor`. */
  constructor(table: Table, floor = 0) {
    this.#floor = floor;
    const degree = totalDegreeOf(table);
    const flat = table.flat();
    this.#coefficients = roundRatios(flat, Array(flat.length).fill(1n)).ratios;
    table.forEach(({ length }, j) => this.#starts.push(this.#starts[j] + length));
    this.#pascal = pascal(degree);
    this.#error = relativeError(degree);
    this.#fibre = new RoundedFibre(table.length - 1);
    this.#stretch = new Float64Array(table.length * (degree + 1));
    this.#sizes = new Float64Array(table.length);
    this.#line = new Float64Array(degree + 1);
  }

  /** The fibre over s. It lasts until the next is asked for. */
  over(s: number): RoundedFibre {
    const { coefficients, errors } = this.#fibre;
    const all = this.#coefficients;
    const starts = this.#starts;
    const reach = Math.max(Math.abs(s), this.#floor);
    for (let j = 0; j < coefficients.length; j++) {
      let value = 0;
      let size = 0;
      for (let at = starts[j + 1] - 1; at >= starts[j]; at--) {
        value = value * s + all[at];
        size = size * reach + (Math.abs(all[at]) + UNDERFLOW);
      }
      coefficients[j] = value;
      errors[j] = this.#error * (size + UNDERFLOW);
    }
    return this.#fibre;
  }

  /** Whether the segment between two points meets the curve at most so often, by Descartes' rule; undefined where rounding hides it. */
  meetsAtMost(from: number, to: number, start: number, end: number, most: number): boolean | undefined {
    if (from !== this.#from || to !== this.#to) this.#prepare(from, to);
    const sum = this.#line;
    const stretch = this.#stretch;
    const sizes = this.#sizes;
    const degree = sum.length - 1;
    const reach = Math.max(Math.abs(start), Math.abs(end));
    let size = 0;
    for (let k = 0; k <= degree; k++) sum[k] = 0;
    for (let j = sizes.length - 1; j >= 0; j--) {
      const at = j * sum.length;
      for (let k = degree - j; k > 0; k--) sum[k] = sum[k] * start + sum[k - 1] * end + stretch[at + k];
      sum[0] = sum[0] * start + stretch[at];
      size = size * reach + sizes[j];
    }
    const changes = signChanges(sum, this.#pascal[degree], this.#error * size, 0, degree);
    return changes >= 0 ? changes <= most : -1 - changes > most ? false : undefined;
  }

  #prepare(from: number, to: number): void {
    this.#from = from;
    this.#to = to;
    const all = this.#coefficients;
    const starts = this.#starts;
    const stretch = this.#stretch.fill(0);
    const { length } = this.#line;
    const reach = Math.max(Math.abs(from), Math.abs(to));
    for (let j = 0; j < this.#sizes.length; j++) {
      const at = j * length;
      let size = 0;
      for (let i = starts[j + 1] - 1, m = length - j - (starts[j + 1] - starts[j]); i >= starts[j]; i--, m++) {
        const c = all[i];
        const weights = this.#pascal[m];
        for (let k = m; k > 0; k--)
          stretch[at + k] = stretch[at + k] * from + stretch[at + k - 1] * to + c * weights[k];
        stretch[at] = stretch[at] * from + c;
        size = size * reach + (Math.abs(c) + UNDERFLOW);
      }
      this.#sizes[j] = size + UNDERFLOW;
    }
  }
}

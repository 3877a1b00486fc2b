// A rational map from the plane to a line or to space, in powers about the middle of the unit square, in doubles.
// It is evaluated at points, and enclosed on rectangles by Taylor models. Proof: docs/proofs/tubes.md#tiles.
import { UNIT } from "@topo/bernstein/internal";
import { binomialRow, type DoubleNet } from "../model/double-net";

/** The places in a model: a coordinate's value, derivatives, and bounds on how far the second ones stray. */
export const enum At {
  Value,
  X,
  Y,
  XX,
  XY,
  YY,
  StrayXX,
  StrayXY,
  StrayYY,
  /** Where the next coordinate begins. */
  Next,
  /** After all three: bounds on the error of a value at real points, at complex ones, and of a first derivative. */
  Noise = 27,
  Slack,
  SlopeSlack,
  /** A tile adds, for each coordinate, how far it strays on the rectangle from its middle value, and from its linear part. */
  Reach,
  Curved = 33,
  /** Then for each axis, the length of the first derivative, and a bound on how far that strays. */
  Length = 36,
  Bend = 38,
  End = 40,
}

/** A weight that strays by more than this share gives no model. */
const MOST_SWING = 0.5;

const TERMS = [0, 0, 1, 0, 0, 1, 2, 0, 1, 1, 0, 2];

const conversions: { matrix: number[][]; sums: number[] }[] = [];

/** Row i has the powers of x = 2u − 1 in B_i(u), exactly. `sums` are of their sizes. */
function conversion(degree: number): (typeof conversions)[0] {
  if (conversions[degree]) return conversions[degree];
  const matrix = binomialRow(degree).map((count, i) => {
    let row = [count / 2 ** degree];
    for (let k = 0; k < degree; k++) row = [...row, 0].map((x, j) => x + (j ? (k < i ? 1 : -1) * row[j - 1] : 0));
    return row;
  });
  return (conversions[degree] = { matrix, sums: matrix.map((row) => row.reduce((s, x) => s + Math.abs(x), 0)) });
}

let work = new Float64Array(0);
let rest = new Float64Array(0);
/** The sizes of some terms, summed, and those of their first and second derivatives. */
const sums = new Float64Array(6);
const swing = new Float64Array(6);

function sumSizes(terms: Float64Array, from: number, m: number, n: number, least: number, out: Float64Array): void {
  let value = 0;
  let byX = 0;
  let byY = 0;
  let byXX = 0;
  let byXY = 0;
  let byYY = 0;
  for (let i = 0; i <= m; i++) {
    let plain = 0;
    let once = 0;
    for (let j = least > i ? least - i : 0, at = from + i * (n + 1) + j; j <= n; j++) {
      const size = Math.abs(terms[at++]);
      plain += size;
      once += j * size;
      byYY += (j * j - j) * size;
    }
    value += plain;
    byX += i * plain;
    byY += once;
    byXX += (i * i - i) * plain;
    byXY += i * once;
  }
  out[At.Value] = value;
  out[At.X] = byX;
  out[At.Y] = byY;
  out[At.XX] = byXX;
  out[At.XY] = byXY;
  out[At.YY] = byYY;
}

export class Sheet {
  /** The number of coordinates: 1 or 3. */
  readonly size: number;
  readonly #m: number;
  readonly #n: number;
  readonly #planes: number;
  readonly #powers: Float64Array;
  readonly #origin: Float64Array;
  /** For the coordinates and for the weight: the error at real points of the square, and at complex ones. */
  readonly #errors = new Float64Array(4);

  /** The map is origin + parts / weight. All the nets have the same degrees. */
  constructor(parts: readonly DoubleNet[], weight?: DoubleNet, origin: readonly number[] = [0, 0, 0]) {
    const [{ m, n }] = parts;
    [this.size, this.#m, this.#n, this.#planes] = [parts.length, m, n, parts.length + Number(!!weight)];
    const [down, across] = [conversion(m), conversion(n)];
    const growth = down.sums.reduce((a, b) => a + b) * across.sums.reduce((a, b) => a + b);
    if (work.length < 4 * (m + 3) * (n + 3)) [work, rest] = [0, 0].map(() => new Float64Array(4 * (m + 3) * (n + 3)));
    this.#powers = new Float64Array(this.#planes * (m + 1) * (n + 1));
    this.#origin = Float64Array.from(origin);
    let next = 0;
    for (const net of weight ? [...parts, weight] : parts) {
      let summed = 0;
      let kept = 0;
      for (let i = 0; i <= m; i++)
        for (let l = 0; l <= n; l++) {
          let sum = 0;
          for (let j = 0; j <= n; j++) sum += net.values[i * (n + 1) + j] * across.matrix[j][l];
          work[i * (n + 1) + l] = sum;
          summed += down.sums[i] * across.sums[l] * Math.abs(net.values[i * (n + 1) + l]);
        }
      for (let k = 0; k <= m; k++)
        for (let l = 0; l <= n; l++) {
          let sum = 0;
          for (let i = 0; i <= m; i++) sum += work[i * (n + 1) + l] * down.matrix[i][k];
          this.#powers[next++] = sum;
          kept += Math.abs(sum);
        }
      const rounding = (m + n + 4) * UNIT * (summed + 4 * kept);
      const at = net === weight ? 2 : 0;
      this.#errors[at] = Math.max(this.#errors[at], rounding + net.error);
      this.#errors[at + 1] = Math.max(this.#errors[at + 1], rounding + growth * net.error);
    }
  }

  /** Writes each coordinate's value and two derivatives, three numbers apart. */
  evaluate(u: number, v: number, out: Float64Array, at: number): void {
    const powers = this.#powers;
    const m = this.#m;
    const n = this.#n;
    const x = 2 * u - 1;
    const y = 2 * v - 1;
    let scale = 1;
    let byU = 0;
    let byV = 0;
    for (let k = this.#planes - 1, from = powers.length - 1; k >= 0; k--) {
      let value = 0;
      let du = 0;
      let dv = 0;
      for (let i = m; i >= 0; i--) {
        let row = 0;
        let slope = 0;
        for (let j = n; j >= 0; j--) {
          slope = slope * y + row;
          row = row * y + powers[from--];
        }
        du = du * x + value;
        value = value * x + row;
        dv = dv * x + slope;
      }
      const inverse = 1 / value;
      if (k === this.size) {
        scale = inverse;
        byU = du;
        byV = dv;
        continue;
      }
      value *= scale;
      out[at + k] = this.#origin[k] + value;
      out[at + 3 + k] = 2 * scale * (du - value * byU);
      out[at + 6 + k] = 2 * scale * (dv - value * byV);
    }
  }

  /**
   * Writes the model at (u + hu·x, v + hv·y), for all complex x and y of size at most 1. It gives −1, or where the weight
   * may vanish there, the axis along which that varies most.
   */
  expand(u: number, v: number, hu: number, hv: number, out: number[]): number {
    const m = this.#m;
    const n = this.#n;
    const { size } = this;
    const count = (m + 1) * (n + 1);
    // A polynomial has a weight of one term.
    const span = Number(this.#planes > size);
    work[size * count] = 1;
    this.#shift(2 * u - 1, 2 * v - 1, 2 * hu, 2 * hv);
    const scale = 1 / work[size * count];
    for (let i = size * count + span * (count - 1); i >= size * count; i--) work[i] *= scale;
    sumSizes(work, size * count, span * m, span * n, 1, swing);
    const steeper = swing[At.X] >= swing[At.Y] ? 0 : 1;
    if (!(swing[At.Value] <= MOST_SWING)) return steeper;

    const firm = 1 / (1 - swing[At.Value]);
    let reach = 0;
    for (let k = 0; k < size; k++) {
      const at = k * At.Next;
      if (span) this.#divide(k * count, scale, out, at);
      else this.#take(k * count, out, at);
      const value = sums[At.Value] * firm;
      const byX = (sums[At.X] + value * swing[At.X]) * firm;
      const byY = (sums[At.Y] + value * swing[At.Y]) * firm;
      let whole = value;
      for (let term = 0; term < 6; term++) whole += Math.abs(out[at + term]);
      reach = Math.max(reach, whole);
      out[at + At.Value] += this.#origin[k];
      out[at + At.XX] *= 2;
      out[at + At.YY] *= 2;
      out[at + At.StrayXX] = (sums[At.XX] + 2 * byX * swing[At.X] + value * swing[At.XX]) * firm;
      out[at + At.StrayXY] = (sums[At.XY] + byX * swing[At.Y] + byY * swing[At.X] + value * swing[At.XY]) * firm;
      out[at + At.StrayYY] = (sums[At.YY] + 2 * byY * swing[At.Y] + value * swing[At.YY]) * firm;
    }

    const errors = this.#errors;
    let growth = 2 * Math.abs(scale) * firm;
    for (let i = 0, far = Math.abs(2 * u - 1) + 2 * hu; far > 1 && i < m; i++) growth *= far;
    for (let j = 0, far = Math.abs(2 * v - 1) + 2 * hv; far > 1 && j < n; j++) growth *= far;
    const slack = growth * (errors[1] + reach * errors[3]);
    const pace = 2 * (m * hu + n * hv) + 4 * (swing[At.X] + swing[At.Y]);
    out[At.Noise] = growth * (errors[0] + reach * errors[2]);
    out[At.Slack] = slack;
    out[At.SlopeSlack] = 4 * slack * pace;
    const bend = 4 * slack * (pace * pace + swing[At.XX] + swing[At.XY] + swing[At.YY]);
    for (let k = 0; k < size; k++) for (let i = At.StrayXX; i <= At.StrayYY; i++) out[k * At.Next + i] += bend;
    return -1;
  }

  /** Taylor's shift and a scaling, of every plane. */
  #shift(x: number, y: number, hx: number, hy: number): void {
    const powers = this.#powers;
    const m = this.#m;
    const n = this.#n;
    const terms = work;
    for (let i = 0; i < powers.length; i++) terms[i] = powers[i];
    for (let from = 0; from < powers.length; ) {
      for (let pass = 0; pass < m; pass++)
        for (let i = from + m * (n + 1) - 1; i >= from + pass * (n + 1); i--) terms[i] += x * terms[i + n + 1];
      for (let i = 0, outer = 1; i <= m; i++, outer *= hx, from += n + 1) {
        for (let pass = 0; pass < n; pass++)
          for (let j = from + n - 1; j >= from + pass; j--) terms[j] += y * terms[j + 1];
        for (let j = 0, factor = outer; j <= n; j++, factor *= hy) terms[from + j] *= factor;
      }
    }
  }

  /** The first six terms of a plane, and in `sums` the sizes of the others. */
  #take(from: number, out: number[], at: number): void {
    const m = this.#m;
    const n = this.#n;
    const terms = work;
    out[at + At.Value] = terms[from];
    out[at + At.X] = m ? terms[from + n + 1] : 0;
    out[at + At.Y] = n ? terms[from + 1] : 0;
    out[at + At.XX] = m > 1 ? terms[from + 2 * n + 2] : 0;
    out[at + At.XY] = m && n ? terms[from + n + 2] : 0;
    out[at + At.YY] = n > 1 ? terms[from + 2] : 0;
    sumSizes(terms, from, m, n, 3, sums);
  }

  /** The same of a plane over the weight. The sizes are those of the numerator that the six terms leave. */
  #divide(from: number, scale: number, out: number[], at: number): void {
    const m = this.#m;
    const n = this.#n;
    const terms = work;
    const left = rest;
    const weight = this.size * (m + 1) * (n + 1);
    const width = n + 3;
    for (let i = 0, to = 0, own = from; i < m + 3; i++) {
      const end = to + width;
      if (i <= m) for (let j = 0; j <= n; j++) left[to++] = scale * terms[own++];
      while (to < end) left[to++] = 0;
    }
    for (let term = 0; term < 6; term++) {
      const first = TERMS[2 * term] * width + TERMS[2 * term + 1];
      const factor = (out[at + term] = left[first]);
      for (let i = 0, own = weight, to = first; i <= m; i++, to += 2)
        for (let j = 0; j <= n; j++) left[to++] -= factor * terms[own++];
    }
    sumSizes(left, 0, m + 2, n + 2, 3, sums);
  }
}

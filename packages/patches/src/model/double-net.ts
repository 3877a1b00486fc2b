// Polynomials on the unit square by Bernstein coefficients in doubles, with a bound on the error of those.
// Proof: docs/proofs/tubes.md#nets.
import { UNIT } from "@topo/bernstein/internal";
import type { Bezier } from "./bezier";

/** Outweighs the error of a product that underflows, which no share of its size bounds. */
const UNDERFLOW = 2 ** -1060;

const rows: number[][] = [[1]];

/** They are exact up to degree 56, and nothing here is used at such a degree. */
export function binomialRow(n: number): number[] {
  while (rows.length <= n) rows.push([...rows[rows.length - 1], 0].map((x, i, last) => x + (i ? last[i - 1] : 0)));
  return rows[n];
}

export class DoubleNet {
  /** The size of the largest coefficient. */
  readonly size: number;

  /** Each of `values`, row after row, is within `error` of the true coefficient. */
  constructor(
    readonly m: number,
    readonly n: number,
    readonly values: number[],
    readonly error: number,
  ) {
    let size = 0;
    for (let i = 0; i < values.length; i++) size = Math.max(size, Math.abs(values[i]));
    this.size = size;
  }

  /** a·x·w + b·y·w + c·z·w + d·w on a patch. The four may have been rounded a few times, d as a sum of terms of size `terms`. */
  static of({ degrees: [m, n], rounded, error }: Bezier, [a, b, c, d, terms = d]: readonly number[]): DoubleNet {
    const values: number[] = [];
    let [place, weight] = [0, 0];
    for (let i = 0; i < rounded.length; i += 4) {
      values.push(a * rounded[i] + b * rounded[i + 1] + c * rounded[i + 2] + d * rounded[i + 3]);
      place = Math.max(place, Math.abs(rounded[i]), Math.abs(rounded[i + 1]), Math.abs(rounded[i + 2]));
      weight = Math.max(weight, rounded[i + 3]);
    }
    const size = (Math.abs(a) + Math.abs(b) + Math.abs(c)) * place + Math.abs(terms) * weight;
    const underflow = UNDERFLOW * (1 + Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d) + place + weight);
    return new DoubleNet(m, n, values, (error + 8 * UNIT) * size + underflow);
  }

  /** 1 or −1 where that is the sign on the whole square, and 0 claims nothing. */
  get sign(): number {
    const sign = Math.sign(this.values[0]);
    return this.values.every((x) => sign * x > this.error) ? sign : 0;
  }

  /** This plus a multiple of another of the same degrees. */
  plus(other: DoubleNet, factor: 1 | -1): DoubleNet {
    const values = this.values.map((x, i) => x + factor * other.values[i]);
    return new DoubleNet(this.m, this.n, values, this.error + other.error + UNIT * (this.size + other.size));
  }

  /** Times a positive number, whatever its own rounding. */
  scaled(factor: number): DoubleNet {
    const values = this.values.map((x) => x * factor);
    return new DoubleNet(this.m, this.n, values, factor * (this.error + 2 * UNIT * this.size) + UNDERFLOW);
  }

  times(other: DoubleNet): DoubleNet {
    const [m, n] = [this.m + other.m, this.n + other.n];
    const [own, theirs] = [this.#weighted(), other.#weighted()];
    const values = Array<number>((m + 1) * (n + 1)).fill(0);
    for (let i = 0; i <= this.m; i++)
      for (let j = 0; j <= this.n; j++) {
        const x = own[i * (this.n + 1) + j];
        for (let k = 0, from = 0; k <= other.m; k++)
          for (let l = 0, to = (i + k) * (n + 1) + j; l <= other.n; l++) values[to++] += x * theirs[from++];
      }
    const [down, across] = [binomialRow(m), binomialRow(n)];
    for (let i = 0, at = 0; i <= m; i++) for (let j = 0; j <= n; j++) values[at++] /= down[i] * across[j];
    // Each coefficient is an average of products.
    const rounding = (Math.min(own.length, theirs.length) + 8) * UNIT * this.size * other.size + UNDERFLOW;
    return new DoubleNet(m, n, values, rounding + this.error * (other.size + other.error) + other.error * this.size);
  }

  derivative(axis: number): DoubleNet {
    const [degree, step] = axis ? [this.n, 1] : [this.m, this.n + 1];
    const values: number[] = [];
    for (let i = 0; i <= this.m - 1 + axis; i++)
      for (let j = 0, at = i * (this.n + 1); j <= this.n - axis; j++, at++)
        values.push(degree * (this.values[at + step] - this.values[at]));
    return new DoubleNet(this.m - 1 + axis, this.n - axis, values, 2 * degree * (this.error + 2 * UNIT * this.size));
  }

  /** The coefficients along a side. Side 2 · axis + end is where that parameter is 0 or 1. */
  side(side: number): number[] {
    const { m, n, values } = this;
    if (side < 2) return values.slice(side * m * (n + 1), (side * m + 1) * (n + 1));
    return Array.from({ length: m + 1 }, (_, i) => values[i * (n + 1) + (side & 1) * n]);
  }

  /** Takes the coefficients along a side as zero, and divides by the distance from that side. */
  without(side: number): DoubleNet {
    const axis = side >> 1;
    const degree = axis ? this.n : this.m;
    const values: number[] = [];
    for (let i = 0, at = 0; i <= this.m; i++)
      for (let j = 0; j <= this.n; j++, at++) {
        const steps = Math.abs((axis ? j : i) - (side & 1) * degree);
        if (steps) values.push((this.values[at] * degree) / steps);
      }
    return new DoubleNet(this.m - 1 + axis, this.n - axis, values, degree * (this.error + 2 * UNIT * this.size));
  }

  #weighted(): number[] {
    const [down, across] = [binomialRow(this.m), binomialRow(this.n)];
    return this.values.map((x, at) => x * down[(at / (this.n + 1)) | 0] * across[at % (this.n + 1)]);
  }
}

/** A patch as three coordinates from a point of it, and a weight unless that is constant. */
export interface PatchNets {
  origin: number[];
  parts: DoubleNet[];
  weight?: DoubleNet;
}

export function netsOf(patch: Bezier): PatchNets {
  const { rounded } = patch;
  const scale = 1 / rounded[3];
  const origin = [0, 1, 2].map((k) => rounded[k] * scale);
  const parts = origin.map((x, k) => DoubleNet.of(patch, [0, 0, 0, -x * scale].with(k, scale)));
  return { origin, parts, weight: patch.isPolynomial ? undefined : DoubleNet.of(patch, [0, 0, 0, scale]) };
}

/** Bounds on the length of a patch's derivative in u and in v. */
export function speedsOf({ parts, weight }: PatchNets): number[] {
  const least = weight ? Math.min(...weight.values) : 1;
  return [0, 1].map((axis) => {
    const swing = weight ? weight.derivative(axis).size / least : 0;
    return Math.hypot(...parts.map((p) => p.derivative(axis).size + swing * p.size)) / least;
  });
}

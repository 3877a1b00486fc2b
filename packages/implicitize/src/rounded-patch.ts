// Polynomials on a patch, rounded to doubles: values and derivatives at real or complex parameters.
// They serve the numerical methods, and carry no bound on their error.
import { roundRatios } from "@topo/bernstein/internal";
import { Polynomial } from "@topo/polynomial";
import { bidegree } from "./parametrization";

/** Polynomials in two parameters, rewritten in 2u − 1 and 2v − 1. All are scaled by one power of 2, which keeps integers whole. */
export function centred(polynomials: readonly Polynomial[]): Polynomial[] {
  const [m, n] = bidegree(polynomials);
  return polynomials.map((p) =>
    p.variables.reduce(
      (q, name) => q.substitute(name, Polynomial.variable(p.variables, name).add(p.pow(0)).scale("1/2")),
      p.scale(1n << BigInt(m + n)),
    ),
  );
}

/** Polynomials in two parameters, in doubles, up to one positive factor. They are in powers of 2u − 1 and 2v − 1, which are well conditioned on a patch. */
export class RoundedPatch {
  /** `nets[k][i][j]` is polynomial k's coefficient of powers i and j. */
  constructor(readonly nets: readonly number[][][]) {}

  /** From polynomials with integer coefficients. */
  static of(polynomials: readonly Polynomial[]): RoundedPatch {
    const [m, n] = bidegree(polynomials);
    const values = Array<bigint>(polynomials.length * (m + 1) * (n + 1)).fill(0n);
    centred(polynomials).forEach(({ terms }, k) => {
      for (const { exponents, numerator } of terms)
        values[(k * (m + 1) + exponents[0]) * (n + 1) + exponents[1]] = numerator;
    });
    const { ratios } = roundRatios(values, Array(values.length).fill(1n));
    const row = (at: number): number[] => [...ratios.subarray(at * (n + 1), (at + 1) * (n + 1))];
    return new RoundedPatch(polynomials.map((_, k) => Array.from({ length: m + 1 }, (_, i) => row(k * (m + 1) + i))));
  }

  /** With the parameters exchanged. */
  get turned(): RoundedPatch {
    return new RoundedPatch(this.nets.map((net) => net[0].map((_, j) => net.map((row) => row[j]))));
  }

  /** For each power of 2v − 1, its factor in each polynomial. */
  line(u: number): number[][] {
    return this.nets[0][0].map((_, j) =>
      this.nets.map((net) => net.reduceRight((sum, row) => sum * (2 * u - 1) + row[j], 0)),
    );
  }

  /** The same at the complex u that begins `point`. It writes each polynomial's factors, as real and imaginary parts. */
  complexLine(point: Float64Array, out: readonly Float64Array[]): void {
    for (let k = 0; k < this.nets.length; k++) {
      const net = this.nets[k];
      out[k].fill(0);
      for (let i = net.length - 1; i >= 0; i--)
        for (let j = 0; j < net[i].length; j++) horner(out[k], 2 * j, 2 * point[0] - 1, 2 * point[1], net[i][j], 0);
    }
  }

  /** Writes each polynomial's value and two derivatives. */
  jet(u: number, v: number, out: Float64Array): void {
    const x = 2 * u - 1;
    const y = 2 * v - 1;
    for (let k = 0; k < this.nets.length; k++) {
      const net = this.nets[k];
      let f = 0,
        fx = 0,
        fy = 0;
      for (let i = net.length - 1; i >= 0; i--) {
        const row = net[i];
        let g = 0,
          gy = 0;
        for (let j = row.length - 1; j >= 0; j--) {
          gy = gy * y + g;
          g = g * y + row[j];
        }
        fx = fx * x + f;
        f = f * x + g;
        fy = fy * x + gy;
      }
      out[3 * k] = f;
      out[3 * k + 1] = 2 * fx;
      out[3 * k + 2] = 2 * fy;
    }
  }

  /** The same in complex numbers, each a real part and then an imaginary one. The parameters are at `point[at]`. */
  complexJet(point: Float64Array, at: number, out: Float64Array): void {
    const xr = 2 * point[at] - 1,
      xi = 2 * point[at + 1];
    const yr = 2 * point[at + 2] - 1,
      yi = 2 * point[at + 3];
    for (let k = 0; k < this.nets.length; k++) {
      const net = this.nets[k];
      out.fill(0, 6 * k, 6 * k + 6);
      for (let i = net.length - 1; i >= 0; i--) {
        const row = net[i];
        let gr = 0,
          gi = 0,
          dr = 0,
          di = 0;
        for (let j = row.length - 1; j >= 0; j--) {
          const slope = dr * yr - di * yi + gr;
          di = dr * yi + di * yr + gi;
          dr = slope;
          const value = gr * yr - gi * yi + row[j];
          gi = gr * yi + gi * yr;
          gr = value;
        }
        horner(out, 6 * k + 2, xr, xi, 2 * out[6 * k], 2 * out[6 * k + 1]);
        horner(out, 6 * k, xr, xi, gr, gi);
        horner(out, 6 * k + 4, xr, xi, 2 * dr, 2 * di);
      }
    }
  }
}

function horner(z: Float64Array, at: number, xr: number, xi: number, cr: number, ci: number): void {
  const real = z[at] * xr - z[at + 1] * xi + cr;
  z[at + 1] = z[at] * xi + z[at + 1] * xr + ci;
  z[at] = real;
}

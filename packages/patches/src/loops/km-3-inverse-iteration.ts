// Krishnan and Manocha, §3, "Tracing": the point of a matrix curve over u that is nearest to a guess at v, by inverse
// power iteration on the companion matrix C of M(u, ·). It works in doubles, and proves nothing.
// A complex number is a pair of doubles: the real part, and then the imaginary one.
import type { Budget } from "@topo/control";
import type { MatrixCurve } from "./km-2-matrix-curve";
import { Factorization } from "./numerics/factorization";
import { count, type Tally } from "./numerics/tally";

/** Pivots that differ by more than this factor have lost half the digits, and LQ takes the place of LU. */
const PIVOT_SPREAD = 1e8;
/** Multiplications in one unit of the budget. */
const UNIT = 200;

/**
 * The eigenvalues of C are those of M in x = 2v − 1. For the shift σ, the block rows of (C − σI)·z = q say that
 * z[k + 1] = σ·z[k] + q[k] for k < d, and that Σ M[k]·z[k] = 0 for k ≤ d. So each block is a power of σ times one of them,
 * plus a known part, and only R = M(σ) / σ^p is left to factor. That is the paper's block LU, with its last row times
 * M[d], which then needs no inverse.
 */
export class InverseIteration {
  /** The kernel of M at the last point that was kept. The next iteration starts from it. */
  readonly kernel: Float64Array;
  readonly #order: number;
  readonly #degree: number;
  readonly #layers: Float64Array[];
  readonly #factors: Factorization;
  /** For each layer, its factor in M[0] to M[d]. */
  readonly #line: Float64Array[];
  /** The blocks of q, and those of z with one more. */
  readonly #q: Float64Array;
  readonly #z: Float64Array;
  /** σ^(k − p), for k ≤ d. */
  readonly #powers: Float64Array;
  readonly #work: Float64Array[];
  readonly #jet: Float64Array;
  /** p, the block that is solved for. */
  #pivot = 0;
  #shift = [0, 0];

  constructor(
    private readonly curve: MatrixCurve,
    private readonly tally: Tally,
    private readonly budget: Budget,
  ) {
    const { sheet, layers } = curve;
    const [n, d] = [layers[0].length, sheet.nets[0][0].length - 1];
    [this.#order, this.#degree] = [n, d];
    this.#layers = layers.map((rows) => Float64Array.from(rows.flat()));
    this.#factors = new Factorization(n);
    this.#line = layers.map(() => new Float64Array(2 * d + 2));
    [this.#q, this.#z] = [new Float64Array(2 * n * d), new Float64Array(2 * n * (d + 1))];
    this.#powers = new Float64Array(2 * d + 2);
    this.#work = [0, 1, 2].map(() => new Float64Array(2 * n));
    this.#jet = new Float64Array(6 * layers.length);
    this.kernel = new Float64Array(2 * n);
    this.forget();
  }

  /** Starts the next iteration from a vector that favours no eigenvalue. */
  forget(): void {
    for (let i = 0; i < this.#order; i++) this.kernel.set([Math.sin(i * i + 1), 0], 2 * i);
  }

  /**
   * Moves v, in the point [u, v], to the nearest eigenvalue. It stops once an estimate changes by less than `share` of the
   * way moved plus `noise`, and gives that change. It gives Infinity if `most` iterations are too few.
   */
  converge(point: Float64Array, most: number, share: number, noise: number): number {
    if (!this.#degree) return Infinity;
    const [n, d, q] = [this.#order, this.#degree, this.#q];
    const [re, im] = [point[2], point[3]];
    this.#factor(point);
    q.fill(0);
    for (let k = 0; k < d; k++) addTimes(q, 2 * n * k, this.kernel, 0, n, this.#powers[2 * k], this.#powers[2 * k + 1]);
    for (let k = 0; k < most; k++) {
      const [x, y] = this.#iterate();
      const change = length(re + x / 2 - point[2], im + y / 2 - point[3]);
      [point[2], point[3]] = [re + x / 2, im + y / 2];
      if (k && change <= (share * length(x, y)) / 2 + noise) return change;
    }
    return Infinity;
  }

  /** Takes the eigenvector that was just found as the kernel. */
  keep(): void {
    const at = 2 * this.#order * this.#pivot;
    this.kernel.set(this.#q.subarray(at, at + this.kernel.length));
  }

  /** dv/du at the point just kept. It is −(y·M_u·x) / (y·M_v·x) for the two kernels, and x* · R⁻¹ stands for y. */
  slope(point: Float64Array): number[] {
    const [n, jet] = [this.#order, this.#jet];
    const [image, ...rates] = this.#work;
    this.curve.sheet.complexJet(point, 0, jet);
    for (const rate of rates) rate.fill(0);
    this.#layers.forEach((layer, c) => {
      addProduct(image.fill(0), layer, this.kernel);
      rates.forEach((rate, i) => addTimes(rate, 0, image, 0, n, jet[6 * c + 2 * i + 2], jet[6 * c + 2 * i + 3]));
    });
    for (const rate of rates) this.#factors.solve(rate);
    const [[a, b], [c, d]] = rates.map((rate) => innerProduct(this.kernel, rate));
    return [-(a * c + b * d) / (c * c + d * d), (a * d - b * c) / (c * c + d * d)];
  }

  #factor(point: Float64Array): void {
    const [n, d, powers] = [this.#order, this.#degree, this.#powers];
    const [re, im] = (this.#shift = [2 * point[2] - 1, 2 * point[3]]);
    const square = re * re + im * im;
    // The paper eliminates toward the last block, dividing by σ. Where |σ| < 1 that would magnify errors.
    const p = (this.#pivot = square < 1 ? 0 : d - 1);
    powers.fill(0)[2 * p] = 1;
    for (let k = p; k < d; k++) addTimes(powers, 2 * k + 2, powers, 2 * k, 1, re, im);
    for (let k = p; k > 0; k--) addTimes(powers, 2 * k - 2, powers, 2 * k, 1, re / square, -im / square);
    this.curve.sheet.complexLine(point, this.#line);
    this.budget.spend(10 + (n ** 3 * 2) / UNIT);
    this.#fill();
    // The last pivot is small by design, since the shift is near an eigenvalue.
    if (this.#factors.lu() <= PIVOT_SPREAD) return;
    count(this.tally, "inverse-iteration:lq");
    this.#fill();
    this.#factors.lq();
  }

  /** Writes R. */
  #fill(): void {
    const [entries, powers] = [this.#factors.entries.fill(0), this.#powers];
    this.#layers.forEach((layer, c) => {
      const line = this.#line[c];
      let re = 0,
        im = 0;
      for (let k = 0; k < line.length; k += 2) {
        re += line[k] * powers[k] - line[k + 1] * powers[k + 1];
        im += line[k] * powers[k + 1] + line[k + 1] * powers[k];
      }
      for (let i = 0; i < layer.length; i++) {
        entries[2 * i] += re * layer[i];
        entries[2 * i + 1] += im * layer[i];
      }
    });
  }

  /** Solves (C − σI)·z = q, and makes q = z / ‖z‖∞. Gives the Rayleigh quotient of the new q, less σ. */
  #iterate(): number[] {
    const [n, d, p, q, z] = [this.#order, this.#degree, this.#pivot, this.#q, this.#z.fill(0)];
    const [[re, im], [block, sum]] = [this.#shift, this.#work];
    const [size, square] = [2 * n, re * re + im * im];
    this.budget.spend(5 + (n * n * (4 + 2 * this.#layers.length)) / UNIT);
    count(this.tally, "inverse-iteration:solves");
    for (let k = p; k < d; k++) {
      addTimes(z, size * (k + 1), z, size * k, n, re, im);
      addTimes(z, size * (k + 1), q, size * k, n, 1, 0);
    }
    for (let k = p - 1; k >= 0; k--) {
      addTimes(z, size * k, z, size * (k + 1), n, re / square, -im / square);
      addTimes(z, size * k, q, size * k, n, -re / square, im / square);
    }
    block.fill(0);
    for (let c = 0; c < this.#layers.length; c++) {
      const line = this.#line[c];
      sum.fill(0);
      for (let k = 0; k <= d; k++) if (k !== p) addTimes(sum, 0, z, size * k, n, -line[2 * k], -line[2 * k + 1]);
      addProduct(block, this.#layers[c], sum);
    }
    this.#factors.solve(block);
    for (let k = 0; k < d; k++) addTimes(z, size * k, block, 0, n, this.#powers[2 * k], this.#powers[2 * k + 1]);

    // C·z = σ·z + q, so the quotient needs no product with C.
    const [x, y] = innerProduct(q, z);
    let largest = 0,
      norm = 0;
    for (let i = 0; i < q.length; i++) {
      largest = Math.max(largest, Math.abs(z[i]));
      norm += z[i] * z[i];
    }
    for (let i = 0; i < q.length; i++) q[i] = z[i] / largest;
    return [x / norm, -y / norm];
  }
}

const length = (x: number, y: number): number => Math.sqrt(x * x + y * y);

/** Adds (re + i·im) times a run of n complex numbers to another. */
function addTimes(
  to: Float64Array,
  at: number,
  x: Float64Array,
  from: number,
  n: number,
  re: number,
  im: number,
): void {
  for (let j = 0; j < 2 * n; j += 2) {
    to[at + j] += re * x[from + j] - im * x[from + j + 1];
    to[at + j + 1] += re * x[from + j + 1] + im * x[from + j];
  }
}

/** Adds a real matrix times a complex vector. */
function addProduct(to: Float64Array, matrix: Float64Array, x: Float64Array): void {
  for (let i = 0, at = 0; i < to.length; i += 2) {
    let re = 0,
      im = 0;
    for (let j = 0; j < x.length; j += 2, at++) {
      re += matrix[at] * x[j];
      im += matrix[at] * x[j + 1];
    }
    to[i] += re;
    to[i + 1] += im;
  }
}

/** a* · b, over the length of a. */
function innerProduct(a: Float64Array, b: Float64Array): number[] {
  let re = 0,
    im = 0;
  for (let j = 0; j < a.length; j += 2) {
    re += a[j] * b[j] + a[j + 1] * b[j + 1];
    im += a[j] * b[j + 1] - a[j + 1] * b[j];
  }
  return [re, im];
}

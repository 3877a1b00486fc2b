// The LU and LQ factorizations of a complex square matrix, in doubles, for solving it against many right sides.
// A complex number is a pair of doubles: the real part, and then the imaginary one.

/** Stands for a pivot that is exactly zero. Inverse iteration wants the huge solution that this gives. */
const TINY = 1e-30;

export class Factorization {
  /** The matrix row after row, which `lu` and `lq` overwrite with its factors. */
  readonly entries: Float64Array;
  /** Of LU, the row that each step brought up. */
  readonly #swaps: Int32Array;
  /** Of LQ, the vector h of each reflection I − h·h*. */
  readonly #mirrors: Float64Array;
  /** The reciprocals of the diagonal of U, or of L in LQ. */
  readonly #inverses: Float64Array;
  #isLq = false;

  constructor(readonly order: number) {
    this.entries = new Float64Array(2 * order * order);
    this.#mirrors = new Float64Array(2 * order * order);
    this.#inverses = new Float64Array(2 * order);
    this.#swaps = new Int32Array(order);
  }

  /** Gaussian elimination with row pivots. Gives the largest pivot over the least, leaving out the last. */
  lu(): number {
    const { entries: a, order: n } = this;
    const row = 2 * n;
    let [least, most] = [Infinity, 0];
    this.#isLq = false;
    for (let k = 0; k < n; k++) {
      let best = k,
        size = -1;
      for (let i = k, at = k * row + 2 * k; i < n; i++, at += row) {
        const own = Math.abs(a[at]) + Math.abs(a[at + 1]);
        if (own > size) {
          best = i;
          size = own;
        }
      }
      this.#swaps[k] = best;
      if (best !== k) for (let j = 0; j < row; j++) swap(a, k * row + j, best * row + j);
      if (k < n - 1) [least, most] = [Math.min(least, size), Math.max(most, size)];
      const top = k * row + 2 * k;
      this.#invertPivot(k);
      const re = this.#inverses[2 * k],
        im = this.#inverses[2 * k + 1];
      for (let at = top + row; at < n * row; at += row) {
        const x = a[at] * re - a[at + 1] * im,
          y = a[at] * im + a[at + 1] * re;
        a[at] = x;
        a[at + 1] = y;
        for (let j = 2; j < row - 2 * k; j += 2) {
          const p = a[top + j],
            q = a[top + j + 1];
          a[at + j] -= x * p - y * q;
          a[at + j + 1] -= x * q + y * p;
        }
      }
    }
    return most / least;
  }

  /** Householder's reflections from the right, which leave a lower triangle. */
  lq(): void {
    const { entries: a, order: n } = this;
    const [h, row] = [this.#mirrors, 2 * n];
    this.#isLq = true;
    for (let k = 0; k < n; k++) {
      const [top, end] = [k * row + 2 * k, (k + 1) * row];
      let square = 0;
      for (let at = top; at < end; at++) square += a[at] * a[at];
      const [length, lead] = [Math.sqrt(square), Math.sqrt(a[top] ** 2 + a[top + 1] ** 2)];
      const scale = length ? 1 / Math.sqrt(length * (length + lead)) : 0;
      for (let at = top; at < end; at++) h[at] = (at & 1 ? -scale : scale) * a[at];
      // The row's length is added in the phase of its first entry, so that nothing cancels.
      h[top] += scale * length * (lead ? a[top] / lead : 1);
      h[top + 1] -= scale * length * (lead ? a[top + 1] / lead : 0);
      for (let at = top; at < n * row; at += row) reflect(a, at, h, top, end - top, -1);
      this.#invertPivot(k);
    }
  }

  /** Overwrites a right side with the solution. */
  solve(b: Float64Array): void {
    const n = this.order;
    if (this.#isLq) {
      for (let i = 0; i < n; i++) this.#substitute(b, i, 0, i, true);
      for (let k = n - 1; k >= 0; k--) reflect(b, 2 * k, this.#mirrors, 2 * k * (n + 1), 2 * (n - k), 1);
      return;
    }
    for (let i = 0; i < 2 * n; i++) swap(b, i, 2 * this.#swaps[i >> 1] + (i & 1));
    for (let i = 1; i < n; i++) this.#substitute(b, i, 0, i, false);
    for (let i = n - 1; i >= 0; i--) this.#substitute(b, i, i + 1, n, true);
  }

  #invertPivot(k: number): void {
    const at = 2 * k * (this.order + 1);
    const square = this.entries[at] ** 2 + this.entries[at + 1] ** 2;
    this.#inverses[2 * k] = square ? this.entries[at] / square : 1 / TINY;
    this.#inverses[2 * k + 1] = square ? -this.entries[at + 1] / square : 0;
  }

  /** Finds unknown i of a triangle, given those from `from` up to `to`. */
  #substitute(b: Float64Array, i: number, from: number, to: number, divides: boolean): void {
    const a = this.entries;
    let x = b[2 * i],
      y = b[2 * i + 1];
    for (let j = 2 * from, at = 2 * i * this.order + j; j < 2 * to; j += 2, at += 2) {
      x -= a[at] * b[j] - a[at + 1] * b[j + 1];
      y -= a[at] * b[j + 1] + a[at + 1] * b[j];
    }
    const re = divides ? this.#inverses[2 * i] : 1,
      im = divides ? this.#inverses[2 * i + 1] : 0;
    b[2 * i] = x * re - y * im;
    b[2 * i + 1] = x * im + y * re;
  }
}

function swap(a: Float64Array, i: number, j: number): void {
  const kept = a[i];
  a[i] = a[j];
  a[j] = kept;
}

/** Applies I − h·h* to a run of x: as a column for the side 1, and as a row for −1. */
function reflect(x: Float64Array, at: number, h: Float64Array, from: number, length: number, side: number): void {
  let re = 0,
    im = 0;
  for (let j = 0; j < length; j += 2) {
    re += x[at + j] * h[from + j] + side * x[at + j + 1] * h[from + j + 1];
    im += x[at + j + 1] * h[from + j] - side * x[at + j] * h[from + j + 1];
  }
  for (let j = 0; j < length; j += 2) {
    x[at + j] -= re * h[from + j] - side * im * h[from + j + 1];
    x[at + j + 1] -= im * h[from + j] + side * re * h[from + j + 1];
  }
}

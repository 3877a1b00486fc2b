// A polynomial in one variable whose coefficients are doubles with errors: its signs, and its real roots in a range.
// Each answer is proved despite rounding, or declined. Proof: docs/proofs/plane-sweep.md#roots-in-doubles.
import { binomialWeights } from "@topo/bernstein/internal";

/** A narrow interval in which doubles cannot tell the roots, and a guess at where they are. */
export interface Cluster {
  low: number;
  high: number;
  middle: number;
}

/** The roots in a range, rising. */
export interface RoundedRoots {
  simple: number[];
  clusters: Cluster[];
}

/** Off the middle, so that no simple number is on a cut. */
const CUT = 0.4921568627;
/** Intervals for each degree, after which the roots are left to exact arithmetic. */
const MOST_INTERVALS = 24;

/**
 * The sign changes of a polynomial's Bernstein coefficients, given times their binomials, from number `from` to `to`.
 * Where some are within the error, it is −1 less the changes of the others.
 */
export function signChanges(row: Float64Array, weights: Float64Array, error: number, from: number, to: number): number {
  let changes = 0;
  let last = 0;
  let isSure = true;
  for (let k = from; k <= to; k++)
    if (!(Math.abs(row[k]) > error * weights[k])) isSure = false;
    else {
      if (last && last > 0 !== row[k] > 0) changes++;
      last = row[k];
    }
  return isSure ? changes : -1 - changes;
}

export class RoundedFibre {
  /** The constant term first. */
  readonly coefficients: Float64Array;
  /** A value at t, or a Bernstein coefficient within ±t, errs by at most the value of this polynomial at |t|. */
  readonly errors: Float64Array;
  readonly #row: Float64Array;
  readonly #weights: Float64Array;
  #slope = NaN;

  constructor(readonly degree: number) {
    this.coefficients = new Float64Array(degree + 1);
    this.errors = new Float64Array(degree + 1);
    this.#row = new Float64Array(degree + 1);
    this.#weights = binomialWeights(degree);
  }

  errorAt(reach: number): number {
    const { errors } = this;
    let sum = 0;
    for (let i = this.degree; i >= 0; i--) sum = sum * reach + errors[i];
    return sum;
  }

  /** 0 where it is in doubt. */
  signAt(t: number): number {
    const value = this.#valueAt(t, 0);
    return Math.abs(value) > this.errorAt(Math.abs(t)) ? Math.sign(value) : 0;
  }

  /**
   * The roots strictly between two ends, each within `error`. `known` has a bit for each end that is a root, which is then
   * shown to be simple. A cluster is no wider than `band`; with 0 there may be none.
   */
  roots(low: number, high: number, known: number, error: number, band: number): RoundedRoots | undefined {
    const { degree } = this;
    const found: RoundedRoots = { simple: [], clusters: [] };
    if (degree < (known & 1) + (known >> 1)) return undefined;
    // The ends of the intervals that are still to do, the next one last.
    const stack = [high];
    for (let from = low, room = MOST_INTERVALS * (degree + 2); stack.length; room--) {
      const to = stack[stack.length - 1];
      const first = from === low ? known & 1 : 0;
      const last = to === high ? degree - (known >> 1) : degree;
      const changes = this.#changes(from, to, first, last);
      if (changes === 1) {
        const root = this.#settle(from, to, this.#row[first] > 0, NaN, error);
        if (Number.isNaN(root)) return undefined;
        found.simple.push(root);
      } else if (changes) {
        const turn = this.#turn(from, to);
        if (!room || (!band && (turn >= from || to - from < 1e-14))) return undefined;
        if (to - from > band) {
          // About a double root, the cuts go at once where halving would take them.
          if (turn - 0.4 * band > from && turn + 0.4 * band < to) stack.push(turn + 0.4 * band, turn - 0.4 * band);
          else stack.push(from + CUT * (to - from));
          continue;
        }
        if (first || last < degree || found.clusters.at(-1)?.high === from) return undefined;
        found.clusters.push({ low: from, high: to, middle: turn >= from ? turn : (from + to) / 2 });
      }
      from = stack.pop() as number;
    }
    return found;
  }

  /** The same roots, where they are known to be as many as some guesses, which are good enough that midpoints part them. */
  follow(low: number, high: number, guesses: Float64Array, error: number): Float64Array | undefined {
    const roots = new Float64Array(guesses.length);
    let sign = this.signAt(low);
    for (let i = 0, from = low; i < guesses.length; i++, sign = -sign) {
      const to = i + 1 < guesses.length ? (guesses[i] + guesses[i + 1]) / 2 : high;
      if (!(to > from && to <= high && sign * this.signAt(to) < 0)) return undefined;
      const root = this.#settle(from, to, sign > 0, guesses[i], error);
      if (Number.isNaN(root)) return undefined;
      roots[i] = root;
      from = to;
    }
    return roots;
  }

  /** The sign that the second derivative has throughout an interval; 0 where it is in doubt. */
  bendOn(low: number, high: number): number {
    const { coefficients, errors } = this;
    const reach = Math.max(Math.abs(low), Math.abs(high));
    let [value, error, third] = [0, 0, 0];
    for (let i = this.degree; i >= 2; i--) {
      value = value * low + i * (i - 1) * coefficients[i];
      error = error * reach + i * (i - 1) * errors[i];
      if (i > 2) third = third * reach + i * (i - 1) * (i - 2) * (Math.abs(coefficients[i]) + errors[i]);
    }
    return Math.abs(value) > 2 * (error + (high - low) * third) ? Math.sign(value) : 0;
  }

  /** Descartes' rule, by Horner's in the Bernstein basis. */
  #changes(from: number, to: number, first: number, last: number): number {
    const { degree, coefficients } = this;
    const row = this.#row;
    row[0] = coefficients[degree];
    for (let m = 1; m <= degree; m++) {
      const c = coefficients[degree - m];
      const weights = binomialWeights(m);
      row[m] = row[m - 1] * to + c;
      for (let k = m - 1; k > 0; k--) row[k] = row[k] * from + row[k - 1] * to + c * weights[k];
      row[0] = row[0] * from + c;
    }
    return signChanges(row, this.#weights, this.errorAt(Math.max(Math.abs(from), Math.abs(to))), first, last);
  }

  /** The value of the polynomial or of its derivative. It leaves the slope of that. */
  #valueAt(t: number, order: number): number {
    const { coefficients } = this;
    let value = 0;
    let slope = 0;
    for (let i = this.degree; i >= order; i--) {
      slope = slope * t + value;
      value = value * t + (order ? i * coefficients[i] : coefficients[i]);
    }
    this.#slope = slope;
    return value;
  }

  /** Newton's method in a bracket. It gives a guess. */
  #solve(low: number, high: number, falls: boolean, t: number, order: number): number {
    const fine = 1e-9 * (high - low);
    for (let step = 0; step < 60; step++) {
      if (!(t > low && t < high)) t = (low + high) / 2;
      const value = this.#valueAt(t, order);
      if (!value) break;
      if (value > 0 === falls) low = t;
      else high = t;
      const move = value / this.#slope;
      if (Math.abs(move) <= fine) return Math.min(Math.max(t - move, low), high);
      t -= move;
    }
    return Math.min(Math.max(t, low), high);
  }

  /** The one root between two ends, proved within `error`; or NaN. */
  #settle(low: number, high: number, falls: boolean, guess: number, error: number): number {
    const t = this.#solve(low, high, falls, guess, 0);
    const sign = falls ? 1 : -1;
    const isProved =
      (t - error <= low || this.signAt(t - error) === sign) && (t + error >= high || this.signAt(t + error) === -sign);
    return isProved ? t : NaN;
  }

  /** A guess at a double root between two ends; or NaN. */
  #turn(low: number, high: number): number {
    const before = this.#valueAt(low, 1);
    if (!(before * this.#valueAt(high, 1) < 0)) return NaN;
    const t = this.#solve(low, high, before > 0, NaN, 1);
    return this.signAt(t) ? NaN : t;
  }
}

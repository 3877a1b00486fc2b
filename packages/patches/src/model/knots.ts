// The knots of a NURBS surface in one parameter, and the blends of its rows that give each span in Bézier's form.
// Proof: docs/proofs/welding.md#rounded-nets.
import type { Budget } from "@topo/control";
import { withinLimit } from "@topo/control/internal";
import { Fraction, toFraction, type Rational } from "@topo/polynomial";
import { invalid } from "./control-grid";
import { overOneDenominator } from "./fractions";
import { NumberReader } from "./numbers";

/** Ratios of whole numbers below this are normal doubles. */
const LARGEST_KNOT = 10n ** 140n;

/** A stretch between two knots that differ. */
export interface Span {
  /** The first of the degree + 1 rows that it blends. */
  first: number;
  ends: [number, number];
  /** Row k of the span takes the share `blends[k][i]` of row `first + i`. Each share is within 5 · degree roundings. */
  blends: number[][];
  /** For each of its rows, the given row that it is, or −1. */
  picks: number[];
}

export class Knots {
  readonly degree: number;
  readonly spans: Span[] = [];
  readonly isPlain: boolean;
  /** Whether `blends` hold. */
  readonly isTame: boolean;
  /** Over one denominator. Their differences are exact, so a short span costs no digits. */
  readonly #whole: bigint[];

  /** For a net of `count` rows. */
  constructor(
    count: number,
    given: Rational,
    values: readonly Rational[],
    name: string,
    private readonly budget: Budget,
  ) {
    const refuse = (message: string): Error => invalid(`${name} needs ${message}`);
    const reader = new NumberReader();
    const degree = given === undefined ? NaN : reader.read(given);
    if (!Number.isInteger(degree) || degree < 1 || degree >= count)
      throw refuse(`a whole degree from 1 to ${count - 1}`);
    withinLimit("patchDegree", degree);
    if (!Array.isArray(values) || values.length !== count + degree + 1) throw refuse(`${count + degree + 1} knots`);
    const rounded = Array.from(values, (value) => reader.read(value));
    const exact: Fraction[] = [];
    for (const [i, value] of values.entries())
      exact.push(i && value === values[i - 1] ? exact[i - 1] : toFraction(value));
    const whole = overOneDenominator(exact).numerators;
    if (whole.some((knot, i) => i && knot < whole[i - 1]) || whole[degree] === whole[count])
      throw refuse("knots that never fall, and are not all the same");
    this.degree = degree;
    this.#whole = whole;
    this.isPlain = reader.isPlain;
    this.isTame = whole[count + degree] - whole[0] < LARGEST_KNOT;
    for (let first = 0; first + degree < count; first++) {
      if (whole[first + degree] === whole[first + degree + 1]) continue;
      budget.spend(degree ** 3);
      const blends = this.isTame ? this.#blends(first, DOUBLES) : [];
      const picks = Array.from({ length: degree + 1 }, (_, k) => this.#pick(first, k));
      this.spans.push({ first, ends: [rounded[first + degree], rounded[first + degree + 1]], blends, picks });
    }
  }

  /** `blends`, exactly. */
  exactBlends({ first }: Span): Fraction[][] {
    return this.#blends(first, {
      zero: new Fraction(0),
      ratio: (a, b) => new Fraction(a, b),
      addProduct: (sum, a, b) => {
        this.budget.spend(100);
        return a.n && b.n ? sum.add(a.mul(b)) : sum;
      },
    });
  }

  /** Row k of a span is the blossom at its two ends, the second taken k times. Given row i is that at `degree` knots in a run. */
  #pick(first: number, k: number): number {
    const [whole, { degree }] = [this.#whole, this];
    const isRun = whole[first + k + 1] === whole[first + degree] || k === degree;
    return isRun && (whole[first + k + degree] === whole[first + degree + 1] || !k) ? first + k : -1;
  }

  /** The recurrence of Cox and de Boor, with its own argument at each level. No term is negative. */
  #blends<T>(first: number, { zero, ratio, addProduct }: Arithmetic<T>): T[][] {
    const [whole, { degree }] = [this.#whole, this];
    const span = first + degree;
    const raise = (shares: readonly T[], at: bigint): T[] => {
      const next = [zero];
      for (const [j, share] of shares.entries()) {
        const [low, high] = [whole[span + j + 1 - shares.length], whole[span + j + 1]];
        next[j] = addProduct(next[j], share, ratio(high - at, high - low));
        next.push(addProduct(zero, share, ratio(at - low, high - low)));
      }
      return next;
    };
    const rows: T[][] = [];
    for (let start = [ratio(1n, 1n)]; ; start = raise(start, whole[span + 1])) {
      let row = start;
      while (row.length <= degree) row = raise(row, whole[span]);
      if (rows.push(row) > degree) return rows;
    }
  }
}

interface Arithmetic<T> {
  zero: T;
  ratio(top: bigint, bottom: bigint): T;
  addProduct(sum: T, a: T, b: T): T;
}

const DOUBLES: Arithmetic<number> = {
  zero: 0,
  ratio: (top, bottom) => Number(top) / Number(bottom),
  addProduct: (sum, a, b) => sum + a * b,
};

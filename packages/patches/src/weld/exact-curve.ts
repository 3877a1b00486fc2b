// A border in whole numbers: the parameter at which it has a given point, and whether two arcs are one curve.
// Proof: docs/proofs/welding.md#exact-joins.
import { binomials } from "@topo/bernstein/internal";
import type { Budget } from "@topo/control";
import { dense, type Dense } from "@topo/polynomial/internal";
import { overOneDenominator } from "../model/fractions";
import type { Side } from "./face";

/** The parameter t, as a positive multiple of [1 − t, t]. */
export type Ratio = readonly [bigint, bigint];

/** A guess in doubles tells apart the fractions with denominators up to this. */
const DENOMINATOR = 1e6;
const ACCURACY = 1e-13;

const AXES = [0, 1, 2];

const isSamePlace = (p: readonly bigint[], q: readonly bigint[]): boolean =>
  AXES.every((k) => p[k] * q[3] === q[k] * p[3]);

/** a·p + b·q. */
const combine = (a: bigint, p: Ratio, b: bigint, q: Ratio): Ratio => [a * p[0] + b * q[0], a * p[1] + b * q[1]];

const cross = (p: Ratio, q: Ratio): bigint => p[0] * q[1] - p[1] * q[0];

export class ExactCurve {
  /** x·w, y·w, z·w and w as forms in 1 − t and t, by rising powers of t. */
  readonly #forms: bigint[][];

  constructor(side: Side) {
    const factors = binomials(side.degree);
    const { numerators } = overOneDenominator(factors.flatMap((_, i) => side.face.exactPoint(side.at(i))));
    this.#forms = [0, 1, 2, 3].map((k) => factors.map((factor, i) => factor * numerators[4 * i + k]));
  }

  at([a, b]: Ratio): bigint[] {
    return this.#forms.map((form) => {
      let [sum, power] = [0n, 1n];
      for (const c of form) [sum, power] = [sum * a + c * power, power * b];
      return sum;
    });
  }

  /** A rational parameter strictly between 0 and 1 at which the curve has a point [x·w, y·w, z·w, w], if one is found. */
  parameterOf(point: readonly bigint[], guess: number, budget: Budget): Ratio | undefined {
    budget.spend(100);
    const fits = (t: Ratio | undefined): boolean => !!t && t[0] > 0n && t[1] > 0n && isSamePlace(this.at(t), point);
    const simple = simplestNear(guess);
    if (fits(simple)) return simple;
    const factor = this.#parametersAt(point, budget);
    if (factor?.length !== 2) return undefined;
    const root: Ratio = factor[1] > 0n ? [factor[1], -factor[0]] : [-factor[1], factor[0]];
    return fits(root) ? root : undefined;
  }

  /** Whether a point is proved to be off the curve, however far that is continued. */
  misses(point: readonly bigint[], budget: Budget): boolean {
    return !isSamePlace(this.at([0n, 1n]), point) && this.#parametersAt(point, budget)?.length === 1;
  }

  /** The polynomial in t / (1 − t) whose roots give a point. */
  #parametersAt(point: readonly bigint[], budget: Budget): Dense | undefined {
    const commonOf = (parts: readonly Dense[]): Dense =>
      parts.filter((p) => p.length).reduce((p, q) => dense.splitCommon(p, q, budget)[0]);
    // A factor of all four, as raising the degree gives, has no part in the curve.
    const forms = this.#forms.map((form) => dense.add(form, []));
    const equations = AXES.map((k) => dense.add(dense.scale(forms[k], point[3]), dense.scale(forms[3], -point[k])));
    if (equations.every((p) => !p.length)) return undefined;
    return dense.divide(commonOf(equations), dense.primitive(commonOf(forms)), budget);
  }

  /**
   * Multiples of the ends `theirs` of another curve's arc, such that (1 − x) · one + x · the other is the same point there
   * as it is here with `own`, for all x. `guess` is the other's parameter for the middle of this arc.
   */
  mapOnto(
    own: readonly Ratio[],
    other: ExactCurve,
    theirs: readonly Ratio[],
    guess: number,
    budget: Budget,
  ): Ratio[] | undefined {
    const middle = other.parameterOf(
      this.at(combine(own[1][0] + own[1][1], own[0], own[0][0] + own[0][1], own[1])),
      guess,
      budget,
    );
    if (!middle) return undefined;
    const sign = cross(theirs[0], theirs[1]) < 0n ? -1n : 1n;
    const factors = [
      cross(middle, theirs[1]) * (own[0][0] + own[0][1]),
      cross(theirs[0], middle) * (own[1][0] + own[1][1]),
    ];
    if (factors.some((factor) => sign * factor <= 0n)) return undefined;
    const ends = theirs.map(([a, b], end): Ratio => [sign * factors[end] * a, sign * factors[end] * b]);
    // The cross products are forms of the sum of the degrees, so they vanish if they do at one more point than that.
    for (let x = 0; x < this.#forms[0].length + other.#forms[0].length - 1; x++) {
      budget.spend(10 * this.#forms[0].length);
      const [p, q] = [own, ends].map(([start, end]) => combine(1n, start, BigInt(x), end));
      if (!isSamePlace(this.at(p), other.at(q))) return undefined;
    }
    return ends;
  }
}

/** The first convergent of a continued fraction that is near a guess, if it is simple. */
function simplestNear(guess: number): Ratio | undefined {
  let [top, bottom, lastTop, lastBottom] = [1, 0, 0, 1];
  for (let rest = guess; Number.isFinite(rest); rest = 1 / (rest % 1)) {
    const whole = Math.floor(rest);
    [top, bottom, lastTop, lastBottom] = [whole * top + lastTop, whole * bottom + lastBottom, top, bottom];
    if (bottom > DENOMINATOR) break;
    if (Math.abs(top / bottom - guess) < ACCURACY) return [BigInt(bottom - top), BigInt(top)];
  }
  return undefined;
}

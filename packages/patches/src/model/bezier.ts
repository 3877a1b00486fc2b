// An exact rational Bézier patch: its control net, polynomials, bounding box and borders.
// Doubles with bounds on their error come first, and fractions only on demand. Proof: docs/proofs/welding.md#rounded-nets.
import { binomials } from "@topo/bernstein/internal";
import type { Bounds } from "@topo/complex";
import { nextDown, nextUp } from "@topo/interval";
import { lcm } from "@topo/interval/internal";
import { type Fraction, Polynomial, toDouble } from "@topo/polynomial";
import type { ControlGrid } from "./control-grid";
import { sizesOf } from "./net-sizes";

/** Control points as x·w, y·w, z·w and w. */
export type Net = Fraction[][][];

export const transpose = <T>(rows: readonly (readonly T[])[]): T[][] =>
  rows[0].map((_, j) => rows.map((row) => row[j]));

/** One side of a patch. Side 2 · axis + end is where that parameter is 0 or 1. */
export interface Border {
  /** The same for borders that are one curve with one parameter, but for its direction. For a point, that of `corners`. */
  key: string;
  /** Whether the parameter runs against the key's. */
  reversed: boolean;
  collapsed: boolean;
}

/** The same for control points at one place. */
export const nameOf = (point: readonly Fraction[]): string =>
  point
    .slice(0, 3)
    .map((x) => x.div(point[3]).toFraction())
    .join();

/** A net whose doubles are each within the share `error` of themselves. */
export function withRelativeError(
  degrees: [number, number],
  rounded: Float64Array,
  error: number,
  exact: () => Net,
): RoundedNet {
  const { coordinate, isTame } = sizesOf(rounded);
  // The errors of x·w and of w, and that of the division.
  const pointError = isTame ? (2 * error + Number.EPSILON) * coordinate : Infinity;
  return { degrees, rounded, error, pointError, weightError: error, exact };
}

const roundNet = (net: Net): RoundedNet =>
  withRelativeError(
    [net.length - 1, net[0].length - 1],
    Float64Array.from(net.flat(2), toDouble),
    Number.EPSILON,
    () => net,
  );

/** Rewrites Bernstein coefficients as those of powers, by forward differences. */
function toPowers(values: readonly bigint[]): bigint[] {
  const steps = [...values];
  for (let level = 1; level < steps.length; level++)
    for (let i = steps.length - 1; i >= level; i--) steps[i] -= steps[i - 1];
  return binomials(steps.length - 1).map((b, i) => b * steps[i]);
}

/** The surface of its model that a patch came from, and its span of that surface's knots. */
export interface Origin {
  surface: number;
  u: [number, number];
  v: [number, number];
}

/** How a patch was made from given numbers. It shows, with no arithmetic, that some control points are equal. */
export interface Source {
  grid: ControlGrid;
  /** In u and in v, the row of the grid that each row of the net is, or −1 for a blend. Absent if the net is the grid. */
  picks?: [readonly number[], readonly number[]];
  /** For each side, a number for its line of knots. Patches of one grid are identical along a line that they share. */
  lines?: readonly number[];
}

/** A net in doubles, and the way to the exact one. The fields are those of `Bezier`. */
export interface RoundedNet {
  degrees: [number, number];
  rounded: Float64Array;
  error: number;
  pointError: number;
  weightError: number;
  exact: () => Net;
}

export interface Pedigree {
  origin?: Origin;
  isPlain?: boolean;
  /** True where the weights are known to be equal, with no need of the exact net. */
  isPolynomial?: boolean;
  source?: Source;
}

/** Scratch space for evaluation, grown as needed. */
let work = new Float64Array(0);

/** An exact patch, with what is derived from it. */
export class Bezier {
  /** Its degrees in u and in v. */
  readonly degrees: [number, number];
  /** The net in doubles, row after row. */
  readonly rounded: Float64Array;
  /** Each of those is within this share of the largest of its kind: of the x·w, y·w and z·w, or of the w. */
  readonly error: number;
  /** Each x·w / w, divided in doubles, is within this of the truth. It is infinite outside their range. */
  readonly pointError: number;
  /** Each w is within this share of itself, if `pointError` is finite. */
  readonly weightError: number;
  readonly origin: Origin;
  /** Whether it was made of short numbers or ratios and has not been moved, so that exact algebra on it is cheap. */
  readonly isPlain: boolean;
  readonly source: Source | undefined;
  #isPolynomial: boolean;
  #net: Net | (() => Net);
  #coordinates: Polynomial[] | undefined;
  #bounds: Bounds | undefined;
  #borders: Border[] | undefined;

  constructor(net: Net | RoundedNet, { origin, isPlain = true, isPolynomial, source }: Pedigree = {}) {
    const known = Array.isArray(net) ? roundNet(net) : net;
    this.degrees = known.degrees;
    this.rounded = known.rounded;
    this.error = known.error;
    this.pointError = known.pointError;
    this.weightError = known.weightError;
    this.#net = known.exact;
    this.origin = origin ?? { surface: 0, u: [0, 1], v: [0, 1] };
    this.isPlain = isPlain;
    this.source = source;
    this.#isPolynomial = !!(isPolynomial ?? source?.grid.isPolynomial);
  }

  /** The exact net. It costs far more than all else that is known of the patch, so ask only when doubles fail. */
  get net(): Net {
    return typeof this.#net === "function" ? (this.#net = this.#net()) : this.#net;
  }

  /** Whether its weights are exactly equal. */
  get isPolynomial(): boolean {
    return (this.#isPolynomial ||=
      this.rounded.every((x, i) => i % 4 < 3 || x === this.rounded[3]) &&
      this.net.every((row) => row.every((point) => point[3].equals(this.net[0][0][3]))));
  }

  /** The degree of its implicit equation, at most. */
  get degree(): number {
    return 2 * this.degrees[0] * this.degrees[1];
  }

  /** A box that holds it. */
  get bounds(): Bounds {
    return (this.#bounds ??= [0, 1, 2].map((k) => {
      const { rounded, pointError } = this;
      if (pointError === Infinity) {
        const values = this.net.flat().map((point) => toDouble(point[k].div(point[3])));
        return [nextDown(Math.min(...values)), nextUp(Math.max(...values))];
      }
      let [low, high] = [Infinity, -Infinity];
      for (let at = 0; at < rounded.length; at += 4) {
        const x = rounded[at + k] / rounded[at + 3];
        if (x < low) low = x;
        if (x > high) high = x;
      }
      return [nextDown(low - pointError), nextUp(high + pointError)];
    }));
  }

  /** x·w, y·w, z·w and w in u and v, times one positive integer. */
  get coordinates(): Polynomial[] {
    if (this.#coordinates) return this.#coordinates;
    const common = this.net.flat(2).reduce((d, x) => lcm(d, x.d), 1n);
    return (this.#coordinates = [0, 1, 2, 3].map((k) => {
      const rows = this.net.map((row) => toPowers(row.map(({ [k]: x }) => x.s * x.n * (common / x.d))));
      const terms = transpose(rows).flatMap((column, j) =>
        toPowers(column).map((numerator, i) => ({ exponents: [i, j], roots: 0, numerator })),
      );
      return Polynomial.fromTerms(["u", "v"], terms);
    }));
  }

  get borders(): Border[] {
    return (this.#borders ??= [this.net, transpose(this.net)].flatMap((rows) =>
      [rows[0], rows[rows.length - 1]].map((row) => {
        const names = row.map(nameOf);
        if (new Set(names).size === 1) return { key: names[0], reversed: false, collapsed: true };
        const [forward, backward] = [row, row.toReversed()].map((list) =>
          list.map((point) => `${nameOf(point)},${point[3].div(list[0][3]).toFraction()}`).join(";"),
        );
        return { key: forward < backward ? forward : backward, reversed: backward < forward, collapsed: false };
      }),
    ));
  }

  /** The control points of one side. */
  row(side: number): Net[0] {
    const end = side & 1 ? -1 : 0;
    return side >> 1 ? this.net.map((row) => row.at(end) as Fraction[]) : (this.net.at(end) as Net[0]);
  }

  /** The same for equal points. */
  corner(u: number, v: number): string {
    return nameOf(this.net[u * (this.net.length - 1)][v * (this.net[0].length - 1)]);
  }

  at(u: number, v: number): number[] {
    const { length } = this.rounded;
    const row = 4 * (this.degrees[1] + 1);
    if (work.length < length) work = new Float64Array(length);
    work.set(this.rounded);
    // De Casteljau's algorithm, on whole rows and then on the points of the one that is left.
    for (let end = length - row; end > 0; end -= row)
      for (let i = 0; i < end; i++) work[i] = (1 - u) * work[i] + u * work[i + row];
    for (let end = row - 4; end > 0; end -= 4)
      for (let i = 0; i < end; i++) work[i] = (1 - v) * work[i] + v * work[i + 4];
    return [work[0] / work[3], work[1] / work[3], work[2] / work[3]];
  }
}

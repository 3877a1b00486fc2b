// An exact rational Bézier patch: its control net, polynomials, bounding box and borders.
import { binomials } from "@topo/bernstein/internal";
import type { Bounds } from "@topo/complex";
import { nextDown, nextUp } from "@topo/interval";
import { lcm } from "@topo/interval/internal";
import { type Fraction, Polynomial, toDouble } from "@topo/polynomial";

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

const nameOf = (point: readonly Fraction[]): string =>
  point
    .slice(0, 3)
    .map((x) => x.div(point[3]).toFraction())
    .join();

/** Rewrites Bernstein coefficients as those of powers, by forward differences. */
function toPowers(values: readonly bigint[]): bigint[] {
  const work = [...values];
  for (let level = 1; level < work.length; level++)
    for (let i = work.length - 1; i >= level; i--) work[i] -= work[i - 1];
  return binomials(work.length - 1).map((b, i) => b * work[i]);
}

/** An exact patch, with what is derived from it. */
export class Bezier {
  /** Its degrees in u and in v. */
  readonly degrees: [number, number];
  /** The net in doubles, row after row. */
  readonly rounded: Float64Array;
  /** Each of those is within this share of the largest of its kind: of the x·w, y·w and z·w, or of the w. */
  readonly error: number = Number.EPSILON;
  readonly #work: Float64Array;
  #coordinates: Polynomial[] | undefined;
  #bounds: Bounds | undefined;
  #borders: Border[] | undefined;

  constructor(readonly net: Net) {
    this.degrees = [net.length - 1, net[0].length - 1];
    this.rounded = Float64Array.from(net.flat(2), toDouble);
    this.#work = new Float64Array(this.rounded.length);
  }

  /** The degree of its implicit equation, at most. */
  get degree(): number {
    return 2 * (this.net.length - 1) * (this.net[0].length - 1);
  }

  /** A box that holds it. */
  get bounds(): Bounds {
    return (this.#bounds ??= [0, 1, 2].map((k) => {
      const values = this.net.flat().map((point) => toDouble(point[k].div(point[3])));
      return [nextDown(Math.min(...values)), nextUp(Math.max(...values))];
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
    const work = this.#work;
    const row = 4 * this.net[0].length;
    work.set(this.rounded);
    // De Casteljau's algorithm, on whole rows and then on the points of the one that is left.
    for (let end = work.length - row; end > 0; end -= row)
      for (let i = 0; i < end; i++) work[i] = (1 - u) * work[i] + u * work[i + row];
    for (let end = row - 4; end > 0; end -= 4)
      for (let i = 0; i < end; i++) work[i] = (1 - v) * work[i] + v * work[i + 4];
    return [work[0] / work[3], work[1] / work[3], work[2] / work[3]];
  }
}

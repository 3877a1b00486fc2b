// Encloses the tangents or normals of a patch over a rectangle by control vectors, and guesses a direction that they
// all lean toward. A caller proves that guess, with `MARGIN` to spare. Proof: docs/proofs/patches.md.
import { bernsteinGrid, binomials, roundRatios } from "@topo/bernstein/internal";
import type { Bounds } from "@topo/complex";
import type { Budget } from "@topo/control";
import type { Polynomial } from "@topo/polynomial";
import { transpose } from "./bezier";

export type Vector = readonly number[];

/** Outweighs the rounding of any control vector below, whose coordinates are at most 1, and of a product of three. */
export const MARGIN = 1e-11;

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];

export const scaled = (a: Vector, factor: number): Vector => [a[0] * factor, a[1] * factor, a[2] * factor];

export const unit = (a: Vector): Vector => scaled(a, 1 / (Math.sqrt(dot(a, a)) || 1));

const blend = (a: Vector, s: number, b: Vector, t: number): Vector => [
  s * a[0] + t * b[0],
  s * a[1] + t * b[1],
  s * a[2] + t * b[2],
];

export const sum = (vectors: readonly Vector[]): Vector => vectors.reduce((a, b) => blend(a, 1, b, 1));

/** The control vectors of a part of a curve, each by its blossom. */
function restrict(row: readonly Vector[], [low, high]: Bounds[0]): Vector[] {
  if (low === 0 && high === 1) return [...row];
  const step = (list: readonly Vector[], t: number): Vector[] =>
    list.slice(1).map((b, i) => blend(list[i], 1 - t, b, t));
  return row.map((_, k) => {
    let work = row;
    for (let level = 1; level < row.length; level++) work = step(work, level <= k ? high : low);
    return work[0];
  });
}

/** The control vectors of a rectangle of a net, with its rows and columns exchanged. */
export const restrictNet = (net: readonly Vector[][], [u, v]: Bounds): Vector[][] =>
  transpose(net.map((row) => restrict(row, v))).map((column) => restrict(column, u));

/** A field of vectors on a patch, up to a positive factor. Over a rectangle, each is an average of its control vectors. */
export class Directions {
  readonly #net: Vector[][];

  /** From three polynomials in u and v, with integer coefficients. */
  constructor(parts: readonly Polynomial[], budget: Budget) {
    const [m, n] = [0, 1].map((axis) => Math.max(...parts.map(({ degrees }) => degrees[axis])));
    const values = parts.flatMap((p) => bernsteinGrid(p, [m, n], budget).flat());
    const weights = binomials(m).flatMap((a) => binomials(n).map((b) => a * b));
    const { ratios } = roundRatios(values, [...weights, ...weights, ...weights]);
    this.#net = binomials(m).map((_, i) =>
      binomials(n).map((_, j) => [0, 1, 2].map((k) => ratios[k * weights.length + i * (n + 1) + j])),
    );
  }

  over(rectangle: Bounds): Vector[] {
    return restrictNet(this.#net, rectangle).flat();
  }
}

/** A direction that all the vectors may lean toward, by Gilbert's walk to the nearest point of their hull. It is a guess. */
export function commonSide(vectors: readonly Vector[]): Vector {
  const units = vectors.map(unit);
  let nearest = unit(sum(units));
  for (let step = 0; step < 12; step++) {
    const worst = units.reduce((a, b) => (dot(a, nearest) < dot(b, nearest) ? a : b));
    if (dot(worst, nearest) > 0.05 * Math.sqrt(dot(nearest, nearest))) break;
    const way = blend(worst, 1, nearest, -1);
    nearest = blend(nearest, 1, way, -dot(nearest, way) / dot(way, way));
  }
  return unit(nearest);
}

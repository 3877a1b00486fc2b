// The control points of a border in lazy numbers, and the exact changes of form that keep its curve.
// Proof: docs/proofs/welding.md#laying-a-side-on-a-curve.
import { binomialWeights } from "@topo/bernstein/internal";
import type { Face, Side } from "./face";
import { Lazy, SLACK } from "./lazy";

/** Control points as x·w, y·w, z·w and w; or any other Bernstein coefficients, as lists of one length. */
export type Row = readonly (readonly Lazy[])[];

/** The parameter t, as a multiple of [1 − t, t]. */
export type Parameter = readonly Lazy[];

const { ZERO, ONE } = Lazy;

export const START: Parameter = [ONE, ZERO];
export const END: Parameter = [ZERO, ONE];

export function controlPoint(face: Face, index: number): Lazy[] {
  const { rounded, pointError, weightError, source } = face.patch;
  const weight = rounded[4 * index + 3];
  const coordinate = (k: number): Lazy => {
    const error = weight * pointError + Math.abs(rounded[4 * index + k]) * (weightError + Number.EPSILON);
    return Lazy.near(rounded[4 * index + k], SLACK * error, () => face.exactPoint(index)[k]);
  };
  const isOne = source?.grid.isPolynomial && source.grid.given[3] === 1;
  const w = isOne ? ONE : Lazy.near(weight, SLACK * weightError * weight, () => face.exactPoint(index)[3]);
  return [coordinate(0), coordinate(1), coordinate(2), w];
}

export function rowOf(side: Side): Row {
  const row = [];
  for (let i = 0; i <= side.degree; i++) row.push(controlPoint(side.face, side.at(i)));
  return row;
}

export const scaled = (point: readonly Lazy[], factor: Lazy): Lazy[] => point.map((x) => x.mul(factor));

/** The same place with another weight. */
export function withWeight(point: readonly Lazy[], weight: Lazy): readonly Lazy[] {
  if (weight === point[3]) return point;
  const factor = weight.div(point[3]);
  return [point[0].mul(factor), point[1].mul(factor), point[2].mul(factor), weight];
}

/** The product with a polynomial in Bernstein's form. */
export function multiply(row: Row, factor: readonly Lazy[]): Row {
  const [n, d] = [row.length - 1, factor.length - 1];
  const [first, second, both] = [n, d, n + d].map(binomialWeights);
  return Array.from(both, (divisor, k) => {
    let sum = row[0].map(() => ZERO);
    for (let j = Math.max(0, k - n); j <= Math.min(d, k); j++) {
      const share = factor[j].mul(Lazy.of(first[k - j] * second[j]));
      sum = sum.map((x, c) => x.add(row[k - j][c].mul(share)));
    }
    return sum.map((x) => x.div(Lazy.of(divisor)));
  });
}

/** The same curve at a degree that is no lower. */
export const elevate = (row: Row, degree: number): Row =>
  degree < row.length ? row : multiply(row, Array<Lazy>(degree + 2 - row.length).fill(ONE));

/** One round of de Casteljau's algorithm. */
const shorten = (row: Row, [a, b]: Parameter): Row =>
  row.slice(1).map((next, i) => next.map((x, k) => row[i][k].mul(a).add(x.mul(b))));

export function pointAt(row: Row, at: Parameter): readonly Lazy[] {
  while (row.length > 1) row = shorten(row, at);
  return row[0];
}

/** The curve whose point t is the given one's (1 − t) · start + t · end. */
export function between(row: Row, start: Parameter, end: Parameter): Row {
  const part = [];
  for (; row.length; row = shorten(row, end)) part.push(pointAt(row, start));
  return part;
}

/**
 * A curve times a polynomial that gives it the end weights of `own`, and the others nearly. Those ends are a face's
 * corners, whose weights must stay. So the polynomial has a degree of at least 1, even if the side's must rise for it.
 */
export function fitWeights(curve: Row, own: Row): Row {
  const [n, m] = [curve.length - 1, own.length - 1];
  const d = Math.max(1, m - n);
  const [first, second, both] = [n, d, n + d].map(binomialWeights);
  const factor = [own[0][3].div(curve[0][3])];
  for (let k = 1; k < d; k++) {
    // Long division of the weights, in doubles: any polynomial will do.
    let rest = both[k] * own[k][3].value;
    for (let j = Math.max(0, k - n); j < k; j++)
      rest -= second[j] * factor[j].value * first[k - j] * curve[k - j][3].value;
    factor.push(Lazy.of(rest / (second[k] * curve[0][3].value)));
  }
  return multiply(curve, [...factor, own[m][3].div(curve[n][3])]);
}

/** The control points of a curve with the weights of `own`, which must be known to make the same curve. */
export const keepWeights = (curve: Row, own: Row): Row => curve.map((point, i) => withWeight(point, own[i][3]));

/** A bound on how far any point of a face moves when one of its rows is replaced. Infinite unless the weights are positive. */
export function shiftOf(own: Row, row: Row, { diameter }: Face): number {
  const before = elevate(own, row.length - 1);
  let most = 0;
  for (let i = 0; i < row.length; i++) {
    const [p, q] = [before[i], row[i]];
    if (!(q[3].value > 2 * q[3].error)) return Infinity;
    if (p === q) continue;
    let square = 0;
    for (let k = 0; k < 3; k++) square += largestDifference(p[k].div(p[3]), q[k].div(q[3])) ** 2;
    const change = p[3] === q[3] ? 0 : largestDifference(p[3].div(q[3]), ONE);
    most = Math.max(most, Math.sqrt(square) + change * diameter);
  }
  return most < Infinity ? SLACK * most : Infinity;
}

const largestDifference = (a: Lazy, b: Lazy): number => Math.abs(a.value - b.value) + a.error + b.error;

// A point of a patch with its derivatives, in doubles. Nothing that is proved rests on these.
import { LIMITS } from "@topo/control";
import type { Bezier } from "../model/bezier";
import { cross, type Vector } from "../model/directions";

export interface Jet {
  point: Vector;
  du: Vector;
  dv: Vector;
  /** du × dv. */
  normal: Vector;
  /** In uu, uv and vv, if they were asked for. */
  second: Vector[];
}

const STRIDE = LIMITS.patchDegree + 1;
/** The Bernstein polynomials at one parameter, and then their first and second derivatives, `STRIDE` apart. */
const inU = new Float64Array(3 * STRIDE);
const inV = new Float64Array(3 * STRIDE);
/** x·w, y·w, z·w and w, and then their derivatives in u, v, uu, uv and vv. */
const sums = new Float64Array(24);
const ORDERS_IN_U = [0, 1, 0, 2, 1, 0];
const ORDERS_IN_V = [0, 0, 1, 0, 1, 2];

/** A derivative of order k differs from the basis only in the last k steps that raise the degree. */
function setBasis(basis: Float64Array, degree: number, t: number, order: number): void {
  for (let k = 0, at = 0; k <= order; k++, at += STRIDE) {
    basis[at] = Number(k <= degree);
    for (let n = 1; n <= degree; n++) {
      const isDifference = n > degree - k;
      const stay = isDifference ? -n : 1 - t;
      const move = isDifference ? n : t;
      basis[at + n] = move * basis[at + n - 1];
      for (let i = at + n - 1; i > at; i--) basis[i] = stay * basis[i] + move * basis[i - 1];
      basis[at] *= stay;
    }
  }
}

function setSum({ rounded, degrees }: Bezier, term: number): void {
  const a = STRIDE * ORDERS_IN_U[term];
  const b = STRIDE * ORDERS_IN_V[term];
  let x = 0;
  let y = 0;
  let z = 0;
  let w = 0;
  for (let i = 0, at = 0; i <= degrees[0]; i++)
    for (let j = 0; j <= degrees[1]; j++, at += 4) {
      const share = inU[a + i] * inV[b + j];
      x += share * rounded[at];
      y += share * rounded[at + 1];
      z += share * rounded[at + 2];
      w += share * rounded[at + 3];
    }
  sums[4 * term] = x;
  sums[4 * term + 1] = y;
  sums[4 * term + 2] = z;
  sums[4 * term + 3] = w;
}

/** The quotient rule, where `known` and `other` are lower derivatives that come with these multiples. */
function quotient(term: number, point: Vector, known = point, times = 0, other = point, otherTimes = 0): Vector {
  const at = 4 * term;
  return [
    (sums[at] - sums[at + 3] * point[0] - times * known[0] - otherTimes * other[0]) / sums[3],
    (sums[at + 1] - sums[at + 3] * point[1] - times * known[1] - otherTimes * other[1]) / sums[3],
    (sums[at + 2] - sums[at + 3] * point[2] - times * known[2] - otherTimes * other[2]) / sums[3],
  ];
}

export function jetAt(patch: Bezier, u: number, v: number, order: 1 | 2 = 1): Jet {
  setBasis(inU, patch.degrees[0], u, order);
  setBasis(inV, patch.degrees[1], v, order);
  for (let term = 0; term < 3 * order; term++) setSum(patch, term);
  const point = [sums[0] / sums[3], sums[1] / sums[3], sums[2] / sums[3]];
  const du = quotient(1, point);
  const dv = quotient(2, point);
  const wu = sums[7];
  const wv = sums[11];
  const second =
    order === 1
      ? []
      : [quotient(3, point, du, 2 * wu), quotient(4, point, du, wv, dv, wu), quotient(5, point, dv, 2 * wv)];
  return { point, du, dv, normal: cross(du, dv), second };
}

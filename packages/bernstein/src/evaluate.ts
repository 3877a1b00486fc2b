import { LIMITS } from "@topo/control";
import { binomialWeights } from "./exact";
import { SLACK, TINY, UNIT, type Tensor } from "./tensor";

const basis = new Float64Array(LIMITS.tensorDegree + 2);
const slopes = new Float64Array(LIMITS.tensorDegree + 2);
let work = new Float64Array(1024);

/** The Bernstein basis at t, each rounded at most 3n + 1 times, and its derivatives. */
function basisAt(n: number, t: number): void {
  const s = 1 - t;
  const weights = binomialWeights(n - 1);
  for (let i = 0, power = 1; i < n; i++, power *= t) basis[i] = weights[i] * power;
  let above = 0;
  for (let i = n - 1, power = 1; i >= 0; i--, power *= s) {
    const b = basis[i] * power;
    basis[i + 1] = t * b + s * above;
    slopes[i + 1] = n * (b - above);
    above = b;
  }
  basis[0] = s * above;
  slopes[0] = -n * above;
}

/**
 * The value at a point of the unit cell, to within `evaluationError`. An estimate of the gradient, with no bound,
 * goes to `gradient`, from `offset` on.
 */
export function evaluate(tensor: Tensor, point: Float64Array, gradient: Float64Array, offset = 0): number {
  const { degrees, strides, pool } = tensor.shape;
  const row = strides[0];
  if (work.length < (degrees.length + 1) * row) work = new Float64Array((degrees.length + 1) * row);
  const target = work;
  for (let axis = 0; axis < degrees.length; axis++) {
    const n = degrees[axis];
    const inner = strides[axis];
    const source = axis ? target : pool.heap.data;
    const from = axis ? 0 : tensor.at;
    basisAt(n, point[axis]);
    for (let j = 0; j < inner; j++) {
      let value = 0;
      let slope = 0;
      for (let i = 0, at = from + j; i <= n; i++, at += inner) {
        value += basis[i] * source[at];
        slope += slopes[i] * source[at];
      }
      target[j] = value;
      target[(axis + 1) * row + j] = slope;
      for (let k = row + j; k < (axis + 1) * row; k += row) {
        let sum = 0;
        for (let i = 0, at = k; i <= n; i++, at += inner) sum += basis[i] * target[at];
        target[k] = sum;
      }
    }
  }
  for (let axis = 0; axis < degrees.length; axis++) gradient[offset + axis] = target[(axis + 1) * row];
  return target[0];
}

export function evaluationError(tensor: Tensor): number {
  let steps = 0;
  for (const n of tensor.shape.degrees) steps += 5 * (n + 1);
  return (tensor.error + steps * UNIT * tensor.magnitude) * SLACK + TINY;
}

import { LIMITS } from "@topo/control";
import { SLACK, TINY, UNIT, type Tensor } from "./tensor";

const basis = new Float64Array(LIMITS.degree + 1);
const slopes = new Float64Array(LIMITS.degree + 1);
let work = new Float64Array(1024);

/** The Bernstein basis at t and its derivatives, by the recurrence, whose terms are all positive. */
function basisAt(n: number, t: number): void {
  const s = 1 - t;
  basis[0] = 1;
  for (let m = 1; m <= n; m++) {
    if (m === n) for (let i = 0; i <= n; i++) slopes[i] = n * ((i ? basis[i - 1] : 0) - (i < n ? basis[i] : 0));
    let carry = 0;
    for (let i = 0; i < m; i++) {
      const b = basis[i];
      basis[i] = carry + s * b;
      carry = t * b;
    }
    basis[m] = carry;
  }
}

function contract(
  source: Float64Array,
  from: number,
  to: number,
  n: number,
  inner: number,
  weights: Float64Array,
): void {
  const target = work;
  for (let j = 0; j < inner; j++) {
    let sum = 0;
    for (let i = 0, at = from + j; i <= n; i++, at += inner) sum += weights[i] * source[at];
    target[to + j] = sum;
  }
}

/**
 * The value at a point of the unit cell, to within `evaluationError`. An estimate of the gradient, with no bound,
 * goes to `gradient`, from `offset` on.
 */
export function evaluate(tensor: Tensor, point: Float64Array, gradient: Float64Array, offset = 0): number {
  const { degrees, strides, pool } = tensor.shape;
  const row = strides[0];
  if (work.length < (degrees.length + 1) * row) work = new Float64Array((degrees.length + 1) * row);
  for (let axis = 0; axis < degrees.length; axis++) {
    const n = degrees[axis];
    const inner = strides[axis];
    const source = axis ? work : pool.heap.data;
    const from = axis ? 0 : tensor.at;
    basisAt(n, point[axis]);
    for (let k = 1; k <= axis; k++) contract(work, k * row, k * row, n, inner, basis);
    contract(source, from, (axis + 1) * row, n, inner, slopes);
    contract(source, from, 0, n, inner, basis);
  }
  for (let axis = 0; axis < degrees.length; axis++) gradient[offset + axis] = work[(axis + 1) * row];
  return work[0];
}

export function evaluationError(tensor: Tensor): number {
  let steps = 0;
  for (const n of tensor.shape.degrees) steps += 5 * (n + 1);
  return (tensor.error + steps * UNIT * tensor.magnitude) * SLACK + TINY;
}

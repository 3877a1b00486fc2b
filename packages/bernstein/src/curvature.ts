import { SLACK, UNIT, type Tensor } from "./tensor";

let differences = new Float64Array(1024);

/** Writes bounds on the size of each second derivative on the cell, for axes i ≤ j at `offset` + i · axes + j. */
export function boundCurvature(tensor: Tensor, bounds: Float64Array, offset: number): void {
  const { degrees, strides, size, pool } = tensor.shape;
  const { data } = pool.heap;
  if (differences.length < size) differences = new Float64Array(size);
  const first = differences;
  const error = 4 * tensor.error + 16 * UNIT * tensor.magnitude;
  for (let i = 0; i < degrees.length; i++) {
    const step = strides[i];
    const span = degrees[i] * step;
    // The last row has no difference. No comparison holds of what comes from it.
    for (let base = 0; base < size; base += span + step) {
      for (let at = base; at < base + span; at++) first[at] = data[tensor.at + at + step] - data[tensor.at + at];
      for (let at = base + span; at < base + span + step; at++) first[at] = NaN;
    }
    for (let j = i; j < degrees.length; j++) {
      const next = strides[j];
      const reach = degrees[j] * next;
      let most = 0;
      for (let base = 0; base < size; base += reach + next)
        for (let at = base; at < base + reach; at++) {
          const x = Math.abs(first[at + next] - first[at]);
          if (x > most) most = x;
        }
      bounds[offset + i * degrees.length + j] = degrees[i] * (degrees[j] - Number(i === j)) * (most + error) * SLACK;
    }
  }
}

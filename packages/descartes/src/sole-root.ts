import { evaluate, evaluationError, type Tensor } from "@topo/bernstein";

/** What is proved about the zeros in a closed cell: there is none, there is exactly one, or nothing is. */
export type Verdict = "none" | "one" | "unknown";

/** A zero in local coordinates: it is within `radius` of `point` in each, and strictly inside the cell. */
export interface Location {
  readonly point: Float64Array;
  radius: number;
}

const slope = new Float64Array(2);
const probe = new Float64Array(1);

/** Descartes' rule on enclosed coefficients in one variable. The root, where there is one, is simple. */
export function countRoots(tensor: Tensor): Verdict {
  if (tensor.sign) return "none";
  const { error, at, shape } = tensor;
  const { data } = shape.pool.heap;
  const last = at + shape.size - 1;
  const sign = data[at] > 0 ? 1 : -1;
  if (!(sign * data[at] > error && Math.abs(data[last]) > error)) return "unknown";
  const crosses = sign * data[last] < 0;
  if (crosses) {
    let i = at;
    let j = last;
    while (sign * data[i] > error) i++;
    while (sign * data[j] < -error) j--;
    if (j <= i) return "one";
  }
  tensor.slope(0, slope, 0);
  return slope[0] > 0 || slope[1] < 0 ? (crosses ? "one" : "none") : "unknown";
}

/** Finds the one root that `countRoots` has proved, by Newton's method in a bracket; two signs prove the radius. */
export function locateRoot(tensor: Tensor, location: Location): void {
  const { data } = tensor.shape.pool.heap;
  const first = data[tensor.at];
  const sign = first > 0 ? 1 : -1;
  const error = evaluationError(tensor);
  let low = 0;
  let high = 1;
  let t = first / (first - data[tensor.at + tensor.shape.size - 1]);
  let radius = 1;
  for (let i = 0; i < 60; i++) {
    probe[0] = t;
    const value = evaluate(tensor, probe, slope);
    if (sign * value > error) low = t;
    else if (sign * value < -error) high = t;
    const step = value / slope[0];
    const next = t - step;
    const inside = next > low && next < high;
    const settled = Math.abs(value) <= error || (inside && Math.abs(step) < 1e-7);
    t = inside ? next : settled ? t : (low + high) / 2;
    radius = Math.abs((4 * error) / slope[0]) + 1e-12;
    if (settled) break;
  }
  for (; t - low > 2 * radius || high - t > 2 * radius; radius *= 64) {
    probe[0] = t - radius;
    if (probe[0] > low && sign * evaluate(tensor, probe, slope) > error) low = probe[0];
    probe[0] = t + radius;
    if (probe[0] < high && sign * evaluate(tensor, probe, slope) < -error) high = probe[0];
  }
  location.point[0] = t;
  location.radius = Math.max(t - low, high - t) + Number.EPSILON;
}

// The image of a univariate representation modulo two primes, from a Krylov sequence: Faugère and Mou's sparse change of
// order. It is a guess, which substitution.ts checks.
import type { Budget } from "@topo/control";
import { univariate } from "@topo/polynomial/internal-modular";
import { remainders } from "../f4/elimination";
import type { Lanes } from "../lanes/lanes";
import type { Multiplication } from "./multiplication";

export interface Representation {
  /** How many values the last variable takes at the solutions, but for bad luck. */
  size: number;
  /** Whether its minimal polynomial was found to have a repeated factor. */
  isMultiple: boolean;
  /**
   * For each lane: the monic polynomial of those values, falling and without its first coefficient; then each coordinate
   * times its derivative, rising. They depend on `seed` unless the variable is general enough to tell the coordinates.
   */
  images: Float64Array[];
}

/** The basis must be in the lanes. Undefined where the two primes disagree. */
export function representImage(
  lanes: Lanes,
  plan: Multiplication,
  mayBeMultiple: boolean,
  seed: number,
  budget: Budget,
): Representation | undefined {
  const { top, fields } = lanes;
  const stride = 2 * plan.step.monomials.length;
  const sequences = krylovSequences(lanes, plan, seed, budget);
  const found = recurrenceOf(lanes, sequences, stride / 2, budget);
  if (!found) {
    lanes.top = top;
    return undefined;
  }
  const reduced = fields.map((field, lane) => {
    const q = lanes.read(found.polynomial, found.degree + 1, lane);
    return mayBeMultiple
      ? univariate.divide(field, q, univariate.gcd(field, q, univariate.derivative(field, q))).quotient
      : q;
  });
  const slopes = reduced.map((q, lane) => univariate.derivative(fields[lane], q));
  const numerators = numeratorsOf(lanes, found, slopes, sequences + stride, stride, plan.coordinates, budget);
  lanes.top = top;
  if (reduced[0].length !== reduced[1].length) return undefined;
  const { degree } = found;
  const size = reduced[0].length - 1;
  const images = reduced.map((q, lane) => {
    const residues = new Float64Array(size * (plan.coordinates + 1));
    residues.set(q.subarray(0, size).toReversed());
    for (let i = 0; i < plan.coordinates; i++) {
      const numerator = lanes.read(numerators + i * degree, degree, lane);
      residues.set(size < degree ? univariate.divide(fields[lane], numerator, q).remainder : numerator, (i + 1) * size);
    }
    return residues;
  });
  return { size, isMultiple: size < degree, images };
}

/** For a scattered linear function λ, the last variable s and each probe x: λ(x sᵏ) for k below twice the dimension. */
function krylovSequences(lanes: Lanes, plan: Multiplication, seed: number, budget: Budget): number {
  const { step, bands } = plan;
  const size = step.monomials.length;
  const sequences = lanes.allocate(2 * size * (plan.coordinates + 1));
  const matrix = remainders(lanes, step, budget);
  let vector = lanes.allocate(size + step.rowCount);
  let next = lanes.allocate(size + step.rowCount);
  const { data, kernel } = lanes;
  for (let k = 0, x = seed ^ 0x6d2b79f5; k < 2 * size; k++) {
    x = Math.imul(x ^ (x >>> 15), 0x2c1b3c6d) + k;
    data[2 * vector + k] = x >> 10;
  }
  for (let k = 0; k < 2 * size; k++) {
    for (let band = 0, row = 0; band < bands.length; row = bands[band++].end) {
      const { end, skip } = bands[band];
      kernel.dots(vector + size + row, 1, matrix + row * size + skip, size, end - row, vector + skip, size - skip);
    }
    kernel.gather(sequences + k, 2 * size, vector, plan.probes, plan.coordinates + 1);
    kernel.gather(next, 1, vector, plan.products, size);
    const used = vector;
    vector = next;
    next = used;
    budget.spend(1 + (size * (step.rowCount + 4)) / 400);
  }
  lanes.top = matrix;
  return sequences;
}

interface Recurrence {
  /** The monic polynomial that ends the sequence. */
  degree: number;
  polynomial: number;
  /** The polynomial of one degree less, and what it must be multiplied by to invert the sequence's numerator. */
  previous: number;
  factors: number[];
}

/** Room for a polynomial of degree `size`, after a zero: so the address before its own is that of its product with s. */
const padded = (lanes: Lanes, size: number): number => lanes.zeros(size + 2) + 1;

/** The polynomials that are orthogonal for a sequence, by their three-term recurrence, up to the one that ends it. */
function recurrenceOf(lanes: Lanes, sequence: number, size: number, budget: Budget): Recurrence | undefined {
  let previous = padded(lanes, size);
  let polynomial = padded(lanes, size);
  const moments = lanes.allocate(2);
  const { data, kernel, fields } = lanes;
  data[2 * polynomial] = data[2 * polynomial + 1] = 1;
  const [factors, means, a, b] = [0, 1, 2, 3].map(() => [0, 0]);
  let degree = 0;
  for (; degree < size; degree++) {
    kernel.dots(moments, 1, sequence + degree, 1, 2, polynomial, degree + 1);
    if (!data[2 * moments] && !data[2 * moments + 1]) break;
    for (let lane = 0; lane < 2; lane++) {
      const field = fields[lane];
      const norm = data[2 * moments + lane];
      if (!norm) return undefined;
      b[lane] = -field.mul(norm, factors[lane]);
      factors[lane] = field.invert(norm);
      const mean = field.mul(data[2 * moments + 2 + lane], factors[lane]);
      a[lane] = means[lane] - mean;
      means[lane] = mean;
    }
    const next = previous;
    kernel.combine(next, polynomial - 1, polynomial, a[0], a[1], previous, b[0], b[1], degree + 2);
    previous = polynomial;
    polynomial = next;
    budget.spend(3 + degree / 50);
  }
  return { degree, polynomial, previous, factors };
}

/**
 * A coordinate is the numerator of its sequence over that of the first, at each root of q. So with w the slope over the
 * first, its product with the slope is the Bézout matrix of q and w times its sequence. Horner's rule gives both w and the rows.
 */
function numeratorsOf(
  lanes: Lanes,
  found: Recurrence,
  slopes: readonly Float64Array[],
  sequences: number,
  stride: number,
  count: number,
  budget: Budget,
): number {
  const { degree: size, polynomial: q, previous, factors } = found;
  const numerators = lanes.allocate(count * size);
  const first = [padded(lanes, size), padded(lanes, size)];
  const second = [padded(lanes, size), padded(lanes, size)];
  const { data, kernel, fields } = lanes;
  const advance = (buffers: number[], k: number, addend: number, c0: number, c1: number): number => {
    const from = buffers[k & 1];
    const top = 2 * (from + size - 1);
    kernel.combine(buffers[~k & 1], from - 1, q, -data[top], -data[top + 1], addend, c0, c1, size);
    return buffers[~k & 1];
  };
  let w = first[0];
  for (let k = slopes[0].length - 1; k >= 0; k--)
    w = advance(first, k, previous, fields[0].mul(slopes[0][k], factors[0]), fields[1].mul(slopes[1][k], factors[1]));
  for (let k = size; k > 0; k--) {
    const row = advance(second, k, w, data[2 * (q + k)], data[2 * (q + k) + 1]);
    kernel.dots(numerators + k - 1, size, sequences, stride, count, row, size);
    budget.spend(2 + (size * (count + 8)) / 400);
  }
  return numerators;
}

// The image of a univariate representation modulo two primes, from a Krylov sequence: Faugère and Mou's sparse change of
// order. It is a guess, which substitution.ts checks.
import type { Budget } from "@topo/control";
import { remainders } from "../f4/elimination";
import type { Lanes } from "../lanes/lanes";
import type { Multiplication } from "./multiplication";

export interface Representation {
  /** That of the minimal polynomial of the last variable, but for bad luck. */
  degree: number;
  /** The address of that polynomial, which is monic. */
  polynomial: number;
  /** Where its degree is the ring's dimension: the address of each coordinate times its derivative, one after another. */
  numerators?: number;
}

/** The basis must be in the lanes, and the result is left on the stack. Undefined where the two primes disagree. */
export function representImage(lanes: Lanes, plan: Multiplication, budget: Budget): Representation | undefined {
  const size = plan.step.monomials.length;
  const sequences = krylovSequences(lanes, plan, budget);
  const found = recurrenceOf(lanes, sequences, size, budget);
  if (!found || found.degree < size) return found;
  return { ...found, numerators: numeratorsOf(lanes, found, sequences + 2 * size, plan.coordinates, budget) };
}

/** For a scattered linear function λ, the last variable s and each probe x: λ(x sᵏ) for k below twice the dimension. */
function krylovSequences(lanes: Lanes, plan: Multiplication, budget: Budget): number {
  const { step, bands } = plan;
  const size = step.monomials.length;
  const sequences = lanes.allocate(2 * size * (plan.coordinates + 1));
  const matrix = remainders(lanes, step, budget);
  let vector = lanes.allocate(size + step.rowCount);
  let next = lanes.allocate(size + step.rowCount);
  const { data, kernel } = lanes;
  for (let k = 0, x = lanes.fields[0].prime; k < 2 * size; k++) {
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

interface Recurrence extends Representation {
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
 * A coordinate is the numerator of its sequence over that of the first, modulo q. So with w = q′ over the first, its product
 * with q′ is the Bézout matrix of q and w times its sequence. Both w and that matrix's rows come from Horner's rule.
 */
function numeratorsOf(lanes: Lanes, found: Recurrence, sequences: number, count: number, budget: Budget): number {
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
  let w = 0;
  for (let k = size; k > 0; k--) {
    const c0 = fields[0].mul(fields[0].mul(k, data[2 * (q + k)]), factors[0]);
    const c1 = fields[1].mul(fields[1].mul(k, data[2 * (q + k) + 1]), factors[1]);
    w = advance(first, k, previous, c0, c1);
  }
  for (let k = size; k > 0; k--) {
    const row = advance(second, k, w, data[2 * (q + k)], data[2 * (q + k) + 1]);
    kernel.dots(numerators + k - 1, size, sequences, 2 * size, count, row, size);
    budget.spend(2 + (size * (count + 8)) / 400);
  }
  return numerators;
}

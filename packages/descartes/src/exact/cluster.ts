// Closes in on a cluster of k roots by Newton's method on the (k − 1)th derivative, where halving gains one bit a step.
// Proof: docs/proofs/roots.md#clusters.
import type { Budget } from "@topo/control";
import { bitLength, scaleByPowerOfTwo } from "@topo/interval/internal";
import { digitsOf, exponentOf, type Expansion } from "./expansion";

/** The roots of a cluster seem to spread over less than this share of the interval. */
const TIGHT = 1 / 64;
/** A step that gains fewer bits than this is not worth an expansion. */
const LEAST_GAIN = 3;

/** Whether the kth derivative is within a quarter of its value at 0, on the part of width 2^scale. */
export function isSteady(expansion: Expansion, scale: number, k: number): boolean {
  const most = expansion.size(k, scale) - 4;
  const fall = 1 + digitsOf(k);
  for (let j = k + 1; j < expansion.lengths.length; j++)
    if (expansion.size(j, scale) > most - (j - k) * fall) return false;
  return most > -Infinity;
}

/** A guess at the number of roots in a cluster, where the expansion on that part looks like a(t − c)ᵏ; else 0. */
export function clusterSize(expansion: Expansion, scale: number): number {
  const { heads, shifts } = expansion;
  const top = expansion.greatest(scale);
  for (let k = 2; k < heads.length; k++) {
    if (expansion.size(k, scale) < top - k - 2 || !isSteady(expansion, scale, k)) continue;
    const ratio = (j: number): number =>
      scaleByPowerOfTwo(heads[j] / heads[k], shifts[j] - shifts[k] + (j - k) * (scale - expansion.scale));
    const centre = -ratio(k - 1) / k;
    const variance = centre * centre - (2 * ratio(k - 2)) / (k * (k - 1));
    // Roots on a circle have no variance, but the mean of their distances from the low end gives them away.
    const isNear = expansion.size(0, scale) - expansion.size(k, scale) < k * exponentOf(Math.abs(centre) + TIGHT) + 2;
    return isNear && centre > -TIGHT && centre < 1 + TIGHT && k * Math.abs(variance) < TIGHT * TIGHT ? k : 0;
  }
  return 0;
}

/** About where in [0, 1] the (k − 1)th derivative vanishes, over 2^places. */
function centreOf(terms: readonly bigint[], k: number, places: number, budget: Budget): bigint {
  const excess = BigInt(bitLength(terms[k]) - places - 32);
  const derivative: bigint[] = [];
  for (let j = k - 1, weight = 1n; j < terms.length; j++, weight = (weight * BigInt(j)) / BigInt(j - k + 1))
    derivative.push((terms[j] * weight) >> excess);
  let centre = 0n;
  // Each step doubles the bits, and the first few make a start.
  for (let step = digitsOf(places) + 1, known = 0; step >= 0; step--) {
    const bits = Math.min(places, 16 + (places >> Math.max(0, step - 1)));
    const shift = BigInt(bits);
    centre <<= BigInt(bits - known);
    known = bits;
    let [value, slope] = [0n, 0n];
    for (let j = derivative.length - 1; j >= 0; j--) {
      slope = ((slope * centre) >> shift) + value;
      value = ((value * centre) >> shift) + derivative[j];
    }
    centre -= (value << shift) / slope;
    centre = centre < 0n ? 0n : centre >> shift ? 1n << shift : centre;
    budget.spend(derivative.length * (2 + (places * bits) / 100_000));
  }
  return centre;
}

/** The part from start / 2^(gain + 2), of width 2^-gain, in the coordinate of an interval. */
export interface Zoom {
  start: bigint;
  gain: number;
  /** Outside it, and at its ends unless they are the interval's, the polynomial is at least 2^this in size. */
  level: number;
}

/** A part that holds every root in the part of width 2^scale, up to 2^places times shorter, for a k that `isSteady`. */
export function zoom(expansion: Expansion, scale: number, k: number, places: number, budget: Budget): Zoom | undefined {
  const lead = expansion.size(k, scale) - 2;
  const count = expansion.lengths.length;
  const sizes: number[] = [];
  let centre = 0n;
  let error = expansion.error;
  // A cluster near zero needs no arithmetic.
  if (!expansion.low && expansion.size(k - 1, scale) < lead + digitsOf(k) - 2) {
    for (let j = 0; j < k; j++) sizes.push(expansion.size(j, scale));
  } else {
    const floor = Math.min(lead - 64, Math.max(error, lead - k * places));
    const degree = expansion.degree(scale, floor);
    const unit = floor - degree - 2;
    const terms = expansion.inUnits(scale, unit).slice(0, degree + 1);
    centre = centreOf(terms, k, places, budget);
    const shift = BigInt(places);
    for (let j = 0; j < k; j++) {
      for (let i = degree - 1; i >= j; i--) terms[i] += (terms[i + 1] * centre) >> shift;
      sizes.push(Math.max(bitLength(terms[j]) + unit, floor) + 1);
      budget.spend((degree - j) * (1 + ((lead - unit) * (places + 64)) / 200_000));
    }
    error = Math.max(error, floor + digitsOf(count)) + 1;
  }
  sizes[0] = Math.max(sizes[0], error) + 1;
  // As in Fujiwara's bound, no root is 2^radius or more from the centre.
  const radius = 2 + sizes.reduce((most, size, j) => Math.max(most, Math.ceil((size - lead) / (k - j))), -Infinity);
  const gain = -radius - 2;
  if (!(gain >= LEAST_GAIN && gain < Infinity)) return undefined;
  const start = (centre << BigInt(-radius - places)) - 1n;
  const last = (1n << BigInt(-radius)) - 4n;
  return { start: start < 0n ? 0n : start > last ? last : start, gain, level: lead + k * radius - 2 };
}

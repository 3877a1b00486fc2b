// Proves that the points of a parametrization solve some equations, modulo enough primes for a bound on the coefficients.
// Proof: docs/proofs/systems.md#substitution.
import type { Budget } from "@topo/control";
import type { Polynomial } from "@topo/polynomial";
import { dense } from "@topo/polynomial/internal";
import type { Field } from "@topo/polynomial/internal-modular";
import type { Lanes } from "../lanes/lanes";
import { Quotients, storeCurve, type Curve } from "./quotients";

/** A quotient seldom has more bits than this beyond those of the dividend less the divisor's. */
const USUAL_EXCESS = 32;

/** Whether, for each equation f of degree d ≥ 1, the divisor divides denominator^d · f(numerators / denominator). */
export function solvesAll(lanes: Lanes, equations: readonly Polynomial[], curve: Curve, budget: Budget): boolean {
  const stored = storeCurve(lanes, curve);
  const { top } = lanes;
  const largest = (values: bigint[]): bigint => values.reduce((a, b) => (a < b ? b : a));
  const reach = largest([curve.denominator, ...curve.numerators].map(dense.normOf));
  const divisor = dense.normOf(curve.divisor);
  const degrees = equations.map((p) => p.totalDegree);
  return [...new Set(degrees)].every((degree) => {
    const group = equations.filter((_, i) => degrees[i] === degree);
    const dividend =
      largest(group.map(({ terms }) => dense.normOf(terms.map((t) => t.numerator)))) * reach ** BigInt(degree);
    // The second is Mignotte's bound, which no quotient passes.
    return [USUAL_EXCESS, degree * stored.degree + 2].some((excess) => {
      lanes.top = top;
      const quotients = new Quotients(lanes, stored, group, degree, budget);
      return areIntegers(lanes, quotients, (dividend << BigInt(excess)) / divisor, dividend, divisor, budget);
    });
  });
}

/**
 * Whether the quotients exist over the integers. Primes with a product past `guess` define integers below that product.
 * Further primes must agree with those, until no coefficient of dividend − divisor · quotient can reach the whole product.
 */
function areIntegers(
  lanes: Lanes,
  quotients: Quotients,
  guess: bigint,
  dividend: bigint,
  divisor: bigint,
  budget: Budget,
): boolean {
  const { count } = quotients;
  const images: Float64Array[] = [];
  const fields: Field[] = [];
  const productOfPair = (): bigint => BigInt(lanes.fields[0].prime * lanes.fields[1].prime);
  let modulus = 1n;
  for (; count && modulus <= guess; modulus *= productOfPair()) {
    if (!quotients.advance()) return false;
    images.push(lanes.data.slice(2 * quotients.at, 2 * (quotients.at + count)));
    fields.push(...lanes.fields);
  }
  const agrees = chineseRemainders(lanes, images, fields, modulus, count, budget);
  const bound = dividend + divisor * modulus;
  for (let whole = modulus; whole <= bound; whole *= productOfPair())
    if (!quotients.advance() || !agrees(quotients.at)) return false;
  return true;
}

/**
 * The integers M · (Σ yₚ/p − a) with some images, where M is the modulus and a the whole number nearest to the sum, so that
 * they are smaller than M. They are never formed: the result tests whether they have some residues, modulo other primes.
 */
function chineseRemainders(
  lanes: Lanes,
  images: readonly Float64Array[],
  fields: readonly Field[],
  modulus: bigint,
  count: number,
  budget: Budget,
): (residues: number) => boolean {
  // Each row has the yₚ of one integer, and then −a.
  const width = images.length + 1;
  const matrix = lanes.zeros(count * width);
  const vector = lanes.zeros(width);
  const sums = lanes.allocate(count);
  const weights = fields.map((field) => field.invert(field.of(modulus / BigInt(field.prime))));
  for (let i = 0, { data } = lanes; i < count; i++) {
    const row = 2 * (matrix + i * width);
    let sum = 0;
    for (let k = 0; k < fields.length; k++) {
      data[row + k] = fields[k].mul(images[k >> 1][2 * i + (k & 1)], weights[k]);
      sum += data[row + k] / fields[k].prime;
    }
    data[row + fields.length] = -Math.round(sum);
    budget.spend(width / 8);
  }
  return (residues) => {
    const { data, kernel, fields: pair } = lanes;
    const agrees = pair.every((field, lane) => {
      const whole = (data[2 * vector + fields.length] = field.of(modulus));
      for (let k = 0; k < fields.length; k++)
        data[2 * vector + k] = field.mul(whole, field.invert(field.reduce(fields[k].prime)));
      lanes.use([field, field]);
      kernel.dots(sums, 1, matrix, width, count, vector, width);
      for (let i = 0; i < count; i++)
        if (field.reduce(data[2 * (sums + i)] + data[2 * (sums + i) + 1] - data[2 * (residues + i) + lane]))
          return false;
      return true;
    });
    lanes.use(pair);
    budget.spend(width * (2 + count / 150));
    return agrees;
  };
}

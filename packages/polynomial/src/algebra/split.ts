// Splits an integer polynomial in one variable as its images split: the square-free decomposition, and the like.
// Every split is confirmed by exact division. Proof: docs/proofs/algebra.md#splitting-by-images.
import type { Budget } from "@topo/control";
import { bitLength } from "@topo/interval/internal";
import { divide, normOf, primitive, reducer, stretch, strideOf, type Dense } from "../dense";
import { fourierField, type Field } from "../modular/prime-field";
import { Lift } from "../modular/reconstruction";
import { combineImages } from "../modular/remainder-tree";
import * as univariate from "../modular/univariate";
import type { Residues } from "../modular/univariate";

export interface Power {
  factor: Dense;
  multiplicity: number;
}

/** A monic polynomial modulo a prime. The powers of some such multiply to the image of one polynomial, up to a constant. */
export interface Part {
  image: Residues;
  multiplicity: number;
}

/** A polynomial's image for each of the primes of `fourierField`, by its number. */
type Images = (index: number) => Float64Array;

/** The first may be `known`. */
function imagesOf(p: Dense, known: readonly Float64Array[] = []): Images {
  const reduce = reducer(p);
  return (index) => known[index] ?? reduce(fourierField(index).field);
}

/** Past this many coefficients in a dividend, dividing modulo primes is quicker than in integers. */
const LONG = 160;

/** p over the product of some powers of primitive polynomials; undefined where that does not divide it. */
function divideAll(p: Dense, dividend: Images, powers: readonly Power[], budget: Budget): Dense | undefined {
  if (p.length <= LONG || !powers.length) {
    let rest: Dense | undefined = p;
    for (const { factor, multiplicity } of powers)
      for (let i = 0; rest && i < multiplicity; i++) rest = divide(rest, factor, budget);
    return rest;
  }
  const divisors = powers.map(({ factor }) => reducer(factor));
  const divisorBits = powers.reduce(
    (sum, { factor, multiplicity }) => sum + multiplicity * bitLength(normOf(factor)),
    0,
  );
  const [used, quotients]: [Field[], Float64Array[]] = [[], []];
  // The product is congruent to p. Once the modulus is past twice the size of both, they are equal.
  for (let index = 0, bits = 0, needed = Math.max(bitLength(normOf(p)), divisorBits) + 2; ; index++) {
    const { field } = fourierField(index);
    budget.spend(p.length * (1 + (p.length + needed) / 1000));
    const images = divisors.map((reduce) => reduce(field));
    if (images.some((image) => !image[image.length - 1])) continue;
    let rest = dividend(index);
    for (const [k, image] of images.entries())
      for (let power = image, left = powers[k].multiplicity; left; left >>= 1) {
        if (left & 1) {
          const { quotient, remainder } = univariate.divide(field, rest, power);
          if (remainder.length) return undefined;
          rest = quotient;
        }
        if (left > 1) power = univariate.multiply(field, power, power);
      }
    used.push(field);
    quotients.push(rest);
    if ((bits += Math.log2(field.prime)) < needed) continue;
    const quotient = combineImages(used, quotients, budget);
    needed = divisorBits + bitLength(normOf(quotient)) + 2;
    if (bits >= needed) return quotient;
  }
}

/** What the primes with one pattern of degrees have given so far. */
interface Attempt {
  lifts: Lift[];
  guesses: (Dense | undefined)[];
  count: number;
  nextTry: number;
}

/**
 * Primitive polynomials whose powers multiply to p up to a constant, with the degrees and multiplicities that some prime
 * gave. `splitAt` gives the split at a prime of `fourierField` by its number, or nothing where that prime will not do.
 */
export function liftSplit(
  p: Dense,
  splitAt: (index: number) => Part[] | undefined,
  budget: Budget,
  images = imagesOf(p),
): Power[] {
  const attempts = new Map<string, Attempt>();
  for (let index = 0; ; index++) {
    const parts = splitAt(index);
    budget.spend(20 + p.length * (1 + index / 200));
    if (!parts) continue;
    const pattern = parts.map(({ image, multiplicity }) => `${image.length} ${multiplicity}`).join();
    const attempt = attempts.get(pattern) ?? { lifts: parts.map(() => new Lift()), guesses: [], count: 0, nextTry: 1 };
    attempts.set(pattern, attempt);
    // One simple factor need not be lifted, since division leaves it. The longest has most digits, as a rule.
    let left = -1;
    parts.forEach(({ image, multiplicity }, i) => {
      if (multiplicity === 1 && (left < 0 || image.length > parts[left].image.length)) left = i;
    });
    parts.forEach(
      ({ image }, i) => i === left || attempt.guesses[i] || attempt.lifts[i].add(fourierField(index).field, image),
    );
    if (++attempt.count < attempt.nextTry) continue;
    attempt.nextTry = Math.ceil(attempt.count * 1.2);
    const guess = (i: number): Dense | undefined => {
      const numerators = attempt.lifts[i].reconstruct()?.numerators;
      return numerators && primitive(numerators);
    };
    if (!parts.every((_, i) => i === left || (attempt.guesses[i] ??= guess(i)))) continue;
    const powers = parts.map(({ multiplicity }, i) => ({ factor: attempt.guesses[i] as Dense, multiplicity }));
    const rest = divideAll(
      p,
      images,
      powers.filter((_, i) => i !== left),
      budget,
    );
    if (rest && left >= 0) powers[left].factor = primitive(rest);
    if (rest) return powers;
    // A guess fitted by chance. Its lift has missed some primes, but is still right for the others.
    attempt.guesses = [];
  }
}

/** Yun's algorithm, modulo a prime above the degree. */
function yun(field: Field, p: Residues, budget: Budget): Part[] {
  const slopeOf = (a: Residues): Residues => univariate.derivative(field, a);
  const over = (a: Residues, b: Residues): Residues => univariate.divide(field, a, b).quotient;
  const parts: Part[] = [];
  budget.spend(p.length ** 2 / 150);
  const common = univariate.gcd(field, p, slopeOf(p));
  let [rest, slope] = [over(p, common), over(slopeOf(p), common)];
  for (let multiplicity = 1; rest.length > 1; multiplicity++) {
    const own = slopeOf(rest);
    slope = univariate.trim(own.map((c, i) => field.reduce((slope[i] ?? 0) - c)));
    const image = univariate.gcd(field, rest, slope);
    budget.spend(5 + rest.length ** 2 / 150);
    if (image.length === 1) continue;
    parts.push({ image, multiplicity });
    [rest, slope] = [over(rest, image), over(slope, image)];
  }
  return parts;
}

/** Coprime square-free factors, by rising multiplicity, whose powers multiply to p up to a constant. Its first images may be `known`. */
export function squareFreeFactors(p: Dense, budget: Budget, known: readonly Float64Array[] = []): Power[] {
  // p is a power of x times a polynomial in x^step, which is all that need be split.
  const order = Math.max(0, p.findIndex(Boolean));
  const step = strideOf(p, order);
  const isKept = (_: unknown, i: number): boolean => i >= order && i < p.length && (i - order) % step === 0;
  const core = p.filter(isKept);
  const images = imagesOf(
    core,
    core.length > LONG ? known.map((image) => (step > 1 ? image.filter(isKept) : image.subarray(order, p.length))) : [],
  );
  const splitAt = (index: number): Part[] | undefined => {
    const image = images(index);
    return image[image.length - 1] ? yun(fourierField(index).field, image, budget) : undefined;
  };
  const powers =
    core.length > 2
      ? liftSplit(core, splitAt, budget, images)
      : step
        ? [{ factor: primitive(core), multiplicity: 1 }]
        : [];
  if (step > 1) for (const power of powers) power.factor = stretch(power.factor, step);
  if (!order) return powers;
  const alike = powers.find(({ multiplicity }) => multiplicity === order);
  if (alike) alike.factor = [0n, ...alike.factor];
  else powers.push({ factor: [0n, 1n], multiplicity: order });
  return powers.sort((a, b) => a.multiplicity - b.multiplicity);
}

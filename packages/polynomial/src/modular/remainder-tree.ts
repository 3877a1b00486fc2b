// The Chinese remainder theorem for many primes that are all at hand, by a tree of products.
import type { Budget } from "@topo/control";
import type { Field } from "./prime-field";

/** The integers of least size that have these images, one vector for each of some distinct primes. */
export function combineImages(primes: readonly Field[], images: readonly Float64Array[], budget: Budget): bigint[] {
  const count = primes.length;
  // Each residue is to be multiplied by the product of the other primes, so it is first divided by that.
  const weights = primes.map((field, i) => {
    let product = 1;
    for (let j = 0; j < count; j++) if (j !== i) product = field.mul(product, primes[j].prime);
    budget.spend(count / 20);
    return field.invert(product);
  });
  // A leaf has two primes, which fit in a double.
  const levels: bigint[][] = [[]];
  for (let i = 0; i < count; i += 2) levels[0].push(BigInt(primes[i].prime * (primes[i + 1]?.prime ?? 1)));
  for (let [level] = levels; level.length > 1; levels.push(level))
    level = level.flatMap((product, i, all) => (i % 2 ? [] : product * (all[i + 1] ?? 1n)));
  const [modulus] = levels.pop() as bigint[];
  const half = modulus >> 1n;

  const values: bigint[] = [];
  const sums = Array<bigint>((count + 1) >> 1).fill(0n);
  for (let at = 0; at < images[0].length; at++) {
    if (images.every((image) => !image[at])) {
      values.push(0n);
      continue;
    }
    for (let i = 0; i < count; i += 2) {
      const own = primes[i].mul(images[i][at], weights[i]);
      const next = i + 1 < count ? primes[i + 1] : undefined;
      sums[i >> 1] = BigInt(
        next ? own * next.prime + next.mul(images[i + 1][at], weights[i + 1]) * primes[i].prime : own,
      );
    }
    for (const level of levels)
      for (let i = 0; i < level.length; i += 2)
        sums[i >> 1] = i + 1 < level.length ? sums[i] * level[i + 1] + sums[i + 1] * level[i] : sums[i];
    const value = sums[0] % modulus;
    values.push(value > half ? value - modulus : value < -half ? value + modulus : value);
    budget.spend(2 * count);
  }
  return values;
}

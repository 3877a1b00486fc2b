// Polynomials whose roots are known, and exact oracles for the rest. A polynomial is a list of BigInts, the constant first.
import { abs, gcd, signOf } from "@topo/interval/internal";
import { toFraction } from "@topo/polynomial";
import { exactValue } from "@topo/polynomial/internal";
import fc from "fast-check";

export const times = (...factors) =>
  factors.reduce(
    (p, q) => {
      const product = Array(p.length + q.length - 1).fill(0n);
      p.forEach((a, i) => q.forEach((b, j) => (product[i + j] += a * b)));
      return product;
    },
    [1n],
  );

export const withRoots = (roots) => times(...roots.map(toFraction).map(({ s, n, d }) => [-s * n, d]));

/** xⁿ + constant, which for an even n only raises the degree. */
export const rootless = (n, constant = 1n) => [constant, ...Array(n - 1).fill(0n), 1n];

export const rising = (roots) => roots.map(toFraction).sort((a, b) => a.compare(b));

/** Distinct multiples of 1 / denominator, rising. */
export const someRoots = (size, denominator, minLength, maxLength) =>
  fc
    .uniqueArray(fc.noBias(fc.integer({ min: -size, max: size })), { minLength, maxLength, size: "max" })
    .map((list) => rising(list.map((k) => `${k}/${denominator}`)));

/** The least power of two times some doubles that is whole. */
export function asIntegers(doubles) {
  const fractions = doubles.map(exactValue);
  const common = fractions.reduce((most, { d }) => (d > most ? d : most), 1n);
  return fractions.map(({ s, n, d }) => s * n * (common / d));
}

/** At a fraction or a double, which may be infinite. */
export function exactSign(p, x) {
  if (x === Infinity || x === -Infinity) return signOf(p.at(-1)) * Math.sign(x) ** (p.length - 1);
  const { s, n, d } = typeof x === "number" ? exactValue(x) : x;
  return signOf(p.reduceRight((sum, c, i) => sum * s * n + c * d ** BigInt(p.length - 1 - i), 0n));
}

/** A positive multiple of minus the remainder. */
function nextInChain(p, q) {
  const [size, sign] = [abs(q.at(-1)), BigInt(signOf(q.at(-1)))];
  while (p.length >= q.length) {
    const [lead, shift] = [sign * p.at(-1), p.length - q.length];
    p = p.map((c, i) => c * size - lead * (q[i - shift] ?? 0n));
    while (p.at(-1) === 0n) p.pop();
  }
  const content = p.reduce((common, c) => gcd(common, c), 0n);
  return p.map((c) => -c / content);
}

/** The number of distinct roots between two points that are not roots, by Sturm's theorem. */
export function sturmCount(given, low = -Infinity, high = Infinity) {
  const chain = [given.slice(0, given.findLastIndex(Boolean) + 1)];
  let next = chain[0].slice(1).map((c, i) => c * BigInt(i + 1));
  for (; next.length; next = nextInChain(chain.at(-2), next)) chain.push(next);
  const changes = (x) =>
    chain
      .map((p) => exactSign(p, x))
      .filter(Boolean)
      .filter((sign, i, signs) => i && sign !== signs[i - 1]).length;
  return changes(low) - changes(high);
}

export const endsOf = ({ low, high, bits }) => [low, high].map((end) => toFraction(end).div(1n << BigInt(bits)));

/** Whether each interval is its root, or has it strictly inside and no other even at an end. */
export const isolates = (intervals, roots, all = roots) =>
  intervals.length === roots.length &&
  intervals.map(endsOf).every(([low, high], i) => {
    const holds = low.equals(high) ? low.equals(roots[i]) : low.lt(roots[i]) && high.gt(roots[i]);
    return holds && all.filter((root) => low.lte(root) && high.gte(root)).length === 1;
  });

/** The same of `IsolatedRoot`s, and again once they have shrunk, which needs their signs to be right. */
export const areRoots = (found, roots, budget, all = roots) =>
  isolates(
    found.map((root) => root.interval),
    roots,
    all,
  ) &&
  isolates(
    found.map((root) => (root.shrink(budget), root.interval)),
    roots,
    all,
  );

/** The work that a task accounts for, which does not depend on the machine. */
export function workOf(task) {
  let work = 0;
  task({ spend: (units) => (work += units) });
  return work;
}

/** The coefficients of p((low + width · t) / 2^bits), times 2^(n · bits). */
export const substituted = (p, low, width, bits) =>
  p.reduceRight((sum, c, k) => {
    const next = sum.length ? times(sum, [low, width]) : [0n];
    return next.with(0, next[0] + (c << BigInt(bits * (p.length - 1 - k))));
  }, []);

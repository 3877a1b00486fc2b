// Counts positive roots exactly by a Sturm sequence: in intervals where those decide every sign, and else in integers.
// For a polynomial with parameters, the sequence is found once and their values are put into it.
import type { Budget } from "@topo/control";
import { DyadicInterval } from "@topo/interval";
import { abs, bitLength, gcd, signOf } from "@topo/interval/internal";
import { subresultant, type Fraction, type Polynomial } from "@topo/polynomial";

/** The signs of one member of a Sturm sequence, at 0 and at +∞. */
type Signs = [number, number];

/** The sequence in intervals. Undefined unless each member has the next lower degree, and every sign is decided. */
function enclosedSequence(p: readonly bigint[], bits: number, budget: Budget): Signs[] | undefined {
  const lead = abs(p[p.length - 1]);
  let a = p.map((c) => DyadicInterval.ofRatio(c, lead, bits));
  let b = a.slice(1).map((c, i) => c.scale(BigInt(i + 1)));
  const signs: Signs[] = [[signOf(p[0]), signOf(p[p.length - 1])]];
  while (b.length) {
    const n = b.length - 1;
    if (!b[0].sign || !b[n].sign) return undefined;
    signs.push([b[0].sign, b[n].sign]);
    const rest = [...a];
    for (const shift of [1, 0]) {
      const factor = rest[n + shift].div(b[n]) as DyadicInterval;
      for (let i = 0; i < n; i++) rest[i + shift] = rest[i + shift].sub(b[i].mul(factor));
    }
    budget.spend(n * (10 + (bits * bits) / 50_000));
    [a, b] = [b, rest.slice(0, n).map((c) => c.scale(-1n))];
  }
  return signs;
}

/** The same exactly, with each member scaled by a positive number to integers. */
function exactSequence(p: readonly bigint[], budget: Budget): Signs[] {
  const signs: Signs[] = [];
  for (let [a, b] = [[...p], p.slice(1).map((c, i) => c * BigInt(i + 1))]; a.length; ) {
    signs.push([signOf(a[0]), signOf(a[a.length - 1])]);
    while (b.length && a.length >= b.length) {
      const [lead, shift] = [b[b.length - 1], a.length - b.length];
      const factor = a[a.length - 1] * BigInt(signOf(lead));
      a = a.map((c, i) => c * abs(lead) - factor * (b[i - shift] ?? 0n));
      while (a.at(-1) === 0n) a.pop();
      budget.spend(a.length * (1 + bitLength(lead) / 50));
    }
    const content = a.reduce(gcd, 0n);
    [a, b] = [b, b.length ? a.map((c) => -c / content) : []];
  }
  return signs;
}

/** The number of distinct positive roots of a polynomial that is not zero at 0, by Sturm's theorem. */
export function positiveRoots(p: readonly bigint[], budget: Budget): number {
  let signs: Signs[] | undefined;
  const height = Math.max(...p.map(bitLength));
  // A symmetry may make the sequence skip a degree. The reversed polynomial has as many positive roots, and seldom skips too.
  for (let bits = 32 * p.length; !signs && bits < Math.max(8 * height, 128 * p.length); bits *= 2)
    signs = enclosedSequence(p, bits, budget) ?? enclosedSequence(p.toReversed(), bits, budget);
  return changesLost(signs ?? exactSequence(p, budget));
}

/**
 * The Sturm sequence of a polynomial in its first variable, as signed subresultants. Of each member it gives the constant
 * and the leading coefficient, which are polynomials in the other variables.
 */
export function sturmSequence(p: Polynomial, budget: Budget): Polynomial[][] {
  const [[name, ...others], [degree]] = [p.variables, p.degrees];
  const slope = p.derivative(name);
  return Array.from({ length: degree + 1 }, (_, i) => {
    const member = [p, slope][i] ?? subresultant(p, slope, name, degree - i, { budget }).scale(i & 2 ? -1n : 1n);
    const coefficients = member.coefficientsIn(name);
    return [0, degree - i].map((power) => (coefficients[power] ?? p.scale(0n)).over(others));
  });
}

/** The positive roots at some values of the parameters. Undefined if a coefficient vanishes, for the sequence may then differ. */
export function positiveRootsAt(
  sequence: readonly Polynomial[][],
  values: readonly Fraction[],
  budget: Budget,
): number | undefined {
  budget.spend(sequence.flat().reduce((sum, { terms }) => sum + 10 * terms.length, 0));
  const signs = sequence.map((ends) => ends.map((p) => p.evaluate(values).compare(0)) as Signs);
  return signs.flat().includes(0) ? undefined : changesLost(signs);
}

/** The changes of sign at 0, less those at +∞. */
function changesLost(sequence: readonly Signs[]): number {
  const [atZero, atInfinity] = [0, 1].map(
    (end) =>
      sequence
        .map((own) => own[end])
        .filter(Boolean)
        .filter((sign, i, all) => i && sign !== all[i - 1]).length,
  );
  return atZero - atInfinity;
}

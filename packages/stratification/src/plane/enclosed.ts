// Polynomials in one variable whose coefficients are intervals: fibres over an irrational place, and their gcds.
// Proof: docs/proofs/plane-sweep.md#the-square-free-fibre.
import { valueOn } from "@topo/algebraic/internal";
import type { Budget } from "@topo/control";
import { DyadicInterval } from "@topo/interval";
import type { Table } from "@topo/polynomial/internal";
import { widthOf } from "./tables";

/** The constant term first, all on one grid. */
export type Enclosed = readonly DyadicInterval[];

/** The work of a product of two intervals. */
export const productWork = (bits: number): number => 3 + (bits / 700) ** 1.6;

/** The polynomial in y, over an interval of x. */
export function enclosedFibre(table: Table, x: DyadicInterval, budget: Budget): Enclosed {
  const { bits } = x;
  const width = widthOf(table);
  const powers = [DyadicInterval.ofRatio(1n, 1n, bits)];
  while (powers.length < width) powers.push(powers[powers.length - 1].mul(x));
  const spreads = powers.map(({ low, high }) => high - low);
  budget.spend(width * (productWork(bits) + table.length * (1 + bits / 2000)));
  return table.map((row) => {
    let sum = 0n;
    let below = 0n;
    let above = 0n;
    for (let i = 0; i < row.length; i++) {
      const c = row[i];
      if (!c) continue;
      sum += c * powers[i].low;
      if (c < 0n) below += c * spreads[i];
      else above += c * spreads[i];
    }
    return new DyadicInterval(sum + below, sum + above, bits);
  });
}

/** On the coefficients' grid, however coarse that of y is. */
export const enclosedValue = (p: Enclosed, y: DyadicInterval): DyadicInterval =>
  valueOn(p, y.withBits(Math.max(y.bits, p[0]?.bits ?? 0)));

export const derivativeOf = (p: Enclosed): Enclosed => p.slice(1).map((c, i) => c.scale(BigInt(i + 1)));

/** Undefined where the leading coefficient may be zero. */
function monic(p: Enclosed): Enclosed | undefined {
  const lead = p[p.length - 1];
  if (!lead.sign) return undefined;
  const one = DyadicInterval.ofRatio(1n, 1n, lead.bits);
  const inverse = one.div(lead) as DyadicInterval;
  return p.map((c, i) => (i < p.length - 1 ? c.mul(inverse) : one));
}

/** Division by a monic polynomial: the remainder's coefficients, and then the quotient's. With `from`, only those from there on. */
function divide(a: Enclosed, b: Enclosed, from: number, budget: Budget): Enclosed {
  const degree = b.length - 1;
  const rest = [...a];
  for (let i = a.length - 1; i >= degree; i--) {
    for (let j = Math.max(i - degree, from); j < i; j++) rest[j] = rest[j].sub(rest[i].mul(b[j - i + degree]));
    budget.spend(degree * productWork(b[0].bits));
  }
  return rest;
}

/**
 * p and its derivative, each over their gcd, where that is known to have at least the given degree. Euclid's algorithm shows
 * that it has no more. Undefined where a leading coefficient on the way may be zero.
 */
export function cofactors(p: Enclosed, degree: number, budget: Budget): [Enclosed, Enclosed] | undefined {
  if (!p[p.length - 1].sign) return undefined;
  const slope = derivativeOf(p);
  if (!degree) return [p, slope];
  let [a, b] = [p, monic(slope)];
  while (b && b.length - 1 > degree) [a, b] = [b, monic(divide(a, b, 0, budget).slice(0, b.length - 1))];
  if (b?.length !== degree + 1) return undefined;
  return [divide(p, b, degree, budget).slice(degree), divide(slope, b, degree, budget).slice(degree)];
}

/** p(origin + y). */
export function shifted(p: Enclosed, origin: bigint): Enclosed {
  const q = [...p];
  for (let i = 0; origin && i < q.length - 1; i++)
    for (let j = q.length - 2; j >= i; j--) q[j] = q[j].add(q[j + 1].scale(origin));
  return q;
}

// The real roots in the box of a fibre whose coefficients are intervals: by doubles, or else by two exact polynomials
// between which it lies. Proof: docs/proofs/plane-sweep.md#roots-of-an-enclosed-fibre.
import { AlgebraicNumber } from "@topo/algebraic";
import { valueOn } from "@topo/algebraic/internal";
import { roundRatios } from "@topo/bernstein/internal";
import type { Budget } from "@topo/control";
import { DyadicInterval, ExactRange } from "@topo/interval";
import { abs, bitLength } from "@topo/interval/internal";
import { dense } from "@topo/polynomial/internal";
import { Place, type Axis } from "./axis";
import { derivativeOf, enclosedValue, productWork, shifted, type Enclosed } from "./enclosed";
import { UNDERFLOW, relativeError } from "./rounded-curve";
import { RoundedFibre } from "./rounded-fibre";

/** An interval that holds one simple root strictly inside, or else is a cluster, which may hold any number. */
export interface EnclosedRoot {
  y: DyadicInterval;
  isCluster: boolean;
}

/** Of the local coordinate: the roots that doubles give are within this. */
const ROUNDED_ERROR = 1e-11;

const widen = ({ low, high, bits }: DyadicInterval): DyadicInterval => new DyadicInterval(low - 1n, high + 1n, bits);

const areApart = (roots: readonly EnclosedRoot[]): boolean =>
  roots.every(({ y }, i) => !i || roots[i - 1].y.high < y.low);

/** The roots, where doubles show them all to be simple, in intervals about half as wide as `most` or less. `edges` has a bit for each end of the side that is a root. */
export function rootsByDoubles(p: Enclosed, axis: Axis, edges: number, most: number): EnclosedRoot[] | undefined {
  const { exponent, origin, bits } = axis;
  const degree = p.length - 1;
  const offset = exponent < 0 ? -exponent * degree : 0;
  const local = shifted(
    p.map((c, j) => c.scale(1n << BigInt(offset + exponent * j))),
    origin,
  );
  const flat = [...local.map(({ low }) => low), ...local.map(({ low, high }) => high - low)];
  const { ratios } = roundRatios(flat, Array(flat.length).fill(1n));
  const fibre = new RoundedFibre(degree);
  for (let j = 0; j <= degree; j++) {
    fibre.coefficients[j] = ratios[j];
    fibre.errors[j] = relativeError(degree) * (Math.abs(ratios[j]) + UNDERFLOW) + 2 * ratios[degree + 1 + j];
  }
  const error = Math.min(ROUNDED_ERROR, most / 4);
  const inner = fibre.roots(axis.low.local, axis.high.local, edges, error, 0)?.simple;
  if (!inner) return undefined;
  const about = (t: number): DyadicInterval => {
    const [from, to] = [t - error - axis.slack(t), t + error + axis.slack(t)].map((end) =>
      axis.enclose(new Place(end), bits),
    );
    return new DyadicInterval(from.low, to.high, bits);
  };
  const ends = [axis.low, axis.high].map((end, side) => ((edges >> side) & 1 ? [widen(axis.enclose(end, bits))] : []));
  const roots = [...ends[0], ...inner.map(about), ...ends[1]].map((y) => ({ y, isCluster: false }));
  return areApart(roots) ? roots : undefined;
}

/**
 * The same in intervals that are narrow to a share of the bits that the coefficients have, with clusters. Undefined where that is too wide, or
 * where one reaches an end of the side and is not the root there.
 */
export function rootsByBounds(
  p: Enclosed,
  axis: Axis,
  edges: number,
  share: number,
  budget: Budget,
): EnclosedRoot[] | undefined {
  const { range } = axis;
  const reach = 1n + (abs(range.low) > abs(range.high) ? abs(range.low) : abs(range.high)) / range.denominator;
  const error = p.reduceRight((sum, { low, high }) => sum * reach + high - low, 0n) + 1n;
  const size = p.reduce((most, { low }) => Math.max(most, bitLength(low)), 0);
  const bits = axis.bits + 4 + Math.floor(share * Math.max(0, size - bitLength(error) - axis.bits));
  const [first, last] = [axis.low, axis.high].map((end) => widen(axis.enclose(end, bits)));
  const whole = new ExactRange(first.low, last.high, 1n << BigInt(bits));

  // Off the roots of these two, the fibre is on one side of zero if it is anywhere nearby.
  const marks = [first, last];
  for (const sign of [1n, -1n]) {
    const bound = dense.add(
      p.map(({ low }) => low),
      [sign * error],
    );
    for (const root of bound.length ? AlgebraicNumber.isolate(dense.squareFree(bound, budget), whole, budget) : [])
      marks.push(widen(root.enclose(bits, { budget })));
    if (!bound.length) return undefined;
  }
  const middle = p.map(({ low }) => low);
  const signAt = (x: bigint): number => {
    budget.spend(p.length * productWork(bits));
    const { low, high } = valueOn(middle, new DyadicInterval(x, x, bits));
    return low > error << BigInt(bits) ? 1 : high < -error << BigInt(bits) ? -1 : 0;
  };
  const slope = derivativeOf(p);
  const roots: EnclosedRoot[] = [];
  marks.sort((a, b) => (a.low < b.low ? -1 : 1));
  for (let i = 0, { low, high } = marks[0], before = 0; i < marks.length; i++) {
    const next = marks[i + 1];
    if (marks[i].high > high) ({ high } = marks[i]);
    const after = next && next.low > high + 1n ? signAt((high + next.low) >> 1n) : 0;
    if (next && !after) continue;
    const y = new DyadicInterval(low, high, bits);
    const isMonotone = (): boolean => !!enclosedValue(slope, y).sign;
    if (!before && !after) return undefined;
    if (before && after) {
      if (!isMonotone()) roots.push({ y, isCluster: true });
      else if (before !== after) roots.push({ y, isCluster: false });
    } else if (edges & (before ? 2 : 1)) {
      if (!isMonotone()) return undefined;
      roots.push({ y, isCluster: false });
    } else if (!enclosedValue(p, y).sign) return undefined;
    [low, high, before] = [next?.low, next?.high, after];
  }
  return roots.every(({ y }) => bitLength(y.high - y.low) <= bits - axis.bits + 2) ? roots : undefined;
}

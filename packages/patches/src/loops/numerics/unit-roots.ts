// The roots in [0, 1] of an exact polynomial, as doubles, and simple values between them at which to cut a curve.
import type { Budget } from "@topo/control";
import { denseCoefficients, isolate } from "@topo/descartes/internal";
import { ExactRange } from "@topo/interval";
import { squareFreePart, type Polynomial } from "@topo/polynomial";

/** The ends of a range in doubles are moved outward to multiples of one over this, past their rounding. */
const GRID = 2 ** 40;

/** The roots in [0, 1] of a polynomial in which one variable appears; none for zero. */
export function unitRoots(p: Polynomial, budget: Budget): number[] {
  const coefficients = denseCoefficients(squareFreePart(p, { budget }));
  return isolate(coefficients, new ExactRange(0n, 1n, 1n), budget).map((root) => root.toNumber(budget));
}

/** The same for a square-free polynomial, between two values in [0, 1] or just outside them. */
export function rootsIn(p: Polynomial, low: number, high: number, budget: Budget): number[] {
  const [from, to] = [Math.max(0, Math.floor(low * GRID) - 1), Math.min(GRID, Math.ceil(high * GRID) + 1)];
  const range = new ExactRange(BigInt(from), BigInt(to), BigInt(GRID));
  return isolate(denseCoefficients(p), range, budget).map((root) => root.toNumber(budget));
}

/** A short decimal between each two neighbours among 0, 1 and some values. */
export function between(values: readonly number[]): number[] {
  const sorted = [0, ...values, 1].sort((a, b) => a - b);
  return sorted.slice(1).flatMap((high, i) => {
    const width = high - sorted[i];
    return width > 1e-13 ? Number((high - width / 2).toFixed(Math.ceil(-Math.log10(width / 4)))) : [];
  });
}

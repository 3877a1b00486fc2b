// The oracle for conversions: the Bernstein coefficients on a cell are values of the blossom.
import { integerSqrt, toDyadic } from "@topo/interval/internal";
import { radicandOf } from "@topo/polynomial/internal";
import { alongAxis, choose, indices } from "./exact";

const factorial = (n) => (n ? BigInt(n) * factorial(n - 1) : 1n);

/** The numerators of a polynomial's powers. Square roots are taken to far more bits than any conversion has. */
export function powersOf({ terms, radicands }, degrees) {
  const rootOf = (roots) => (radicands.length ? integerSqrt(radicandOf(radicands, roots) << 4000n) : 1n);
  return indices(degrees).map((index) =>
    terms
      .filter(({ exponents }) => exponents.every((e, axis) => e === index[axis]))
      .reduce((sum, { roots, numerator }) => sum + rootOf(roots) * numerator, 0n),
  );
}

/** Row k has a positive multiple of each power's blossom, at k copies of the high end and n − k of the low. */
function blossoms(n, { low, high, denominator }) {
  const all = Array.from({ length: n + 1 }, (_, i) => i);
  const [lows, highs] = [low, high].map((end) => all.map((i) => end ** BigInt(i)));
  const pascal = all.map((m) => all.map((j) => choose(m, j)));
  const weights = all.map((a) => factorial(a) * factorial(n - a) * denominator ** BigInt(n - a));
  const symmetric = (k, a) =>
    all.slice(0, a + 1).reduce((sum, j) => sum + pascal[k][j] * pascal[n - k][a - j] * highs[j] * lows[a - j], 0n);
  return all.map((k) => all.map((a) => weights[a] * symmetric(k, a)));
}

/** Integers that are a positive multiple of the Bernstein coefficients. */
export const bernsteinOf = (powers, degrees, cell) =>
  degrees.reduce((values, n, axis) => {
    const rows = blossoms(n, cell[axis]);
    return alongAxis(values, degrees, axis, (fibre) =>
      rows.map((row) => row.reduce((sum, factor, a) => sum + factor * fibre[a], 0n)),
    );
  }, powers);

/** A double times 2¹⁰⁷⁴. */
export const whole = (x) => toDyadic(x)[0] << BigInt(toDyadic(x)[1] + 1074);

/** Whether one positive multiple of the integers is within each error of the stored doubles. */
function isMultiple(integers, stored, errorAt) {
  let [least, most] = [
    [0n, 1n],
    [1n, 0n],
  ];
  const isBelow = ([a, b], [c, d]) => a * d < c * b;
  for (const [i, c] of integers.entries()) {
    const error = errorAt(i);
    if (!Number.isFinite(stored[i] + error) || error < 0 || (!c && Math.abs(stored[i]) > error)) return false;
    if (!c) continue;
    const sign = c < 0n ? -1n : 1n;
    const [low, high] = [-error, error].map((off) => [sign * whole(stored[i]) + whole(off), sign * c]);
    if (isBelow(least, low)) least = low;
    if (isBelow(high, most)) most = high;
  }
  return most[0] > 0n && !isBelow(most, least);
}

/** The same of a tensor, by its one bound and by those for each coefficient, which leave out underflow. */
export const encloses = ({ coefficients, error, errors }, integers) =>
  isMultiple(integers, coefficients, () => error) &&
  (!errors || isMultiple(integers, coefficients, (i) => errors.coefficients[i] + 1e-300));

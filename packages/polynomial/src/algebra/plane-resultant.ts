// Exact subresultants of integer polynomials in two variables, held as tables.
// Proof: docs/proofs/algebra.md#subresultants.
import { TopoError, type Budget } from "@topo/control";
import { withinLimit } from "@topo/control/internal";
import { bitLength } from "@topo/interval/internal";
import { normOf, reducer, type Dense } from "../dense";
import { fourierField, type Field } from "../modular/prime-field";
import { combineImages } from "../modular/remainder-tree";
import { subresultantInX } from "../modular/subresultants";
import type { Polynomial } from "../polynomial";

/** Of all the primes together: 240 MB. */
const MOST_RESIDUES = 3e7;

/** A polynomial in x and y: for each power of y, a polynomial in x. */
export type Table = readonly Dense[];

/** The numerators of a rational polynomial in two variables, of which number `axis` is y. */
export function tableOf({ terms, degrees }: Polynomial, axis: number): Table {
  const table: bigint[][] = [];
  while (table.length <= degrees[axis]) table.push([]);
  for (const { exponents, numerator } of terms) {
    const row = table[exponents[axis]];
    while (row.length < exponents[1 - axis]) row.push(0n);
    row[exponents[1 - axis]] = numerator;
  }
  return table;
}

/**
 * A bound on the total degree of the coefficients of subresultant number k, from each polynomial's degree and total degree.
 * The matrix has n − k rows of the first and m − k of the second. An entry's degree is at most its row's less its column's.
 */
export function subresultantDegree([m, first]: readonly number[], [n, second]: readonly number[], k: number): number {
  const sumTo = (i: number): number => (i * (i - 1)) / 2;
  return (n - k) * first + (m - k) * second + sumTo(n - k) + sumTo(m - k) - sumTo(m + n - k) + sumTo(k + 1);
}

/** The same in x, for tables, from the best of several weights for y. */
function resultantDegree(f: Table, g: Table, k = 0): number {
  const [m, n] = [f.length - 1, g.length - 1];
  const weighted = (table: Table, weight: number): number =>
    table.reduce((most, row, j) => (row.length ? Math.max(most, (row.length - 1) / weight + j) : most), 0);
  const width = (table: Table): number => table.reduce((most, row) => Math.max(most, row.length - 1), 0);
  let degree = (n - k) * width(f) + (m - k) * width(g);
  for (const weight of [1, width(f) / m])
    if (weight > 0 && weight < Infinity) {
      const bound = weight * subresultantDegree([m, weighted(f, weight)], [n, weighted(g, weight)], k);
      degree = Math.min(degree, Math.floor(bound + 1e-6));
    }
  return Math.max(0, degree);
}

/** More bits than the Euclidean norm has of the sums of each row's sizes. */
function normBits(table: Table): number {
  let squares = 0n;
  for (const row of table) squares += normOf(row) ** 2n;
  return bitLength(squares) / 2;
}

/** A bound on the bits of twice any coefficient of subresultant number k. */
const resultantBits = (f: Table, g: Table, k: number): number =>
  (g.length - 1 - k) * normBits(f) + (f.length - 1 - k) * normBits(g) + 2;

/** About the work of a resultant. */
export function resultantWork(f: Table, g: Table): number {
  const primes = resultantBits(f, g, 0) / 26;
  return (primes + 1) * (resultantDegree(f, g) + 9) * (2 + (f.length * g.length) / 120);
}

/** The images of subresultant number k in y, for each prime by its number. Its coefficients lie row after row. */
export function subresultantImages(f: Table, g: Table, k: number, budget: Budget): (index: number) => Float64Array {
  const length = resultantDegree(f, g, k) + 1;
  const rows = [...f, ...g];
  const inner = rows.reduce((most, row) => Math.max(most, row.length), 1);
  const flat = Array<bigint>(rows.length * inner).fill(0n);
  rows.forEach((row, j) => row.forEach((c, i) => (flat[j * inner + i] = c)));
  const reduce = reducer(flat);
  return (index) => {
    const prime = fourierField(index);
    return subresultantInX(prime, reduce(prime.field), [f.length - 1, g.length - 1], k, length, budget);
  };
}

/** Subresultant number k in y, for k below the greater degree and up to the lesser; and the images that it came from. */
export function planeSubresultant(
  f: Table,
  g: Table,
  k: number,
  budget: Budget,
): { table: Table; images: Float64Array[] } {
  const length = resultantDegree(f, g, k) + 1;
  withinLimit("terms", (length * (k + 1)) / 4);
  withinLimit("degree", length - 1);
  if ((length * (k + 1) * resultantBits(f, g, k)) / 26 > MOST_RESIDUES)
    throw new TopoError("too-large", "a resultant would have more digits than fit in memory");
  const imageAt = subresultantImages(f, g, k, budget);
  const primes: Field[] = [];
  for (let lacking = resultantBits(f, g, k); lacking > 0; lacking -= Math.log2(primes[primes.length - 1].prime))
    primes.push(fourierField(primes.length).field);
  const images = primes.map((_, index) => imageAt(index));
  const values = combineImages(primes, images, budget);
  const table = Array.from({ length: k + 1 }, (_, j) => values.slice(j * length, (j + 1) * length));
  for (const row of table) while (row.at(-1) === 0n) row.pop();
  return { table, images };
}

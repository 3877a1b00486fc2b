// Integer polynomials in s and t as tables: their exact fibres, enclosed values, and Bernstein coefficients on a line.
import { overCommonDenominator, valueOn, type Dense } from "@topo/algebraic/internal";
import { fibreConverter } from "@topo/bernstein/internal";
import type { Budget } from "@topo/control";
import type { DyadicInterval, ExactRange } from "@topo/interval";
import { bitLength } from "@topo/interval/internal";
import type { Polynomial } from "@topo/polynomial";
import type { Table } from "@topo/polynomial/internal";

// A table has a polynomial in s for each power of t.
export type { Table };

/** numerator / 2^bits. */
export type Dyadic = [numerator: bigint, bits: number];

/** A dyadic number on another grid, rounded down. */
export const regrid = ([x, from]: Dyadic, bits: number): bigint => x << BigInt(bits - from);

/** The number with the fewest bits in the middle quarter of an interval. */
export function simpleBetween(a: Dyadic, b: Dyadic): Dyadic {
  const fine = Math.max(a[1], b[1]) + 3;
  const [low, high] = [regrid(a, fine), regrid(b, fine)];
  const [from, to] = [(5n * low + 3n * high) >> 3n, (3n * low + 5n * high) >> 3n];
  let bits = Math.max(0, fine - bitLength(to - from) + 1);
  const last = (): bigint => regrid([to, fine], bits);
  while (bits && regrid([last() >> 1n, bits - 1], fine) >= from) bits--;
  return [last(), bits];
}

/** Polynomials in t and s, all times one positive integer. */
export function toTables(polynomials: readonly Polynomial[]): Table[] {
  const rows = polynomials.map((p) => p.coefficientsIn("t"));
  const dense = overCommonDenominator(rows.flat());
  return rows.map(({ length }) => dense.splice(0, length));
}

/** Polynomials in t at one value of s, all times one power of two. */
export function tablesAt(tables: readonly Table[], [s, bits]: Dyadic): Dense[] {
  const degree = Math.max(...tables.flat().map((row) => row.length)) - 1;
  return tables.map((table) => {
    const values = table.map((row) => row.reduceRight((sum, c, i) => sum * s + (c << BigInt(bits * (degree - i))), 0n));
    while (values.at(-1) === 0n) values.pop();
    return values;
  });
}

/** An enclosure of the values on a rectangle. */
export function tableOn(table: Table, s: DyadicInterval, t: DyadicInterval, budget: Budget): DyadicInterval {
  budget.spend(table.length * table.length * (1 + s.bits / 100));
  return valueOn(
    table.map((row) => valueOn(row, s)),
    t,
  );
}

export const totalDegreeOf = (table: Table): number => Math.max(...table.map((row, j) => j + row.length - 1));

/** Each power's coefficient on a range of s, homogeneous, of the degree that makes up the total. */
export function onStretch(table: Table, range: ExactRange, budget: Budget): bigint[][] {
  const degree = totalDegreeOf(table);
  return table.map((row, j) => {
    const fibre = Array.from({ length: degree - j + 1 }, (_, k) => row[k] ?? 0n);
    fibreConverter(degree - j, range, budget)(fibre);
    return fibre;
  });
}

/** From those, the Bernstein coefficients along a line, times their binomials. Horner's rule, in the line's height. */
export function alongLine(rows: readonly bigint[][], start: bigint, end: bigint, budget: Budget): bigint[] {
  const sum = rows[rows.length - 1].slice();
  for (let j = rows.length - 2; j >= 0; j--) {
    const row = rows[j];
    sum.push(0n);
    for (let k = sum.length - 1; k > 0; k--) sum[k] = sum[k] * start + sum[k - 1] * end + row[k];
    sum[0] = sum[0] * start + row[0];
  }
  budget.spend(rows.length * sum.length);
  return sum;
}

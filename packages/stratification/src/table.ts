import { overCommonDenominator, valueOn, type Dense } from "@topo/algebraic/internal";
import type { Budget } from "@topo/control";
import type { DyadicInterval } from "@topo/interval";
import type { Polynomial } from "@topo/polynomial";

/** A polynomial in t and s: for each power of t, a polynomial in s. */
export type Table = readonly Dense[];

/** numerator / 2^bits. */
export type Dyadic = [numerator: bigint, bits: number];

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

// Exact changes of a polynomial in x and y that is held as a table: moving, scaling, restricting and differentiating it.
import type { Budget } from "@topo/control";
import { dense, type Dense, type Table } from "@topo/polynomial/internal";
import type { Ratio } from "./axis";

/** The same with x and y exchanged. */
export function transpose(table: Table): Table {
  const turned: bigint[][] = [];
  table.forEach((row, j) =>
    row.forEach((c, i) => {
      const column = (turned[i] ??= []);
      while (c && column.length <= j) column.push(column.length < j ? 0n : c);
    }),
  );
  return turned;
}

export const widthOf = (table: Table): number => table.reduce((most, row) => Math.max(most, row.length), 1);

/** f(2^exponent · (origin + x), y), times a power of two. */
export function moveX(table: Table, exponent: number, origin: bigint, budget: Budget): Table {
  const offset = exponent < 0 ? -exponent * (widthOf(table) - 1) : 0;
  return table.map((row) => {
    const p = row.map((c, i) => c && c << BigInt(offset + exponent * i));
    for (let i = 0; origin && i < p.length - 1; i++) for (let j = p.length - 2; j >= i; j--) p[j] += origin * p[j + 1];
    budget.spend(origin ? (p.length * p.length) / 2 : p.length);
    return p;
  });
}

/** The same in y. */
export const moveY = (table: Table, exponent: number, origin: bigint, budget: Budget): Table =>
  exponent || origin ? transpose(moveX(transpose(table), exponent, origin, budget)) : table;

/** The polynomial in y at a rational x, times a positive number. */
export function restrict(table: Table, [n, d]: Ratio, budget: Budget): Dense {
  const width = widthOf(table);
  const powers = [1n];
  for (let i = 1; i < width; i++) powers.push(powers[i - 1] * n);
  for (let i = width - 2, power = d; i >= 0 && d !== 1n; i--, power *= d) powers[i] *= power;
  const values = table.map((row) => {
    let sum = 0n;
    for (let i = 0; i < row.length; i++) if (row[i]) sum += row[i] * powers[i];
    return sum;
  });
  budget.spend(width * table.length);
  while (values.at(-1) === 0n) values.pop();
  return values;
}

export const slopeInX = (table: Table): Table => table.map(dense.derivative);

export const slopeInY = (table: Table): Table => table.slice(1).map((row, j) => dense.scale(row, BigInt(j + 1)));

// The shape of one matrix of F4, by symbolic preprocessing. It holds no coefficient, so it serves every prime.
import type { Budget } from "@topo/control";
import type { Lanes } from "../lanes/lanes";
import type { Monomials } from "./monomials";

/** A polynomial in the lanes: its falling monomials, and the address of their coefficients. */
export interface Image {
  monomials: readonly number[];
  values: number;
}

/**
 * The rows are records (see `Kernel`), tagged with the number of the polynomial that each is a multiple of. The columns
 * that the reducers clear come first, one for each. Within those and within the rest, the monomials fall.
 */
export interface Step {
  rows: number;
  rowCount: number;
  /** After them there is room for a record for each row. */
  reducers: number;
  reducerCount: number;
  /** The monomials of the columns that are kept, and the address of those columns' numbers. */
  monomials: number[];
  kept: number;
  /** The terms of all the reducers. */
  size: number;
}

/** A polynomial by its number, times a monomial. */
export interface Multiple {
  polynomial: number;
  multiplier: number;
}

export interface Wanted {
  rows: readonly Multiple[];
  /** Monic, with distinct leading monomials, for which no other reducers are sought. */
  reducers?: readonly Multiple[];
  /** Whether the first term of each row is left out. */
  tails?: boolean;
  /** Monomials that must have a column. */
  monomials?: readonly number[];
}

/** Gathers the multiples of `active` polynomials that reduce the wanted rows. */
export function planStep(
  lanes: Lanes,
  table: Monomials,
  images: readonly Image[],
  active: readonly number[],
  wanted: Wanted,
  budget: Budget,
): Step {
  const { places } = table;
  const seen = [...(wanted.monomials ?? [])];
  for (let i = 0; i < seen.length; i++) places[seen[i]] = i;
  const records: number[] = [];
  const first = 4 * lanes.top;
  for (const { polynomial, multiplier } of wanted.rows)
    addRow(lanes, table, images, polynomial, multiplier, wanted.tails ? 1 : 0, seen, records);
  const rowCount = wanted.rows.length;
  for (const { polynomial, multiplier } of wanted.reducers ?? [])
    addRow(lanes, table, images, polynomial, multiplier, 0, seen, records);

  // For each monomial, where its reducer's record is; 0 is that of a row, so it stands for none.
  const recordAt: number[] = [];
  while (recordAt.length < seen.length) recordAt.push(0);
  for (let at = 4 * rowCount; at < records.length; at += 4) recordAt[lanes.ints[records[at]]] = at;
  const shortestFirst = active.toSorted((a, b) => images[a].monomials.length - images[b].monomials.length);
  addReducers(lanes, table, images, shortestFirst, seen, records, recordAt, budget);
  const size = 4 * lanes.top - first;
  budget.spend(size / 16 + 2 * seen.length);

  const reducerCount = records.length / 4 - rowCount;
  const rows = lanes.allocateInts(records.length + 4 * rowCount);
  const reducers = rows + 4 * rowCount;
  const kept = lanes.allocateInts(seen.length - reducerCount);
  const { ints } = lanes;
  const monomials: number[] = [];
  const columnAt = recordAt.slice();
  seen.sort((a, b) => table.compare(b, a));
  for (let i = 0, cleared = 0; i < seen.length; i++) {
    const place = places[seen[i]];
    places[seen[i]] = -1;
    if (recordAt[place]) {
      for (let k = 0; k < 4; k++) ints[reducers + 4 * cleared + k] = records[recordAt[place] + k];
      columnAt[place] = cleared++;
    } else {
      columnAt[place] = ints[kept + monomials.length] = reducerCount + monomials.length;
      monomials.push(seen[i]);
    }
  }
  for (let k = 0; k < 4 * rowCount; k++) ints[rows + k] = records[k];
  renumber(ints, records, columnAt);
  return { rows, rowCount, reducers, reducerCount, monomials, kept, size };
}

/** Gives each monomial that is seen, or comes to be, the first reducer that divides it. */
function addReducers(
  lanes: Lanes,
  table: Monomials,
  images: readonly Image[],
  candidates: readonly number[],
  seen: number[],
  records: number[],
  recordAt: number[],
  budget: Budget,
): void {
  const leads: number[] = [];
  for (let i = 0; i < candidates.length; i++) leads.push(images[candidates[i]].monomials[0]);
  for (let place = 0; place < seen.length; place++) {
    if (place === recordAt.length) recordAt.push(0);
    const i = recordAt[place] ? -1 : findDivisor(table, leads, seen[place]);
    if (i < 0) continue;
    recordAt[place] = records.length;
    addRow(lanes, table, images, candidates[i], table.multiply(seen[place], leads[i], -1), 0, seen, records);
    budget.spend(1 + records[records.length - 2] / 8);
  }
}

/** Writes a row, whose columns are for now the places of its monomials among those seen. */
function addRow(
  lanes: Lanes,
  table: Monomials,
  images: readonly Image[],
  polynomial: number,
  multiplier: number,
  from: number,
  seen: number[],
  records: number[],
): void {
  const { monomials, values } = images[polynomial];
  const columns = lanes.allocateInts(monomials.length - from);
  const { ints } = lanes;
  const { places } = table;
  for (let k = from; k < monomials.length; k++) {
    const m = table.multiply(monomials[k], multiplier);
    if (places[m] < 0) places[m] = seen.push(m) - 1;
    ints[columns + k - from] = places[m];
  }
  records.push(columns, values + from, monomials.length - from, polynomial);
}

/** The first of some monomials that divides m, or -1. */
export function findDivisor(table: Monomials, leads: readonly number[], m: number): number {
  const { masks } = table;
  for (let i = 0, absent = ~masks[m]; i < leads.length; i++)
    if (!(masks[leads[i]] & absent) && table.divides(leads[i], m)) return i;
  return -1;
}

function renumber(ints: Int32Array, records: readonly number[], columnAt: readonly number[]): void {
  for (let at = 0; at < records.length; at += 4)
    for (let k = records[at], end = k + records[at + 2]; k < end; k++) ints[k] = columnAt[ints[k]];
}

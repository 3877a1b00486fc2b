// The arithmetic of one matrix of F4, modulo the two primes of the lanes.
import type { Budget } from "@topo/control";
import { ONE, type Lanes } from "../lanes/lanes";
import { BLOCK } from "../lanes/scalar-kernel";
import type { Step } from "./step";

/** The cells that a step needs for its block. */
const blockSize = (step: Step): number => BLOCK * (step.reducerCount + step.monomials.length);

/** Reduces up to a block of rows by some reducers, and writes their kept columns row after row. */
function reduceBlock(
  lanes: Lanes,
  step: Step,
  block: number,
  rows: number,
  count: number,
  reducers: number,
  reducerCount: number,
  out: number,
): void {
  const { kernel } = lanes;
  const kept = step.reducerCount;
  const { length } = step.monomials;
  kernel.spread(block, kept + length, rows, count);
  kernel.eliminate(block, kept + length, kept, reducers, reducerCount);
  for (let i = 0; i < count; i++) kernel.dots(out + i * length, 1, block + BLOCK * kept + i, BLOCK, length, ONE, 1);
}

/** The remainders of the step's rows, as a dense matrix that is left on the stack. */
export function remainders(lanes: Lanes, step: Step, budget: Budget): number {
  const { length } = step.monomials;
  const matrix = lanes.allocate(step.rowCount * length);
  const block = lanes.allocate(blockSize(step));
  for (let i = 0; i < step.rowCount; i += BLOCK) {
    const count = Math.min(BLOCK, step.rowCount - i);
    reduceBlock(lanes, step, block, step.rows + 4 * i, count, step.reducers, step.reducerCount, matrix + i * length);
    budget.spend(2 + (step.size + blockSize(step)) / 50);
  }
  lanes.top = block;
  return matrix;
}

/** The reduced echelon form of a step's remainders. */
export interface Echelon {
  /** Dense and monic, and left on the stack. */
  matrix: number;
  /** For each of its rows, the kept column of its first entry, and the row of the step that gave it. */
  pivots: number[];
  sources: number[];
}

/** The work for one block of rows, after `rank` rows that did not vanish. */
export const echelonWork = (step: Step, rank: number): number =>
  10 + (step.size + blockSize(step) + (rank + 16) * step.monomials.length) / 50;

/** Undefined where the two primes take different courses, so that one of them is unlucky. */
export function echelonForm(lanes: Lanes, step: Step, budget: Budget): Echelon | undefined {
  const { length } = step.monomials;
  const block = lanes.allocate(blockSize(step));
  const echelon: Echelon = { matrix: lanes.top, pivots: [], sources: [] };
  const { matrix, pivots } = echelon;
  // The new rows are further reducers for the blocks after theirs.
  const fresh = step.reducers + 4 * step.reducerCount;
  const ends = [0];
  for (let i = 0; i < step.rowCount && pivots.length < length; i += BLOCK) {
    const count = Math.min(BLOCK, step.rowCount - i);
    const rank = pivots.length;
    lanes.top = matrix + rank * length;
    const out = lanes.allocate(count * length);
    reduceBlock(lanes, step, block, step.rows + 4 * i, count, step.reducers, step.reducerCount + rank, out);
    if (!settle(lanes, echelon, length, i, count)) return undefined;
    const { ints } = lanes;
    for (let k = rank; k < pivots.length; k++) {
      ints[fresh + 4 * k] = step.kept + pivots[k];
      ints[fresh + 4 * k + 1] = matrix + k * length + pivots[k];
      ints[fresh + 4 * k + 2] = length - pivots[k];
    }
    if (pivots.length > rank) ends.push(pivots.length);
    budget.spend(echelonWork(step, rank));
  }
  for (let i = 1; i < ends.length - 1; i++) {
    const from = ends[i - 1];
    const later = pivots.length - ends[i];
    reduceBlock(
      lanes,
      step,
      block,
      fresh + 4 * from,
      ends[i] - from,
      fresh + 4 * ends[i],
      later,
      matrix + from * length,
    );
    budget.spend((later * length + blockSize(step)) / 50);
  }
  return echelon;
}

/** Gauss–Jordan elimination among the `count` rows that follow the echelon's, which takes in those that do not vanish. */
function settle(lanes: Lanes, echelon: Echelon, length: number, source: number, count: number): boolean {
  const { data, kernel, fields } = lanes;
  const start = echelon.matrix + echelon.pivots.length * length;
  for (let i = 0, rank = 0; i < count; i++) {
    const row = start + i * length;
    if (!kernel.countNonzero(row, length)) continue;
    let at = row;
    while (!data[2 * at] && !data[2 * at + 1]) at++;
    if (!data[2 * at] || !data[2 * at + 1]) return false;
    const pivot = at - row;
    const [u, v] = [fields[0].invert(data[2 * at]), fields[1].invert(data[2 * at + 1])];
    const monic = start + rank * length;
    kernel.combine(monic, row, row, u - 1, v - 1, row, 0, 0, length);
    for (let j = 0; j < count; j++) {
      const to = start + j * length + pivot;
      if ((j < rank || j > i) && (data[2 * to] || data[2 * to + 1]))
        kernel.combine(to, to, monic + pivot, -data[2 * to], -data[2 * to + 1], to, 0, 0, length - pivot);
    }
    rank++;
    echelon.pivots.push(pivot);
    echelon.sources.push(source + i);
  }
  return true;
}

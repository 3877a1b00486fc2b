// Faugère's F4 modulo two primes at once, and the replay of its trace modulo others. Its callers check the result.
import type { Budget } from "@topo/control";
import { reduceIntegers, storeIntegers, type IntegerTable } from "../lanes/integers";
import type { Lanes } from "../lanes/lanes";
import { BLOCK } from "../lanes/scalar-kernel";
import { echelonForm, echelonWork, remainders } from "./elimination";
import type { Monomials } from "./monomials";
import { Pairs } from "./pairs";
import type { Sparse } from "./sparse";
import { planStep, type Image, type Multiple, type Step } from "./step";

/** A polynomial that a row of a dense matrix gave: the address of the columns that were not zero, and of their entries. */
export interface Made {
  polynomial: number;
  columns: number;
  values: number;
  count: number;
}

/** A step with only the rows that mattered, and what each made. */
export interface Stage {
  step: Step;
  made: Made[];
}

/** What other primes need in order to follow one run of F4. It is plain data, with addresses in the lanes. */
export interface Trace {
  inputs: IntegerTable;
  stages: Stage[];
}

/** One run of F4. */
export interface Run {
  trace: Trace;
  /** The inputs, and then each polynomial that was made. */
  images: Image[];
  /** Those that form a minimal basis, by rising leading monomial. */
  basis: number[];
  /** How many stages there are up to the last **fall**: a polynomial of lower degree than the rows that made it. */
  falling: number;
}

/** Runs modulo the primes of the lanes. Undefined where they take different courses. */
export function runF4(lanes: Lanes, table: Monomials, inputs: readonly Sparse[], budget: Budget): Run | undefined {
  const { degrees } = table;
  const numerators: bigint[] = [];
  for (const input of inputs) for (const numerator of input.numerators) numerators.push(numerator);
  const trace: Trace = { inputs: storeIntegers(lanes, numerators), stages: [] };
  reduceIntegers(lanes, trace.inputs);
  let next = trace.inputs.residues;
  const images = inputs.map(
    ({ monomials }): Image => ({ monomials, values: (next += monomials.length) - monomials.length }),
  );
  const pairs = new Pairs(table);
  const degreeOf = (i: number): number => degrees[images[i].monomials[0]];
  const unread = inputs.map((_, i) => i).sort((a, b) => degreeOf(b) - degreeOf(a) || b - a);
  let falling = 0;
  while ((unread.length || pairs.waiting.length) && !(pairs.active.length && !degreeOf(pairs.active[0]))) {
    let degree = unread.length ? degreeOf(unread[unread.length - 1]) : 2 ** 30 - 1;
    for (const { lcm } of pairs.waiting) degree = Math.min(degree, degrees[lcm]);
    const wanted = takePairs(table, images, pairs, degree);
    while (unread.length && degreeOf(unread[unread.length - 1]) === degree)
      wanted.rows.push({ polynomial: unread.pop() as number, multiplier: table.one });

    const start = lanes.top;
    const step = planStep(lanes, table, images, pairs.active, wanted, budget);
    const end = lanes.top;
    const echelon = echelonForm(lanes, step, budget);
    if (!echelon) return undefined;
    const { matrix, pivots, sources } = echelon;
    if (!pivots.length) {
      lanes.top = start;
      continue;
    }
    for (let i = 0; i < sources.length; i++)
      for (let k = 0; k < 4; k++) lanes.ints[step.rows + 4 * i + k] = lanes.ints[step.rows + 4 * sources[i] + k];
    step.rowCount = sources.length;
    const made = keepRows(lanes, step, matrix, end, images);
    trace.stages.push({ step, made });
    // Greatest first, so that each is added before any that divides it.
    for (const i of pivots.map((_, i) => i).sort((a, b) => pivots[a] - pivots[b])) {
      if (degreeOf(made[i].polynomial) < degree) falling = trace.stages.length;
      pairs.add(made[i].polynomial, step.monomials[pivots[i]]);
      budget.spend(pairs.waiting.length / 8 + pairs.active.length / 2);
    }
  }
  const basis = pairs.active.toSorted((a, b) => table.compare(images[a].monomials[0], images[b].monomials[0]));
  return { trace, images, basis, falling };
}

/** Takes out the pairs of one degree. Of the multiples that share a leading monomial, the shortest reduces the others. */
function takePairs(
  table: Monomials,
  images: readonly Image[],
  pairs: Pairs,
  degree: number,
): { rows: Multiple[]; reducers: Multiple[] } {
  const taken = pairs.waiting.filter(({ lcm }) => table.degrees[lcm] === degree);
  pairs.waiting = pairs.waiting.filter(({ lcm }) => table.degrees[lcm] !== degree);
  taken.sort((a, b) => table.compare(a.lcm, b.lcm));
  const rows: Multiple[] = [];
  const reducers: Multiple[] = [];
  for (let i = 0; i < taken.length; ) {
    const { lcm } = taken[i];
    const members: number[] = [];
    for (; i < taken.length && taken[i].lcm === lcm; i++) {
      if (!members.includes(taken[i].first)) members.push(taken[i].first);
      if (!members.includes(taken[i].second)) members.push(taken[i].second);
    }
    let shortest = members[0];
    for (const k of members) if (images[k].monomials.length < images[shortest].monomials.length) shortest = k;
    for (const polynomial of members) {
      const multiplier = table.multiply(lcm, images[polynomial].monomials[0], -1);
      (polynomial === shortest ? reducers : rows).push({ polynomial, multiplier });
    }
  }
  return { rows, reducers };
}

/** Turns the rows of a dense matrix into further `images`. They are stored from the cell `to`, and the rest is freed. */
function keepRows(lanes: Lanes, step: Step, matrix: number, to: number, images: Image[]): Made[] {
  const { length } = step.monomials;
  const made: Made[] = [];
  // They are put together above the matrix, and then moved down.
  const shift = lanes.top - to;
  for (let i = 0, row = matrix; i < step.rowCount; i++, row += length) {
    const count = lanes.kernel.countNonzero(row, length);
    const columns = lanes.allocateInts(count);
    const values = lanes.allocate(count);
    const { data, ints, kernel } = lanes;
    const monomials: number[] = [];
    for (let j = 0; j < length; j++) {
      if (!data[2 * (row + j)] && !data[2 * (row + j) + 1]) continue;
      ints[columns + monomials.length] = j;
      monomials.push(step.monomials[j]);
    }
    kernel.gather(values, 1, row, columns, count);
    made.push({ polynomial: images.length, columns: columns - 4 * shift, values: values - shift, count });
    images.push({ monomials, values: values - shift });
  }
  lanes.ints.copyWithin(4 * to, 4 * (to + shift), 4 * lanes.top);
  lanes.top -= shift;
  return made;
}

/** Stores a dense matrix where `keepRows` stored the first; false where it has an entry that the first had not. */
function keepAgain({ kernel }: Lanes, { step, made }: Stage, matrix: number): boolean {
  const { length } = step.monomials;
  for (let i = 0, row = matrix; i < made.length; i++, row += length) {
    const { columns, values, count } = made[i];
    kernel.gather(values, 1, row, columns, count);
    if (kernel.countNonzero(row, length) !== kernel.countNonzero(values, count)) return false;
  }
  return true;
}

/** Follows the first `count` stages modulo the primes of the lanes; false where they take another course. */
export function replay(lanes: Lanes, { inputs, stages }: Trace, budget: Budget, count = stages.length): boolean {
  const { top } = lanes;
  reduceIntegers(lanes, inputs);
  budget.spend(2 + (inputs.count * inputs.length) / 100);
  for (let k = 0; k < count; k++) {
    const { step, made } = stages[k];
    const echelon = echelonForm(lanes, step, budget);
    lanes.top = top;
    if (echelon?.pivots.length !== made.length) return false;
    for (let i = 0; i < made.length; i++) if (echelon.pivots[i] !== lanes.ints[made[i].columns]) return false;
    if (!keepAgain(lanes, stages[k], echelon.matrix)) return false;
  }
  return true;
}

/** About what `replay` spends. */
export const replayWork = ({ stages }: Trace): number =>
  stages.reduce((sum, { step }) => sum + echelonWork(step, step.rowCount) * Math.ceil(step.rowCount / BLOCK), 2);

/** The stage that makes the tails of the reduced basis, which join the run's images. */
export function reduceTails(lanes: Lanes, table: Monomials, { images, basis }: Run, budget: Budget): Stage {
  const rows = basis.map((polynomial) => ({ polynomial, multiplier: table.one }));
  const step = planStep(lanes, table, images, basis, { rows, tails: true }, budget);
  const matrix = remainders(lanes, step, budget);
  return { step, made: keepRows(lanes, step, matrix, matrix, images) };
}

/** The same modulo other primes, after `replay`. */
export function replayTails(lanes: Lanes, stage: Stage, budget: Budget): boolean {
  lanes.top = remainders(lanes, stage.step, budget);
  return keepAgain(lanes, stage, lanes.top);
}

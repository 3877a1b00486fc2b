// Multiplication by the last variable in a quotient ring of finite dimension, as a step of F4 that any prime can follow.
import type { Budget } from "@topo/control";
import type { Run } from "../f4/f4";
import { hasEveryPower } from "../f4/falls";
import type { Monomials } from "../f4/monomials";
import { findDivisor, planStep, type Step } from "../f4/step";
import { ONE, type Lanes } from "../lanes/lanes";

/**
 * The step's kept columns are the staircase. Its rows are the monomials outside that whose remainders are needed: few,
 * since most multiples of the staircase by the last variable stay in it. An **index** counts the columns, then the rows.
 */
export interface Multiplication {
  step: Step;
  /** The address of the index of each column times the last variable. */
  products: number;
  /** That of the indices of 1 and of the coordinates, and how many of those there are. */
  probes: number;
  coordinates: number;
  /** The rows of each degree: where they end, and how many columns have a higher degree, and so are zero. */
  bands: { end: number; skip: number }[];
}

/** The monomials that no leading monomial divides; undefined where they are infinitely many. */
export function staircaseOf(table: Monomials, leads: readonly number[], budget: Budget): number[] | undefined {
  if (!hasEveryPower(table, leads)) return undefined;
  const staircase = leads.includes(table.one) ? [] : [table.one];
  for (let axis = 0; axis < table.variables; axis++) {
    const variable = table.variable(axis);
    for (let i = 0; i < staircase.length; i++) {
      const m = table.multiply(staircase[i], variable);
      if (findDivisor(table, leads, m) < 0) staircase.push(m);
      budget.spend(1 + leads.length / 50);
    }
  }
  return staircase;
}

/** The first `coordinates` variables are those whose values are wanted. */
export function planMultiplication(
  lanes: Lanes,
  table: Monomials,
  { images, basis }: Run,
  staircase: readonly number[],
  coordinates: number,
  budget: Budget,
): Multiplication {
  const falling = (a: number, b: number): number => table.compare(b, a);
  const columns = staircase.toSorted(falling);
  const last = table.variable(table.variables - 1);
  const products = columns.map((m) => table.multiply(m, last));
  const probes = [table.one, ...Array.from({ length: coordinates }, (_, axis) => table.variable(axis))];
  const indices = new Map(columns.map((m, i) => [m, i]));
  const outside = [...new Set([...products, ...probes])].filter((m) => !indices.has(m)).sort(falling);
  const bands: Multiplication["bands"] = [];
  outside.forEach((m, i) => {
    indices.set(m, columns.length + i);
    if (table.degrees[m] !== table.degrees[outside[i + 1]])
      bands.push({ end: i + 1, skip: columns.findIndex((column) => table.degrees[column] <= table.degrees[m]) });
  });
  const rows = outside.map((multiplier) => ({ polynomial: images.length, multiplier }));
  const withOne = [...images, { monomials: [table.one], values: ONE }];
  const store = (monomials: number[]): number => lanes.storeInts(monomials.map((m) => indices.get(m) as number));
  return {
    step: planStep(lanes, table, withOne, basis, { rows, monomials: columns }, budget),
    products: store(products),
    probes: store(probes),
    coordinates,
    bands,
  };
}

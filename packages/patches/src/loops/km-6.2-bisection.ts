// Krishnan and Manocha, §6.2, "Converging to the critical points": a box that holds solutions is divided in four, and
// Milne's count says which parts to keep. It is exact. The argument is in docs/methods.md#counting-solutions.
import type { Budget } from "@topo/control";
import type { IsolatedRoot } from "@topo/descartes/internal";
import {
  Fraction,
  type Box,
  type BoxLike,
  type ParseOptions,
  type Polynomial,
  type Polynomials,
} from "@topo/polynomial";
import { readSystem } from "@topo/polynomial/internal";
import { comparePoints } from "@topo/projected-polyhedron/internal";
import { counterFor, type Counter } from "./km-6-milne-sturm";
import { count, type Tally } from "./numerics/tally";

/** The paper's tolerance in §7, as a share of each side. The two resultants give the further digits far sooner. */
const TOLERANCE = 1 / 100;

/** One side of a cell. It holds its low end, and its high end only if that is the box's. */
interface Side {
  low: Fraction;
  high: Fraction;
  /** The rungs of the counter's ladder that lie in it: from `first`, and before `last`. */
  first: number;
  last: number;
}

function halves(side: Side, rungs: readonly IsolatedRoot[], budget: Budget): Side[] {
  const middle = side.low.add(side.high).div(2);
  let split = side.first;
  while (split < side.last && rungs[split].compareTo(middle.s * middle.n, middle.d, budget) < 0) split++;
  return [
    { ...side, high: middle, last: split },
    { ...side, low: middle, first: split },
  ];
}

/**
 * One cell for each solution, with sides of at most `tolerance` times the box's. A cell is divided further while it has
 * room for two, so solutions that are closer than that are not taken for one.
 */
export function bisect(counter: Counter, tolerance: number, tally: Tally, budget: Budget): Side[][] {
  const { box, ladders } = counter;
  const whole = box.map(({ low, high, denominator }, axis) => ({
    low: new Fraction(low, denominator),
    high: new Fraction(high, denominator),
    first: 0,
    last: ladders[axis].length,
  }));
  const found: Side[][] = [];
  const waiting = [{ cell: whole, size: 1 }];
  for (let next; (next = waiting.pop()); ) {
    const { cell, size } = next;
    budget.spend(100);
    count(tally, "bisection:cells");
    if (!counter.between(cell.map(({ first, last }) => [first, last]))) continue;
    if (size <= tolerance && cell.every(({ first, last }) => last - first === 1)) found.push(cell);
    else {
      const [across, along] = cell.map((side, axis) => halves(side, ladders[axis], budget));
      for (const x of across) for (const y of along) waiting.push({ cell: [x, y], size: size / 2 });
    }
  }
  return found;
}

/** The solutions in a closed box, in lexicographic order. */
export function locateSolutions(equations: readonly Polynomial[], box: Box, tally: Tally, budget: Budget): number[][] {
  const counter = counterFor(equations, box, tally, budget);
  if (!counter) return [];
  return bisect(counter, TOLERANCE, tally, budget)
    .map((cell) => cell.map(({ first }) => first))
    .sort(comparePoints)
    .map((places) => places.map((place, axis) => counter.ladders[axis][place].toNumber(budget)));
}

/**
 * The distinct real solutions in a closed box, of two coprime rational equations in two variables. They are proved, in
 * lexicographic order, and have the precision of doubles.
 */
export function solveBySturm(equations: Polynomials, box: BoxLike, options: ParseOptions = {}): number[][] {
  const { polynomials, sides, budget } = readSystem(equations, box, options, 2);
  return locateSolutions(polynomials, sides, {}, budget);
}

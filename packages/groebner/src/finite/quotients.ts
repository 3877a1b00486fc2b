// Puts a parametrization into some equations of one degree, and divides by its polynomial, modulo pairs of primes.
// Proof: docs/proofs/systems.md#substitution.
import type { Budget } from "@topo/control";
import type { Polynomial, Term } from "@topo/polynomial";
import type { Dense } from "@topo/polynomial/internal";
import { reduceForEach, reduceIntegers, storeIntegers, type IntegerTable } from "../lanes/integers";
import { ZERO, type Lanes } from "../lanes/lanes";
import { fieldPair } from "../lanes/primes";
import { Grid, ORDER, invertAll } from "./grid";

/** Points with the coordinates `numerators` over `denominator`, at the roots of `divisor`, whose degree is the highest. */
export interface Curve {
  divisor: Dense;
  denominator: Dense;
  numerators: readonly Dense[];
}

/** The polynomials of a curve in the lanes, in that order, each as `Grid.evaluate` takes it. */
export interface StoredCurve {
  table: IntegerTable;
  degree: number;
  depth: number;
}

export function storeCurve(lanes: Lanes, { divisor, denominator, numerators }: Curve): StoredCurve {
  const depth = Math.ceil(divisor.length / ORDER);
  const values: bigint[] = [];
  for (const p of [divisor, denominator, ...numerators])
    for (let r = 0; r < ORDER; r++) for (let i = 0; i < depth; i++) values.push(p[i * ORDER + r] ?? 0n);
  return { table: storeIntegers(lanes, values), degree: divisor.length - 1, depth };
}

/** The curve is reduced modulo this many pairs of primes at a time. */
const BATCH = 8;

/** Values at every point, or with a step of 0 one value for them all. */
interface Operand {
  at: number;
  step: number;
}

/** out = x · y + z. */
interface Operation {
  out: number;
  x: Operand;
  y: number;
  z: Operand;
}

/** For each equation f of degree d, the quotient of denominator^d · f(numerators / denominator) by the divisor. */
export class Quotients {
  /** The address of their coefficients, and how many there are in all. */
  readonly at: number;
  readonly count: number;
  readonly #length: number;
  readonly #grid: Grid;
  readonly #residues: number;
  readonly #coefficients: IntegerTable;
  /** The values of the curve's polynomials, and after them the registers of Horner's rule. */
  readonly #values: number;
  readonly #registers: number;
  readonly #programs: { operations: Operation[]; result: Operand }[];
  readonly #work: number;
  #index = 0;

  constructor(
    private readonly lanes: Lanes,
    private readonly curve: StoredCurve,
    equations: readonly Polynomial[],
    private readonly degree: number,
    private readonly budget: Budget,
  ) {
    const needed = degree * (curve.degree - 1) + 1;
    const cosets = Math.ceil(needed / ORDER);
    const { length: n } = equations[0].variables;
    this.#grid = new Grid(lanes, cosets, curve.depth);
    const { points } = this.#grid;
    this.#length = needed - curve.degree;
    this.count = equations.length * this.#length;
    this.at = lanes.allocate(this.count + points);
    this.#coefficients = storeIntegers(
      lanes,
      equations.flatMap(({ terms }) => terms.map(({ numerator }) => numerator)),
    );
    this.#residues = lanes.allocate(BATCH * curve.table.count);
    this.#values = lanes.allocate((n + 2) * points);
    this.#registers = lanes.allocate((n + 2) * points);
    let next = this.#coefficients.residues;
    const horner = (terms: readonly Term[], axis: number, out: number, operations: Operation[]): Operand => {
      if (!terms.length) return { at: ZERO, step: 0 };
      // The terms are in lexicographic order, so they are reached in turn.
      if (axis === n) return { at: next++, step: 0 };
      const part = (power: number, to: number): Operand =>
        horner(
          terms.filter(({ exponents }) => exponents[axis] === power),
          axis + 1,
          to,
          operations,
        );
      let x = part(terms[0].exponents[axis], out);
      for (let power = terms[0].exponents[axis] - 1; power >= 0; power--, x = { at: out, step: 1 })
        operations.push({ out, x, y: this.#values + (2 + axis) * points, z: part(power, out + points) });
      budget.spend((terms.length * (1 + terms[0].exponents[axis])) / 4);
      return x;
    };
    this.#programs = equations.map(({ terms }) => {
      const operations: Operation[] = [];
      return { operations, result: horner(terms, 0, this.#registers + points, operations) };
    });
    const transforms = (n + 2) * (ORDER + curve.depth) + equations.length * (ORDER + cosets);
    const products = 4 * (degree + this.#coefficients.count);
    this.#work = 200 + (points * (transforms + products) + curve.table.count * curve.table.length) / 400;
  }

  /** Finds them modulo the next pair of primes that will serve, which the lanes then hold; false where there is a remainder. */
  advance(): boolean {
    const { lanes } = this;
    const { table } = this.curve;
    for (let isPlaced = false; !isPlaced; this.#index++) {
      this.budget.spend(this.#work);
      const turn = this.#index % BATCH;
      if (!turn) {
        const pairs = Array.from({ length: BATCH }, (_, k) => fieldPair(this.#index + k, ORDER));
        reduceForEach(lanes, table, pairs, this.#residues);
      }
      lanes.use(fieldPair(this.#index, ORDER));
      isPlaced = this.#grid.place() && this.#evaluateCurve(this.#residues + turn * table.count);
    }
    reduceIntegers(lanes, this.#coefficients);
    const { kernel } = lanes;
    const { points } = this.#grid;
    const values = this.#registers + points;
    return this.#programs.every(({ operations, result }, i) => {
      for (const { out, x, y, z } of operations) kernel.multiplyAdd(out, x.at, x.step, y, z.at, z.step, points);
      kernel.multiplyAdd(values, result.at, result.step, this.#registers, ZERO, 0, points);
      const quotient = this.at + i * this.#length;
      this.#grid.interpolate(quotient, values);
      return !kernel.countNonzero(quotient + this.#length, points - this.#length);
    });
  }

  /** Leaves the coordinates among the values, and denominator^d / divisor in the first register; false at a pole. */
  #evaluateCurve(residues: number): boolean {
    const { lanes } = this;
    const { depth } = this.curve;
    const { points } = this.#grid;
    const [values, scale] = [this.#values, this.#registers];
    for (let i = 0; values + i * points < scale; i++)
      this.#grid.evaluate(values + i * points, residues + i * depth * ORDER);
    lanes.data.fill(1, 2 * scale, 2 * (scale + points));
    for (let k = 0; k < this.degree; k++) lanes.kernel.multiplyAdd(scale, scale, 1, values + points, ZERO, 0, points);
    if (!invertAll(lanes, values, (2 * points) / ORDER, ORDER)) return false;
    lanes.kernel.multiplyAdd(scale, scale, 1, values, ZERO, 0, points);
    for (let at = values + 2 * points; at < scale; at += points)
      lanes.kernel.multiplyAdd(at, at, 1, values + points, ZERO, 0, points);
    return true;
  }
}

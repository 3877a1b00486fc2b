// Finds a linear form that tells the solutions apart modulo a prime, and the trace by which other primes parametrize them.
import type { Budget, KernelName } from "@topo/control";
import { Polynomial } from "@topo/polynomial";
import { runF4, type Run, type Trace } from "../f4/f4";
import { Monomials } from "../f4/monomials";
import { toSparse, type Sparse } from "../f4/sparse";
import { Lanes } from "../lanes/lanes";
import type { FieldPair } from "../lanes/primes";
import { provedExcess } from "./excess";
import { representImage } from "./krylov";
import { planMultiplication, staircaseOf, type Multiplication } from "./multiplication";

/** A system modulo a pair of primes. */
export interface Survey {
  lanes: Lanes;
  table: Monomials;
  inputs: Sparse[];
  /** Absent where the primes take different courses. */
  run?: Run;
  /** Absent where the solutions are infinitely many. */
  staircase?: number[];
}

/** All that another prime needs, as plain data. */
export interface Plan {
  form: bigint[];
  /** The number of distinct solutions modulo the primes, and a proved lower bound on the sum of their multiplicities less 1. */
  size: number;
  excess: number;
  memory: Int32Array;
  trace: Trace;
  multiplication: Multiplication;
}

/** Why there is no plan: bad luck, or a system that does not suit this solver. */
export type Obstacle = "unlucky" | "unsuited";

export function survey(lanes: Lanes, equations: readonly Polynomial[], fields: FieldPair, budget: Budget): Survey {
  const table = new Monomials([equations[0].variables.length]);
  const inputs = equations.map((p) => toSparse(table, p));
  lanes.use(fields);
  const run = runF4(lanes, table, inputs, budget);
  const leads = run?.basis.map((i) => run.images[i].monomials[0]);
  return { lanes, table, inputs, run, staircase: leads && staircaseOf(table, leads, budget) };
}

/**
 * The weights of a form for `size` solutions. Each bit of theirs adds `size` bits to the coefficients, so they start small.
 * From the third on, a form has better than even odds.
 */
function formOf(variables: number, size: number, attempt: number): bigint[] {
  const range = attempt === 1 ? 2 * size : Math.min(2 ** 30, size ** 2 * 2 ** (attempt - 2));
  let x = attempt;
  return Array.from({ length: variables }, (_, i) => {
    x = Math.imul(x ^ (x >>> 15), 0x2c1b3c6d) + 0x6d2b79f5;
    return attempt ? BigInt(x % range) : (-2n) ** BigInt(i);
  });
}

const MOST_FORMS = 8;
/** Substitution makes polynomials of an equation's degree times the number of solutions. Past this, a basis is the quicker proof. */
const STEEPEST = 2 ** 15;

/** The last variable is tried first. Any other form becomes a further variable, so that multiplying by it is sparse. */
export function makePlan(
  equations: readonly Polynomial[],
  first: Survey,
  kernel: KernelName | undefined,
  budget: Budget,
): Plan | Obstacle {
  const { variables } = equations[0];
  if (equations.some((p) => p.totalDegree * (first.staircase?.length ?? 0) > STEEPEST)) return "unsuited";
  const { fields } = first.lanes;
  const last = variables.map((_, i) => BigInt(i === variables.length - 1));
  let excess: number | undefined;
  const excessOf = (): number | undefined => (excess ??= provedExcess(equations, kernel, budget));
  let plan = planFor(first, last, excessOf, budget);
  // No name that a user can give looks like this.
  const extended = [...variables, "·"];
  for (let attempt = 0; !plan && attempt < MOST_FORMS; attempt++) {
    const form = formOf(variables.length, first.staircase?.length ?? 0, attempt);
    const terms = [...form, -1n].map((numerator, i) => ({
      exponents: extended.map((_, j) => Number(i === j)),
      roots: 0,
      numerator,
    }));
    const system = [...equations.map((p) => p.over(extended)), Polynomial.fromTerms(extended, terms)];
    plan = Lanes.lend(kernel, (lanes) => planFor(survey(lanes, system, fields, budget), form, excessOf, budget));
  }
  return plan ?? "unlucky";
}

/** Undefined where the last variable is not general enough. */
function planFor(
  { lanes, table, run, staircase }: Survey,
  form: bigint[],
  excessOf: () => number | undefined,
  budget: Budget,
): Plan | Obstacle | undefined {
  if (!run || !staircase) return run ? "unsuited" : "unlucky";
  const multiplication = planMultiplication(lanes, table, run, staircase, form.length, budget);
  const found = representImage(lanes, multiplication, true, -1, budget);
  if (!found) return "unlucky";
  const { size, isMultiple, images } = found;
  const excess = isMultiple ? excessOf() : 0;
  if (excess === undefined) return "unsuited";
  if (size + excess !== staircase.length) return undefined;
  if (isMultiple) {
    const again = representImage(lanes, multiplication, true, -2, budget);
    const [field] = lanes.fields;
    if (again?.size !== size || images[0].some((x, k) => field.reduce(x - again.images[0][k]))) return undefined;
  }
  return { form, size, excess, memory: lanes.save(), trace: run.trace, multiplication };
}

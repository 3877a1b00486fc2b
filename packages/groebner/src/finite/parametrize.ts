// All the complex solutions of a system that has finitely many. They are guessed modulo primes,
// and then proved by a count and a substitution. Proof: docs/proofs/systems.md.
import type { Budget, KernelName } from "@topo/control";
import { bitLength } from "@topo/interval/internal";
import type { Polynomial } from "@topo/polynomial";
import { dense } from "@topo/polynomial/internal";
import { Lanes } from "../lanes/lanes";
import { fieldPair } from "../lanes/primes";
import { provesCount } from "./count";
import { alone, guessParametrization, type Parametrization, type Share } from "./guess";
import { makePlan, survey, type Obstacle, type Plan, type Survey } from "./plan";
import { solvesAll } from "./substitution";

export interface FiniteOptions {
  kernel?: KernelName;
  /** Whether to deal the work out to threads. That repeats all that the call has done so far, so it suits only the first step. */
  isShared?: boolean;
  budget: Budget;
}

/** Bad luck with this many pairs of primes is no accident. */
const MOST_ATTEMPTS = 4;
/** A system with a lower product of degrees is solved sooner than a thread starts. */
const LEAST_SHARED = 200;
/** The bits that a substitution may need for each solution, and in all, which is most of what its primes have. */
const BITS_IN_SOLUTION = 1e4;
const MOST_BITS = 6e5;

/**
 * For rational equations, none of them zero. Undefined claims nothing: modulo a prime, the
 * solutions were infinitely many, or multiple with more equations than unknowns; or a degree was very high.
 */
export function parametrize(equations: readonly Polynomial[], options: FiniteOptions): Parametrization | undefined {
  const { kernel, budget } = options;
  // One equation is its own basis.
  if (equations.length < 2 || equations.length < equations[0].variables.length) return undefined;
  const isShared = options.isShared && equations.reduce((product, p) => product * p.totalDegree, 1) >= LEAST_SHARED;
  const system = isShared ? equations.join() : "";
  for (let index = 0; index < MOST_ATTEMPTS; index++) {
    const share: Share = (name, count, task) =>
      (isShared && budget.spread(`${name} of attempt ${index} on ${system}`, count, task)) || alone(name, count, task);
    const { plan, most } = prepare(equations, index, share, options);
    if (most === 0) {
      const { variables } = equations[0];
      return { form: variables.map(() => 1n), polynomial: [1n], numerators: variables.map(() => []) };
    }
    if (plan === "unsuited") return undefined;
    if (typeof plan !== "object" || most === undefined) continue;
    const guess = Lanes.lend(kernel, (lanes) => guessParametrization(lanes, plan, index, share, budget));
    if (guess && isSteep(equations, guess)) return undefined;
    if (guess?.polynomial.length === most - plan.excess + 1 && isSound(equations, guess, options)) return guess;
  }
  return undefined;
}

/** Whether substitution would need so many primes that a basis is the quicker proof, or the only one. */
function isSteep(equations: readonly Polynomial[], { polynomial, numerators }: Parametrization): boolean {
  const bits = Math.max(...[polynomial, ...numerators].map((p) => bitLength(dense.normOf(p))));
  return (
    bits * Math.max(...equations.map((p) => p.totalDegree)) > Math.min(MOST_BITS, BITS_IN_SOLUTION * polynomial.length)
  );
}

interface Prepared {
  plan?: Plan | Obstacle;
  /** A proved bound on the number of complex solutions, with their multiplicities. */
  most?: number;
}

/** Two tasks, which one thread does from the same run of F4. */
function prepare(equations: readonly Polynomial[], index: number, share: Share, options: FiniteOptions): Prepared {
  const { kernel, budget } = options;
  const fields = fieldPair(index);
  return Lanes.lend(kernel, (lanes) => {
    let first: Survey | undefined;
    let plan: Prepared["plan"];
    const parts = share("preparing", 2, (task): Prepared => {
      const { run, staircase } = (first ??= survey(lanes, equations, fields, budget));
      if (!task) return staircase?.length === 0 ? {} : { plan: (plan = makePlan(equations, first, kernel, budget)) };
      if (!run || !staircase || typeof plan === "string") return {};
      return provesCount({ ...first, run, staircase }, index, budget) ? { most: staircase.length } : {};
    });
    return { ...parts[0], ...parts[1] };
  });
}

/** Whether the roots of the polynomial are simple, and give solutions at which the form takes those roots as its values. */
export function isSound(
  equations: readonly Polynomial[],
  { form, polynomial, numerators }: Parametrization,
  { kernel, budget }: FiniteOptions,
): boolean {
  const denominator = dense.derivative(polynomial);
  // form · numerators − s q′ has the degree of q, so it vanishes at the roots of q only as that multiple of it.
  const expected = dense.add([0n, ...denominator], dense.scale(polynomial, BigInt(1 - polynomial.length)));
  const excess = numerators.reduce((sum, p, i) => dense.add(sum, dense.scale(p, -form[i])), expected);
  if (excess.length || dense.splitCommon(polynomial, denominator, budget)[0].length > 1) return false;
  const curve = { divisor: dense.primitive(polynomial), denominator, numerators };
  return Lanes.lend(kernel, (lanes) => solvesAll(lanes, equations, curve, budget));
}

// Lifts a Gröbner basis from primes to the rationals, and then proves it or checks it at a random prime.
// Proof: docs/proofs/algebra.md#bases.
import type { Budget, KernelName } from "@topo/control";
import { holdsExactly } from "./f4/exact-rows";
import { reduceTails, replay, replayTails, replayWork, runF4 } from "./f4/f4";
import { provesSpanning } from "./f4/falls";
import { guessFractions } from "./f4/fractions";
import type { Monomials } from "./f4/monomials";
import type { Sparse } from "./f4/sparse";
import { planStep } from "./f4/step";
import { Lanes } from "./lanes/lanes";
import { fieldPair, randomField, type FieldPair } from "./lanes/primes";
import { Reducer } from "./reducer";

export interface Settings {
  /** Whether to prove the result, or only check it at a random prime. */
  proof: boolean;
  kernel?: KernelName;
  budget: Budget;
}

type Choice = (leads: readonly number[]) => number[];

/** The work for proving a trace's falls, beyond a constant, as a multiple of that of following it modulo a prime. */
const FALLS_WORK = 200;
const LEAST_FALLS_WORK = 20_000;

/**
 * The reduced basis over the rationals. The order must go by degree, or the inputs be homogeneous. Undefined only with
 * `proof`, where it would be better to make them so. Without `proof`, `choose` may pick a minimal basis by the leading
 * monomials, for the ideal in which the last variable is set to 1.
 */
export function liftBasis(
  table: Monomials,
  inputs: readonly Sparse[],
  settings: Settings,
  choose?: Choice,
): Sparse[] | undefined {
  for (let index = 0; ; index++) {
    const basis = Lanes.lend(settings.kernel, (lanes) => attempt(lanes, table, inputs, index, settings, choose));
    if (basis === "unlucky") continue;
    if (!basis || !settings.proof || holdsAll(table, basis, inputs, settings)) return basis;
  }
}

/** With the primes from pair number `index` on. */
function attempt(
  lanes: Lanes,
  table: Monomials,
  inputs: readonly Sparse[],
  index: number,
  { proof, budget }: Settings,
  choose: Choice | undefined,
): Sparse[] | "unlucky" | undefined {
  const fields: FieldPair = proof ? fieldPair(index) : [fieldPair(index)[0], randomField()];
  lanes.use(fields);
  const run = runF4(lanes, table, inputs, budget);
  if (!run) return "unlucky";
  if (choose) {
    const { images, basis } = run;
    run.basis = choose(basis.map((i) => images[i].monomials[0])).map((i) => basis[i]);
    for (const i of run.basis) images[i].monomials = images[i].monomials.map((m) => table.withoutLast(m));
  }
  const last = reduceTails(lanes, table, run, budget);
  const again = (): boolean => replay(lanes, run.trace, budget) && replayTails(lanes, last, budget);
  const basis = guessFractions(lanes, last.made, again, index + 1, budget)?.map(({ numerators, denominator }, i) => ({
    monomials: [run.images[run.basis[i]].monomials[0]].concat(run.images[last.made[i].polynomial].monomials),
    numerators: [denominator].concat(numerators),
    denominator,
  }));
  if (!proof || !basis) return basis ?? "unlucky";
  const work = LEAST_FALLS_WORK + FALLS_WORK * replayWork(run.trace);
  return provesSpanning(lanes, table, inputs, run, fields, index + 1, work, budget) ? basis : undefined;
}

/** Whether monic polynomials with minimal leading monomials are a Gröbner basis, of an ideal that holds the inputs. */
export function holdsAll(
  table: Monomials,
  basis: readonly Sparse[],
  inputs: readonly Sparse[],
  { kernel, budget }: Settings,
): boolean {
  const all = [...basis, ...inputs];
  const rows = inputs.map((_, i) => ({ polynomial: basis.length + i, multiplier: table.one }));
  const images = all.map(({ monomials }) => ({ monomials, values: 0 }));
  const holdsInputs = Lanes.lend(kernel, (lanes) => {
    const step = planStep(lanes, table, images, [...basis.keys()], { rows }, budget);
    return holdsExactly(
      lanes.ints,
      { step, made: [] },
      all.map(({ numerators }) => numerators),
      budget,
    );
  });
  return holdsInputs && new Reducer(table, basis).isGroebnerBasis(budget);
}

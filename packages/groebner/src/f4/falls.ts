// Proves that the rational ideal is at least as large as a run of F4 found it modulo a prime.
// Proof: docs/proofs/algebra.md#spanning.
import type { Budget } from "@topo/control";
import type { Lanes } from "../lanes/lanes";
import type { FieldPair } from "../lanes/primes";
import { holdsExactly } from "./exact-rows";
import { replay, runF4, type Run } from "./f4";
import { guessFractions } from "./fractions";
import type { Monomials } from "./monomials";
import type { Sparse } from "./sparse";

/**
 * Whether the monomials that the run's basis does not reduce are proved to span the quotient ring over the rationals.
 * The run must have been modulo `fields`. Further primes are taken from pair number `index` on. Polynomials on the
 * way can have far longer coefficients than the basis, so it gives up on those after `work`.
 */
export function provesSpanning(
  lanes: Lanes,
  table: Monomials,
  inputs: readonly Sparse[],
  { trace, falling }: Run,
  fields: FieldPair,
  index: number,
  work: number,
  budget: Budget,
): boolean {
  if (!falling) return true;
  lanes.use(fields);
  if (nothingAtInfinity(lanes, table, inputs, budget)) return true;
  const stages = trace.stages.slice(0, falling);
  const { top } = lanes;
  const prove = (part: Budget): boolean => {
    const again = (): boolean => replay(lanes, trace, part, falling);
    const guesses =
      again() &&
      guessFractions(
        lanes,
        stages.flatMap(({ made }) => made),
        again,
        index,
        part,
      );
    if (!guesses) return false;
    const exact = [...inputs, ...guesses].map(({ numerators }) => numerators);
    return stages.every((stage) => holdsExactly(lanes.ints, stage, exact, part));
  };
  const isProved = budget.within(work, prove, 1);
  lanes.top = top;
  return !!isProved;
}

/** Whether, modulo the primes of the lanes, the parts of highest degree vanish together only at the origin. */
function nothingAtInfinity(lanes: Lanes, table: Monomials, inputs: readonly Sparse[], budget: Budget): boolean {
  const tops = inputs.map(({ monomials, numerators }) => {
    const top = monomials.filter((m) => table.degrees[m] === table.degrees[monomials[0]]);
    return { monomials: top, numerators: numerators.slice(0, top.length), denominator: 1n };
  });
  if (
    tops.length < table.variables ||
    !hasEveryPower(
      table,
      tops.flatMap(({ monomials }) => monomials),
    )
  )
    return false;
  const { top } = lanes;
  const run = runF4(lanes, table, tops, budget);
  lanes.top = top;
  return (
    !!run &&
    hasEveryPower(
      table,
      run.basis.map((i) => run.images[i].monomials[0]),
    )
  );
}

/** Whether some monomials include a power of each variable, which may be 1. */
export function hasEveryPower(table: Monomials, monomials: readonly number[]): boolean {
  const axes = new Set(monomials.map((m) => table.exponents(m).indexOf(table.degrees[m])));
  return monomials.includes(table.one) || axes.size - Number(axes.has(-1)) === table.variables;
}

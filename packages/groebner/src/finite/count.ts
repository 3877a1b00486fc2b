// Proves that a system has no more complex solutions than it has modulo a prime.
// Proof: docs/proofs/systems.md#none-is-missed.
import type { Budget } from "@topo/control";
import { bitLength } from "@topo/interval/internal";
import { replay, replayWork } from "../f4/f4";
import { provesSpanning } from "../f4/falls";
import type { Sparse } from "../f4/sparse";
import { fieldPair } from "../lanes/primes";
import type { Survey } from "./plan";

/** Exact arithmetic is tried first, for this share of the work that the many primes would take. */
const EXACT_SHARE = 0.4;

/** Whether the survey's staircase, which pair number `index` of the primes gave, is proved to bound the number. */
export function provesCount({ lanes, table, inputs, run }: Required<Survey>, index: number, budget: Budget): boolean {
  const degrees = inputs.map(({ monomials }) => table.degrees[monomials[0]]);
  let bits = escapeBits(inputs, degrees, table.variables);
  const work = (EXACT_SHARE * replayWork(run.trace) * bits) / 46;
  if (provesSpanning(lanes, table, inputs, run, fieldPair(index), index + 1, work, budget)) return true;
  for (let lead = 2; bits >= 0; index++) {
    lanes.use(fieldPair(index));
    if (replay(lanes, run.trace, budget)) {
      bits -= Math.log2(lanes.fields[0].prime * lanes.fields[1].prime);
      lead++;
    } else if (!--lead) return false;
  }
  return true;
}

/**
 * A bound on the bits in the product of all the primes modulo which a component of the solutions lies at infinity: the
 * arithmetic form of Bézout's theorem. No equation may be zero.
 */
export function escapeBits(inputs: readonly Sparse[], degrees: readonly number[], variables: number): number {
  const largest = (values: readonly number[]): number[] => values.toSorted((a, b) => b - a).slice(0, variables);
  // A constant counts as its product with the coordinate that vanishes at infinity.
  const raised = degrees.map((degree) => Math.max(1, degree));
  const sizes = inputs.map(
    ({ numerators }, i) => bitLength(numerators.reduce((sum, c) => sum + c * c, 0n)) / 2 / raised[i],
  );
  // The height of projective space.
  let height = 0;
  for (let j = 1; j <= variables; j++) height += (variables + 1 - j) / (2 * j * Math.LN2);
  for (const size of largest(sizes)) height += size;
  // The margin outweighs all rounding, here and in the sum of the primes' logarithms.
  return 1.001 * largest(raised).reduce((product, degree) => product * degree, height);
}

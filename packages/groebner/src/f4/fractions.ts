// Lifts some polynomials of a trace to the rationals. They are guesses, which agree with the trace's second prime.
import type { Budget } from "@topo/control";
import { Lift, type Field, type Ratios } from "@topo/polynomial/internal-modular";
import type { Lanes } from "../lanes/lanes";
import { fieldPair } from "../lanes/primes";
import type { Made } from "./f4";

/** Whether fractions have the residues that stand from `from` on. */
function agrees(field: Field, { numerators, denominator }: Ratios, residues: Float64Array, from: number): boolean {
  const scale = field.of(denominator);
  for (let k = 0; k < numerators.length; k++)
    if (field.reduce(residues[from + k] * scale - field.of(numerators[k]))) return false;
  return scale !== 0;
}

/**
 * The coefficients of polynomials that are in the lanes, as `runF4` left them. `again` must make them modulo other
 * primes, which are taken from pair number `index` on. Undefined where most of those take another course.
 */
export function guessFractions(
  lanes: Lanes,
  made: readonly Made[],
  again: () => boolean,
  index: number,
  budget: Budget,
): Ratios[] | undefined {
  const starts = [0];
  for (let i = 0; i < made.length; i++) starts.push(starts[i] + made[i].count);
  const size = starts[made.length];
  const read = (lane: number): Float64Array => {
    const residues = new Float64Array(size);
    for (let i = 0; i < made.length; i++) lanes.read(made[i].values, made[i].count, lane, residues, starts[i]);
    return residues;
  };
  const witness = lanes.fields[1];
  const expected = read(1);
  const lift = new Lift();
  lift.add(lanes.fields[0], read(0));
  const guesses: Ratios[] = [];
  for (let lucky = 1, unlucky = 0, nextTry = 0; ; ) {
    if (lucky >= nextTry) {
      nextTry = lucky * 1.15;
      for (let i = guesses.length; i < made.length; i++) {
        const guess = lift.reconstructPart(starts[i], starts[i + 1]);
        budget.spend((5 + (guess ? made[i].count : 5)) * (2 + lucky + lucky ** 2 / 100));
        if (!guess || !agrees(witness, guess, expected, starts[i])) break;
        guesses.push(guess);
      }
      if (guesses.length === made.length) return guesses;
    }
    lanes.use(fieldPair(index++));
    if (again()) {
      for (let lane = 0; lane < 2; lane++) lift.add(lanes.fields[lane], read(lane));
      budget.spend(10 + (size * (5 + lucky++)) / 25);
    } else if (++unlucky > lucky) return undefined;
  }
}

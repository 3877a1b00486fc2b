// Follows a plan modulo more and more primes, until its images lift to a parametrization with integer coefficients.
import type { Budget } from "@topo/control";
import { bitLength } from "@topo/interval/internal";
import type { Dense } from "@topo/polynomial/internal";
import { Lift, type Field, type Ratios } from "@topo/polynomial/internal-modular";
import { replay, replayWork } from "../f4/f4";
import type { Lanes } from "../lanes/lanes";
import { fieldPair } from "../lanes/primes";
import { representImage } from "./krylov";
import type { Plan } from "./plan";

/** One solution for each root of `polynomial`: its coordinates are `numerators` over the derivative, and `form` is the root. */
export interface Parametrization {
  form: readonly bigint[];
  polynomial: Dense;
  numerators: readonly Dense[];
}

/** Runs independent tasks, on other threads if there are any. */
export type Share = <T extends object>(name: string, count: number, task: (index: number) => T) => T[];

export const alone: Share = (_, count, task) => Array.from({ length: count }, (_, i) => task(i));

/** What one pair of primes gave. */
interface Outcome {
  images?: Float64Array[];
  /** Whether it was not tried, since enough was known. */
  isSkipped?: boolean;
}

/** A round of primes has at least this work, which outweighs dealing it out to threads. */
const ROUND_WORK = 3e6;
const LEAST_ROUND = 8;
/** Bits by which a numerator seldom passes the polynomial's coefficients, with those that lifting wants to spare. */
const NUMERATOR_BITS = 80;

/** With the primes from pair number `index` on; undefined where most of them take another course than the plan's. */
export function guessParametrization(
  lanes: Lanes,
  plan: Plan,
  index: number,
  share: Share,
  budget: Budget,
): Parametrization | undefined {
  lanes.restore(plan.memory);
  const { step } = plan.multiplication;
  const size = step.monomials.length;
  const work = 1000 + replayWork(plan.trace) + (size ** 2 * (step.rowCount + 16)) / 200;
  // Most systems need a pair of primes for every few solutions.
  const deal = (work * size) / 4 > ROUND_WORK ? share : alone;
  const candidate = new Candidate(plan.form, plan.size, budget);
  let found: Parametrization | undefined;
  for (let first = index; !found && !candidate.isHopeless; ) {
    const count = Math.ceil(Math.max(LEAST_ROUND, ROUND_WORK / work, (first - index) / 3));
    // A thread stops as soon as what it has seen is enough. The result is the same from any primes.
    const outcomes = deal(`primes ${first}`, count, (i): Outcome => {
      if (found || candidate.isHopeless) return { isSkipped: true };
      const images = imagesAt(lanes, plan, first + i, budget);
      candidate.add(first + i, images);
      if (candidate.isDue) found = candidate.reconstruct();
      return { images };
    });
    if (found) break;
    outcomes.forEach(({ images, isSkipped }, i) => isSkipped || candidate.add(first + i, images));
    found = candidate.reconstruct();
    first += count;
  }
  return found;
}

function imagesAt(lanes: Lanes, plan: Plan, index: number, budget: Budget): Outcome["images"] {
  lanes.use(fieldPair(index));
  if (!replay(lanes, plan.trace, budget)) return undefined;
  const found = representImage(lanes, plan.multiplication, plan.excess > 0, index, budget);
  return found?.size === plan.size ? found.images : undefined;
}

/** The images so far. The polynomial is lifted first: its denominator makes the numerators whole, which then need fewer primes. */
class Candidate {
  readonly #seen = new Set<number>();
  readonly #images: { field: Field; residues: Float64Array }[] = [];
  readonly #lift = new Lift();
  #tried = 0;

  constructor(
    private readonly form: readonly bigint[],
    private readonly size: number,
    private readonly budget: Budget,
  ) {}

  get isDue(): boolean {
    return this.#images.length > 1.05 * this.#tried;
  }

  get isHopeless(): boolean {
    return this.#seen.size > this.#images.length + 2;
  }

  add(index: number, images: Outcome["images"]): void {
    if (this.#seen.has(index)) return;
    this.#seen.add(index);
    images?.forEach((residues, lane) => {
      const field = fieldPair(index)[lane];
      this.#images.push({ field, residues });
      this.#lift.add(field, residues.subarray(0, this.size));
      this.budget.spend((this.size * this.#images.length) / 100);
    });
  }

  reconstruct(): Parametrization | undefined {
    const { form, size } = this;
    if (this.#tried === this.#images.length) return undefined;
    this.#tried = this.#images.length;
    this.budget.spend(20 * this.#tried + this.#tried ** 2 / 10);
    const monic = this.#lift.reconstruct();
    if (!monic) return undefined;
    const polynomial = [monic.denominator, ...monic.numerators].reverse();
    const bits = polynomial.reduce((most, c) => Math.max(most, bitLength(c)), 0) + NUMERATOR_BITS;
    const tops = this.#liftNumerators(monic.denominator, bits);
    if (!tops) return undefined;
    const numerators = form.map((_, i) => tops.numerators.slice(i * size, (i + 1) * size));
    for (const numerator of numerators) while (numerator.at(-1) === 0n) numerator.pop();
    return { form, polynomial: polynomial.map((c) => c * tops.denominator), numerators };
  }

  /** First modulo about 2^bits, and then modulo all the primes. */
  #liftNumerators(denominator: bigint, bits: number): Ratios | undefined {
    const lift = new Lift();
    const enough = Math.ceil(bits / 22.9);
    for (const [k, { field, residues }] of this.#images.entries()) {
      const scale = field.of(denominator);
      const scaled = residues.slice(this.size);
      for (let i = 0; i < scaled.length; i++) scaled[i] = field.mul(scaled[i], scale);
      lift.add(field, scaled);
      this.budget.spend(scaled.length * (0.5 + k / 100));
      const found = (k + 1 === enough || k + 1 === this.#images.length) && lift.reconstruct();
      if (found) return found;
    }
    return undefined;
  }
}

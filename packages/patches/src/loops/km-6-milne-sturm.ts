// Krishnan and Manocha, §6.1, "Multivariate Sturm sequences": Milne's exact count of the solutions of two equations in
// a box, which km-6.2-bisection.ts uses to find them.
// The argument is in docs/methods.md#counting-solutions.
import { univariateRepresentation } from "@topo/algebraic";
import type { Budget } from "@topo/control";
import { denseCoefficients, isolate, type IsolatedRoot } from "@topo/descartes/internal";
import { Ideal } from "@topo/groebner";
import type { ExactRange } from "@topo/interval";
import { invalid } from "../model/model";
import {
  Fraction,
  Polynomial,
  gcd,
  readBox,
  resultant,
  squareFreePart,
  type Box,
  type BoxLike,
  type ParseOptions,
  type Polynomials,
} from "@topo/polynomial";
import { commonVariables, readSystem, withExponents } from "@topo/polynomial/internal";
import { positiveRoots, positiveRootsAt, sturmSequence } from "./numerics/sturm";
import { count, type Tally } from "./numerics/tally";

/**
 * Up to this many solutions, as in the paper's first example, the Sturm sequence is found once with the corner as a
 * variable. Its size grows as the sixth power of that number, so beyond it one is found for each corner.
 */
const MOST_FOR_ONE_SEQUENCE = 5;

/** Bézout's bound for two equations, by their degrees in each variable. */
export const mostSolutions = ([{ degrees: p }, { degrees: q }]: readonly Polynomial[]): number =>
  p[0] * q[1] + p[1] * q[0];

/**
 * Milne's volume function: a multiple of the product of u + (a − x)(b − y) over the complex solutions. It is a resultant on
 * that hyperbola, with t = b − y, less a power of u. With no corner given, a and b are variables.
 */
export function volumeFunction(
  equations: readonly Polynomial[],
  corner: readonly Fraction[] | undefined,
  budget: Budget,
): Polynomial {
  const names = corner ? ["u", "t"] : ["u", "t", "a", "b"];
  const [u, t, ...free] = names.map((name) => Polynomial.variable(names, name));
  const [a, b] = corner?.map((x) => Polynomial.constant(names, x)) ?? free;
  const [f, g] = equations.map((p) => {
    const renamed = p.withTerms(p.terms, ["u", "t"]).over(names);
    const { terms } = renamed.substitute("u", u.add(a), budget).substitute("t", b.sub(t), budget).primitive();
    return Polynomial.fromTerms(
      names,
      terms.map((term) =>
        withExponents(term, term.exponents.with(1, term.exponents[1] + p.degrees[0] - term.exponents[0])),
      ),
    );
  });
  const { terms } = resultant(f, g, "t", { budget }).primitive();
  const power = Math.min(...terms.map(({ exponents }) => exponents[0]));
  return Polynomial.fromTerms(
    names.toSpliced(1, 1),
    terms.map((term) => withExponents(term, [term.exponents[0] - power, ...term.exponents.slice(2)])),
  );
}

/** The values that one coordinate of a solution can have, in order, and the place of the first that is in the box. */
interface Shadow {
  roots: IsolatedRoot[];
  offset: number;
}

/** An open interval with no root in it, just before rung i. */
function gapBefore({ roots, offset }: Shadow, rung: number, budget: Budget): Fraction[] {
  const i = offset + rung;
  const end = (k: number, side: "low" | "high"): Fraction | undefined =>
    roots[k] && new Fraction(roots[k].range[side], roots[k].range.denominator);
  for (;;) {
    const from = end(i - 1, "high") ?? (end(i, "low") ?? new Fraction(1)).sub(1);
    const to = end(i, "low") ?? from.add(1);
    if (from.lt(to)) return [from, to];
    for (const root of [roots[i - 1], roots[i]]) root.shrink(budget);
  }
}

/** A short fraction in a gap. Those of rising attempts, with powers 1 and 2 for the two coordinates, lie on a parabola. */
function placeIn([from, to]: readonly Fraction[], attempt: number, power: number): Fraction {
  let step = new Fraction(1);
  while (step.mul(3).gt(to.sub(from))) step = step.div(2);
  return from
    .div(step)
    .floor()
    .add(1)
    .add(new Fraction(1, (attempt + 1) ** power))
    .mul(step);
}

/** Counts solutions by Milne's volume function. */
export class Counter {
  /** For each coordinate its rungs: the roots, in the box, of the resultant that eliminates the other. */
  readonly ladders: IsolatedRoot[][] = [];
  readonly #shadows: Shadow[];
  /** The counts at corners. One changes only where a corner passes a rung, so each is found once. */
  readonly #corners = new Map<string, number>();
  /** The number of distinct complex solutions, once it is known. */
  #distinct: number | undefined;
  #sequence: Polynomial[][] | undefined;

  constructor(
    readonly equations: readonly Polynomial[],
    readonly box: readonly ExactRange[],
    private readonly tally: Tally,
    private readonly budget: Budget,
  ) {
    const [f, g] = equations;
    this.#shadows = box.map(({ low, high, denominator }, axis) => {
      const shadow = squareFreePart(resultant(f, g, f.variables[1 - axis], { budget }), { budget });
      const roots = isolate(denseCoefficients(shadow), undefined, budget);
      const offset = roots.filter((root) => root.compareTo(low, denominator, budget) < 0).length;
      this.ladders.push(roots.slice(offset).filter((root) => root.compareTo(high, denominator, budget) <= 0));
      return { roots, offset };
    });
  }

  /** The solutions in a rectangle, each side of which is given by its first rung and the one after its last. */
  between([[left, right], [bottom, top]]: readonly number[][]): number {
    if (left === right || bottom === top) return 0;
    return (this.#at(left, top) + this.#at(right, bottom) - this.#at(left, bottom) - this.#at(right, top)) / 2;
  }

  #at(...rungs: number[]): number {
    const known = this.#corners.get(`${rungs}`);
    if (known !== undefined) return known;
    const [first, second] = rungs.map((rung, axis) => gapBefore(this.#shadows[axis], rung, this.budget));
    const found = this.#opposite(first, second);
    this.#corners.set(`${rungs}`, found);
    return found;
  }

  /** The real solutions (x, y) with (a − x)(b − y) < 0, for any a and b in these gaps. */
  #opposite(first: Fraction[], second: Fraction[]): number {
    const { budget } = this;
    const cornerAt = (attempt: number): Fraction[] => [placeIn(first, attempt, 1), placeIn(second, attempt, 2)];
    if (mostSolutions(this.equations) <= MOST_FOR_ONE_SEQUENCE) {
      if (!this.#sequence) count(this.tally, "bisection:sequences");
      this.#sequence ??= sturmSequence(volumeFunction(this.equations, undefined, budget), budget);
      for (const attempt of [0, 2]) {
        const found = positiveRootsAt(this.#sequence, cornerAt(attempt), budget);
        if (found !== undefined) return found;
      }
    }
    count(this.tally, "bisection:sequences");
    for (let attempt = 0; ; attempt++) {
      const volume = volumeFunction(this.equations, cornerAt(attempt), budget);
      const reduced = squareFreePart(volume, { budget });
      if (reduced.totalDegree === volume.totalDegree) this.#distinct = volume.totalDegree;
      else if (attempt > 1)
        this.#distinct ??= univariateRepresentation(new Ideal(this.equations, { proof: true }), {
          budget,
        }).polynomial.totalDegree;
      if (reduced.totalDegree === this.#distinct) return positiveRoots(denseCoefficients(reduced), budget);
    }
  }
}

/** Undefined where an equation is a constant, so that there is no solution. */
export function counterFor(
  equations: readonly Polynomial[],
  box: Box,
  tally: Tally,
  budget: Budget,
): Counter | undefined {
  const refuse = (need: string): Error => invalid(`sturm needs ${need}; use the method subdivision`);
  const variables = commonVariables(equations);
  if (variables.length !== 2 || equations.length !== 2) throw refuse("two equations in two variables");
  if (equations.some((p) => p.radicands.length)) throw refuse("rational coefficients");
  const ranges = readBox(box, variables);
  budget.begin("counting solutions");
  const [f, g] = equations.map((p) => squareFreePart(p, { budget }));
  if ([f, g].some((p) => p.isConstant && !p.isZero)) return undefined;
  if (f.isZero || g.isZero || !gcd(f, g, { budget }).isConstant) throw refuse("equations with no common factor");
  return new Counter([f, g], ranges, tally, budget);
}

/** The exact number of distinct real solutions in a closed box, of two coprime rational equations in two variables. */
export function countSolutions(equations: Polynomials, box: BoxLike, options: ParseOptions = {}): number {
  const { polynomials, sides, budget } = readSystem(equations, box, options, 2);
  const counter = counterFor(polynomials, sides, {}, budget);
  return counter?.between(counter.ladders.map(({ length }) => [0, length])) ?? 0;
}

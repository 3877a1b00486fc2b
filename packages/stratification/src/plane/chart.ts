// A plane curve in the height v = 1 / (y − c), where fibres keep their degree, and a bound on its Milnor numbers.
// Proof: docs/proofs/plane-sweep.md#teissiers-formula.
import type { AlgebraicNumber } from "@topo/algebraic";
import type { Budget } from "@topo/control";
import { dense, liftSplit, subresultantImages, type Dense, type Part, type Table } from "@topo/polynomial/internal";
import { fourierField, univariate, type Residues } from "@topo/polynomial/internal-modular";
import { moveY, slopeInY } from "./tables";

/** Primes that may prove unfit before the chart is given up. */
const MOST_UNFIT = 3;

/** A factor, and a bound on the sum of the Milnor numbers over any of its roots. */
interface Bounded {
  factor: Dense;
  milnor: number;
}

export class Chart {
  readonly centre: bigint;
  /** The curve in x and v. */
  readonly table: Table;
  readonly #imageAt: (index: number) => Float64Array;
  readonly #images: Residues[] = [];
  readonly #bounds = new Map<Dense, Bounded[]>();

  /** Each number gives another centre c, another weight of the curve in its resultant, and other primes. */
  constructor(
    f: Table,
    private readonly number: number,
    private readonly budget: Budget,
  ) {
    this.centre = BigInt((3 + 2 * number) * (number % 2 ? -1 : 1));
    const g = (this.table = moveY(f, 0, this.centre, budget).toReversed());
    const weight = BigInt(101 + 36 * number);
    const blend = g.map((row) => dense.add(dense.derivative(row), dense.scale(row, weight)));
    this.#imageAt = subresultantImages(slopeInY(g), blend, 0, budget);
  }

  /** At least the sum of the Milnor numbers over a root of a square-free polynomial, where the fibre keeps its degree in v. */
  milnorBound(root: AlgebraicNumber, polynomial: Dense): number {
    const bounds = this.#bounds.get(polynomial) ?? this.#split(polynomial);
    this.#bounds.set(polynomial, bounds);
    return (
      bounds.find(({ factor }, i) => i === bounds.length - 1 || root.isRootOf(factor, this.budget))?.milnor ?? Infinity
    );
  }

  /** Factors over whose roots the bound is the same, and so is sharp. */
  #split(p: Dense): Bounded[] {
    const first = this.#firstOrders(p);
    if (!first || first.length === 1) return first ? [{ factor: p, milnor: first[0].order }] : [];
    const splitAt = (index: number): Part[] | undefined =>
      (index < MOST_UNFIT * this.number ? undefined : this.#orders(p, index))?.map(({ image }) => ({
        image,
        multiplicity: 1,
      }));
    return liftSplit(p, splitAt, this.budget).map(({ factor }) => ({
      factor,
      milnor: this.#firstOrders(factor)?.at(-1)?.order ?? Infinity,
    }));
  }

  #firstOrders(p: Dense): { image: Residues; order: number }[] | undefined {
    for (let index = 0; index < MOST_UNFIT; index++) {
      const orders = this.#orders(p, MOST_UNFIT * this.number + index);
      if (orders) return orders;
    }
    return undefined;
  }

  /** The image of p, split by the rising order to which the resultant's vanishes at each root; undefined for an unfit prime. */
  #orders(p: Dense, index: number): { image: Residues; order: number }[] | undefined {
    const { field } = fourierField(index);
    let rest = (this.#images[index] ??= univariate.trim(this.#imageAt(index)));
    const own = Float64Array.from(p, (c) => field.of(c));
    if (!rest.length || !own[own.length - 1]) return undefined;
    if (univariate.gcd(field, own, univariate.derivative(field, own)).length > 1) return undefined;
    const orders = [];
    let roots = univariate.scale(field, own, field.invert(own[own.length - 1]));
    for (let order = 0; roots.length > 1; order++) {
      this.budget.spend(10 + (rest.length * roots.length) / 50);
      const higher = univariate.gcd(field, rest, roots);
      if (higher.length < roots.length) orders.push({ image: univariate.divide(field, roots, higher).quotient, order });
      [rest, roots] = [univariate.divide(field, rest, higher).quotient, higher];
    }
    return orders;
  }
}

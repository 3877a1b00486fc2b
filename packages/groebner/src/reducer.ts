// Remainders on division by a basis, in exact arithmetic, and Buchberger's criterion, which proves a lifted basis.
import type { Budget } from "@topo/control";
import { bitLength } from "@topo/interval/internal";
import type { Monomials } from "./f4/monomials";
import { Pairs } from "./f4/pairs";
import { combine, shifted, type Sparse } from "./f4/sparse";

/** Exact division by monic polynomials with minimal leading monomials. Each monomial's remainder is found once. */
export class Reducer {
  readonly #byLead: Map<number, Sparse>;
  readonly #byMonomial = new Map<number, Sparse>();

  constructor(
    readonly table: Monomials,
    private readonly basis: readonly Sparse[],
  ) {
    this.#byLead = new Map(basis.map((p) => [p.monomials[0], p]));
  }

  remainder(p: Sparse, budget: Budget): Sparse {
    // A stack of our own, since the chain below a high power is long.
    const stack = [...p.monomials];
    while (stack.length) {
      const m = stack[stack.length - 1];
      const smaller = this.#byMonomial.has(m) ? undefined : this.#rewrite(m, stack);
      if (smaller) {
        const unknown = smaller.monomials.filter((other) => !this.#byMonomial.has(other));
        if (!unknown.length) this.#byMonomial.set(m, this.#sum(smaller, budget));
        for (const other of unknown) stack.push(other);
      }
      if (stack[stack.length - 1] === m) stack.pop();
      budget.spend(2);
    }
    return this.#sum(p, budget);
  }

  /** The remainder of a product. */
  multiply(a: Sparse, b: Sparse, budget: Budget): Sparse {
    return this.remainder(
      combine(
        b.monomials.map((m) => shifted(this.table, a, m)),
        b.numerators,
        b.denominator,
      ),
      budget,
    );
  }

  /** Buchberger's criterion. */
  isGroebnerBasis(budget: Budget): boolean {
    const { table, basis } = this;
    const pairs = new Pairs(table);
    basis.forEach((p, i) => pairs.add(i, p.monomials[0]));
    return pairs.waiting.every(({ first, second, lcm }) => {
      const tails = [basis[first], basis[second]].map((p) =>
        shifted(table, p, table.multiply(lcm, p.monomials[0], -1), 1),
      );
      return !this.remainder(combine(tails, [1n, -1n], 1n), budget).monomials.length;
    });
  }

  /** An equal combination of smaller monomials; or undefined, where m is its own remainder or has stacked what it needs. */
  #rewrite(m: number, stack: number[]): Sparse | undefined {
    const { table } = this;
    const own = this.#byLead.get(m);
    if (own)
      return {
        monomials: own.monomials.slice(1),
        numerators: own.numerators.slice(1).map((x) => -x),
        denominator: own.denominator,
      };
    const divisor = this.basis.find((p) => table.divides(p.monomials[0], m));
    if (!divisor) return void this.#byMonomial.set(m, { monomials: [m], numerators: [1n], denominator: 1n });
    const excess = table.exponents(table.multiply(m, divisor.monomials[0], -1));
    const last = excess.findLastIndex(Boolean);
    const variable = table.of(excess.map((_, i) => Number(i === last)));
    const below = table.multiply(m, variable, -1);
    const remainder = this.#byMonomial.get(below);
    return remainder ? shifted(table, remainder, variable) : void stack.push(below);
  }

  #sum({ monomials, numerators, denominator }: Sparse, budget: Budget): Sparse {
    const parts = monomials.map((m) => this.#byMonomial.get(m) as Sparse);
    const sum = combine(parts, numerators, denominator);
    budget.spend(
      parts.reduce((count, part) => count + part.monomials.length, 0) * (1 + bitLength(sum.numerators[0] ?? 0n) / 200),
    );
    return sum;
  }
}

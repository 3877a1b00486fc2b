// Polynomial relations modulo an ideal, by linear algebra on remainders (FGLM): changes of order, and minimal
// polynomials. Each relation is checked exactly. Proof: docs/proofs/algebra.md#bases.
import type { Budget } from "@topo/control";
import type { Ratios } from "@topo/polynomial/internal-modular";
import { Polynomial } from "@topo/polynomial";
import { divisionBy } from "./reduced-basis";
import { Monomials } from "./f4/monomials";
import type { Reducer } from "./reducer";
import { Span } from "./span";
import { combine, type Sparse } from "./f4/sparse";

/** The walk of Faugère, Gianni, Lazard and Mora: monomials in some forms, rising, until they depend on those before. */
export class Relations {
  readonly #reducer: Reducer;
  readonly #forms: Sparse[];
  readonly #targets: Sparse[];
  readonly #table: Monomials;
  readonly #span: Span;
  /** The independent monomials, with their remainders. */
  readonly #staircase = new Map<number, Sparse>();

  /** `names` stand for the forms, and `blocks` order the monomials in them. Coefficients of relations are rational. */
  constructor(
    basis: readonly Polynomial[],
    forms: readonly Polynomial[],
    private readonly names: readonly string[],
    blocks: readonly number[],
    private readonly budget: Budget,
    targets: readonly Polynomial[] = [],
  ) {
    const { reducer, others } = divisionBy(basis, [...forms, ...targets]);
    [this.#reducer, this.#forms, this.#targets] = [reducer, others.slice(0, forms.length), others.slice(forms.length)];
    this.#table = new Monomials(blocks);
    this.#span = new Span(budget);
  }

  /** The reduced basis of the relations, rising. It ends only where the ideal's zeros are finite. */
  *[Symbol.iterator](): Generator<Polynomial, undefined> {
    const [table, reducer] = [this.#table, this.#reducer];
    const one = { monomials: [reducer.table.one], numerators: [1n], denominator: 1n };
    const leads: number[] = [];
    const candidates = new Map<number, [Sparse, Sparse]>([[table.one, [one, one]]]);
    while (candidates.size) {
      const m = [...candidates.keys()].reduce((a, b) => (table.compare(a, b) < 0 ? a : b));
      const factors = candidates.get(m) as [Sparse, Sparse];
      candidates.delete(m);
      if (leads.some((lead) => table.divides(lead, m))) continue;
      const vector = reducer.multiply(...factors, this.budget);
      const relation = this.#span.absorb(vector);
      if (relation) {
        leads.push(m);
        yield Polynomial.fromTerms(this.names, [{ exponents: table.exponents(m), roots: 0, numerator: 1n }]).sub(
          this.#polynomial(relation),
        );
        continue;
      }
      this.#staircase.set(m, vector);
      const exponents = table.exponents(m);
      this.#forms.forEach((form, i) => candidates.set(table.of(exponents.with(i, exponents[i] + 1)), [vector, form]));
    }
  }

  /** Each target times `factor`, written in the monomials passed so far, as `factor` must be; undefined where one cannot be. */
  express(factor: Polynomial): Polynomial[] | undefined {
    const parts = factor.terms.map(({ exponents }) => this.#staircase.get(this.#table.of(exponents)) as Sparse);
    const vector = combine(
      parts,
      factor.terms.map(({ numerator }) => numerator),
      factor.denominator,
    );
    const results = [];
    for (const target of this.#targets) {
      const ratios = this.#span.express(this.#reducer.multiply(vector, target, this.budget));
      if (!ratios) return undefined;
      results.push(this.#polynomial(ratios));
    }
    return results;
  }

  #polynomial({ numerators, denominator }: Ratios): Polynomial {
    const terms = [...this.#staircase.keys()].map((m, i) => ({
      exponents: this.#table.exponents(m),
      roots: 0,
      numerator: numerators[i],
    }));
    return Polynomial.fromTerms(this.names, terms, denominator);
  }
}

/** The least polynomial in `names` that vanishes on the ideal when they stand for `forms`. There must be one. */
export function leastRelation(
  basis: readonly Polynomial[],
  forms: readonly Polynomial[],
  names: readonly string[],
  budget: Budget,
  targets?: readonly Polynomial[],
) {
  const relations = new Relations(basis, forms, names, [names.length], budget, targets);
  const [first] = relations;
  const relation = first.primitive();
  return {
    relation,
    /** Kronecker's form of the targets: each is its numerator over the relation's derivative in the first name. */
    numerators: (): Polynomial[] | undefined => relations.express(relation.derivative(names[0])),
  };
}

/** The least polynomial in a form, in the variable t, whose product with h is a member. It ends only if there is one. */
export function annihilator(basis: readonly Polynomial[], h: Polynomial, form: Polynomial, budget: Budget): Polynomial {
  const { reducer, others } = divisionBy(basis, [h, form]);
  const span = new Span(budget);
  const first = reducer.remainder(others[0], budget);
  if (!first.monomials.length) return Polynomial.fromCoefficients("t", [1n]);
  for (let vector = first; ; vector = reducer.multiply(vector, others[1], budget)) {
    const relation = span.absorb(vector);
    if (relation) return Polynomial.fromCoefficients("t", [...relation.numerators, -relation.denominator]);
  }
}

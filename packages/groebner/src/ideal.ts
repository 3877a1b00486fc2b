// `Ideal`: bases, membership, dimension, elimination, quotients and radicals. They are proved with the option `proof`,
// and otherwise checked at a random prime. Proof: docs/proofs/algebra.md#bases.
import { Budget, TopoError, type BudgetOptions, type KernelName } from "@topo/control";
import { expected } from "@topo/control/internal";
import { Polynomial, type ParseOptions, type PolynomialLike, type Polynomials } from "@topo/polynomial";
import { commonVariables, toPolynomial, toPolynomials } from "@topo/polynomial/internal";
import { intersectionOf, quotientOf, saturationOf, type Elimination } from "./eliminations";
import { largestIndependent } from "./independent";
import { divisionBy, leadingExponents, reducedBasis, type Request } from "./reduced-basis";
import { plainRadical, radicalParts } from "./radical";
import { Relations } from "./relations";

/**
 * A monomial order, the first variable greatest. An elimination order puts the named variables above the others, and is
 * degree reverse lexicographic within each group.
 */
export type Order = "grevlex" | "lex" | { eliminate: readonly string[] };

export interface IdealOptions extends Pick<ParseOptions, "variables" | "parameters"> {
  /** Prove every basis, of this ideal and of those made from it. Without, each is checked at a random prime, which is faster. */
  proof?: boolean;
  kernel?: KernelName;
  /** That of `basis`, where it is given none; "grevlex" by default. */
  order?: Order;
}

/** An ideal of polynomials. It is immutable, and computes its basis when first asked. */
export class Ideal {
  readonly variables: readonly string[];
  /** Without any that are zero. */
  readonly generators: readonly Polynomial[];
  #basis: Polynomial[] | undefined;
  #parts: Ideal[] | undefined;

  private readonly options: Pick<IdealOptions, "proof" | "kernel" | "order">;
  /** For the text that its methods are given. */
  readonly #parameters: IdealOptions["parameters"];

  /** From one or more polynomials. Its variables are all of theirs, unless `variables` lists them. */
  constructor(generators: Polynomials, options: IdealOptions = {}) {
    if (typeof options !== "object" || !options) throw expected("options", options);
    if ("modulus" in options || "characteristic" in options)
      throw new TopoError("invalid-problem", "coefficients are rational: finite fields are not supported");
    const polynomials = toPolynomials(generators, options);
    this.options = { proof: options.proof, kernel: options.kernel, order: options.order };
    this.#parameters = options.parameters;
    this.variables = commonVariables(polynomials);
    this.generators = polynomials.filter((p) => !p.isZero);
  }

  /** The reduced Gröbner basis: monic, with rising leading monomials. */
  basis(order: Order = this.options.order ?? "grevlex", options: BudgetOptions = {}): Polynomial[] {
    const { variables, generators } = this;
    const budget = Budget.from(options);
    const compute = (polynomials: readonly Polynomial[], blocks: number[]): Polynomial[] =>
      this.#compute(polynomials, { blocks: blocks.filter(Boolean) }, budget);
    if (order === "grevlex") return [...(this.#basis ??= compute(generators, [variables.length]))];
    if (order === "lex") {
      const [basis, blocks] = [this.basis("grevlex", { budget }), variables.map(() => 1)];
      if (this.dimension({ budget }) !== 0 || basis.some((p) => p.radicands.length)) return compute(basis, blocks);
      return budget.during("changing the order of a basis", () => [
        ...new Relations(
          basis,
          variables.map((name) => Polynomial.variable(variables, name)),
          variables,
          blocks,
          budget,
        ),
      ]);
    }
    if (!Array.isArray(order?.eliminate) || order.eliminate.some((name) => !variables.includes(name)))
      throw new TopoError(
        "invalid-problem",
        `an order is "grevlex", "lex", or { eliminate } with some of ${variables.join(", ")}`,
      );
    const groups = [true, false].map((first) => variables.filter((name) => order.eliminate.includes(name) === first));
    const permuted = (this.#basis ?? generators).map((p) => p.over(groups.flat()));
    return compute(
      permuted,
      groups.map((group) => group.length),
    ).map((p) => p.over(variables));
  }

  /** The remainder on division by the basis. Two polynomials have the same exactly when their difference is a member. */
  normalForm(p: PolynomialLike, options: BudgetOptions = {}): Polynomial {
    const budget = Budget.from(options);
    const { reducer, others, restore } = divisionBy(this.basis("grevlex", { budget }), this.#generatorsOf([p]));
    return restore(reducer.remainder(others[0], budget));
  }

  contains(p: PolynomialLike, options: BudgetOptions = {}): boolean {
    return this.normalForm(p, options).isZero;
  }

  /** The dimension of the complex zeros; -1 where there is none. */
  dimension(options: BudgetOptions = {}): number {
    return this.independentVariables(options)?.length ?? -1;
  }

  /** A largest set of variables in which no member is a polynomial; undefined for the whole ring. */
  independentVariables(options: BudgetOptions = {}): string[] | undefined {
    const budget = Budget.from(options);
    const { variables } = this;
    const leads = this.basis("grevlex", { budget }).map((p) => leadingExponents(p, variables.length));
    return largestIndependent(leads, variables.length, budget)?.map((i) => variables[i]);
  }

  /** The sum: the zeros that are common to both. */
  add(other: Ideal | Polynomials): Ideal {
    return this.#with([...(this.#basis ?? this.generators), ...this.#generatorsOf(other)]);
  }

  /** The members that are free of some variables, as an ideal in the others. */
  eliminate(variables: string | readonly string[], options: BudgetOptions = {}): Ideal {
    const names = typeof variables === "string" ? [variables] : variables;
    if (!Array.isArray(names) || names.some((name) => !this.variables.includes(name)))
      throw expected(`some of the variables (${this.variables.join(", ")})`, variables);
    const rest = this.variables.filter((name) => !names.includes(name));
    const order = Object.freeze([...this.variables.filter((name) => names.includes(name)), ...rest]);
    const eliminated = order.length - rest.length;
    const generators = this.#generatorsOf(this).map((p) => p.over(order));
    const request = { blocks: [eliminated, rest.length].filter(Boolean), eliminated };
    return this.#withBasis(this.#compute(generators, request, Budget.from(options)), rest);
  }

  /** The intersection: the zeros of either. */
  intersect(other: Ideal | Polynomials, options: BudgetOptions = {}): Ideal {
    const [first, second] = [this, other].map((ideal) => this.#generatorsOf(ideal).filter((p) => !p.isZero));
    if (!first.length || !second.length) return this.#withBasis([]);
    return this.#carryOut(intersectionOf(first, second), Budget.from(options));
  }

  /** The polynomials whose product with every member of `other` is a member. */
  quotient(other: Ideal | Polynomials, options: BudgetOptions = {}): Ideal {
    const budget = Budget.from(options);
    const divisors = this.#outsiders(other, 0, budget);
    return divisors.length ? this.#carryOut(quotientOf(this.#generatorsOf(this), divisors), budget) : this.#whole();
  }

  /** The quotient by a high power of `other`: it drops the components on which `other` vanishes. */
  saturate(other: Ideal | Polynomials, options: BudgetOptions = {}): Ideal {
    const budget = Budget.from(options);
    // A low power that is a member spares an elimination.
    const divisors = this.#outsiders(other, 2, budget);
    const members = this.#generatorsOf(this);
    return this.#intersectAll(
      divisors.map((g) => this.#carryOut(saturationOf(members, g), budget)),
      budget,
    );
  }

  /** All the polynomials that vanish on the complex zeros. */
  radical(options: BudgetOptions = {}): Ideal {
    const budget = Budget.from(options);
    return budget.during("computing the radical", () => {
      const basis = plainRadical(this.basis("grevlex", { budget }), budget);
      return basis ? this.#withBasis(basis) : this.#intersectAll(this.radicalParts({ budget }), budget);
    });
  }

  /** Radical ideals that intersect to the radical. Each has components of one dimension, which falls; none is redundant. */
  radicalParts(options: BudgetOptions = {}): Ideal[] {
    const budget = Budget.from(options);
    return [
      ...(this.#parts ??= radicalParts<Ideal>(
        this,
        (generators) => this.#with(generators),
        !!this.options.proof,
        budget,
      )),
    ];
  }

  #with(generators: readonly Polynomial[], variables = this.variables): Ideal {
    return new Ideal([Polynomial.constant(variables, 0n), ...generators], {
      ...this.options,
      // An order that names variables may not suit the new ideal.
      order: this.options.order === "lex" ? "lex" : undefined,
      parameters: this.#parameters,
    });
  }

  #generatorsOf(other: Ideal | Polynomials): Polynomial[] {
    const list: readonly PolynomialLike[] =
      other instanceof Ideal ? (other.#basis ?? other.generators) : Array.isArray(other) ? other : [other];
    const { variables } = this;
    return Array.from(list, (given) => {
      const p = toPolynomial(given, typeof given === "string" ? { variables, parameters: this.#parameters } : {});
      return p.variables === variables ? p : p.over(variables);
    });
  }

  #compute(generators: readonly Polynomial[], request: Request, budget: Budget): Polynomial[] {
    const settings = { proof: !!this.options.proof, kernel: this.options.kernel, budget };
    return budget.during("computing a Gröbner basis", () =>
      generators.length ? reducedBasis(generators, request, settings) : [],
    );
  }

  /** From its reduced basis in degree reverse lexicographic order. */
  #withBasis(basis: readonly Polynomial[], variables = this.variables): Ideal {
    const ideal = this.#with(basis, variables);
    ideal.#basis = [...ideal.generators];
    return ideal;
  }

  #whole(): Ideal {
    return this.#withBasis([Polynomial.constant(this.variables, 1n)]);
  }

  #carryOut({ generators, request }: Elimination, budget: Budget): Ideal {
    return this.#withBasis(this.#compute(generators, request, budget));
  }

  /** The remainders of another's generators, but for those that are members after some squarings. */
  #outsiders(other: Ideal | Polynomials, squarings: number, budget: Budget): Polynomial[] {
    const given = this.#generatorsOf(other);
    if (!given.length) return [];
    const { reducer, others, restore } = divisionBy(this.basis("grevlex", { budget }), given);
    return others.flatMap((g) => {
      const remainder = reducer.remainder(g, budget);
      let power = remainder;
      for (let k = 0; k < squarings && power.monomials.length; k++) power = reducer.multiply(power, power, budget);
      return power.monomials.length ? restore(remainder) : [];
    });
  }

  #intersectAll(ideals: readonly Ideal[], budget: Budget): Ideal {
    const proper = ideals.filter((ideal) => !ideal.generators.some((p) => p.isConstant));
    if (!proper.length) return this.#whole();
    const same = (a: Ideal, b: Ideal): boolean =>
      a.generators.length === b.generators.length && a.generators.every((p, i) => p.equals(b.generators[i]));
    return proper.reduce((a, b) => (same(a, b) ? a : a.intersect(b, { budget })));
  }
}

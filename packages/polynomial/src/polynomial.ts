// The class of exact polynomials, and its arithmetic.
import { Budget, TopoError } from "@topo/control";
import { expected, withinLimit } from "@topo/control/internal";
import { abs, bitLength, gcd, lcm } from "@topo/interval/internal";
import { Fraction } from "./fraction";
import { LATEX, PLAIN, print } from "./print";
import { isRational, toFraction, type Rational } from "./rational";
import { isAlike, isPolynomial, readOperands } from "./read/operands";
import type { ParseOptions } from "./read/read-equations";
import { expressRoot, radicandOf, rewriteRoots, signOfConstant } from "./surds/square-roots";
import {
  Packing,
  binomialPower,
  collect,
  compareExponents,
  degreeOf,
  withExponents,
  withNumerator,
  type Term,
} from "./terms";

/** A polynomial, its text such as "x^2 = 2y", or a number. */
export type PolynomialLike = Polynomial | Rational;

/** One polynomial, or several. */
export type Polynomials = PolynomialLike | readonly PolynomialLike[];

const DIGITS_PER_BIT = Math.log10(2);

function log10(n: bigint): number {
  const shift = n < 1e300 ? 0 : bitLength(n) - 64;
  return Math.log10(Number(n >> BigInt(shift))) + shift * DIGITS_PER_BIT;
}

/** The greatest size of a numerator, or `least`. */
function largestOf(terms: readonly Term[], least: bigint): bigint {
  for (let i = 0; i < terms.length; i++) {
    const size = abs(terms[i].numerator);
    if (size > least) least = size;
  }
  return least;
}

/** An integer needs no `Fraction`. */
const ratioOf = (value: Rational): Pick<Fraction, "s" | "n" | "d"> =>
  typeof value === "bigint" || Number.isSafeInteger(value)
    ? { s: 1n, n: BigInt(value as bigint), d: 1n }
    : toFraction(value);

function checkList(variables: readonly string[]): void {
  if (!Array.isArray(variables) || variables.some((name) => typeof name !== "string"))
    throw expected('a list of names, such as ["x", "y"]', variables);
}

/**
 * An exact polynomial. Its coefficients are rationals, or sums of rational multiples of square roots.
 * It is immutable. An operand may be text or a number, and may have other variables: the result has them all.
 */
export class Polynomial {
  #degrees: number[] | undefined;
  #height: number | undefined;

  private constructor(
    readonly variables: readonly string[],
    /** In lexicographic order, the leading term first. None is zero. */
    readonly terms: readonly Term[],
    /** Positive, and coprime to the numerators as a whole. */
    readonly denominator: bigint,
    /** The integers under the square roots; empty when every coefficient is rational. */
    readonly radicands: readonly bigint[],
  ) {
    if (!terms) throw new TopoError("invalid-problem", "make a polynomial with `parse` or `fromCoefficients`");
    // The caller's list stays the caller's. A frozen one is shared, so that comparing two is quick.
    if (!Object.isFrozen(variables)) this.variables = Object.freeze([...variables]);
  }

  /** From terms in any order. No product of `radicands` may be a square. */
  static fromTerms(
    variables: readonly string[],
    terms: readonly Term[],
    denominator = 1n,
    radicands: readonly bigint[] = [],
  ): Polynomial {
    let sums = terms.length === 1 && terms[0].numerator ? terms : collect(terms);
    withinLimit("terms", sums.length);
    let common = abs(denominator);
    for (let i = 0; i < sums.length && common !== 1n; i++) common = gcd(common, sums[i].numerator);
    if (denominator < 0n) common = -common;
    if (common !== 1n) sums = sums.map((term) => withNumerator(term, term.numerator / common));
    return new Polynomial(variables, sums, denominator / common, sums.some((term) => term.roots) ? radicands : []);
  }

  /** In one variable, from its coefficients, the constant term first. */
  static fromCoefficients(variable: string, coefficients: ArrayLike<Rational>): Polynomial {
    if (typeof variable !== "string") throw expected('the name of a variable first, such as "x"', variable);
    if (!Array.isArray(coefficients) && !ArrayBuffer.isView(coefficients))
      throw expected("a list of coefficients", coefficients);
    const ratios = Array.from(coefficients as ArrayLike<Rational>, ratioOf);
    const denominator = ratios.reduce((common, { d }) => lcm(common, d), 1n);
    return Polynomial.fromTerms(
      [variable],
      ratios.map(({ s, n, d }, i) => ({ exponents: [i], roots: 0, numerator: s * n * (denominator / d) })),
      denominator,
    );
  }

  static constant(variables: readonly string[], value: Rational): Polynomial {
    checkList(variables);
    const { s, n, d } = ratioOf(value);
    return Polynomial.fromTerms(variables, [{ exponents: variables.map(() => 0), roots: 0, numerator: s * n }], d);
  }

  /** The constant √value. */
  static squareRoot(variables: readonly string[], value: Rational): Polynomial {
    checkList(variables);
    const { s, n, d } = toFraction(value);
    if (s < 0n) throw new TopoError("invalid-problem", "the square root of a negative number is not real");
    const radicands: bigint[] = [];
    const { mask, numerator } = expressRoot(radicands, n * d);
    return Polynomial.fromTerms(
      variables,
      [{ exponents: variables.map(() => 0), roots: mask, numerator }],
      d,
      radicands,
    );
  }

  static variable(variables: readonly string[], name: string): Polynomial {
    checkList(variables);
    const index = indexOf(variables, name);
    const exponents = variables.map((_, i) => (i === index ? 1 : 0));
    return new Polynomial(variables, [{ exponents, roots: 0, numerator: 1n }], 1n, []);
  }

  /** The sum of one or more polynomials. */
  static sum(polynomials: readonly PolynomialLike[]): Polynomial {
    const parts = toPolynomials(polynomials);
    if (!parts.length) throw expected("one or more polynomials", polynomials);
    if (parts.length === 1) return parts[0];
    const { aligned, radicands } = align(parts);
    const denominator = aligned.reduce((common, part) => lcm(common, part.denominator), 1n);
    const terms: Term[] = [];
    for (const part of aligned) {
      const factor = denominator / part.denominator;
      for (const term of part.terms) terms.push(factor === 1n ? term : withNumerator(term, term.numerator * factor));
    }
    return Polynomial.fromTerms(parts[0].variables, terms, denominator, radicands);
  }

  get isZero(): boolean {
    return this.terms.length === 0;
  }

  /** Whether no variable appears; zero is constant. */
  get isConstant(): boolean {
    return this.isZero || this.terms[0].exponents.every((e) => e === 0);
  }

  /** The degree in each variable. */
  get degrees(): readonly number[] {
    return (this.#degrees ??= this.variables.map((_, i) =>
      this.terms.reduce((d, t) => Math.max(d, t.exponents[i]), 0),
    ));
  }

  get totalDegree(): number {
    return this.terms.reduce((d, { exponents }) => Math.max(d, degreeOf(exponents)), 0);
  }

  /** The length in bits of the largest numerator. */
  get height(): number {
    return (this.#height ??= bitLength(largestOf(this.terms, 0n)));
  }

  /** The coefficient of the leading monomial, as a constant polynomial. */
  get leadingCoefficient(): Polynomial {
    const exponents = this.variables.map(() => 0);
    const leading = this.terms
      .slice(0, 1 << this.radicands.length)
      .filter((t) => !compareExponents(t.exponents, this.terms[0].exponents));
    return this.withTerms(leading.map((term) => withExponents(term, exponents)));
  }

  /** The sign of the leading coefficient; for a constant, its own. */
  get sign(): -1 | 0 | 1 {
    return signOfConstant(this.leadingCoefficient.terms, this.radicands);
  }

  /** @internal Other terms over the same denominator and radicands. */
  withTerms(terms: readonly Term[], variables = this.variables): Polynomial {
    return Polynomial.fromTerms(variables, terms, this.denominator, this.radicands);
  }

  /** This and an operand, over the same variables. */
  #beside(other: PolynomialLike): Polynomial[] {
    if (isAlike<Polynomial>(this, other)) return [this, other];
    return isRational(other) ? [this, Polynomial.constant(this.variables, other)] : toPolynomials([this, other]);
  }

  add(other: PolynomialLike): Polynomial {
    return Polynomial.sum([this, other]);
  }

  sub(other: PolynomialLike): Polynomial {
    const [a, b] = this.#beside(other);
    return a.add(b.neg());
  }

  neg(): Polynomial {
    const terms = this.terms.map((term) => withNumerator(term, -term.numerator));
    return new Polynomial(this.variables, terms, this.denominator, this.radicands);
  }

  scale(factor: Rational): Polynomial {
    return this.mul(Polynomial.constant(this.variables, factor));
  }

  mul(other: PolynomialLike, budget?: Budget): Polynomial {
    if (!isAlike<Polynomial>(this, other)) return this.#beside(other).reduce((a, b) => a.mul(b, budget));
    const {
      aligned: [a, b],
      radicands,
    } = align([this, other]);
    const degrees = this.degrees.map((degree, i) => degree + other.degrees[i]);
    withinLimit("degree", Math.max(0, ...degrees));
    const bits = this.height + other.height;
    const denominator = a.denominator * b.denominator;
    withinLimit("digits", DIGITS_PER_BIT * Math.max(bits, bitLength(denominator)));
    const product = (s: Term, t: Term): bigint =>
      s.roots & t.roots
        ? s.numerator * t.numerator * radicandOf(radicands, s.roots & t.roots)
        : s.numerator * t.numerator;

    const terms: Term[] = [];
    if (a.terms.length === 1 || b.terms.length === 1) {
      for (const s of a.terms)
        for (const t of b.terms)
          terms.push({
            exponents: s.exponents.map((e, i) => e + t.exponents[i]),
            roots: s.roots ^ t.roots,
            numerator: product(s, t),
          });
    } else {
      budget = Budget.from({ budget });
      const masks = 1 << radicands.length;
      const packing = new Packing(degrees, masks);
      const keys = b.terms.map((t) => packing.pack(t.exponents));
      const sums = new Map<number, bigint>();
      for (const s of a.terms) {
        const base = packing.pack(s.exponents);
        for (let j = 0; j < keys.length; j++) {
          const key = (base + keys[j]) * masks + (s.roots ^ b.terms[j].roots);
          sums.set(key, (sums.get(key) ?? 0n) + product(s, b.terms[j]));
        }
        withinLimit("terms", sums.size);
        budget.spend(keys.length * (1 + bits / 256));
      }
      for (const [key, numerator] of sums)
        terms.push({ exponents: packing.unpack(Math.floor(key / masks)), roots: key % masks, numerator });
    }
    return Polynomial.fromTerms(this.variables, terms, denominator, radicands);
  }

  /** A whole power. */
  pow(exponent: number, budget?: Budget): Polynomial {
    if (!Number.isInteger(exponent) || exponent < 0)
      throw new TopoError("not-polynomial", `the exponent ${String(exponent)} is not a whole number`);
    if (exponent === 0) return Polynomial.constant(this.variables, 1n);
    if (exponent === 1) return this;
    // Refuse at once what the products would find only after long work.
    withinLimit("degree", exponent * Math.max(0, ...this.degrees));
    withinLimit("digits", Math.floor(exponent * log10(largestOf(this.terms, this.denominator))) + 1);
    const [first] = this.terms;
    if (this.terms.length === 1 && !first.roots) {
      const power = BigInt(exponent);
      const term = {
        exponents: first.exponents.map((e) => e * exponent),
        roots: 0,
        numerator: first.numerator ** power,
      };
      return new Polynomial(this.variables, [term], this.denominator ** power, []);
    }
    withinLimit("terms", termsOfPower(this, exponent));
    budget ??= Budget.from();
    if (this.terms.length === 2 && !this.radicands.length) {
      const terms = binomialPower(first, this.terms[1], exponent, budget);
      return new Polynomial(this.variables, terms, this.denominator ** BigInt(exponent), []);
    }
    if (exponent % 2) return this.pow(exponent - 1, budget).mul(this, budget);
    const half = this.pow(exponent / 2, budget);
    return half.mul(half, budget);
  }

  /** The polynomial with the sign of one square root changed. */
  conjugate(radicand: number): Polynomial {
    return this.withTerms(this.terms.map((t) => ((t.roots >> radicand) & 1 ? withNumerator(t, -t.numerator) : t)));
  }

  /** The product with conjugates that leaves no square root. */
  norm(budget?: Budget): Polynomial {
    return this.radicands.reduce<Polynomial>(
      (p, _, i) => (p.terms.some((t) => (t.roots >> i) & 1) ? p.mul(p.conjugate(i), budget) : p),
      this,
    );
  }

  /** 1 / this, for a constant. */
  reciprocal(): Polynomial {
    if (!this.isConstant) throw new TopoError("not-polynomial", "a variable is in a denominator");
    if (this.isZero) throw new TopoError("invalid-problem", "division by zero");
    const [{ roots, numerator }] = this.terms;
    if (!roots)
      return Polynomial.fromTerms(this.variables, [withNumerator(this.terms[0], this.denominator)], numerator);
    const conjugate = this.conjugate(31 - Math.clz32(roots));
    return conjugate.mul(this.mul(conjugate).reciprocal());
  }

  /** Of some order, the first by default. The variable need not be named where there is only one. */
  derivative(variable?: string, order?: number): Polynomial;
  derivative(variable?: string, order = 1, list?: unknown): Polynomial {
    // With a third argument, the caller is `map`.
    if (order !== 1 && !list) {
      if (!Number.isInteger(order) || order < 0) throw expected("a whole number as the order", order);
      const times = Math.min(order, this.totalDegree + 1);
      return Array.from({ length: times }).reduce<Polynomial>((p) => p.derivative(variable), this);
    }
    if (variable === undefined && !this.variables.length) return this.withTerms([]);
    const axis = this.#axisOf(variable);
    const terms = this.terms.filter((term) => term.exponents[axis] > 0);
    return this.withTerms(
      terms.map(({ exponents, roots, numerator }) => ({
        exponents: exponents.with(axis, exponents[axis] - 1),
        roots,
        numerator: numerator * BigInt(exponents[axis]),
      })),
    );
  }

  /** The integral that is zero where the variable is. */
  antiderivative(variable?: string): Polynomial {
    const axis = this.#axisOf(variable);
    const common = this.terms.reduce((multiple, { exponents }) => lcm(multiple, BigInt(exponents[axis] + 1)), 1n);
    const terms = this.terms.map(({ exponents, roots, numerator }) => ({
      exponents: exponents.with(axis, exponents[axis] + 1),
      roots,
      numerator: (numerator * common) / BigInt(exponents[axis] + 1),
    }));
    return Polynomial.fromTerms(this.variables, terms, this.denominator * common, this.radicands);
  }

  #axisOf(variable: string | undefined): number {
    return variable === undefined && this.variables.length === 1 ? 0 : indexOf(this.variables, variable as string);
  }

  /** The coefficients of the powers of `variable`, from the constant one up. They keep all the variables. */
  coefficientsIn(variable: string): Polynomial[] {
    const axis = indexOf(this.variables, variable);
    const groups = Array.from({ length: this.degrees[axis] + 1 }, (): Term[] => []);
    for (const term of this.terms) groups[term.exponents[axis]].push(withExponents(term, term.exponents.with(axis, 0)));
    return groups.map((terms) => this.withTerms(terms));
  }

  /** The coefficients, the constant term first, where they are rational and at most one variable appears. */
  toCoefficients(): Fraction[] {
    if (this.radicands.length || this.degrees.filter(Boolean).length > 1)
      throw new TopoError(
        "invalid-problem",
        "a list needs one variable and rational coefficients: see `coefficientsIn`",
      );
    const numerators = Array<bigint>(this.totalDegree + 1).fill(0n);
    for (const { exponents, numerator } of this.terms) numerators[degreeOf(exponents)] = numerator;
    return numerators.map((numerator) => new Fraction(numerator, this.denominator));
  }

  /** Puts a number or a polynomial in place of one variable. The result keeps every variable, and gains any that are new. */
  substitute(variable: string, value: PolynomialLike, budget?: Budget): Polynomial;
  /** Replaces several variables at once, as in `{ x: "y", y: "x" }`. The result is in the variables that are left or put in. */
  substitute(values: Readonly<Record<string, PolynomialLike>>): Polynomial;
  substitute(
    variable: string | Readonly<Record<string, PolynomialLike>>,
    value?: PolynomialLike,
    budget?: Budget,
  ): Polynomial {
    if (typeof variable !== "string") return this.#substituteAll(variable);
    indexOf(this.variables, variable);
    const [p, x] = this.#beside(value as PolynomialLike);
    return p.coefficientsIn(variable).reduceRight((sum, coefficient) => sum.mul(x, budget).add(coefficient));
  }

  #substituteAll(values: Readonly<Record<string, PolynomialLike>>): Polynomial {
    if (typeof values !== "object" || !values || Symbol.iterator in values || isPolynomial<Polynomial>(values))
      throw expected("the name of a variable, or values by name", values);
    const names = Object.keys(values);
    const [own, ...parts] = toPolynomials([this, ...Object.values(values)]);
    const budget = Budget.from();
    // Coefficients are taken apart before anything is put in, so no value is substituted into another.
    const horner = (p: Polynomial, i: number): Polynomial =>
      i === names.length || p.isZero
        ? p
        : p
            .coefficientsIn(names[i])
            .map((coefficient) => horner(coefficient, i + 1))
            .reduceRight((sum, coefficient) => sum.mul(parts[i], budget).add(coefficient));
    for (const name of names) indexOf(this.variables, name);
    return horner(own, 0).over(
      own.variables.filter((name, i) => !names.includes(name) || parts.some(({ degrees }) => degrees[i])),
    );
  }

  /** The value at a point, for rational coefficients. Its coordinates are in a list, or by name; or it is one number. */
  evaluate(point: readonly Rational[] | Readonly<Record<string, Rational>> | Rational): Fraction {
    const isNamed = typeof point === "object" && point && Object.getPrototypeOf(point) === Object.prototype;
    const list = (
      isNamed
        ? this.variables.map((name) => (point as Record<string, Rational>)[name])
        : Array.isArray(point) || ArrayBuffer.isView(point)
          ? point
          : [point]
    ) as readonly Rational[];
    if (list.length !== this.variables.length)
      throw new TopoError("invalid-problem", `expected ${this.variables.length} coordinates, not ${list.length}`);
    const value = this.variables.reduce<Polynomial>((p, name, i) => {
      if (list[i] === undefined) throw new TopoError("invalid-problem", `the point has no value for ${name}`);
      return p.substitute(name, Polynomial.constant(p.variables, list[i]));
    }, this);
    if (value.radicands.length) throw new TopoError("invalid-problem", "the value is not rational");
    return new Fraction(value.terms[0]?.numerator ?? 0n, value.denominator);
  }

  /** The same polynomial over another list of variables, which must have all those that appear. */
  over(variables: readonly string[]): Polynomial {
    checkList(variables);
    this.variables.forEach((name, i) => this.degrees[i] && indexOf(variables, name));
    const sources = variables.map((name) => this.variables.indexOf(name));
    return this.withTerms(
      this.terms.map((t) =>
        withExponents(
          t,
          sources.map((i) => (i < 0 ? 0 : t.exponents[i])),
        ),
      ),
      variables,
    );
  }

  /** The positive rational multiple whose numerators are coprime, with no denominator. */
  primitive(): Polynomial {
    let content = 0n;
    for (let i = 0; i < this.terms.length && content !== 1n; i++) content = gcd(content, this.terms[i].numerator);
    const terms = content === 1n ? this.terms : this.terms.map((term) => withNumerator(term, term.numerator / content));
    return new Polynomial(this.variables, terms, 1n, this.radicands);
  }

  equals(other: PolynomialLike): boolean {
    return this.sub(other).isZero;
  }

  /** Expanded, highest total degree first, as in `3*x^2*y - 1/2*z + 4`. `parse` reads it back. */
  toString(): string {
    return print(this, PLAIN);
  }

  /** The same in LaTeX, as in `3 x^{2} y - \frac{1}{2} z + 4`. */
  toLatex(): string {
    return print(this, LATEX);
  }

  toJSON(): string {
    return this.toString();
  }
}

/** @internal As many of x, y and z as a text lacks of `least` variables are added. */
export const toPolynomials = (given: Polynomials, options: ParseOptions = {}, least = 0): Polynomial[] =>
  readOperands<Polynomial>(Polynomial, given, options, least);

/** @internal One polynomial, where a list would be a mistake. */
export const toPolynomial = (given: PolynomialLike, options?: ParseOptions, least?: number): Polynomial =>
  toPolynomials([given], options, least)[0];

export function indexOf(variables: readonly string[], name: string): number {
  const index = variables.indexOf(name);
  if (typeof name !== "string") throw expected(`the name of a variable (${variables.join(", ")})`, name);
  if (index < 0)
    throw new TopoError("invalid-problem", `"${name}" is not one of the variables (${variables.join(", ")})`);
  return index;
}

/** The polynomials' terms over one list of radicands. */
export function align(parts: readonly Polynomial[]): {
  aligned: Pick<Polynomial, "terms" | "denominator">[];
  radicands: bigint[];
} {
  const radicands: bigint[] = [];
  const aligned = parts.map((part) => {
    if (part.variables !== parts[0].variables && part.variables.join() !== parts[0].variables.join())
      throw new TopoError(
        "invalid-problem",
        `polynomials in (${parts[0].variables.join(", ")}) and in (${part.variables.join(", ")}) cannot be combined`,
      );
    if (!radicands.length) radicands.push(...part.radicands);
    if (part.radicands.every((radicand, i) => radicand === radicands[i])) return part;
    const { terms, scale } = rewriteRoots(part.terms, part.radicands, radicands);
    return { terms: collect(terms), denominator: part.denominator * scale };
  });
  return { aligned, radicands };
}

/** The least of three upper bounds on the number of monomials in a power. */
function termsOfPower(base: Polynomial, exponent: number): number {
  const multisets = (kinds: number, size: number): number => {
    let count = 1;
    for (let i = 1; i < kinds && count < Infinity; i++) count *= (size + i) / i;
    return count;
  };
  const appearing = base.degrees.filter(Boolean);
  return Math.min(
    multisets(base.terms.length, exponent),
    multisets(appearing.length + 1, exponent * base.totalDegree),
    appearing.reduce((size, degree) => size * (degree * exponent + 1), 1),
  );
}

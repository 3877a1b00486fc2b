// Real points with algebraic coordinates: enclosures to any precision, and the exact sign of a polynomial at one.
import { Budget, TopoError, type BudgetOptions } from "@topo/control";
import { signAt } from "@topo/descartes/internal";
import { ratioToDouble, type DyadicInterval, type ExactRange } from "@topo/interval";
import { abs, bitLength, signOf } from "@topo/interval/internal";
import type { ParseOptions, Polynomial, PolynomialLike, Term } from "@topo/polynomial";
import { toPolynomial } from "@topo/polynomial/internal";
import { checkDigits, toDecimal } from "./decimals";
import { add, multiply, scale, valueOn, type Dense } from "./integer-polynomials";
import { signWithRoots, type AlgebraicNumber, type Sign } from "./number";
import { scaledValues } from "./scaled-values";

/** From this many coefficients on, they are long too, and mostly beyond the precision that matters. */
const LONG = 32;

/** The precision of the root that was last needed, beyond that asked for. Points with one denominator need about the same. */
const guards = new WeakMap<Dense, number>();

/** A real point whose coordinates are rational functions of one algebraic number. */
export class AlgebraicPoint {
  /** The narrowest enclosure so far. */
  #known: DyadicInterval[] = [];

  /** @internal The denominator must not vanish at the root. */
  constructor(
    /** @internal */
    readonly root: AlgebraicNumber,
    private readonly numerators: readonly Dense[],
    private readonly denominator: Dense,
  ) {}

  get dimension(): number {
    return this.numerators.length;
  }

  /** @internal Its first coordinates. */
  truncate(dimension: number): AlgebraicPoint {
    return new AlgebraicPoint(this.root, this.numerators.slice(0, dimension), this.denominator);
  }

  /** An interval about each coordinate, on the grid of 2^-bits and at most two steps wide. */
  enclose(bits: number, options: BudgetOptions = {}): DyadicInterval[] {
    if (this.#known[0]?.bits >= bits) return this.#known.map((side) => side.withBits(bits));
    const budget = Budget.from(options);
    for (;;) {
      const guard = guards.get(this.denominator) ?? 16;
      const precision = Math.max(0, bits) + guard;
      const x = this.root.enclose(precision, { budget });
      const all = [this.denominator, ...this.numerators];
      const [bottom, ...tops] = this.denominator.length < LONG ? all.map((p) => valueOn(p, x)) : scaledValues(all, x);
      const box = tops.flatMap((top) => top.div(bottom) ?? []);
      budget.spend((box.length + 1) * this.denominator.length * (1 + precision / 50));
      const lacking = bottom.sign
        ? Math.max(...box.map(({ low, high }) => bitLength(high - low))) - (precision - bits)
        : precision;
      if (lacking <= 0) return [...(this.#known = box.map((side) => side.withBits(bits)))];
      guards.set(this.denominator, guard + lacking + 8);
    }
  }

  /** Each coordinate to the precision of a double, however small it is. */
  toNumbers(options: BudgetOptions = {}): number[] {
    const budget = Budget.from(options);
    return this.numerators.map((top, axis) => {
      for (let bits = 80; bits < 2000; bits *= 2) {
        const { low, high, sign } = this.enclose(bits, { budget })[axis];
        if (bitLength(abs(low)) > 62) return ratioToDouble(low + high, 2n << BigInt(bits));
        if (!sign && bits === 80 && this.#vanishes(top, budget)) break;
      }
      return 0;
    });
  }

  /** Each coordinate as a decimal of `digits` significant digits, within one unit of the last. Zero is "0". */
  toDecimals(digits: number, options: BudgetOptions = {}): string[] {
    checkDigits(digits);
    const budget = Budget.from(options);
    const wanted = Math.ceil(digits * Math.log2(10)) + 8;
    return this.numerators.map((top, axis) => {
      if (!this.enclose(80, { budget })[axis].sign && this.#vanishes(top, budget)) return "0";
      for (let bits = wanted + 16; ; ) {
        const { low, high } = this.enclose(bits, { budget })[axis];
        const length = bitLength(low + high);
        budget.spend(bits / 4);
        if (length > wanted) return toDecimal(low + high, bits + 1, digits);
        bits += length > 2 ? wanted + 8 - length : bits;
      }
    });
  }

  /** The exact sign of a polynomial at it. Its variables, in their order, stand for the coordinates. */
  sign(polynomial: PolynomialLike, options: ParseOptions = {}): Sign {
    const p = toPolynomial(polynomial, options);
    if (p.variables.length !== this.dimension)
      throw new TopoError(
        "invalid-problem",
        `expected a polynomial in ${this.dimension} variables, not ${p.variables.length}`,
      );
    const budget = Budget.from(options);
    return signWithRoots(
      p,
      (rational) => this.#roughSign(rational, budget) || this.#exactSign(rational, budget),
      budget,
    );
  }

  /** @internal The sign of one coordinate minus n / d, for d > 0. */
  compare(axis: number, n: bigint, d: bigint, budget: Budget): Sign {
    const { low, high } = this.enclose(80, { budget })[axis];
    if (low * d > n << 80n || high * d < n << 80n) return signOf(low * d - (n << 80n));
    const sign = this.root.signOf(add(scale(this.numerators[axis], d), scale(this.denominator, -n)), budget);
    return sign && ((sign * this.root.signOf(this.denominator, budget)) as Sign);
  }

  /** @internal Whether it lies in a closed box. */
  within(box: readonly ExactRange[], budget: Budget): boolean {
    return box.every(
      ({ low, high, denominator }, i) =>
        this.compare(i, low, denominator, budget) >= 0 && this.compare(i, high, denominator, budget) <= 0,
    );
  }

  #vanishes(p: Dense, budget: Budget): boolean {
    // A whole root needs none of the bits to which it has been refined.
    const { low, high } = this.root.enclose(0, { budget });
    return low === high && p.length ? !signAt(p, low, 0, budget) : this.root.isRootOf(p, budget);
  }

  #roughSign(p: Polynomial, budget: Budget): Sign {
    const box = this.enclose(96, { budget });
    const value = (terms: readonly Term[], axis: number): bigint | DyadicInterval =>
      axis === box.length
        ? (terms[0]?.numerator ?? 0n)
        : valueOn(
            byPower(terms, axis).map((group) => value(group, axis + 1)),
            box[axis],
          );
    return (value(p.terms, 0) as DyadicInterval).sign;
  }

  #exactSign(p: Polynomial, budget: Budget): Sign {
    const powers: Dense[] = [[1n]];
    while (powers.length <= p.totalDegree) powers.push(multiply(powers[powers.length - 1], this.denominator, budget));
    // Horner's rule on the polynomial made homogeneous by the denominator.
    const value = (terms: readonly Term[], axis: number, degree: number): Dense => {
      if (axis === this.dimension) return terms.length ? scale(powers[degree], terms[0].numerator) : [];
      return byPower(terms, axis).reduceRight<Dense>(
        (sum, group, e) => add(multiply(sum, this.numerators[axis], budget), value(group, axis + 1, degree - e)),
        [],
      );
    };
    const sign = this.root.signOf(value(p.terms, 0, p.totalDegree), budget);
    return sign && p.totalDegree % 2 ? ((sign * this.root.signOf(this.denominator, budget)) as Sign) : sign;
  }
}

/** Terms that are in lexicographic order, by their power of the first variable in which they differ. */
function byPower(terms: readonly Term[], axis: number): Term[][] {
  const groups = Array.from({ length: terms.length && terms[0].exponents[axis] + 1 }, (): Term[] => []);
  for (const term of terms) groups[term.exponents[axis]].push(term);
  return groups;
}

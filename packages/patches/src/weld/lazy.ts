// Exact numbers that are known at once as a double with a bound, and as a fraction only when asked.
// One formula thus gives both the rounded net of a welded face and its exact one. Proof: docs/proofs/welding.md#lazy-numbers.
import type { Fraction } from "@topo/polynomial";
import { exactValue } from "@topo/polynomial/internal";
import { reduced } from "../model/fractions";

/** Covers the few roundings in working out a bound. */
export const SLACK = 1 + 2 ** -40;
/** Covers underflow, in a value and in its bound. */
const TINY = 1e-300;

type Rule = (a: Fraction, b: Fraction) => Fraction;

const sum: Rule = (a, b) => reduced(a.s * a.n * b.d + b.s * b.n * a.d, a.d * b.d);
const difference: Rule = (a, b) => reduced(a.s * a.n * b.d - b.s * b.n * a.d, a.d * b.d);
const product: Rule = (a, b) => reduced(a.s * b.s * a.n * b.n, a.d * b.d);
const quotient: Rule = (a, b) => reduced(a.s * b.s * a.n * b.d, a.d * b.n);

export class Lazy {
  static readonly ZERO = new Lazy(0, 0);
  static readonly ONE = new Lazy(1, 0);
  #exact: Fraction | undefined;

  private constructor(
    readonly value: number,
    /** The exact number is within this of `value`. It is infinite or NaN if a divisor may be zero. */
    readonly error: number,
    private readonly rule?: Rule | (() => Fraction),
    private readonly first?: Lazy,
    private readonly second?: Lazy,
  ) {}

  /** Exactly this double. */
  static of(value: number): Lazy {
    return value === 0 ? Lazy.ZERO : value === 1 ? Lazy.ONE : new Lazy(value, 0);
  }

  static near(value: number, error: number, exact: () => Fraction): Lazy {
    return new Lazy(value, error, exact);
  }

  add(other: Lazy): Lazy {
    if (other === Lazy.ZERO || this === Lazy.ZERO) return other === Lazy.ZERO ? this : other;
    return this.#with(other, sum, this.value + other.value, this.error + other.error);
  }

  sub(other: Lazy): Lazy {
    if (other === Lazy.ZERO || other === this) return other === this ? Lazy.ZERO : this;
    return this.#with(other, difference, this.value - other.value, this.error + other.error);
  }

  mul(other: Lazy): Lazy {
    if (other === Lazy.ONE || this === Lazy.ZERO) return this;
    if (this === Lazy.ONE || other === Lazy.ZERO) return other;
    const error = Math.abs(this.value) * other.error + this.error * (Math.abs(other.value) + other.error);
    return this.#with(other, product, this.value * other.value, error);
  }

  div(other: Lazy): Lazy {
    if (other === Lazy.ONE) return this;
    const [value, least] = [this.value / other.value, Math.abs(other.value) - other.error];
    const error = least > 0 ? (this.error + Math.abs(value) * other.error + TINY) / least : Infinity;
    return this.#with(other, quotient, value, error);
  }

  /** By a stack of its own, since a chain of faces that rest on each other may be thousands long. */
  get exact(): Fraction {
    const stack: Lazy[] = [this];
    for (let top; (top = stack.at(-1)); ) {
      const { rule, first, second } = top;
      if (top.#exact) stack.pop();
      else if (!rule) top.#exact = exactValue(top.value);
      else if (!first || !second) top.#exact = (rule as () => Fraction)();
      else if (first.#exact && second.#exact) top.#exact = rule(first.#exact, second.#exact);
      else stack.push(first, second);
    }
    return this.#exact as Fraction;
  }

  #with(other: Lazy, rule: Rule, value: number, error: number): Lazy {
    return new Lazy(value, SLACK * (error + (Number.EPSILON / 2) * Math.abs(value)) + TINY, rule, this, other);
  }
}

// `realRoots`: every real root of an exact polynomial, with its multiplicity and an exact isolating interval.
// Proof: docs/proofs/roots.md#one-variable.
import { Budget, TopoError, type KernelName } from "@topo/control";
import { expected } from "@topo/control/internal";
import type { ExactRange } from "@topo/interval";
import {
  Fraction,
  Polynomial,
  readBox,
  squareFreeDecomposition,
  squareFreePart,
  toFraction,
  type ParseOptions,
  type Rational,
} from "@topo/polynomial";
import { dense, squareFreeFactors, toPolynomial } from "@topo/polynomial/internal";
import { isolate } from "./exact/am-2.1-isolate-roots";
import type { IsolatedRoot } from "./exact/isolated-root";
import { signAt } from "./exact/values";

export interface RealRoot {
  /** The root, to the precision of a double. */
  value: number;
  multiplicity: number;
  /** Exact bounds that hold this root and no other. */
  interval: [low: Fraction, high: Fraction];
}

export interface RootOptions extends ParseOptions {
  /** A closed range [low, high], in which an end may be infinite; the whole line by default. */
  range?: readonly Rational[];
  kernel?: KernelName;
}

/** @internal The numerators of a rational polynomial in which at most one variable appears, the constant term first. */
export function denseCoefficients(p: Polynomial): bigint[] {
  const { terms } = p;
  if (!terms.length) return [];
  // The leading term is first.
  const degree = Math.max(0, ...terms[0].exponents);
  const axis = terms[0].exponents.indexOf(degree);
  const coefficients = Array<bigint>(degree + 1).fill(0n);
  for (let i = 0; i < terms.length; i++) coefficients[terms[i].exponents[axis] ?? 0] = terms[i].numerator;
  return coefficients;
}

/** A polynomial in one variable, its text, or its coefficients with the constant term first. */
export type Univariate = Polynomial | string | ArrayLike<Rational>;

/** @internal */
export const isList = (value: unknown): value is ArrayLike<Rational> =>
  Array.isArray(value) || ArrayBuffer.isView(value);

/** @internal */
export function readUnivariate(given: Univariate, options: RootOptions): Polynomial {
  if (typeof given === "number") throw expected("a polynomial, its text or a list of coefficients", given);
  const p = isList(given) ? Polynomial.fromCoefficients("x", given) : toPolynomial(given, options, 1);
  if (p.variables.length !== 1)
    throw new TopoError("invalid-problem", `roots need one variable, not ${p.variables.length}`);
  return p;
}

/** The distinct real roots of a polynomial in one variable, rising. A number means the decimal as written: 0.1 is 1/10. */
export function realRoots(polynomial: Univariate, options: RootOptions = {}): RealRoot[] {
  const budget = Budget.from(options);
  const p = readUnivariate(polynomial, options);
  const [low, high] = Array.isArray(options.range) && options.range.length === 2 ? options.range : [];
  if ((low === -Infinity || high === Infinity) && low !== undefined && high !== undefined)
    return rootsInRay(p, low, high, { budget, kernel: options.kernel });
  const range = options.range && readBox([options.range], p.variables)[0];
  return distinctRoots(p, range, budget, options.kernel).map(({ root, multiplicity }) => ({
    value: root.toNumber(budget),
    multiplicity,
    interval: ends(root),
  }));
}

interface Distinct {
  root: IsolatedRoot;
  multiplicity: number;
}

/** @internal The same as isolated roots, for a polynomial in one variable. */
export function distinctRoots(
  p: Polynomial,
  range: ExactRange | undefined,
  budget: Budget,
  kernel?: KernelName,
): Distinct[] {
  if (p.isZero) throw new TopoError("not-finite", "the polynomial is zero, so every number is a root");
  budget.begin("removing repeated factors");
  if (p.radicands.length) return withSquareRoots(p, range, budget, kernel);
  const coefficients = denseCoefficients(p);
  const zeros = coefficients.findIndex(Boolean);
  const factors = squareFreeFactors(coefficients.slice(zeros), budget).sort(
    (a, b) => a.factor.length - b.factor.length,
  );
  const product = factors.length
    ? factors.map(({ factor }) => factor).reduce((a, b) => dense.multiply(a, b, budget))
    : [1n];
  budget.begin("isolating roots");
  return isolate(zeros ? [0n, ...product] : product, range, budget, kernel).map((root) => {
    const { low, high, bits } = root.interval;
    if (!low && !high) return { root, multiplicity: zeros };
    // The longest factor has the roots that no other has.
    const owner = factors.find(
      ({ factor }, i) =>
        i === factors.length - 1 || signAt(factor, low, bits, budget) * signAt(factor, high, bits, budget) <= 0,
    );
    return { root, multiplicity: owner?.multiplicity as number };
  });
}

function withSquareRoots(
  p: Polynomial,
  range: ExactRange | undefined,
  budget: Budget,
  kernel?: KernelName,
): Distinct[] {
  const factors = squareFreeDecomposition(p, { budget });
  if (!factors.length) return [];
  // The product with its conjugates is rational, and has the roots among its own.
  let norm = factors.map(({ factor }) => factor).reduce((a, b) => a.mul(b, budget));
  if (norm.radicands.length) norm = squareFreePart(norm.norm(budget), { budget });
  budget.begin("isolating roots");
  return isolate(denseCoefficients(norm), range, budget, kernel).flatMap((root) => {
    const owner = factors.find(({ factor }) => vanishes(factor, root, budget));
    return owner ? { root, multiplicity: owner.multiplicity } : [];
  });
}

/** Of all the roots, those in a range that is unbounded. Only an interval that straddles its end needs more work. */
function rootsInRay(p: Polynomial, low: Rational, high: Rational, options: RootOptions): RealRoot[] {
  if (low === -Infinity && high === Infinity) return realRoots(p, options);
  const isRising = high === Infinity;
  const end = toFraction(isRising ? low : high);
  return realRoots(p, options).filter(({ interval: [from, to] }) =>
    end.lt(from) || end.gt(to)
      ? end.lt(from) === isRising
      : realRoots(p, { ...options, range: isRising ? [end, to] : [from, end] }).length,
  );
}

function ends({ range: { low, high, denominator } }: IsolatedRoot): [Fraction, Fraction] {
  return [new Fraction(low, denominator), new Fraction(high, denominator)];
}

/** For a square-free factor of the root's polynomial. */
function vanishes(factor: Polynomial, root: IsolatedRoot, budget: Budget): boolean {
  const [low, high] = ends(root).map((x) => factor.substitute(factor.variables[0], x, budget).sign);
  return low * high <= 0;
}

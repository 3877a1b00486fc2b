// The real solutions of two equations in two variables, exactly, by subresultants after a shear.
// Proof: docs/proofs/algebra.md#real-solutions.
import { binomials } from "@topo/bernstein/internal";
import type { Budget } from "@topo/control";
import type { ExactRange } from "@topo/interval";
import { Polynomial, subresultant } from "@topo/polynomial";
import { squareFreeFactors } from "@topo/polynomial/internal";
import { add, multiply, overCommonDenominator, scale, type Dense } from "./integer-polynomials";
import { formRange, genericForm, type Form } from "./forms";
import { AlgebraicNumber } from "./number";
import { AlgebraicPoint } from "./point";

/** The variables of a sheared plane. */
export const PLANE = ["t", "s"];

/** A polynomial in x and y, in the coordinates t = y and s = a·x + b·y, up to a positive factor. */
export function shear(p: Polynomial, [a, b]: Form, budget: Budget): Polynomial {
  const degree = p.degrees[0];
  const rows: bigint[][] = [];
  const terms = p.terms.flatMap(({ exponents: [i, j], roots, numerator }) => {
    budget.spend(10 * i);
    rows[i] ??= binomials(b ? i : 0).map((c, k) => c * (-b) ** BigInt(k) * a ** BigInt(degree - i));
    return rows[i].map((c, k) => ({ exponents: [j + k, i - k], roots, numerator: numerator * c }));
  });
  return Polynomial.fromTerms(PLANE, terms).primitive();
}

/** Whether no branch runs off to infinity over a finite s. */
export const isMonic = (p: Polynomial): boolean =>
  p.terms.every(({ exponents: [t, s] }) => t < p.degrees[0] || s === 0);

/** The one common root of two polynomials over a value of s. */
export interface CommonRoot {
  /** The degree of their gcd there. */
  degree: number;
  /** t, as a rational function of s. */
  numerator: Dense;
  denominator: Dense;
}

/** The common zeros of two coprime polynomials in `PLANE` that are monic in t (González-Vega and Necula). */
export class CommonRoots {
  /** The coefficients of each subresultant, once asked for. */
  readonly #subresultants: Dense[][] = [];
  readonly #conditions: Dense[][] = [];

  constructor(
    private readonly f: Polynomial,
    private readonly g: Polynomial,
    private readonly budget: Budget,
  ) {}

  /** The real values of s that have a common zero over them, with their multiplicities in the resultant. In no order. */
  values(range: ExactRange | undefined): { value: AlgebraicNumber; multiplicity: number }[] {
    const { budget } = this;
    return squareFreeFactors(this.#subresultant(0)[0], budget).flatMap(({ factor, multiplicity }) =>
      AlgebraicNumber.isolate(factor, range, budget).map((value) => ({ value, multiplicity })),
    );
  }

  /** Whether there is a common zero over a value. */
  meetOver(value: AlgebraicNumber): boolean {
    return value.isRootOf(this.#subresultant(0)[0], this.budget);
  }

  /** Undefined where there are several over this value, real or not. Their number is at most its multiplicity in the resultant. */
  over(value: AlgebraicNumber, multiplicity = Infinity): CommonRoot | undefined {
    const { budget } = this;
    let k = 1;
    while (k < multiplicity && !value.signOf(this.#subresultant(k)[k], budget)) k++;
    const a = this.#subresultant(k);
    // The gcd is a k-th power exactly when each coefficient follows from the next as in the binomial theorem.
    const conditions = (this.#conditions[k] ??= a
      .slice(0, k - 1)
      .map((_, i) =>
        add(
          scale(multiply(a[k], a[i], budget), BigInt(k * (k - i))),
          scale(multiply(a[k - 1], a[i + 1], budget), BigInt(-i - 1)),
        ),
      ));
    if (!conditions.every((condition) => value.isRootOf(condition, budget))) return undefined;
    return { degree: k, numerator: scale(a[k - 1], -1n), denominator: scale(a[k], BigInt(k)) };
  }

  #subresultant(k: number): Dense[] {
    const { f, g, budget } = this;
    if (!this.#subresultants[k]) {
      const coefficients = overCommonDenominator(subresultant(f, g, "t", k, { budget }).coefficientsIn("t"));
      this.#subresultants[k] = Array.from({ length: k + 1 }, (_, i) => coefficients[i] ?? []);
    }
    return this.#subresultants[k];
  }
}

/** The point in x and y, from s and t. */
export function unshear(
  value: AlgebraicNumber,
  { numerator, denominator }: Omit<CommonRoot, "degree">,
  [a, b]: Form,
): AlgebraicPoint {
  return new AlgebraicPoint(
    value,
    [add([0n, ...denominator], scale(numerator, -b)), scale(numerator, a)],
    scale(denominator, a),
  );
}

/** The real common zeros of two coprime rational polynomials in two variables, neither of them constant. */
export function solveBivariate(
  f: Polynomial,
  g: Polynomial,
  box: readonly ExactRange[] | undefined,
  budget: Budget,
): AlgebraicPoint[] {
  for (let attempt = 0; ; attempt++) {
    const form = genericForm(2, attempt);
    const [u, v] = [f, g].map((p) => shear(p, form, budget));
    if (!isMonic(u) || !isMonic(v)) continue;
    const fibres = new CommonRoots(u, v, budget);
    const points: AlgebraicPoint[] = [];
    const separated = fibres.values(box && formRange(form, box)).every(({ value }) => {
      const root = fibres.over(value);
      return root && points.push(unshear(value, root, form));
    });
    if (separated) return points.filter((point) => !box || point.within(box, budget));
  }
}

// The exact polynomials, in a patch's parameters, of intersections, tangents and silhouettes.
import type { Budget } from "@topo/control";
import { planeThrough } from "@topo/implicitize/internal";
import { ExactRange } from "@topo/interval";
import { type Fraction, Polynomial, divideExactly } from "@topo/polynomial";
import type { Bezier } from "./bezier";

export const PAIR = ["u", "v", "r", "s"];

/** Past this degree an implicit equation takes too long. */
export const MOST_IMPLICIT = 8;

export const unitBox = (dimension: number): ExactRange[] =>
  Array<ExactRange>(dimension).fill(new ExactRange(0n, 1n, 1n));

export const sidesOf = (dimension: number): [number, number][] => Array<[number, number]>(dimension).fill([0, 1]);

/** A polynomial in two variables, as one in r and s among `PAIR`. */
export const asSecond = (p: Polynomial): Polynomial =>
  Polynomial.fromTerms(["r", "s"], p.terms, p.denominator).over(PAIR);

/** P(u, v) − Q(r, s), times both weights. */
export function difference(first: Bezier, second: Bezier, budget: Budget): Polynomial[] {
  const p = first.coordinates.map((x) => x.over(PAIR));
  const q = second.coordinates.map(asSecond);
  return [0, 1, 2].map((k) => p[k].mul(q[3], budget).sub(q[k].mul(p[3], budget)));
}

/** Divides polynomials by each variable, and by one minus it, for as long as all of them allow. Those are positive inside. */
export function withoutBorders(
  given: readonly Polynomial[],
  budget: Budget,
  isWanted = (side: number) => side >= 0,
): Polynomial[] {
  const { variables } = given[0];
  let parts = [...given];
  const factors = variables.map((name) => Polynomial.variable(variables, name)).flatMap((x) => [x, x.pow(0).sub(x)]);
  for (const factor of factors.filter((_, side) => isWanted(side)))
    while (parts.some((p) => !p.isZero)) {
      const quotients = parts.flatMap((p) => divideExactly(p, factor, { budget }) ?? []);
      if (quotients.length < parts.length) break;
      parts = quotients;
    }
  return parts;
}

/** A positive multiple of the patch's derivative, off any collapsed edge. */
export function tangent({ coordinates }: Bezier, variable: string, budget: Budget): Polynomial[] {
  const weight = coordinates[3];
  const slope = weight.derivative(variable);
  const parts = coordinates
    .slice(0, 3)
    .map((x) => x.derivative(variable).mul(weight, budget).sub(x.mul(slope, budget)));
  return withoutBorders(parts, budget);
}

/** The tangent plane, as four coefficients, on a point [x, y, z, 1] or a direction [x, y, z, 0]. */
export function facing({ coordinates }: Bezier, viewer: readonly Fraction[], budget: Budget): Polynomial {
  const [du, dv] = ["u", "v"].map((name) => coordinates.map((x) => x.derivative(name)));
  return Polynomial.sum(planeThrough(coordinates, du, dv, budget).map((p, k) => p.scale(viewer[k])));
}

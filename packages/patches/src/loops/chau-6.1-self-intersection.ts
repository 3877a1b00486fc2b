// Chau and others, §6.1, "Resultant-based method": what a self-intersection adds to the tracing of §3.2. Its projection
// also lifts to the trivial pair, so the true one comes from a formula; and its segments end at cuspidal points.
import type { Budget } from "@topo/control";
import { cross, type RoundedPatch } from "@topo/implicitize/internal";
import { Polynomial, divideExactly, gcd, resultant } from "@topo/polynomial";
import type { Bezier } from "../model/bezier";
import { cross as crossProduct, dot } from "../model/directions";
import { tangent } from "../model/patch-equations";

const ZERO = [0, 0, 0, 0];

/** A polynomial in u that vanishes at each cuspidal point, where the patch has no normal. */
export function cuspidalEvent(patch: Bezier, budget: Budget): Polynomial {
  const normal = cross(tangent(patch, "u", budget), tangent(patch, "v", budget), budget);
  const common = normal.reduce((p, q) => gcd(p, q, { budget }));
  if (common.isZero) return common;
  const parts = normal.map((p) => divideExactly(p, common, { budget }) as Polynomial);
  // Two combinations of coprime polynomials are coprime, but for a few choices of the factors.
  const [f, g] = [3, -7].map((factor) => Polynomial.sum(parts.map((p, k) => p.scale(factor ** k))));
  return resultant(f, g, "v", { budget });
}

/**
 * The other point of a pair, by Cramer's rule as in equation (29). The chords from P(u₂, v₁) along its two parameter lines
 * are multiples of a + l·b and c + j·d, for u₁ = u₂ + l and v₂ = v₁ + j. With one end, they are parallel.
 */
export function byCramer(sheet: RoundedPatch, [u, v]: readonly number[]): number[] {
  const [[a, b], [c, d]] = [sheet.turned.line(v), sheet.line(u)].map(([low, middle = ZERO, high = ZERO], k) => {
    const x = 2 * (k ? v : u) - 1;
    const point = low.map((own, i) => own + x * (middle[i] + x * high[i]));
    const terms = [middle.map((own, i) => 2 * own + 4 * x * high[i]), high.map((own) => 4 * own)];
    return terms.map((term) => [0, 1, 2].map((i) => term[i] - (term[3] * point[i]) / point[3]));
  });
  const step = (own: number[][], other: number[][]): number => {
    const normal = crossProduct(other[0], other[1]);
    return -dot(own[0], normal) / dot(own[1], normal);
  };
  return [u + step([a, b], [c, d]), v, u, v + step([c, d], [a, b])];
}

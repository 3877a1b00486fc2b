// Proves that the cone which subdivision guessed in an unproved box is right, where a rational point explains it:
// a singular point, or a touch of the boundary. Any other box stays unproved. Proof: docs/proofs/patches.md.
import { Complex, type Bounds, type Topology } from "@topo/complex";
import type { Budget } from "@topo/control";
import type { ExactRange } from "@topo/interval";
import { Fraction, Polynomial, toDouble, toFraction } from "@topo/polynomial";
import { SmoothBranch, halfBranchesOfFold } from "./smooth-branch";
import type { Traced } from "../subdivision/am-3.2-4.2-curve-topology";

/** The fraction with the least denominator in an interval. It is a guess, so rounding does no harm. */
export function simplestBetween(low: number, high: number, depth = 0): Fraction {
  const whole = Math.ceil(low);
  if (whole <= high || depth > 40) return new Fraction(BigInt(whole));
  return simplestBetween(1 / (high - whole + 1), 1 / (low - whole + 1), depth + 1)
    .inverse()
    .add(new Fraction(BigInt(whole - 1)));
}

/** The half-branches in the box at a rational point, if near it the curve has no other end, loop or singular point. */
function examine(
  equations: readonly Polynomial[],
  box: readonly ExactRange[],
  point: readonly Fraction[],
  radius: number,
  budget: Budget,
): { count: number; singular: boolean } | undefined {
  const { variables } = equations[0];
  const coordinates = variables.map((name) => Polynomial.variable(variables, name));
  const moved = equations.map((p) =>
    coordinates.reduce(
      (q, x, i) => q.substitute(variables[i], x.add(Polynomial.constant(variables, point[i])), budget),
      p,
    ),
  );
  const faces = box.flatMap(({ ends }, axis) =>
    ends.map((end, side) => ({ axis, inward: side ? -1 : 1, gap: toFraction(end).sub(point[axis]).abs() })),
  );
  const near = faces.filter(({ gap }) => toDouble(gap) <= 2 * radius);
  if (near.some(({ gap }) => !gap.equals(0))) return undefined;

  const branch = SmoothBranch.of(moved, budget);
  if (!branch) {
    const count = near.length > 1 ? undefined : halfBranchesOfFold(moved, radius, budget, near[0]);
    return count === undefined ? undefined : { count, singular: true };
  }
  const depths = near.map(({ axis, inward }) => coordinates[axis].scale(inward));
  if (!near.length || !depths.every((depth) => branch.isSoleZero(depth, radius))) return undefined;
  const firsts = depths.flatMap((depth) => branch.leading(depth) ?? []);
  const sides = [1, -1].filter((side) => firsts.every(({ sign, order }) => sign * side ** order > 0));
  return { count: sides.length, singular: false };
}

/**
 * Proves the cones that subdivision has guessed, for rational equations, where each box holds a rational point that
 * explains it. A tangency that is the only one of its kind is always at such a point.
 */
export function certifyCones(
  traced: Traced,
  equations: readonly Polynomial[],
  box: readonly ExactRange[],
  tolerance: number,
  budget: Budget,
): Topology {
  budget.begin("examining the special points");
  const { vertices, edges } = traced.complex.toLists();
  const singular: number[] = [];
  const isolatingBoxes: Topology["isolatingBoxes"] = [];
  const isProved = (bounds: Bounds): boolean => {
    budget.spend(traced.guesses + edges.length / 10);
    const size = Math.max(...bounds.map(([low, high]) => high - low));
    const slack = 1e-6 * size + 1e-15 * Math.max(...bounds.flat().map(Math.abs));
    const holds = (vertex: number): boolean =>
      vertices[vertex].every((x, i) => x >= bounds[i][0] - slack && x <= bounds[i][1] + slack);
    const [node, other] = [...Array(traced.guesses).keys()].filter(holds);
    if (node === undefined || other !== undefined || bounds.length * size > tolerance) return false;
    const point = bounds.map(([low, high]) => simplestBetween(low, high));
    const at = point.map(toDouble);
    if (!equations.every((p) => p.evaluate(point).equals(0))) return false;
    const radius = Math.max(...bounds.flatMap((ends, i) => ends.map((end) => Math.abs(end - at[i])))) + slack;
    const found = radius <= 2 * size ? examine(equations, box, point, radius, budget) : undefined;
    const ends = edges.filter((edge) => edge.includes(node)).map(([a, b]) => a + b - node);
    if (found?.count !== ends.length || !ends.every(holds)) return false;
    vertices[node] = at;
    if (found.singular) {
      const step = toFraction(radius / 2);
      singular.push(node);
      isolatingBoxes.push(point.map((x) => [x.sub(step).toFraction(), x.add(step).toFraction()]));
    }
    return true;
  };
  const unproved = traced.unproved.filter((bounds) => !isProved(bounds));
  const complex = Complex.fromLists({ vertices, edges }, box.length);
  return { complex, singular, isolatingBoxes, certified: !unproved.length, unproved, stats: traced.stats };
}

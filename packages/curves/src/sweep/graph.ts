// A curve in space whose equations give all but two coordinates as polynomials in those: a plane sweep, lifted.
// Proof: docs/proofs/plane-sweep.md#graphs-in-space.
import { Complex, degrees, type Topology } from "@topo/complex";
import type { Budget } from "@topo/control";
import { ratioToDouble, type ExactRange } from "@topo/interval";
import { Polynomial, squareFreePart, toFraction } from "@topo/polynomial";
import { tableOf } from "@topo/polynomial/internal";
import { PlaneProjection, sweepPlane } from "@topo/stratification/internal";
import { PlaneSampler } from "./sample-plane";

/** A plane curve, and each coordinate of space as a polynomial on its plane. */
export interface Graph {
  projection: PlaneProjection;
  /** The places of the plane's two variables among all. */
  axes: number[];
  coordinates: Polynomial[];
}

/** The size of the coefficient of a variable that appears in p only as one linear term; else 0. */
function weightIn({ terms, denominator }: Polynomial, axis: number): number {
  const [own, other] = terms.filter(({ exponents }) => exponents[axis]);
  const isLinear = own && !other && own.exponents.every((e, i) => e === Number(i === axis));
  return isLinear ? Math.abs(ratioToDouble(own.numerator, denominator)) : 0;
}

/** Undefined where the rational equations are not of that kind, or the plane curve has lines along both axes. */
export function graphOf(given: readonly Polynomial[], budget: Budget): Graph | undefined {
  const { variables } = given[0];
  let equations = [...given];
  let coordinates = variables.map((name) => Polynomial.variable(variables, name));
  let axes = [...variables.keys()];
  while (axes.length > 2) {
    // The least degree keeps the others' low, and the greatest weight keeps the graph from being steep.
    const [best] = equations
      .flatMap((p) => axes.map((axis) => ({ p, axis, weight: weightIn(p, axis) })))
      .filter(({ weight }) => weight)
      .sort((a, b) => a.p.totalDegree - b.p.totalDegree || b.weight - a.weight);
    if (!best) return undefined;
    const name = variables[best.axis];
    const [rest, lead] = best.p.coefficientsIn(name).map((p) => p.over(variables));
    const value = rest.mul(lead.reciprocal()).scale(-1n);
    const put = (p: Polynomial): Polynomial => p.substitute(name, value, budget).over(variables);
    equations = equations.map(put).filter((p) => !p.isZero);
    coordinates = coordinates.map(put);
    axes = axes.filter((axis) => axis !== best.axis);
  }
  if (equations.length !== 1) return undefined;
  const names = axes.map((axis) => variables[axis]);
  const f = squareFreePart(equations[0].over(names), { budget });
  for (const axis of f.degrees[1] <= f.degrees[0] ? [1, 0] : [0, 1]) {
    const projection = new PlaneProjection(f, axis, budget);
    if (projection.content.length === 1)
      return { projection, axes, coordinates: coordinates.map((p) => p.over(names)) };
  }
  return undefined;
}

/** Whether every coefficient, and every power of the sizes in `reach`, is so near to 1 that an underflow in `sumOf` is far below any tolerance. */
function isModerate({ terms, denominator, totalDegree }: Polynomial, reach: readonly number[]): boolean {
  const sizes = [
    ...terms.map(({ numerator }) => Math.abs(ratioToDouble(numerator, denominator))),
    ...reach.map((x) => x ** Math.max(0, totalDegree)),
  ];
  return sizes.every((size) => size > 1e-100 && size < 1e100);
}

/** The value at a point in doubles; or with `order`, a bound on each derivative of that order, where the point bounds the sizes. */
function sumOf({ terms, denominator }: Polynomial, [x, y]: readonly number[], order?: number): number {
  let sum = 0;
  for (const {
    exponents: [i, j],
    numerator,
  } of terms) {
    const c = ratioToDouble(numerator, denominator);
    if (order === undefined) sum += c * x ** i * y ** j;
    // Along a unit vector, each derivative takes one factor of a monomial.
    else if (i + j >= order) sum += Math.abs(c) * (i + j) ** order * Math.max(x, y) ** (i + j - order);
  }
  return sum;
}

/** Undefined where doubles are too coarse, a component lies in a face, or a point may touch a face from outside. */
export function drawGraph(
  { projection, axes, coordinates }: Graph,
  box: readonly ExactRange[],
  tolerance: number,
  budget: Budget,
): Topology | undefined {
  const plane = axes.map((axis) => box[axis]);
  const reach = plane.map(({ outward }) => Math.max(...outward.map(Math.abs)));
  const others = [...box.keys()].filter((axis) => !axes.includes(axis));
  if (!others.every((axis) => isModerate(coordinates[axis], reach))) return undefined;
  const [size, slope, bend] = [0, 1, 2].map(
    (order) => 1.001 * Math.hypot(...others.map((axis) => sumOf(coordinates[axis], reach, order))),
  );
  const rounding = 1e-15 * size * Math.max(...coordinates.map((p) => p.totalDegree + p.terms.length));
  if (!(rounding < 1e-10 * Math.max(...box.map(({ width }) => width)) && 256 * rounding < tolerance)) return undefined;

  // Each is positive in the box.
  const faces = others.flatMap((axis) =>
    box[axis].ends.map((end, side) =>
      coordinates[axis].sub(Polynomial.constant(coordinates[axis].variables, end)).scale(side ? -1n : 1n),
    ),
  );
  const cuts = faces.filter((p) => !p.isZero).map((p) => tableOf(p, projection.axis));
  const own = tolerance / (2 * Math.hypot(1, slope));
  const sweep = sweepPlane(projection, plane, own, budget, cuts);
  if (!sweep) return undefined;
  const drawn = new PlaneSampler(sweep, !projection.axis, own, Math.sqrt((3 * tolerance) / bend)).draw();

  const counts = degrees(drawn.complex);
  const { vertices: flat, edges } = drawn.complex.toLists();
  const ends = box.map((range) => [range.at(0), range.at(1)]);
  const work = coordinates.reduce((sum, { terms }) => sum + 2 * terms.length, 0);
  const isMissed = faces.some((p) => p.isConstant && p.sign < 0);
  const vertices: number[][] = [];
  const places: number[] = [];
  for (const [vertex, at] of flat.entries()) {
    const point = coordinates.map((p) => sumOf(p, at));
    budget.spend(work);
    const depths = others.flatMap((axis) =>
      coordinates[axis].isConstant ? [] : [point[axis] - ends[axis][0], ends[axis][1] - point[axis]],
    );
    const depth = isMissed ? -Infinity : Math.min(...depths);
    if (!counts[vertex] && Math.abs(depth) < tolerance / 32) return undefined;
    const onFace = (x: number, axis: number): number =>
      ends[axis].find((end, side) => (side ? end - x : x - end) < (axes.includes(axis) ? 0 : rounding)) ?? x;
    places.push(counts[vertex] || depth > 0 ? vertices.push(point.map(onFace)) - 1 : -1);
  }
  const kept = [...drawn.singular.keys()].filter((i) => places[drawn.singular[i]] >= 0);
  return {
    ...drawn,
    complex: Complex.fromLists(
      { vertices, edges: edges.map((edge) => edge.map((vertex) => places[vertex])) },
      box.length,
    ),
    singular: kept.map((i) => places[drawn.singular[i]]),
    isolatingBoxes: kept.map((i) => liftBox(drawn.isolatingBoxes[i], coordinates, axes, slope)),
  };
}

/** Exact bounds on the graph over a small rectangle. */
function liftBox(
  sides: [string, string][],
  coordinates: readonly Polynomial[],
  axes: readonly number[],
  slope: number,
): [string, string][] {
  const [[left, right], [bottom, top]] = sides.map((side) => side.map((end) => toFraction(end)));
  const change = right
    .sub(left)
    .add(top.sub(bottom))
    .mul(toFraction(Math.ceil(slope) + 1));
  return coordinates.map((p, axis) => {
    const value = toFraction(p.evaluate([left, bottom]));
    return sides[axes.indexOf(axis)] ?? [value.sub(change).toFraction(), value.add(change).toFraction()];
  });
}

// Chau and others, §5.1, "Intersection of a parameter line", with the turning points of §5.2 and the self-intersections
// of §6.2. The points on the lines start numerics/march.ts, which is §5.2's conventional tracing. It proves nothing.
import type { Budget } from "@topo/control";
import { cross, dot } from "@topo/implicitize/internal";
import { Bezier, transpose } from "../model/bezier";
import { PAIR, asSecond, difference, sidesOf } from "../model/patch-equations";
import { Polynomial, divideExactly } from "@topo/polynomial";
import { isolateSolutions } from "@topo/projected-polyhedron";
import { boundedSegments, crossings } from "./chau-5.1-bounding-planes";
import { between } from "./numerics/unit-roots";
import { ON_CURVE, distance, isInside, residual, settleWith, type System } from "./numerics/newton";
import { count, type Tally } from "./numerics/tally";

/** Where the two branches meet, r has half its digits. A root that misses by more is the other branch's, or the other arm's. */
const POLISHABLE = 1e-6;

const variable = (name: string): Polynomial => Polynomial.variable(PAIR, name);

/** A parameter line, start + a·v + b·v², and the other patch y(r, s), all on one scale. */
function lineAndPatch(own: Bezier, other: Bezier, u: Polynomial, budget: Budget): Polynomial[][] {
  const [p, q] = [own.coordinates.map((x) => x.over(PAIR).substitute("u", u, budget)), other.coordinates.map(asSecond)];
  const powers = p.slice(0, 3).map((x) => x.mul(q[3]).coefficientsIn("v"));
  const [start, a, b] = [0, 1, 2].map((e) => powers.map((list) => list[e] ?? u.scale(0n)));
  return [start.map((x, k) => q[k].mul(p[3]).sub(x)), a, b];
}

/**
 * The parameter line of one patch at u, as a plane and a parabolic cylinder, or two orthogonal planes where it is straight;
 * each on the other patch (§5.1). On the patch itself, the line is divided out (§6.2).
 */
function planeAndCylinder([w, a, b]: Polynomial[][], ownLine: Polynomial | undefined, budget: Budget): Polynomial[] {
  const normal = cross(a, b, budget);
  let pair: Polynomial[];
  if (normal.every((x) => x.isZero)) {
    const along = a.some((x) => !x.isZero) ? a : b;
    const [zero, k] = [along[0].scale(0n), along[0].isZero && along[1].isZero ? 1 : 0];
    const across = k ? [zero, along[2], zero] : [along[1], along[0].neg(), zero];
    pair = [across, cross(along, across, budget)].map((x) => dot(w, x, budget));
  } else {
    // These are v and v², times the square of the normal.
    const [once, twice] = [cross(w, b, budget), cross(a, w, budget)].map((x) => dot(x, normal, budget));
    pair = [dot(w, normal, budget), once.mul(once, budget).sub(twice.mul(dot(normal, normal, budget), budget))];
  }
  return pair.map((x) => ((ownLine && divideExactly(x, ownLine, { budget })) || x).primitive());
}

/** Candidates [v, r, s] for the points in which the parameter line at u meets the other patch: the four steps of §5.1. */
function lineCrossings(own: Bezier, other: Bezier, value: number, tally: Tally, budget: Budget): number[][] {
  const u = Polynomial.constant(PAIR, value);
  const line = lineAndPatch(own, other, u, budget);
  const [plane, cylinder] = planeAndCylinder(line, own === other ? variable("r").sub(u) : undefined, budget);
  const onPatch = (p: Polynomial): Polynomial => p.over(["r", "s"]);
  const segments = boundedSegments(
    line.map((vector) => vector.map(onPatch)),
    budget,
  );
  count(tally, "bounding-planes:segments", segments.length);
  return crossings(onPatch(plane), onPatch(cylinder), segments, tally, budget);
}

/** The values of u at which a parameter line touches the other patch (§5.2), found by clipping. */
function turningValues(first: Bezier, second: Bezier, budget: Budget): number[] {
  let equations: Polynomial[];
  if (first === second) {
    const line = lineAndPatch(first, second, variable("u"), budget);
    const [f, g] = planeAndCylinder(line, variable("r").sub(variable("u")), budget).map((p) => p.over(["u", "r", "s"]));
    equations = [
      f,
      g,
      f
        .derivative("r")
        .mul(g.derivative("s"), budget)
        .sub(f.derivative("s").mul(g.derivative("r"), budget)),
    ];
  } else {
    const gaps = difference(first, second, budget);
    const [v, r, s] = ["v", "r", "s"].map((name) => gaps.map((p) => p.derivative(name)));
    equations = [...gaps, dot(v, cross(r, s, budget), budget)];
  }
  if (equations.every((p) => p.isZero)) return [];
  const { points, unproved } = isolateSolutions(equations, sidesOf(equations.length), {
    budget,
    iterations: 4000,
    epsilon: 1e-7,
  });
  // A cluster stands for a singular point, and a long box for a curve of tangency.
  const spread = ([low, high]: readonly number[]): number[] =>
    Array.from({ length: Math.ceil(16 * (high - low)) }, (_, k) => low + k / 16);
  return [...points.map(([u]) => u), ...unproved.flatMap(([range]) => [...spread(range), range[1]])];
}

/** The boundary points, and the points on one parameter line between each two boundary or turning points. */
export function parameterLineSeeds(
  patches: readonly Bezier[],
  system: System,
  tally: Tally,
  budget: Budget,
): number[][] {
  const isSelf = patches[0] === patches[1];
  const on = (axis: number, value: number): number[][] => {
    const [a, b] = patches.map((patch) => (axis & 1 ? new Bezier(transpose(patch.net)) : patch));
    const pair = isSelf ? [a, a] : axis >> 1 ? [b, a] : [a, b];
    const found: number[][] = [];
    for (const [v, r, s] of lineCrossings(pair[0], pair[1], value, tally, budget)) {
      const rough = [0, 1, 2, 3].map((i) => [value, v, r, s][i ^ axis]);
      const miss = residual(system, rough);
      const point = miss < ON_CURVE ? rough : miss < POLISHABLE && settleWith(system, rough, [axis]);
      if (!point || !isInside(point, 1e-9) || found.some((known) => distance(known, point) < 1e-9)) continue;
      count(tally, point === rough ? "bounding-planes:points" : "newton:polished");
      found.push(point);
    }
    return found;
  };
  const boundary = (isSelf ? [0, 1] : [0, 1, 2, 3]).flatMap((axis) => [...on(axis, 0), ...on(axis, 1)]);
  const critical = [
    ...boundary.flatMap(([u, , r]) => (isSelf ? [u, r] : u)),
    ...turningValues(patches[0], patches[1], budget),
  ];
  return [...boundary, ...between(critical).flatMap((u) => on(0, u))];
}

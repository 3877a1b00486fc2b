// The spline with given knots that is nearest to a polyline, in the integral of the squared distance. Unlike a sum over
// the vertices, that has one solution wherever the knots are. It is a guess, which deviation.ts then tests.
import { NormalEquations } from "./normal-equations";
import { clampedKnots, forEachOverlap, spanOf, toBezier, type Course } from "./spline";

/** The integrals from 0 to 1 of the products of two cubic Bernstein polynomials. */
const PRODUCTS = [20, 10, 4, 1, 10, 12, 9, 4, 4, 9, 12, 10, 1, 4, 10, 20].map((x) => x / 140);
/** Gauss's rule of three points, which is exact for a cubic times a line. */
const NODES = [0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)];
const WEIGHTS = [5 / 18, 8 / 18, 5 / 18];
const UNITS = [0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((j) => Number(i === j)));

/** For each coordinate, less that of the first point: its integrals against the four Bernstein polynomials of each span. */
function momentsOf(breaks: readonly number[], { times, points }: Course): Float64Array[] {
  const moments = points[0].map(() => new Float64Array(4 * breaks.length));
  forEachOverlap(breaks, times, (span, s0, s1, edge, e0, e1) => {
    for (let node = 0; node < 3; node++) {
      const s = s0 + NODES[node] * (s1 - s0);
      const e = e0 + NODES[node] * (e1 - e0);
      const r = 1 - s;
      for (let k = 0; k < moments.length; k++) {
        const from = points[edge][k];
        const value = WEIGHTS[node] * (s1 - s0) * (from - points[0][k] + e * (points[edge + 1][k] - from));
        moments[k][4 * span] += value * r * r * r;
        moments[k][4 * span + 1] += value * 3 * r * r * s;
        moments[k][4 * span + 2] += value * 3 * r * s * s;
        moments[k][4 * span + 3] += value * s * s * s;
      }
    }
  });
  return moments;
}

/** The knots of a loop go on past its ends. It needs three spans or more. */
function periodicKnots(breaks: readonly number[]): number[] {
  const period = breaks[breaks.length - 1] - breaks[0];
  return [...breaks.slice(-4, -1).map((t) => t - period), ...breaks, ...breaks.slice(1, 4).map((t) => t + period)];
}

/** The control points for these knots. Those of a loop repeat; otherwise the first and last are the polyline's ends. */
function solve(breaks: readonly number[], knots: readonly number[], course: Course, isLoop: boolean): number[][] {
  const spans = breaks.length - 1;
  const [start, end] = [course.points[0], course.points[course.points.length - 1]];
  const count = isLoop ? spans : spans + 1;
  const unknownOf = (control: number): number => (isLoop ? control % spans : control - 1);
  const firsts = Array.from({ length: count }, (_, i) => (isLoop && i >= count - 3 ? 0 : Math.max(0, i - 3)));
  const equations = new NormalEquations(firsts);
  const moments = momentsOf(breaks, course);
  const sides = start.map(() => Array<number>(count).fill(0));

  for (let span = 0; span < spans; span++) {
    const width = breaks[span + 1] - breaks[span];
    const basis = UNITS.map((unit) => toBezier(knots, span, unit));
    for (let a = 0; a < 4; a++) {
      const i = unknownOf(span + a);
      if (i < 0 || i === count) continue;
      for (let k = 0; k < sides.length; k++)
        for (let m = 0; m < 4; m++) sides[k][i] += width * basis[a][m] * moments[k][4 * span + m];
      for (let b = 0; b < 4; b++) {
        const j = unknownOf(span + b);
        let product = 0;
        for (let m = 0; m < 16; m++) product += width * PRODUCTS[m] * basis[a][m >> 2] * basis[b][m & 3];
        if (j === count) sides.forEach((side, k) => (side[i] -= product * (end[k] - start[k])));
        else if (j >= 0) equations.add(i, j, product);
      }
    }
  }
  equations.solve(sides);
  return Array.from({ length: spans + 3 }, (_, control) => {
    const i = unknownOf(control);
    return i < 0 ? [...start] : i === count ? [...end] : start.map((x, k) => x + sides[k][i]);
  });
}

/** The control points, for `clampedKnots(breaks)`. A loop is as smooth where it closes as anywhere else. */
export function leastSquares(breaks: readonly number[], course: Course, isLoop: boolean): number[][] {
  const { domain } = course;
  const inDomain = (point: number[]): number[] =>
    domain ? point.map((x, k) => Math.min(domain[k][1], Math.max(domain[k][0], x))) : point;
  const knots = isLoop ? periodicKnots(breaks) : clampedKnots(breaks);
  const controlPoints = solve(breaks, knots, course, isLoop).map(inDomain);
  if (!isLoop) return controlPoints;
  const [first, last] = [0, breaks.length - 2].map((span) => spanOf(knots, controlPoints, span));
  const pointOf = (cubics: number[][], i: number): number[] => inDomain(cubics.map((cubic) => cubic[i]));
  return [pointOf(first, 0), pointOf(first, 1), ...controlPoints.slice(2, -2), pointOf(last, 2), pointOf(first, 0)];
}

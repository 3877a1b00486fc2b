// Cubic B-splines, the polylines that they are fitted to, and the cubics that lie between the two.
import type { Bounds } from "@topo/complex";

/** A cubic B-spline with no weights. Its end knots are fourfold, and it has a triple knot at each corner. */
export interface Spline {
  degree: 3;
  knots: number[];
  controlPoints: number[][];
  /** Whether its last control point is its first. */
  closed: boolean;
}

/** A polyline that is at `points[i]` at the parameter `times[i]`, and moves evenly between those. */
export interface Course {
  /** Rising strictly. */
  times: readonly number[];
  points: readonly (readonly number[])[];
  /** For each edge, what each coordinate of a deviation is multiplied by. The length of the product may be 1 at most. */
  scales: readonly (readonly number[])[];
  /** A box that the spline must stay in. */
  domain?: Bounds;
}

/** The knots of a spline that has these ends of spans, and that begins and ends at a control point. */
export function clampedKnots(breaks: readonly number[]): number[] {
  const [first, last] = [breaks[0], breaks[breaks.length - 1]];
  return [first, first, first, ...breaks, last, last, last];
}

/** The Bézier coefficients of a span, from those of its four B-splines, by inserting both of its knots twice. */
export function toBezier(knots: readonly number[], span: number, c: readonly number[]): number[] {
  const mix = (a: number, b: number, low: number, high: number, at: number): number =>
    a + ((b - a) * (knots[span + at] - knots[span + low])) / (knots[span + high] - knots[span + low]);
  const b1 = mix(c[1], c[2], 2, 5, 3);
  const b2 = mix(c[1], c[2], 2, 5, 4);
  return [mix(mix(c[0], c[1], 1, 4, 3), b1, 2, 4, 3), b1, b2, mix(b2, mix(c[2], c[3], 3, 6, 4), 3, 5, 4)];
}

/** The same for each coordinate of a spline. */
export const spanOf = (knots: readonly number[], controlPoints: readonly number[][], span: number): number[][] =>
  controlPoints[0].map((_, k) =>
    toBezier(
      knots,
      span,
      controlPoints.slice(span, span + 4).map((point) => point[k]),
    ),
  );

/**
 * Visits, in order, each interval that is in one span and one edge. Its ends are given twice: from `s0` to `s1` as shares of
 * the span, and from `e0` to `e1` as shares of the edge.
 */
export function forEachOverlap(
  breaks: readonly number[],
  times: readonly number[],
  visit: (span: number, s0: number, s1: number, edge: number, e0: number, e1: number) => void,
): void {
  for (let span = 0, edge = 0, low = times[0]; span + 1 < breaks.length; ) {
    const high = Math.min(breaks[span + 1], times[edge + 1]);
    const width = breaks[span + 1] - breaks[span];
    const step = times[edge + 1] - times[edge];
    const s0 = (low - breaks[span]) / width;
    const s1 = (high - breaks[span]) / width;
    visit(span, s0, s1, edge, (low - times[edge]) / step, (high - times[edge]) / step);
    if (high === breaks[span + 1]) span++;
    if (high === times[edge + 1]) edge++;
    low = high;
  }
}

// Bounds the distance between a spline and a polyline at every parameter, by the control points of their difference.
// Proof: docs/proofs/modelling.md#a-spline-and-its-polyline.
import { clampedKnots, forEachOverlap, spanOf, type Course } from "./spline";

/** A cubic's polar form at (s, s, t): its Bézier coefficient next to s, on the interval from s to t. */
function polar(b: readonly number[], s: number, t: number): number {
  const r = 1 - s;
  const low = r * r * b[0] + 2 * r * s * b[1] + s * s * b[2];
  const high = r * r * b[1] + 2 * r * s * b[2] + s * s * b[3];
  return low + t * (high - low);
}

/** For each span, a bound on the scaled deviation. */
export function deviations(breaks: readonly number[], controlPoints: readonly number[][], course: Course): number[] {
  const { times, points, scales } = course;
  const knots = clampedKnots(breaks);
  const cubics = breaks.slice(1).map((_, span) => spanOf(knots, controlPoints, span));
  const squares = cubics.map(() => 0);
  forEachOverlap(breaks, times, (span, s0, s1, edge, e0, e1) => {
    let d0 = 0;
    let d1 = 0;
    let d2 = 0;
    let d3 = 0;
    for (let k = 0; k < points[edge].length; k++) {
      const cubic = cubics[span][k];
      const scale = scales[edge][k];
      const step = points[edge + 1][k] - points[edge][k];
      const start = points[edge][k] + e0 * step;
      const third = ((e1 - e0) * step) / 3;
      d0 += (scale * (polar(cubic, s0, s0) - start)) ** 2;
      d1 += (scale * (polar(cubic, s0, s1) - start - third)) ** 2;
      d2 += (scale * (polar(cubic, s1, s0) - start - 2 * third)) ** 2;
      d3 += (scale * (polar(cubic, s1, s1) - start - 3 * third)) ** 2;
    }
    squares[span] = Math.max(squares[span], d0, d1, d2, d3);
  });
  return squares.map(Math.sqrt);
}

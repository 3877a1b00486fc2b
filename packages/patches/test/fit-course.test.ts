import { Budget } from "@topo/control";
import fc from "fast-check";
import { expect, test } from "vitest";
import { deviations } from "../src/paths/fit/deviation";
import { fitCourse } from "../src/paths/fit/fit-course";
import { clampedKnots } from "../src/paths/fit/spline";

/** By Cox and de Boor's recursion, for a parameter before the last knot. */
function evaluate({ knots, controlPoints }, t) {
  const share = (low, high) => (knots[high] > knots[low] ? (t - knots[low]) / (knots[high] - knots[low]) : 0);
  const basis = (i, n) =>
    t < knots[i] || t >= knots[i + n + 1]
      ? 0
      : n
        ? share(i, i + n) * basis(i, n - 1) + (1 - share(i + 1, i + n + 1)) * basis(i + 1, n - 1)
        : 1;
  return controlPoints[0].map((_, k) => controlPoints.reduce((all, point, i) => all + basis(i, 3) * point[k], 0));
}

const courseOf = (points, tolerance, domain) => ({
  times: points.map((_, i) => i / (points.length - 1)),
  points,
  scales: points.map((point) => point.map(() => 1 / tolerance)),
  domain,
});

function farthest(spline, { times, points }) {
  const gaps = points.slice(1).flatMap((to, i) =>
    [0, 0.2, 0.5, 0.9].map((share) => {
      const point = evaluate(spline, times[i] + share * (times[i + 1] - times[i]));
      return Math.hypot(...point.map((x, k) => x - points[i][k] - share * (to[k] - points[i][k])));
    }),
  );
  return Math.max(...gaps);
}

const anyPoints = (minLength, maxLength) => fc.array(fc.tuple(fc.nat(9), fc.nat(9)), { minLength, maxLength });

test("the bound on a deviation holds for any spline", () =>
  fc.assert(
    fc.property(anyPoints(2, 9), anyPoints(6, 6), (points, controlPoints) => {
      const [breaks, course] = [[0, 0.1, 0.5, 1], courseOf(points, 1)];
      const bound = Math.max(...deviations(breaks, controlPoints, course));
      expect(bound + 1e-12).toBeGreaterThan(farthest({ knots: clampedKnots(breaks), controlPoints }, course));
    }),
  ));

test("a spline keeps within the tolerance of any polyline, within its domain, and through its corners", () =>
  fc.assert(
    fc.property(
      anyPoints(3, 12),
      fc.constantFrom(3, 0.3, 1e-9),
      fc.boolean(),
      fc.subarray([0, 1, 2]),
      (given, tolerance, closed, corners) => {
        const points = closed ? [...given, given[0]] : given;
        const course = courseOf(points, tolerance, [
          [0, 9],
          [0, 9],
        ]);
        const spline = fitCourse(course, corners, closed, Budget.from());
        const { knots, controlPoints } = spline;
        expect(knots.length).toBe(controlPoints.length + 4);
        expect(farthest(spline, course)).toBeLessThanOrEqual(tolerance + 1e-13);
        expect(controlPoints.flat().filter((x) => !(x >= 0 && x <= 9))).toEqual([]);
        expect(controlPoints.at(-1)).toEqual(closed ? controlPoints[0] : points.at(-1));
        for (const corner of corners) expect(controlPoints).toContainEqual(points[corner]);
      },
    ),
    { numRuns: 300 },
  ));

test("a circle takes few control points, and is smooth where it closes", () => {
  const points = Array.from({ length: 2001 }, (_, i) =>
    [Math.cos, Math.sin].map((f) => f((Math.PI * (i % 2000)) / 1000)),
  );
  const { knots, controlPoints } = fitCourse(courseOf(points, 1e-5), [], true, Budget.from());
  expect(controlPoints.length).toBeLessThan(30);
  for (const k of [0, 1]) {
    const leaving = (controlPoints[1][k] - controlPoints[0][k]) / knots[4];
    expect((controlPoints.at(-1)[k] - controlPoints.at(-2)[k]) / (1 - knots.at(-5))).toBeCloseTo(leaving, 10);
  }
});

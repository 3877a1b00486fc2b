// Other libraries evaluate the fitted splines, and the surfaces that they should lie on. It is here, where verb-nurbs is installed.
import { fitSplines, intersect, readResult, section, silhouette } from "@topo/topo";
import fc from "fast-check";
import { Vector4 } from "three";
import { NURBSCurve } from "three/addons/curves/NURBSCurve.js";
import { expect, test, vi } from "vitest";

// Its main entry needs a browser, and this one announces itself.
const log = vi.spyOn(console, "log").mockImplementation(() => {});
const { geom } = (await import("verb-nurbs/build/js/verb.es.js")).default;
log.mockRestore();

const curveOf = ({ degree, knots, controlPoints }) =>
  geom.NurbsCurve.byKnotsControlPointsWeights(degree, knots, controlPoints);
const surfaceOf = ({ degreeU, degreeV, knotsU, knotsV, controlPoints, weights }) =>
  geom.NurbsSurface.byKnotsControlPointsWeights(degreeU, degreeV, knotsU, knotsV, controlPoints, weights);
const minus = (a, b) => a.map((x, k) => x - b[k]);
const dot = (a, b) => a.reduce((sum, x, k) => sum + x * b[k], 0);
const distance = (a, b) => Math.hypot(...minus(a, b));
/** Three parameters in each span. */
const samples = ({ knots }) =>
  knots.flatMap((t, i) => (knots[i + 1] > t ? [0, 0.3, 0.7].map((share) => t + share * (knots[i + 1] - t)) : []));

/** The distance to some point of a surface, by Newton's steps from nearby parameters. The nearest is no farther. */
function distanceTo(surface, point, start) {
  const ranges = [surface.domainU(), surface.domainV()];
  let [at, least] = [start, Infinity];
  for (let step = 0; step < 4; step++) {
    const [[place, dv], [du]] = surface.derivatives(...at, 1);
    least = Math.min(least, distance(surface.point(...at), point));
    const [e, f, g, a, b] = [
      dot(du, du),
      dot(du, dv),
      dot(dv, dv),
      ...[du, dv].map((d) => dot(d, minus(point, place))),
    ];
    const moves = [g * a - f * b, e * b - f * a].map((x) => x / (e * g - f * f));
    at = at.map((t, k) => Math.min(ranges[k].max, Math.max(ranges[k].min, t + moves[k])));
  }
  return least;
}

/** A rolling sheet, with uneven knots and weights. */
const terrain = (heights) => ({
  degreeU: 3,
  degreeV: 2,
  knotsU: [-3, -3, -3, -3, -2.5, 4, 9, 9, 9, 9],
  knotsV: [100, 100, 100, 130, 135, 200, 200, 200],
  controlPoints: [0, 1, 2, 3, 4, 5].map((i) =>
    [0, 1, 2, 3, 4].map((j) => [10 * i - 25, 12 * j - 24, heights[5 * i + j]]),
  ),
  weights: [0, 1, 2, 3, 4, 5].map((i) => [0, 1, 2, 3, 4].map((j) => 1 + ((i + 2 * j) % 3) / 4)),
});
const HILLS = Array.from({ length: 30 }, (_, i) => ((i * 7) % 11) - 5);

// prettier-ignore
const CIRCLE = [[1, 0, 1], [1, 1, 1], [0, 1, 2], [-1, 1, 1], [-1, 0, 1], [-1, -1, 1], [0, -1, 2], [1, -1, 1], [1, 0, 1]];
/** A leaning tube that is closed in u. Its speed jumps at each inner knot. */
const TUBE = {
  degreeU: 2,
  degreeV: 1,
  knotsU: [2, 2, 2, 3, 3, 7, 7, 7.5, 7.5, 12, 12, 12],
  knotsV: [-5, -5, -1, -1],
  controlPoints: CIRCLE.map(([x, y]) => [-20, 20].map((z) => [14 * x + z / 8 + 1, 14 * y + 0.5, z])),
  weights: CIRCLE.map(([, , w]) => [w, w]),
};

/** The farthest that any of the splines is from either surface, and that a trimming curve is from its path. */
function farthest(models, splines) {
  const surfaces = models.map(surfaceOf);
  let [fromSurface, fromPath] = [0, 0];
  for (const spline of splines) {
    const [curve, trims] = [curveOf(spline), spline.trims.map((list) => list.map(curveOf))];
    const parametersAt = (sheet, t) => {
      const holds = (own) => (trim) => trim.domain().min <= own && own <= trim.domain().max;
      const own = trims[sheet].some(holds(t)) ? t : t + 1;
      return trims[sheet].find(holds(own)).point(own);
    };
    for (const t of [spline, ...spline.trims.flat()].flatMap(samples).map((own) => own % 1)) {
      const parameters = surfaces.map((_, sheet) => parametersAt(sheet, t));
      const points = [curve.point(t), ...surfaces.map((surface, sheet) => surface.point(...parameters[sheet]))];
      for (const point of points) {
        fromPath = Math.max(fromPath, distance(point, points[0]));
        for (const [sheet, surface] of surfaces.entries())
          fromSurface = Math.max(fromSurface, distanceTo(surface, point, parameters[sheet]));
      }
    }
  }
  return { fromSurface, fromPath };
}

test.each([0.1, 1e-3, 1e-5])(
  "verb-nurbs finds the splines and trimming curves within %d of both surfaces",
  (modelTolerance) => {
    const models = [terrain(HILLS), TUBE];
    const result = readResult(JSON.stringify(intersect(...models, { modelTolerance })));
    const splines = fitSplines(result);
    expect([result.certified, splines.length, splines[0].closed]).toEqual([true, 1, true]);
    // Inner knots split nothing, and the tube's seam opens its curve.
    expect(splines[0].trims.map((list) => list.map(({ closed }) => closed))).toEqual([[true], [false]]);
    for (const { controlPoints } of [splines[0], ...splines[0].trims.flat()])
      expect(controlPoints.length).toBeLessThan(result.points.length / (modelTolerance < 0.1 ? 10 : 3));
    const { fromSurface, fromPath } = farthest(models, splines);
    expect(fromSurface).toBeLessThan(modelTolerance);
    expect(fromPath).toBeLessThan(2 * modelTolerance);
  },
);

test("and on any such sheets", () => {
  const heights = fc.array(fc.integer({ min: -900, max: 900 }), { minLength: 30, maxLength: 30 });
  const level = { points: [-31, 32].map((x) => [-33, 34].map((y) => [x, y, x / 17 + y / 23])) };
  const plane = { degreeU: 1, degreeV: 1, knotsU: [5, 5, 6, 6], knotsV: [-9, -9, 9, 9], controlPoints: level.points };
  fc.assert(
    fc.property(heights, fc.constantFrom(TUBE, plane), (own, other) => {
      const models = [other, terrain(own.map((z) => z / 101))];
      const result = intersect(...models, { modelTolerance: 0.01 });
      fc.pre(result.certified);
      expect(farthest(models, fitSplines(result)).fromSurface).toBeLessThan(0.01);
    }),
    { numRuns: 6 },
  );
});

test("a silhouette's splines are on their surface", () => {
  const splines = fitSplines(silhouette(terrain(HILLS), { eye: [90, 20, 7] }, { modelTolerance: 0.01 }));
  expect(splines.length).toBeGreaterThan(1);
  expect(farthest([terrain(HILLS)], splines).fromSurface).toBeLessThan(0.01);
});

test("three.js draws a tube's section as its circle, and the trimming curve as a line of constant v", () => {
  const [spline] = fitSplines(section(TUBE, [0, 0, 1, -8], { modelTolerance: 1e-4 }));
  const pointsOf = ({ degree, knots, controlPoints }) =>
    new NURBSCurve(
      degree,
      knots,
      controlPoints.map((point) => new Vector4(...point)),
    ).getPoints(500);
  const circle = pointsOf(spline);
  for (const { x, y, z } of circle) expect(Math.hypot(Math.hypot(x - 2, y - 0.5) - 14, z - 8)).toBeLessThan(1e-4);
  expect(circle[0].distanceTo(circle[500])).toBeLessThan(1e-12);
  const line = pointsOf(spline.trims[0][0]);
  expect([line[0].x, line[500].x]).toEqual([2, 12]);
  for (const { y } of line) expect(y).toBeCloseTo(-2.2, 5);
});

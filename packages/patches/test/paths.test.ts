import { Budget } from "@topo/control";
import fc from "fast-check";
import { expect, test } from "vitest";
import { intersect, section, selfIntersect, silhouette } from "../src";
import { cross, dot, sum } from "../src/model/directions";
import { readModel } from "../src/model/model";
import { findPaths } from "../src/paths/find-paths";
import { POT, cube, cylinder, sphere } from "./models";

const turnedOver = ({ points }) => ({ points: points.toReversed() });
/** Twice the area vector of a closed path. */
const areaOf = ({ points }, { vertices }) =>
  sum(vertices.map((vertex, i) => cross(points[vertices.at(i - 1)], points[vertex])));
const gap = (a, b) => Math.hypot(...a.map((x, k) => x - b[k]));
const read = (model) => readModel(model, Budget.from());

/** The paths have each edge once, and each sheet's trimming curves have each edge of their path once, at the right points. */
function validate(curves, ...models) {
  const name = (a, b) => `${Math.min(a, b)} ${Math.max(a, b)}`;
  const edges = curves.paths.flatMap(({ vertices, closed }) =>
    vertices.flatMap((vertex, i) => (i || closed ? name(vertices.at(i - 1), vertex) : [])),
  );
  expect(edges.sort()).toEqual(curves.edges.map(([a, b]) => name(a, b)).sort());
  const patches = models.map(read);
  for (const { vertices, closed, trims } of curves.paths)
    trims.forEach((list, sheet) => {
      let next = list[0].start;
      for (const { surface, start, points, closed: isLoop } of list) {
        expect(start).toBe(next % vertices.length);
        next += points.length - Number(!isLoop);
        const gaps = points.map(([u, v], k) => {
          const holds = ([low, high], t) => low <= t && t <= high;
          const local = ([low, high], t) => (t - low) / (high - low);
          const patch = patches
            .at(-sheet)
            .find(({ origin }) => origin.surface === surface && holds(origin.u, u) && holds(origin.v, v));
          const point = patch.at(local(patch.origin.u, u), local(patch.origin.v, v));
          return gap(point, curves.points[vertices[(start + k) % vertices.length]]);
        });
        expect(Math.max(...gaps)).toBeLessThan(trims.length > 1 ? 0.02 : 1e-8);
      }
      expect(next - list[0].start).toBe(vertices.length - Number(!closed));
    });
  return curves;
}

test("the section of a solid runs anticlockwise about the plane's normal, and that of a hollow clockwise", () =>
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 3, maxLength: 3 }), fc.nat(5), (given, odd) => {
      const normal = given.map((x, k) => x + 0.1 / (k + 3));
      const model = [...cube(-3, 4), ...cube(-1, 2).map(turnedOver)];
      const curves = validate(section(model, [...normal, 0.01]), model);
      const areas = curves.paths.map((path) => dot(areaOf(curves, path), normal));
      expect(areas.sort((a, b) => Math.abs(b) - Math.abs(a)).map(Math.sign)).toEqual([1, -1]);
      for (const { corners, trims, vertices } of curves.paths)
        expect([corners.length, corners[0]]).toEqual([trims[0].length, vertices[0]]);

      // One face that is turned over is outvoted.
      const mixed = section(model.slice(0, 6).with(odd, turnedOver(model[odd])), [...normal, 0.01]);
      expect(dot(areaOf(mixed, mixed.paths[0]), normal)).toBeGreaterThan(0);
    }),
    { numRuns: 12 },
  ));

test("an intersection runs along the first normal times the second", () => {
  const lid = { points: [-5, 5].map((x) => [-5, 5].map((y) => [x, y, 1 + x / 8])) };
  const tube = cylinder(1, [0.25, 0.5]);
  const turning = (first, second) => {
    const curves = validate(intersect(first, second), first, second);
    return Math.sign(areaOf(curves, curves.paths[0])[2]);
  };
  expect([turning(lid, tube), turning(tube, lid), turning(turnedOver(lid), tube)]).toEqual([1, -1, -1]);
});

test("so does one at a very small angle", () => {
  const tilted = (slope) => ({ points: [-1, 2].map((x) => [-1, 2].map((y) => [x, y, slope * x])) });
  const level = { points: [-2, 3].map((x) => [-2, 3].map((y) => [x, y, 0])) };
  for (const slope of [1e-5, -1e-5]) {
    const { points, paths } = intersect(level, tilted(slope));
    expect(points[paths[0].vertices[0]][1]).toBeCloseTo(slope > 0 ? 2 : -1);
  }
});

test.each([{ direction: [1, 2, 0.7] }, { eye: [-9, 2, 5] }])(
  "the outline of a convex body runs anticlockwise for %j",
  (viewer) => {
    const body = POT.slice(0, 16);
    for (const model of [sphere(2), body, body.map((patch, i) => (i % 3 ? patch : turnedOver(patch)))]) {
      const curves = validate(silhouette(model, viewer), model);
      expect(curves.paths.map((path) => Math.sign(dot(areaOf(curves, path), viewer.direction ?? viewer.eye)))).toEqual([
        1,
      ]);
    }
  },
);

test("a trimming curve is split at a closed surface's seam, and not at its inner knots", () => {
  const [{ corners, trims }] = validate(section(sphere(2), [0.1, 0.2, 1, -0.1]), sphere(2)).paths;
  const [[{ points, closed, start }, ...others]] = trims;
  expect([corners, others, closed, start]).toEqual([[], [], false, 0]);
  expect([points[0][0], points.at(-1)[0]].sort()).toEqual([0, 4]);

  const cap = validate(section(sphere(2), [-1, 0.1, 0.1, -1.5]), sphere(2)).paths[0];
  expect(cap.trims[0].map((trim) => trim.closed)).toEqual([true]);
});

test("a trimming curve jumps at a pole", () => {
  const { paths } = validate(section(sphere(2), [1, 2, 0, 0]), sphere(2));
  const trims = paths.flatMap((path) => path.trims[0]);
  for (const { points } of trims) expect(points.at(-1)[0]).toBeCloseTo(points[0][0]);
  expect(trims.length).toBe(2);
});

test("the sheets of a self-intersection keep their places", () => {
  const curves = validate(selfIntersect(POT), POT);
  expect(curves.paths.map(({ closed, corners }) => [closed, corners])).toEqual(Array(3).fill([true, []]));
  for (const { trims } of curves.paths) {
    const isOnBody = trims.map((list) => [...new Set(list.map(({ surface }) => surface < 16))]);
    expect(isOnBody.flat().sort()).toEqual([false, true]);
  }
});

test("paths end at nodes, and a lone point has none", () => {
  const graph = (heights) => ({ points: heights.map((row, i) => row.map((z, j) => [i, j, z])) });
  const [saddle, bowl] = [-1, 1].map((sign) => graph([1, -1, 1].map((a) => [1, -1, 1].map((b) => a + sign * 4 * b))));
  const { paths, singular } = validate(section(saddle, [0, 0, 1, 0]), saddle);
  expect(paths.map(({ vertices }) => [vertices[0], vertices.at(-1)].indexOf(singular[0])).sort()).toEqual([0, 0, 1, 1]);
  expect(section(bowl, [0, 0, 1, 0])).toMatchObject({ points: [[1, 1, 0]], paths: [] });
});

/** The path round the border of one patch, given in either direction. */
function roundBorder(given, curves, isReversed) {
  const patches = read(given);
  const square = [[0, 0], [1, 0], [1, 1], [0, 1]]; // prettier-ignore
  const vertices = isReversed ? [3, 2, 1, 0] : [0, 1, 2, 3];
  const edges = square.map((_, i) => [i, (i + 1) % 4]);
  const points = square.map(([u, v]) => patches[0].at(u, v));
  const stitched = { points, edges, singular: [], components: [{ polylines: [{ vertices, closed: true }] }] };
  const [path] = findPaths(
    stitched,
    edges.map(([a, b]) => ({ patches, from: square[a], to: square[b] })),
    curves,
  );
  return [Math.sign(areaOf(stitched, path)[2]), path.corners.length];
}

test.each([
  [{ kind: "section", normal: [0, 0, 2] }, 1],
  [{ kind: "section", normal: [0, 0, -2] }, -1],
  [{ kind: "silhouette", viewer: [1, 1, 3, 0] }, 1],
])("the border of a face that faces up has the face on its left, for %j", (curves, sign) => {
  for (const isReversed of [false, true]) expect(roundBorder(cube(0, 1)[5], curves, isReversed)).toEqual([sign, 4]);
});

test("a curve of tangency runs toward its greater coordinate", () => {
  const trough = { points: [1, -1, 1].map((z, x) => [0, 5].map((y) => [x, y, z])) };
  for (const model of [trough, { points: trough.points.map((row) => row.toReversed()) }]) {
    const { points, paths } = section(model, [0, 0, 1, 0]);
    expect(points[paths[0].vertices[0]]).toEqual([1, 0, 0]);
  }
});

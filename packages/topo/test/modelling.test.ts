import DxfParser from "dxf-parser";
import { expect, test } from "vitest";
import { curve, fitSplines, intersect, readResult, run, section, toDxf } from "../src";

// prettier-ignore
const CIRCLE = [[1, 0, 1], [1, 1, 1], [0, 1, 2], [-1, 1, 1], [-1, 0, 1], [-1, -1, 1], [0, -1, 2], [1, -1, 1], [1, 0, 1]];
const tube = {
  degreeU: 2,
  degreeV: 1,
  knotsU: [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4],
  knotsV: [0, 0, 1, 1],
  controlPoints: CIRCLE.map(([x, y]) => [0, 90].map((z) => [500 * x, 500 * y, z])),
  weights: CIRCLE.map(([, , w]) => [w, w]),
};
const ring = section(tube, [0, 0, 1, -30], { modelTolerance: "1/100" });
const refusal = (call) => {
  try {
    return call() && "accepted";
  } catch ({ code, message }) {
    return `${code}: ${message}`;
  }
};

test.each([1, 1e-2, 1e-4])(
  "a circle's chords, which are straight in the parameters, keep within half of %d",
  (modelTolerance) => {
    const { points, edges, notes } = section(tube, [0, 0, 1, -30], { modelTolerance });
    const sags = edges.map(([a, b]) => 500 - Math.hypot(points[a][0] + points[b][0], points[a][1] + points[b][1]) / 2);
    expect(Math.max(...sags)).toBeLessThan(modelTolerance / 2);
    expect(Math.max(...sags)).toBeGreaterThan(modelTolerance / 40);
    expect(notes).toEqual([]);
  },
);

test("both tolerances hold, and a result remembers them", () => {
  const dome = { points: [0, 1, 2].map((x) => [0, 1, 2].map((y) => [x, y, x === 1 && y === 1 ? 4 : 0])) };
  const count = (options) => section(dome, [0, 0, 1, -0.5], options).points.length;
  expect(count({ tolerance: 1e-6, modelTolerance: 1 })).toBe(count({ tolerance: 1e-6 }));
  expect(count({ tolerance: 0.1, modelTolerance: 1e-5 })).toBe(count({ modelTolerance: 1e-5 }));
  expect(run({ ...ring, splines: [] })).toEqual(ring);
});

test("a tolerance that cannot be met is refused", () => {
  const cut = (modelTolerance) => refusal(() => section(tube, [0, 0, 1, -30], { modelTolerance }));
  expect([cut(0), cut(-1)]).toEqual(Array(2).fill("invalid-problem: `modelTolerance` must be positive"));
  expect(cut(1e-13)).toMatch(/^too-large: .*`modelTolerance`; it must be at least/);
  const dome = { points: [0, 1, 2].map((x) => [0, 1, 2].map((y) => [x, y, x === 1 && y === 1 ? 4 : 0])) };
  expect(refusal(() => section(dome, [0, 0, 1, -0.5], { modelTolerance: 2e-11 }))).toMatch(
    /^too-large: .*`modelTolerance`/,
  );
});

test("splines are the same from a saved result, and an empty result has none", () => {
  expect(fitSplines(readResult(JSON.stringify(ring)))).toEqual(fitSplines(ring));
  expect(fitSplines(section(tube, [0, 0, 1, 1]))).toEqual([]);
});

test("a crease is a triple knot, with a control point on it", () => {
  const roof = { degreeU: 1, degreeV: 1, knotsU: [0, 0, 1, 3, 3], knotsV: [0, 0, 1, 1] };
  const controlPoints = [0, 1, 0].map((z, x) => [0, 1].map((y) => [x, y, z]));
  const wall = { points: [-1, 3].map((x) => [-1, 2].map((z) => [x, 0.5, z])) };
  const [spline] = fitSplines(intersect({ ...roof, controlPoints }, wall));
  const near = (list) => list.map((x) => expect.closeTo(x, 9));
  expect(spline.knots).toEqual(near([0, 0, 0, 0, 0.5, 0.5, 0.5, 1, 1, 1, 1]));
  expect([spline, ...spline.trims.flat()].map((own) => own.controlPoints[3])).toEqual(
    [
      [1, 0.5, 1],
      [1, 0.5],
      [0.5, 2 / 3],
    ].map(near),
  );
});

test("a result without paths opens, and what cannot be fitted is refused", () => {
  const old = readResult(JSON.stringify({ ...ring, paths: undefined }));
  expect(old).toEqual({ ...ring, paths: [] });
  expect(refusal(() => fitSplines(old))).toMatch(/^invalid-problem: .*run its problem again/);

  const [path] = ring.paths;
  const withTrim = (change) => ({ ...ring, paths: [{ ...path, trims: [[{ ...path.trims[0][0], ...change }]] }] });
  const others = [
    undefined,
    curve("x = y", { box: [0, 1] }),
    { ...ring, problem: { kind: "section" } },
    { ...ring, paths: [{ ...path, vertices: [-1, 0] }] },
    { ...ring, paths: [{ ...path, vertices: [] }] },
    ...[{ surface: 1 }, { start: 1e9 }, { points: [] }, { points: [[0, null]] }].map(withTrim),
  ];
  for (const other of others) expect(refusal(() => fitSplines(other))).toMatch(/^invalid-problem/);
  expect(refusal(() => fitSplines(ring, { signal: { aborted: true } }))).toMatch(/^cancelled/);
});

test("DXF holds the splines in place of the polylines, when it is given them", () => {
  const splines = fitSplines(ring);
  const read = (drawing) => new DxfParser().parseSync(toDxf(drawing));
  const { header, entities } = read({ ...ring, splines });
  expect([header.$ACADVER, entities.length]).toEqual(["AC1015", 1]);
  expect(entities[0]).toMatchObject({
    type: "SPLINE",
    layer: "CURVES",
    closed: true,
    degreeOfSplineCurve: 3,
    knotValues: splines[0].knots,
    controlPoints: splines[0].controlPoints.map(([x, y, z]) => ({ x, y, z })),
  });
  expect(read(ring).entities.map(({ type }) => type)).toEqual(["POLYLINE"]);
  for (const wrong of [3, [null], splines[0].trims[0], [{ ...splines[0], knots: [] }]])
    expect(refusal(() => toDxf({ ...ring, splines: wrong }))).toMatch(/^invalid-problem/);
});

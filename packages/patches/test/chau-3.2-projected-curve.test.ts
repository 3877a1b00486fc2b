// The arcs of a plane curve between its critical lines, and the method `resultant`, which traces and lifts them.
import { Budget } from "@topo/control";
import { RoundedPatch } from "@topo/implicitize/internal";
import { parse } from "@topo/polynomial";
import { expect, test } from "vitest";
import { ProjectedCurve } from "../src/loops/chau-3.2-projected-curve";
import { byCramer } from "../src/loops/chau-6.1-self-intersection";
import { bezierOf } from "./nets";
import { BOWL, CHAU, find, level, pointOn, shapeOf } from "./papers";

const curveOf = (text) => new ProjectedCurve(parse(text, { variables: ["x", "y"] }).primitive(), Budget.from());
const near = (point, digits = 12) => point.map((x) => expect.closeTo(x, digits));

test("a circle is two arcs between its turning points", () => {
  const arcs = curveOf("(4x - 2)^2 + (4y - 2)^2 - 1").arcs([]);
  expect(arcs.map((arc) => [0, 0.5, 1].map(arc.at))).toEqual(
    [0.25, 0.75].map((y) => [near([0.25, 0.5]), near([0.5, y]), near([0.75, 0.5])]),
  );
});

test("arcs that are 10⁻¹² apart keep their order", () => {
  const arcs = curveOf("(2y - x^2 - 1/2) (2y - x^2 - 1/2 - 2e-12)").arcs([]);
  for (const t of [0, 0.3, 1]) expect((arcs[1].at(t)[1] - arcs[0].at(t)[1]) / 1e-12).toBeCloseTo(1, 3);
});

test("a vertical line is cut where it is told, and a lone point is found", () => {
  const curve = curveOf("(3x - 1) ((3x - 2)^2 + (5y - 1)^2)");
  expect(curve.arcs([])).toEqual([]);
  expect(curve.verticalArcs([[1 / 3, 0.4]]).map((arc) => arc.at(1))).toEqual([near([1 / 3, 0.4]), near([1 / 3, 1])]);
  expect(curve.multiplePoints()).toEqual([near([2 / 3, 0.2])]);
});

/** Every vertex is a lifted point of a projection, and none is from Newton's marching. */
function traced(patches, tolerance = 1e-3) {
  const piece = find("resultant", patches, tolerance);
  expect(Object.keys(piece.stats).filter((name) => name.startsWith("newton"))).toEqual([]);
  const [first, second = first] = patches;
  for (const [u, v, r, s] of piece.vertices) expect(pointOn(first, u, v)).toEqual(near(pointOn(second, r, s), 8));
  return piece;
}

test("§7.1: a loop, an arc from u = 0 to s = 1, and a phantom", () => {
  const piece = traced(CHAU[0]);
  expect(shapeOf(piece)).toEqual({ loops: [0, 1], ends: 2 });
  const sides = piece.vertices.flatMap((x) => x.flatMap((c, i) => (c === 0 || c === 1 ? `${"uvrs"[i]} = ${c}` : [])));
  expect(sides.sort()).toEqual(["s = 1", "u = 0"]);
  expect(piece.stats["projection:phantoms"]).toBeGreaterThan(0);
});

test("§7.2: three segments, and patches that cross themselves once and three times", () => {
  expect(shapeOf(traced(CHAU[1]))).toEqual({ loops: [0, 0, 0], ends: 6 });
  const [x, y] = CHAU[1].map((patch) => traced([patch]));
  expect([shapeOf(x).loops, shapeOf(y).loops, y.cuspidal.length]).toEqual([[0], [0, 0, 0], 2]);
});

test("Cramer's rule gives the other point of a pair that Newton's marching found", () => {
  const [, patch] = CHAU[1];
  const sheet = RoundedPatch.of(bezierOf(patch.points).coordinates);
  const pairs = find("parameter-lines", [patch]).vertices.filter(([u, , r]) => Math.abs(u - r) > 0.01);
  expect(pairs.length).toBeGreaterThan(10);
  for (const pair of pairs) expect(byCramer(sheet, [pair[2], pair[1]])).toEqual(near(pair, 6));
});

test("§7.3: patches that touch along a parameter line, which is a point in u and r", () => {
  const piece = traced(CHAU[2]);
  expect(shapeOf(piece)).toEqual({ loops: [0], ends: 2 });
  for (const [u, v, r, s] of piece.vertices) expect([u, r, s]).toEqual(near([0.5, 0.5, v], 7));
});

test.each([1e-3, 1e-5])("the chords of a circle are within %d of it", (tolerance) => {
  const { vertices, edges } = traced([BOWL, level(0.64)], tolerance);
  expect(shapeOf({ vertices, edges })).toEqual({ loops: [1], ends: 0 });
  for (const [a, b] of edges) {
    const [u, v] = [0, 1].map((k) => (vertices[a][k] + vertices[b][k]) / 2);
    expect(0.4 - Math.hypot(u - 0.5, v - 0.5)).toBeLessThan(tolerance);
  }
});

test("a point of contact is a lone singular vertex", () => {
  const { vertices, singular } = traced([BOWL, level(0)]);
  expect([vertices, singular]).toEqual([[near([0.5, 0.5, 0.5, 0.5], 7)], [0]]);
});

test("a saddle meets its tangent plane in two lines that cross", () => {
  const saddle = { points: BOWL.points.map((row, i) => row.map(([x, y], j) => [x, y, [1, -1, 1][i] - [1, -1, 1][j]])) };
  const piece = traced([saddle, level(0)]);
  expect([shapeOf(piece), piece.singular.length]).toEqual([{ loops: [0], ends: 4 }, 1]);
});

test("two parameter lines of both patches need a projection in which one of them is vertical", () => {
  const twisted = { points: [-1, 1].map((x) => [-1, 1].map((y) => [x, y, x * y])) };
  const piece = traced([twisted, level(0)]);
  expect([shapeOf(piece), piece.singular.length]).toEqual([{ loops: [0], ends: 4 }, 1]);
});

test("where every projection loses part of the curve, Newton's marching draws it", () => {
  // The sides u = 0 and v = 0 are one point, which is on the plane.
  const points = [0, 1, 2].map((i) => [0, 1, 2].map((j) => (i * j ? [i, j, i + j - 1] : [0, 0, 0])));
  const { vertices, stats } = find("resultant", [{ points }, level(0)]);
  expect([stats["projection:abandoned"], stats["newton:steps"] > 0]).toEqual([4, true]);
  for (const [u, v] of vertices) expect(u * v).toBeCloseTo(0, 9);
  expect([0, 1].map((k) => Math.max(...vertices.map((x) => x[k])))).toEqual([1, 1]);
});

// The maximal non-vanishing minor of Dixon's matrix, and tracing on patches that have base points.
import { Budget } from "@topo/control";
import { Dixon, centred } from "@topo/implicitize/internal";
import { intersect } from "@topo/topo";
import { Matrix, determinant } from "ml-matrix";
import { expect, test } from "vitest";
import { rankOf, rankSubmatrix } from "../src/loops/km-2.2-rank-submatrix";
import { bezierOf } from "./nets";
import { CHAU, OCTANT, find, pointOn, shapeOf } from "./papers";

const budget = Budget.from();
const dixonOf = ({ points, weights }) => new Dixon(centred(bezierOf(points, weights).coordinates), budget);
const mapped = (patch, map) => ({ ...patch, points: patch.points.map((row) => row.map(map)) });
const valueOf = (text) => `${text}`.split("/").reduce((a, b) => a / b) * 1;

/** Of degree 3 in v. In doubles the cubic term is not quite zero. */
const raised = (patch) => ({
  points: mapped(patch, (point) => point.map(valueOf)).points.map(([a, b, c]) => [
    a,
    ...[a, c].map((end) => end.map((x, k) => (x + 2 * b[k]) / 3)),
    c,
  ]),
});

test("a generic patch has full rank, and a sphere has not", () => {
  expect(rankOf(dixonOf(CHAU[1][0]), budget)).toBe(8);
  const sphere = dixonOf(OCTANT);
  expect(rankOf(sphere, budget)).toBeLessThan(8);
  expect(rankOf(sphere, budget)).toBe(sphere.rank);
});

test("a degree raised in doubles leaves near base points, which count as base points", () => {
  const dixon = dixonOf(raised(CHAU[1][0]));
  // Exactly it has a higher rank. The surface that was meant has degree 8.
  expect([dixon.order, dixon.rank > 8, rankOf(dixon, budget)]).toEqual([12, true, 8]);
});

test("the minor vanishes on the sphere, and not where it is wanted", () => {
  const dixon = dixonOf(OCTANT);
  for (const wanted of [
    [0.3, 0.2, 0.5, 1],
    [0, 0, 2, 1],
    [2, 0, 0, 1],
  ]) {
    const { rows, columns } = rankSubmatrix(dixon, dixon.rank, wanted);
    const [off, on] = [wanted, [2, -3, 6, 7].map((x) => x / 7)].map((point) =>
      Math.abs(determinant(new Matrix(dixon.at(point, rows, columns)))),
    );
    expect(on).toBeLessThan(1e-10 * off);
  }
});

test.each([
  ["exactly", (point) => point],
  ["turned in doubles", ([x, y, z]) => [x * Math.cos(1) - y * Math.sin(1), x * Math.sin(1) + y * Math.cos(1), z]],
])("two spheres, %s, meet in their radical plane", (_, turn) => {
  // The second is the first reflected in the point (1, 1, 1) · 0.55, so x + y + z = 1.65 on a small circle.
  const pair = [OCTANT, mapped(OCTANT, (point) => point.map((x) => (11 - 10 * x) / 10))];
  const piece = find(
    "tracing",
    pair.map((patch) => mapped(patch, turn)),
  );
  expect([shapeOf(piece), piece.stats["minor:patches"]]).toEqual([{ loops: [1], ends: 0 }, 2]);
  expect(piece.stats["inverse-iteration:paths"]).toBeGreaterThan(0);
  expect(piece.stats["inverse-iteration:steps"]).toBeGreaterThan(0.9 * piece.vertices.length);
  for (const [x, y, z] of piece.vertices.map(([u, v]) => pointOn(OCTANT, u, v))) expect(x + y + z).toBeCloseTo(1.65, 9);
});

test("raising the degrees of Chau's first pair keeps its arc and its loop", () => {
  const piece = find("tracing", CHAU[0].map(raised));
  expect([shapeOf(piece), piece.stats["minor:patches"]]).toEqual([{ loops: [0, 1], ends: 2 }, 2]);
  expect(piece.stats["inverse-iteration:steps"]).toBeGreaterThan(0.9 * piece.vertices.length);
});

test("the eigenvalues of an extraneous factor are dropped", () => {
  // (a², ab, a²b²) / (a² + b²), for a and b in [1, 2]. The base point a = b = 0 blows up to the plane z = 0.
  const [line, square] = [
    [2, 3, 4],
    [4, 8, 16],
  ];
  const weights = square.map((a) => square.map((b) => a + b));
  const points = weights.map((row, i) =>
    row.map((w, j) => [square[i], line[i] * line[j], (square[i] * square[j]) / 4].map((x) => `${x}/${w}`)),
  );
  const patch = { points, weights };
  const wall = {
    points: [0, 1, 2].map((i) => [0, 1, 2].map((j) => [(8 + i * i + j * j * (1 - i)) / 20, i / 2, 2 * j - 1])),
  };
  const dixon = dixonOf(patch);
  const { rows, columns } = rankSubmatrix(dixon, dixon.rank, [3, 5, 1, 1]);
  const [off, on] = [1, 0].map((z) => Math.abs(determinant(new Matrix(dixon.at([3, 5, z, 1], rows, columns)))));
  expect(on).toBeLessThan(1e-10 * off);
  // The wall crosses that plane, but only the true curve is drawn.
  const piece = find("tracing", [wall, patch]);
  const { components, boundary } = intersect(wall, patch);
  expect([components.length, piece.stats["eigenvalues:dropped"] > 0]).toEqual([1, true]);
  expect(shapeOf(piece)).toEqual({ loops: [0], ends: boundary.length });
  expect(piece.stats["inverse-iteration:steps"]).toBeGreaterThan(0.8 * piece.vertices.length);
});

test("a generic patch meets a sphere in the certified curve, which lies on the sphere", () => {
  const [, patch] = CHAU[1];
  const piece = find("tracing", [patch, OCTANT]);
  const { components, boundary } = intersect(patch, OCTANT);
  expect(shapeOf(piece)).toEqual({ loops: components.map(({ betti }) => betti[1]).sort(), ends: boundary.length });
  for (const [u, v] of piece.vertices) expect(Math.hypot(...pointOn(patch, u, v))).toBeCloseTo(1, 9);
});

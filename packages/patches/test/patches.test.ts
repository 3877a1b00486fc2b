import { betti } from "@topo/complex";
import { traceCurve } from "@topo/curves";
import { parseAll } from "@topo/polynomial";
import fc from "fast-check";
import { expect, test } from "vitest";
import { integer, refusal } from "../../../test/arbitraries";
import { bezierPatches, intersect, section, sections, selfIntersect, silhouette, turningPoints } from "../src";
import { POT, cylinder, moved, sphere } from "./models";

const shape = ({ certified, components }) => [
  certified,
  components.length,
  components.reduce((n, c) => n + c.betti[1], 0),
];
const isClosed = ({ components }) => components.every(({ polylines }) => polylines.length === 1 && polylines[0].closed);
const coarse = { tolerance: 0.02 };
/** The graph of a height over a square. */
const graph = (heights) => ({
  points: heights.map((row, i) => row.map((z, j) => [(i / (heights.length - 1)) * 6, (j / (row.length - 1)) * 6, z])),
});
const dome = (top) =>
  graph([
    [0, 0, 0],
    [0, top, 0],
    [0, 0, 0],
  ]);
const level = (z) =>
  graph([
    [z, z],
    [z, z],
  ]);

test("sections of a pot close across its seams", () => {
  const stack = sections(POT, [0, 0, 1], [0.2, 1.52, 3.5], coarse);
  expect(stack.map(shape)).toEqual([
    [true, 1, 1],
    [true, 3, 3],
    [true, 0, 0],
  ]);
  expect(stack.every(isClosed)).toBe(true);
});

test("a section along seams and through poles is drawn once", () =>
  expect(shape(section(sphere(2), [0, 1, 0, 0], coarse))).toEqual([true, 1, 1]));

test("the pot's body has one closed silhouette, and its tubes add two arcs each", () => {
  expect(shape(silhouette(POT, { direction: [0.1, 1, 0.2] }, coarse))).toEqual([true, 5, 1]);
  expect(shape(silhouette(POT.slice(0, 16), { eye: [3, 9, 4] }, coarse))).toEqual([true, 1, 1]);
});

test("the spout and the handle pierce the body in three loops, and seams do not count", () => {
  const result = selfIntersect(POT, coarse);
  expect([...shape(result), isClosed(result)]).toEqual([true, 3, 3, true]);
});

test("a pot meets a turned copy in closed curves", () => {
  const result = intersect(
    POT,
    moved(POT, ([x, y, z]) => [0.28 * x - 0.96 * y + 0.1, 0.96 * x + 0.28 * y, z + 0.25]),
    coarse,
  );
  // The bodies meet once, and each is pierced three times by the other's tubes.
  expect([...shape(result), isClosed(result)]).toEqual([true, 7, 7, true]);
});

test.each([
  [0.5, [0.3, 0.2]],
  [1, [1.2, 0.9]],
  [1, [0.8, 0.6]],
])("a NURBS sphere and a cylinder of radius %f about %j meet as their equations do", (radius, [x, y]) => {
  const equations = parseAll(["x^2 + y^2 + z^2 = 4", `(x - ${x})^2 + (y - ${y})^2 = ${radius}^2`]);
  const [components, loops] = betti(traceCurve(equations, Array(3).fill([-3, 3])).complex);
  expect(shape(intersect(sphere(2), cylinder(radius, [x, y]), { ...coarse, seconds: 1000 }))).toEqual([
    true,
    components,
    loops,
  ]);
});

test("inserting knots is exact", () => {
  const [knotsU, knotsV] = [
    [0, 1, 2, 3, 4, 5, 6],
    [0, 0, 1, 1],
  ];
  const controlPoints = [0, 1, 2, 3].map((i) => [0, 1].map((j) => [i, j, i * i]));
  const heights = bezierPatches({ degreeU: 2, degreeV: 1, knotsU, knotsV, controlPoints }).map(({ points }) =>
    points.map(([[, , z]]) => z.toFraction()),
  );
  expect(heights).toEqual([
    ["1/2", "1", "5/2"],
    ["5/2", "4", "13/2"],
  ]);
});

test.each([
  ["0.99999999999999999999", 1, 1],
  [1, 1, 0],
  ["1.00000000000000000001", 0, 0],
])("a dome of height 1 and the level %s", (z, ...numbers) =>
  expect(shape(intersect(dome(4), level(z)))).toEqual([true, ...numbers]),
);

test("a saddle's tangent plane crosses it at one singular point", () => {
  const result = intersect(
    graph(
      [
        [0, -2, 0],
        [2, 0, 2],
        [0, -2, 0],
      ].map((row) => row.map((z) => z + 1)),
    ),
    level(1),
  );
  expect([result.certified, result.singular.map((i) => result.points[i])]).toEqual([true, [[3, 3, 1]]]);
});

test("a circle turns twice in each parameter", () =>
  expect(turningPoints(dome(4), level(0.5)).map(({ points }) => points.length)).toEqual([2, 2, 2, 2]));

test("an umbrella's double line ends at its cuspidal point", () => {
  const points = [
    [-1, 1],
    [0.5, -2],
    [2, 4],
  ].map(([a, square]) => [-1, 2].map((b) => [a * b, b, square]));
  const result = selfIntersect({ points });
  expect(shape(result)).toEqual([true, 1, 0]);
  expect(Math.hypot(...result.points[result.cuspidal[0]])).toBeLessThan(1e-12);
});

test("swapping and transposing patches keeps the topology", () => {
  const heights = fc.array(fc.array(integer(9), { minLength: 3, maxLength: 3 }), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(heights, heights, (a, b) => {
      const [p] = moved([graph(a)], ([x, y, z]) => [x + 0.31, y + 0.17 * x, z + 0.0137 * x + 0.0071 * y * y + 0.11]);
      const turned = { points: p.points[0].map((_, j) => p.points.map((row) => row[j])) };
      const [one, other] = [intersect(p, graph(b), coarse), intersect(graph(b), turned, coarse)];
      expect([one.certified, shape(one)]).toEqual([true, shape(other)]);
    }),
    { numRuns: 20 },
  );
});

test("overlaps and malformed models are refused", () => {
  const tasks = [
    () => intersect(dome(4), dome(4)),
    () => section(level(1), [0, 0, 1, -1]),
    () => section({ points: [[[0, 0, 0]]] }, [0, 0, 1, 0]),
    () =>
      section(
        {
          ...level(1),
          weights: [
            [1, 1],
            [1, 0],
          ],
        },
        [0, 0, 1, 0],
      ),
    () => silhouette({ ...sphere(1), knotsU: [0, 1] }, { eye: [0, 0, 5] }),
  ];
  expect(tasks.map(refusal)).toEqual([
    "not-a-curve",
    "not-a-curve",
    "invalid-problem",
    "invalid-problem",
    "invalid-problem",
  ]);
});

test("patches that are tangent along a curve meet in it once", () => {
  // The second is higher by (2u − 1)².
  const heights = [
    [0, 2, -1],
    [1, 5, 0],
    [-2, 1, 3],
  ];
  const result = intersect(graph(heights), graph(heights.map((row, i) => row.map((z) => z + (i === 1 ? -1 : 1)))));
  expect([...shape(result), result.vertices.every(([u, , r]) => u === 0.5 && r === 0.5)]).toEqual([true, 1, 0, true]);
});

// Curves in space that are graphs over plane ones, on shapes that are known by construction.
import { betti, degrees } from "@topo/complex";
import { Budget } from "@topo/control";
import { toDouble, toFraction } from "@topo/polynomial";
import fc from "fast-check";
import { expect, test } from "vitest";
import { integer } from "../../../test/arbitraries";
import { drawGraph, graphOf } from "../src/sweep/graph";
import { boxOf, chordsOf, distanceToChords, equationsOf, steps } from "./cells";

const TOLERANCE = 0.01;

function draw(texts, heights = [-2, 2]) {
  const budget = Budget.from();
  const graph = graphOf(equationsOf(texts, 3), budget);
  return graph && drawGraph(graph, boxOf([[-2, 2], [-2, 2], heights]), TOLERANCE, budget);
}

test.each([
  ["a circle on a saddle", ["x^2 + y^2 - 1", "z - x y"], [-2, 2], [1, 1], []],
  ["the same, cut by the top and bottom", ["x^2 + y^2 - 1", "z - x y"], [-0.25, 0.25], [4, 0], []],
  ["the same, touching the top from inside", ["x^2 + y^2 - 1", "z - x y"], [-2, 0.5], [1, 1], []],
  ["a node on the bottom", ["y^2 - x^2 - x^3", "z - x"], [0, 1], [1, 0], [2]],
  ["a lone point inside, and one outside", ["(x^2 - 2)^2 + y^2", "z - x"], [0, 2], [1, 0], [0]],
  ["a curve in a face", ["x^2 + y^2 + z^2 - 2", "z - 1"], [1, 2], [1, 1], []],
  ["a plane that misses the box", ["x^2 + y^2 - 1", "z - 3"], [-2, 2], [0, 0], []],
  ["a flat lone point of degree 60", ["(y - x^30)^2 + y^60", "z - x - y"], [-2, 2], [1, 0], [0]],
])("%s", (_, texts, heights, numbers, branches) => {
  const { complex, singular } = draw(texts, heights);
  expect([betti(complex).slice(0, 2), singular.map((vertex) => degrees(complex)[vertex])]).toEqual([numbers, branches]);
});

test("it gives way to what is no graph, lies in a face, or touches one from outside", () =>
  expect([
    draw(["x^2 + y^2 - 1", "z^2 - x y"]),
    draw(["y (x^2 + y^2 - 1)", "z - x y"], [0, 1]),
    draw(["x^2 + y^2 - 1", "z - x y"], [0.5, 1]),
    draw(["x y", "z - x^2 - y^2"]),
  ]).toEqual(Array(4).fill(undefined)));

test("a straight line in the plane is cut into chords that follow its graph", () =>
  fc.assert(
    fc.property(integer(9), integer(9), (a, b) => {
      const chords = chordsOf(draw([`2y - x`, `z - (${a}/9) x^3 - (${b}) y^2`]));
      const points = steps(300)
        .map((t) => 4 * t - 2)
        .map((x) => [x, x / 2, (a / 9) * x ** 3 + (b * x * x) / 4]);
      const misses = points.filter((point) => Math.abs(point[2]) <= 2).map((point) => distanceToChords(point, chords));
      expect(Math.max(...misses)).toBeLessThan(TOLERANCE);
    }),
    { numRuns: 20 },
  ));

test("an isolating box holds its point in every coordinate", () => {
  const { isolatingBoxes } = draw(["(x^2 - 2)^2 + (y - x)^2", "z - x y/2 + x"], [-2, 2]);
  const [box] = isolatingBoxes.map((sides) => sides.map((side) => side.map((end) => toFraction(end))));
  const [low, high] = box[2].map((end) => toFraction(1).sub(end).pow(2).compare(2));
  expect([isolatingBoxes.length, low, high, toDouble(box[0][0])]).toEqual([1, 1, -1, expect.closeTo(Math.SQRT2, 9)]);
});

test("it gives way where a power underflows and its term does not", () => {
  const budget = Budget.from();
  const graph = graphOf(equationsOf(["x^2 + y^2 - 0.81e-120", "z - 1e300 x^6"], 3), budget);
  expect(drawGraph(graph, boxOf(Array(3).fill(["-1e-60", "1e-60"])), 1e-62, budget)).toBeUndefined();
});

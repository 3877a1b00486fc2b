// Plane curves of high degree, with very degenerate points, whose shapes are known by construction.
import { betti, degrees } from "@topo/complex";
import { expect, test } from "vitest";
import { traceCurve } from "../src";

test.each([
  ["a lone point of degree 64", "(y - x^32)^2 + y^64", [1, 0], [0]],
  ["a cusp of degree 121", "y^2 - x^121", [1, 0], [2]],
  ["four flat lone points off the rationals", "(y^2 - 2 - (x^2 - 3)^5)^2 + (y^2 - 2)^10", [4, 0], [0, 0, 0, 0]],
  ["branches with contact of order 27", "(y - x/4)^2 - (x^2 - 2)^54/1e20", [1, 1], [4, 4]],
])("%s", (_, text, numbers, branches) => {
  const { complex, singular, certified } = traceCurve(text, Array(2).fill([-2, 2]));
  expect([certified, betti(complex).slice(0, 2), singular.map((vertex) => degrees(complex)[vertex])]).toEqual([
    true,
    numbers,
    branches,
  ]);
});

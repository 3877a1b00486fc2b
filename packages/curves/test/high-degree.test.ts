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

test.each([1e19, 1e20, 1e55, 1e-55])("a node is found in a box of size %d", (size) => {
  const { singular, certified } = traceCurve(`x y (x + y - ${size}/2)`, Array(2).fill([-size, size]));
  expect([certified, singular.length]).toEqual([true, 3]);
});

test("a lone point is within a tolerance that is finer than its first enclosure", () => {
  const { complex } = traceCurve("(y - 1.9e-11)^2 + (x^2 - 2)^2", Array(2).fill([-2, 2]), { tolerance: 5e-12 });
  expect(complex.toLists().vertices.map(([, y]) => y)).toEqual(Array(2).fill(expect.closeTo(1.9e-11, 12)));
});

test("a spike that is 1e-1000 wide takes few vertices", () => {
  const { complex, certified } = traceCurve("y ((3x - 1)^2 + 1e-2000) - 1e-2000", Array(2).fill([-2, 2]));
  const { vertices } = complex.toLists();
  expect([certified, vertices.length < 200, Math.max(...vertices.map(([, y]) => y)) > 0.99]).toEqual([
    true,
    true,
    true,
  ]);
});

// These are the first primes that bound Milnor numbers.
test.each([
  "y^2 - (x^2 - 2)^2 (x^2 - 2 + 67108289)",
  "67108289 y^2 + (x^2 - 2)^2 + y^3",
  "y^2 + (67108289 * 67108033 * 67107713 x^2 - 302219939340078527546883)^2",
])("an unlucky prime does not stop the proof of %s", (text) => {
  const { singular, certified } = traceCurve(text, Array(2).fill([-2, 2]));
  expect([certified, singular.length]).toEqual([true, 2]);
});

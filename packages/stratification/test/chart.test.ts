// The bound on the Milnor numbers over an event, on singular points whose numbers are known.
import { AlgebraicNumber } from "@topo/algebraic";
import { expect, test } from "vitest";
import { Chart } from "../src/plane/chart";
import { budget, table } from "./planes";

const boundsOf = (text, p, number = 0) => {
  const chart = new Chart(table(text), number, budget);
  return AlgebraicNumber.isolate(p, undefined, budget).map((root) => chart.milnorBound(root, p));
};

test.each([
  ["a turn", "y^2 - (x^2 - 2)", 0],
  ["a node", "y^2 - (x^2 - 2)^2", 1],
  ["a cusp", "y^2 - (x^2 - 2)^3", 2],
  ["A₁₀", "y^2 - (x^2 - 2)^11", 10],
  ["E₈", "y^3 - (x^2 - 2)^5", 8],
  ["two cusps, with a critical point off the curve between them", "(y^2 - 1)^2 - (x^2 - 2)^3", 4],
  ["two nodes that are not real", "(y^2 + 1)^2 - (x^2 - 2)^2", 2],
  ["a cusp at infinity", "1 - y^2 (x^2 - 2)^3", 2],
])("it is sharp for %s", (_, text, milnor) => {
  for (const number of [0, 1]) expect(boundsOf(text, [-2n, 0n, 1n], number)).toEqual([milnor, milnor]);
});

test("roots of one polynomial that differ in it are parted", () =>
  expect(boundsOf("y^2 - (x^2 - 2)^2 (x^2 - 3)^5", [6n, 0n, -5n, 0n, 1n])).toEqual([4, 1, 1, 4]));

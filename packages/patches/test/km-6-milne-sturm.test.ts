// Milne's count of the real solutions of two equations in a closed box, and the solutions that it proves.
import { parseAll } from "@topo/polynomial";
import fc from "fast-check";
import { expect, test } from "vitest";
import { integer, refusal } from "../../../test/arbitraries";
import { countSolutions } from "../src/loops/km-6-milne-sturm";
import { solveBySturm } from "../src/loops/km-6.2-bisection";

const variables = ["x", "y"];
const BOX = [
  [-1, 1],
  [0, 2],
];
const near = (points) => points.map((point) => point.map((x) => expect.closeTo(x, 14)));

function expectSolutions(texts, expected, box = BOX) {
  const equations = parseAll(texts, { variables });
  expect([countSolutions(equations, box), solveBySturm(equations, box)]).toEqual([expected.length, near(expected)]);
}

test.each([
  ["a circle and a line", ["x^2 + y^2 - 1", "y - x"], [[Math.SQRT1_2, Math.SQRT1_2]]],
  ["a tangent", ["x^2 + y^2 - 1", "y - 1"], [[0, 1]]],
  ["a near tangent outside", ["x^2 + y^2 - 1", "y - 1 - 1e-40"], []],
  [
    "a near tangent inside",
    ["x^2 + y^2 - 1", "y - 1 + 5e-41"],
    [
      [-1e-20, 1],
      [1e-20, 1],
    ],
  ],
  [
    "two corners of the box",
    ["x^2 - 1", "y - x - 1"],
    [
      [-1, 0],
      [1, 2],
    ],
  ],
  ["a point just past a side", ["x - 1 - 1e-40", "y - 1"], []],
  ["repeated factors", ["(x - y)^2", "(2y - 1)^3"], [[0.5, 0.5]]],
  ["a singular point of both curves", ["x^2 - (y - 1)^2", "x (y - 1)"], [[0, 1]]],
  ["imaginary points over a real x", ["x", "y^2 + 1"], []],
  ["a common asymptote", ["x y - 1", "x y + x - 1"], []],
  ["a constant", ["3", "0"], []],
])("the solutions of %s are counted once each", (_, texts, expected) => expectSolutions(texts, expected));

test("pairs of coordinates that miss a solution by 10⁻⁴⁰ are ruled out", () =>
  expect(solveBySturm(parseAll(["(3x - 1) (3x - 1 - 1e-40)", "y - x"], { variables }), BOX)).toHaveLength(2));

test.each([
  ["a common factor", ["x (y - 1)", "x (y + x)"]],
  ["a zero equation", ["x - y", "0"]],
  ["a zero equation beside another", ["0", "0"]],
  ["a square root", ["x - sqrt(2) y", "y - 1"]],
  ["a third equation", ["x", "y", "x + y"]],
])("equations with %s are refused", (_, texts) => {
  expect(() => countSolutions(parseAll(texts, { variables }), BOX)).toThrow("sturm needs");
  expect(refusal(() => solveBySturm(parseAll(texts, { variables }), BOX))).toBe("invalid-problem");
});

test("two products of lines meet where their lines do", () => {
  const lines = fc.array(
    fc.tuple(integer(2), integer(2), integer(2)).filter(([a, b]) => !!(a || b)),
    { minLength: 1, maxLength: 3 },
  );
  const product = (list) => list.map(([a, b, c]) => `((${a}) x + (${b}) y + (${c}))`).join("");
  fc.assert(
    fc.property(lines, lines, (first, second) => {
      const meets = first.flatMap(([a, b, c]) =>
        second.map(([d, e, f]) => [b * f - c * e, c * d - a * f, a * e - b * d]),
      );
      fc.pre(meets.every((meet) => meet.some(Boolean)));
      const inside = meets.map(([x, y, w]) => [x / w, y / w]).filter(([x, y]) => Math.abs(x) <= 1 && y >= 0 && y <= 2);
      const distinct = [...new Map(inside.map((point) => [String(point), point])).values()];
      expectSolutions(
        [first, second].map(product),
        distinct.sort((p, q) => p[0] - q[0] || p[1] - q[1]),
      );
    }),
    { numRuns: 40 },
  );
});

// The multiple roots over irrational events, and whether each is singular.
import { expect, test } from "vitest";
import { multiplePoints, sweepOf } from "./planes";

const ROOT = 1.414214;
const overRoot = (text) =>
  multiplePoints(sweepOf(text))
    .filter(([x]) => x === ROOT)
    .map((point) => point.slice(1));

test.each([
  ["a vertical inflection is smooth", "y^3 - (x^2 - 2)", [[0, 3, 1, 1, false]]],
  ["a flat turn is smooth", "y^4 - (x^2 - 2)", [[0, 4, 0, 2, false]]],
  ["a cusp alone in its fibre", "y^2 - (x^2 - 2)^3", [[0, 2, 0, 2, true]]],
  ["E₆ looks smooth, and is not", "y^3 - (x^2 - 2)^4", [[0, 3, 1, 1, true]]],
  [
    "two cusps that mirror each other",
    "(y^2 - 1)^2 - (x^2 - 2)^3",
    [
      [-1, 2, 0, 2, true],
      [1, 2, 0, 2, true],
    ],
  ],
  [
    "two cusps that do not",
    "(y^2 - y)^2 - (x^2 - 2)^3",
    [
      [0, 2, 0, 2, true],
      [1, 2, 0, 2, true],
    ],
  ],
  [
    "a cusp beside a turn",
    "(y^2 - (x^2 - 2)^3)((y - 1)^2 - (x^2 - 2))",
    [
      [0, 2, 0, 2, true],
      [1, 2, 0, 2, false],
    ],
  ],
  [
    "a cusp beside a turn that is nearly one",
    "(y^2 - (x^2 - 2)^3)((y - 1)^2 - (x^2 - 2)^3 - 1e-70 (x^2 - 2))",
    [
      [0, 2, 0, 2, true],
      [1, 2, 0, 2, false],
    ],
  ],
  [
    "such a turn, where the cusp is outside the box",
    "((y - 3)^2 - (x^2 - 2)^3)(y^2 - (x^2 - 2)^3 - 1e-70 (x^2 - 2))",
    [[0, 2, 0, 2, false]],
  ],
  [
    "such a turn, where the singular points are not real",
    "((y^2 + 1)^2 - (x^2 - 2)^3)(y^2 - (x^2 - 2)^3 - 1e-70 (x^2 - 2))",
    [[0, 2, 0, 2, false]],
  ],
  ["a cusp on the top of the box", "(y - 2)^2 - (x^2 - 2)^3", [[2, 2, 0, 1, true]]],
  [
    "two lone points that doubles cannot part",
    "(y (y - 1e-30))^2 + (x^2 - 2)^2",
    [
      [0, 2, 0, 0, true],
      [0, 2, 0, 0, true],
    ],
  ],
])("%s", (_, text, wanted) => expect(overRoot(text)).toEqual(wanted));

test("over a rational event, a singular point is told from a turn", () =>
  expect(multiplePoints(sweepOf("(y^2 - (3x - 1)^3)((y - 1)^4 - (3x - 1))")).filter(([x]) => x === 0.333333)).toEqual([
    [0.333333, 0, 2, 0, 2, true],
    [0.333333, 1, 4, 0, 2, false],
  ]));

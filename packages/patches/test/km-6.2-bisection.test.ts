// Bisection by Milne's count, on the two examples of KM's §7 and on solutions that lie awkwardly.
import { Budget } from "@topo/control";
import { parse, parseAll } from "@topo/polynomial";
import { expect, test } from "vitest";
import { counterFor, volumeFunction } from "../src/loops/km-6-milne-sturm";
import { bisect, solveBySturm } from "../src/loops/km-6.2-bisection";
import { positiveRootsAt, sturmSequence } from "../src/loops/numerics/sturm";
import { HEIGHT } from "./papers";

const budget = Budget.from();
const variables = ["s", "t"];
const SQUARE = [
  [0, 1],
  [0, 1],
];
const gradientOf = (text) => variables.map((name) => parse(text, { variables }).derivative(name));

function cellsOf(equations, tolerance, tally = {}) {
  const cells = bisect(counterFor(equations, SQUARE, tally, budget), tolerance, tally, budget);
  return cells.map((cell) => cell.map(({ low, high }) => [low.valueOf(), high.valueOf()]));
}

test("the volume function of the first example has the printed coefficients", () => {
  const volume = volumeFunction(gradientOf(HEIGHT), undefined, budget);
  const printed = parse("-104 - 3702u + 28244u^2 + 80362u^3 - 333592u^4 - 236670u^5");
  const [alongA, alongB] = [
    "-104 - 528a + 920a^2 + 3680a^3 - 6440a^4 + 2576a^5",
    "-104 - 1469b - 2080b^2 + 21398b^3 - 26936b^4 + 9555b^5",
  ];
  const scale = printed.evaluate(0).div(volume.evaluate([0, 0, 0]));
  const only = (kept) =>
    ["u", "a", "b"].reduce((p, name) => (name === kept ? p : p.substitute(name, 0)), volume.scale(scale));
  expect(["u", "a", "b"].map((name) => `${only(name)}`)).toEqual([printed, parse(alongA), parse(alongB)].map(String));
});

test("its one critical point, (1/2, 8/15), is reached in seven halvings and with one Sturm sequence", () => {
  const tally = {};
  expect(cellsOf(gradientOf(HEIGHT), 1 / 100, tally)).toEqual([
    [
      [64 / 128, 65 / 128],
      [68 / 128, 69 / 128],
    ],
  ]);
  expect(tally).toEqual({ "bisection:cells": 1 + 4 * 7, "bisection:sequences": 1 });
});

test("convergence is linear: four cells for each bit", () => {
  const tally = {};
  const [[, [low, high]]] = cellsOf(gradientOf(HEIGHT), 2 ** -40, tally);
  expect([low < 8 / 15, 8 / 15 < high, high - low, tally["bisection:cells"]]).toEqual([true, true, 2 ** -40, 161]);
});

// The paper prints four intervals, which hold no solution of its equations. These are from Singular and PARI.
const CRITICAL = [
  [0, 0.046707927316082774],
  [0, 0.6009134734925647],
  [0.18443934128141276, 0.8967435854984204],
  [0.2614482965642863, 0.3133703590668168],
  [0.4858182552203175, 0.5170635975308684],
  [0.6348551806372413, 0.041517111716506246],
  [0.7448629398910874, 0.7766672965245741],
  [0.8019543904852504, 0.16109794396015284],
  [1, 0],
  [1, 0.44381378215210276],
];

test("the second example has a cell for each critical point, with those on the sides", () => {
  const gradient = gradientOf(
    "3s - 6s^2 + 3s^3 - 72s t + 189s^2 t - 117s^3 t + 171s t^2 - 486s^2 t^2 + 315s^3 t^2 - 99s t^3 + 294s^2 t^3 - 195s^3 t^3",
  );
  const cells = cellsOf(gradient, 1 / 100);
  const holding = (point) =>
    cells.filter((cell) => cell.every(([low, high], k) => low <= point[k] && point[k] <= high));
  expect([cells.length, CRITICAL.map((point) => holding(point).length)]).toEqual([10, Array(10).fill(1)]);
  expect(solveBySturm(gradient, SQUARE)).toEqual(CRITICAL.map((point) => point.map((x) => expect.closeTo(x, 14))));
});

test("a solution on the lines of bisection is in one cell", () =>
  expect(cellsOf(parseAll(["(2s - 1) (4s - 1)", "s - t"], { variables }), 1 / 4).sort()).toEqual(
    [0.25, 0.5].map((low) => Array(2).fill([low, low + 0.25])),
  ));

test("solutions closer than the tolerance are parted", () =>
  expect(cellsOf(parseAll(["(3s - 1) (3s - 1 - 1e-9)", "2t - 1"], { variables }), 1 / 100)).toHaveLength(2));

test("an empty box is not divided", () => {
  const tally = {};
  // Each resultant has a root in the range, but the solutions (1/2, 3/2) and (3/2, 1/2) are outside.
  expect(cellsOf(parseAll(["s + t - 2", "4s t - 3"], { variables }), 1 / 100, tally)).toEqual([]);
  expect(tally["bisection:cells"]).toBe(1);
});

test("a Sturm sequence with parameters counts the positive roots at any values of them", () => {
  const sequence = sturmSequence(
    parse("(u - a) (u - b) (u - a - b - 1) (u^2 + u + 3)", { variables: ["u", "a", "b"] }),
    budget,
  );
  for (const a of [-7, 2, 11])
    for (const b of [-5, 3, 17])
      expect(positiveRootsAt(sequence, [a, b], budget)).toBe([a, b, a + b + 1].filter((root) => root > 0).length);
  expect([positiveRootsAt(sequence, [2, 2], budget), positiveRootsAt(sequence, [0, 2], budget)]).toEqual([
    undefined,
    undefined,
  ]);
});

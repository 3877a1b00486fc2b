// A cell that is called empty has no zero, and a tube holds one arc, whose points and chords are as near as it says.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Tube } from "../src/tubes/tube";
import { examine } from "../src/tubes/tube-criterion";
import { cellOf, cellsWithZero, curveNear } from "./cells";
import { exactPatch } from "./nets";

// The cell is where x and y are at most 0.6, and the models hold up to 1.
const verdictOn = (...patches) => examine(...cellOf(patches));
const nameOf = (verdict) => (verdict instanceof Tube ? "tube" : verdict);
const level = (text) => exactPatch(text, "0", "0");
const graph = (text) => exactPatch("x", "y", text);

const CURVES = [
  ["a line", "y - x/3", "tube"],
  ["a gentle parabola", "x - y^2/3", "tube"],
  ["a line along the cell's side", "y - 0.6", "tube"],
  ["a line just beyond that", "y - 0.601", "empty"],
  ["a line through the cell's corner", "x + y + 1.2", "tube"],
  ["a line just beyond that corner", "x + y + 1.201", "empty"],
  ["a parabola that dips into the cell", "y - 0.599 - x^2/4", "tube"],
  ["a parabola whose ends dip into it", "y + 0.689 - x^2/4", "tube"],
  ["a cubic whose end dips into it", "y - 0.621 + x^3/10", "tube"],
  ["a cubic whose end does not", "y - 0.623 + x^3/10", "empty"],
  ["a tiny loop", "x^2 + y^2 - 1e-12", "undecided"],
  ["a tiny loop off the middle", "(x - 0.5)^2 + (y - 0.5)^2 - 1e-12", "undecided"],
  ["a node", "(x - 0.55)(y - 0.1)", "undecided"],
  ["two lines, one at the cell's side", "y (y - 0.59)", "undecided"],
  ["three lines", "y (y^2 - 0.35)", "undecided"],
  ["a double line", "(y - 0.5)^2", "undecided"],
  ["an arc that turns back", "y - y^2 - x/2", "undecided"],
];

test.each(CURVES)("%s in the plane", (_, text, verdict) => expect(nameOf(verdictOn(level(text)))).toBe(verdict));

test.each(CURVES.filter(([, , verdict]) => verdict !== "empty"))("%s on a pair is not empty", (_, text, verdict) => {
  const patches = [graph(text), exactPatch("2x", "2y", "0")];
  for (const pair of [patches, patches.toReversed()]) {
    const found = nameOf(verdictOn(...pair));
    expect(verdict === "tube" ? ["tube", "undecided"] : ["undecided"]).toContain(found);
  }
});

test.each([
  ["that cross", ["x", "y/5", "y"], "tube"],
  ["that meet at the cells' sides", ["x", "0", "y + 0.6"], "tube"],
  ["that just miss there", ["x", "0", "y + 0.601"], "empty"],
  ["whose line runs through the cells' ends", ["x + 1.2", "0", "y"], "tube"],
  ["that are one", ["x", "y", "0"], "undecided"],
  ["a billionth apart", ["x", "y", "1e-9"], "empty"],
  ["that are one, and overlap at a corner", ["0.7(x - y) + 1.01", "0.7(x + y) + 1.01", "0"], "undecided"],
  ["that are one, and lie side by side", ["0.7(x - y) + 1.03", "0.7(x + y) + 1.03", "0"], "empty"],
])("two planes %s", (_, texts, verdict) => expect(nameOf(verdictOn(graph("0"), exactPatch(...texts)))).toBe(verdict));

test("the bounds on a parabola's chord are attained", () => {
  const tube = verdictOn(level("y - x^2/4"));
  const bounds = new Float64Array(8);
  tube.boundChord(tube.at(-0.5), tube.at(0.5), tube.blur, bounds);
  // In the parameters, which are half the local coordinates.
  expect(bounds[1]).toBeCloseTo(1 / 32, 6);
  expect(bounds[1]).toBeGreaterThanOrEqual(1 / 32);
  expect(bounds[5]).toBeGreaterThanOrEqual(1 / 8);
  expect(bounds[5]).toBeLessThan(0.15);
});

test("they allow for a cubic term that weakens the pivot", () => {
  const tube = verdictOn(level("y - y^3 - 0.25 - x^2/20"));
  const bounds = new Float64Array(8);
  tube.boundChord(tube.at(-0.5), tube.at(0.5), tube.blur, bounds);
  expect(bounds[1]).toBeGreaterThanOrEqual(tube.at(0.5)[1] - tube.at(0)[1]);
});

test("a tube does not hold the zeros of another arc, nor its own beyond its range", () => {
  const tube = verdictOn(level("y (1 - y/3)"));
  const holds = (x, y) => tube.holds([(x + 1) / 2, (y + 1) / 2]);
  expect([holds(0.62, 0), holds(-0.62, 0)]).toEqual([true, true]);
  expect([holds(0.64, 0), holds(-0.64, 0), holds(0, 3)]).toEqual([false, false, false]);
  expect(tube.settle([0.5, 2.01], 0)).toBe(false);
});

describe.each([
  ["a plane curve", 1],
  ["a pair", 2],
])("%s", (_, count) => {
  const tubesOf = (cells) => cells.map((cell) => examine(...cell)).filter((verdict) => verdict instanceof Tube);

  test("has no empty cell with a zero, and each tube holds that zero with room to spare", () =>
    fc.assert(
      fc.property(cellsWithZero(count), ({ zero, cells }) => {
        expect(cells.map((cell) => examine(...cell))).not.toContain("empty");
        for (const tube of tubesOf(cells)) {
          const t = tube.local(zero);
          expect(tube.holds(zero)).toBe(true);
          expect(Math.min(t - tube.from, tube.to - t)).toBeGreaterThanOrEqual(0.03);
          expect(tube.at(t).every((x, k) => Math.abs(x - zero[k]) <= tube.blur[k] + 1e-14)).toBe(true);
        }
      }),
    ));

  test("has its arc within the largest tube, as near to each point and chord as that says, and oriented by its minors", () =>
    fc.assert(
      fc.property(cellsWithZero(count), ({ patches, cells }) => {
        const [tube] = tubesOf(cells);
        fc.pre(!!tube);
        const { free, blur, centre, half, reach } = tube;
        const [from, to] = [tube.at(tube.from), tube.at(tube.to)];
        const bounds = new Float64Array(8);
        tube.boundChord(from, to, blur, bounds);
        for (const share of [0, 0.5, 1]) {
          const point = tube.between(from, to, share);
          const { minors, miss } = curveNear(patches, point, free);
          expect(tube.sense * minors[free] * (count > 1 ? 1 : -1)).toBeGreaterThan(0);
          point.forEach((x, k) => {
            const rise = to[k] - from[k];
            const rate = (minors[k] / minors[free]) * (to[free] - from[free]);
            expect(Math.abs(miss[k])).toBeLessThanOrEqual(blur[k]);
            expect(Math.abs(x - centre[k])).toBeLessThanOrEqual(Math.min(reach[k], half[k]) - 0.0199 * half[k]);
            expect(Math.abs(x - from[k] - share * rise)).toBeLessThanOrEqual(bounds[k] + 2 * blur[k]);
            expect(Math.abs(rate - rise)).toBeLessThanOrEqual(bounds[4 + k] + 2 * blur[k]);
          });
        }
      }),
      { numRuns: 30 },
    ));
});

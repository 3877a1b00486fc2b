// A few points of an arc bound how far it strays from its chord, unless it may be singular nearby, even at a complex point.
import { Budget } from "@topo/control";
import fc from "fast-check";
import { expect, test } from "vitest";
import { measureSag } from "../src/tubes/flat-arcs";
import { Tube } from "../src/tubes/tube";
import { examine } from "../src/tubes/tube-criterion";
import { cellOf, cellsWithZero, curveNear } from "./cells";
import { exactPatch } from "./nets";

/** Of the arc between two values of t. */
function sagOf(tube, [start, end], axis, blur = tube.blur[axis]) {
  const points = [start, (start + end) / 2, end].map((t) => tube.at(t));
  return measureSag(tube, points, axis, blur, Budget.from());
}

/** For a plane curve along x, from −reach to reach, in units of y. */
function sagAlongX(text, reach, blur, weight = "1") {
  const tube = examine(...cellOf([exactPatch(text, "0", "0", weight)], [0.5, 0.5], [reach, reach]));
  const sag = sagOf(tube, [-0.5, 0.5], 1, blur);
  return sag && 2 * sag;
}

test("a straight arc of a curved function is flat to the accuracy of doubles", () =>
  expect(sagAlongX("(y - x/7)(3 + x + y^2)", 0.1)).toBeLessThan(1e-11));

test("so is the border on which two curved patches cross", () => {
  const patches = [exactPatch("x", "y", "x^2 + y"), exactPatch("x + x^2/5", "y", "(x + x^2/5)^2 - y + y^2")];
  const tube = examine(...cellOf(patches, undefined, [0.05, 0.05, 0.05, 0.05]));
  expect([1, 3].map((axis) => sagOf(tube, [-0.3, 0.3], axis) < 1e-11)).toEqual([true, true]);
});

test.each([
  ["a bow of a billionth", "y - 1e-9 x^2", 1e-9 / 16],
  ["a wave through the chord's middle", "y - 1e-6 x (16x^2 - 1)", 9.6e-8],
  ["a wave through the ends and two Chebyshev points", "y - 1e-4 (16x^2 - 1)(32x^2 - 1)", 1e-4],
  ["one through three of them", "y - 1e-4 x (16x^2 - 1)(64x^2 - 3)", 2e-5],
])("%s is seen, and not much overrated", (_, text, truth) => {
  expect(sagAlongX(text, 0.25)).toBeGreaterThanOrEqual(truth);
  expect(sagAlongX(text, 0.25)).toBeLessThan(4 * truth);
  // Points that are known less well are taken at fewer places.
  for (const share of [0.01, 0.1, 10]) expect(sagAlongX(text, 0.25, share * truth)).toBeGreaterThanOrEqual(truth);
});

test("the error of the points is allowed for", () => expect(sagAlongX("y", 0.25, 1e-6)).toBeGreaterThanOrEqual(1.2e-5));

test.each([
  ["a pole at an imaginary x", "y (1 + 12x^2) - 1e-3"],
  ["a pole at a real x", "y (1 - 3.4x) - 1e-3"],
  ["a steep rise beyond the chord", "y - 200x^6"],
])("%s refuses a long chord, and not a short one", (_, text) => {
  expect(sagAlongX(text, 0.1)).toBeUndefined();
  expect(sagAlongX(text, 0.01)).toBeLessThan(1e-4);
});

test("a weight that swings too far on the disc refuses a long chord", () => {
  expect(sagAlongX("y", 0.1, undefined, "(1 + 0.9x)^2")).toBeUndefined();
  expect(sagAlongX("y", 0.01, undefined, "(1 + 0.9x)^2")).toBeLessThan(1e-9);
});

test("neither the direction of a chord nor that of its slope decides", () => {
  const [rising, falling] = ["y - 0.9x - x^2", "y + 0.9x + x^2"].map((text) =>
    examine(...cellOf([exactPatch(text, "0", "0")], [0.5, 0.5], [0.1, 0.1])),
  );
  const sagsOf = (tube, way) =>
    [1, 2, 3, 4, 5, 6].map((k) => sagOf(tube, [(-way * k) / 12, (way * k) / 12], 1, 1e-6)?.toPrecision(4));
  expect(sagsOf(rising, 1)[0]).toBeDefined();
  expect([sagsOf(rising, -1), sagsOf(falling, 1)]).toEqual([sagsOf(rising, 1), sagsOf(rising, 1)]);
});

test.each([
  ["a plane curve", 1],
  ["a pair", 2],
])("the exact arc of %s is within the bound of its chord", (_, count) =>
  fc.assert(
    fc.property(cellsWithZero(count), fc.integer({ min: 1, max: 2 * count - 1 }), ({ patches, cells }, step) => {
      const tube = cells.map((cell) => examine(...cell)).find((verdict) => verdict instanceof Tube);
      fc.pre(!!tube);
      const axis = (tube.free + step) % (2 * count);
      const ranges = [1, 2, 4, 8].map((parts) => [tube.from, tube.from + (tube.to - tube.from) / parts]);
      const range = ranges.find((own) => sagOf(tube, own, axis) !== undefined);
      fc.pre(!!range);
      const [from, to] = range.map((t) => tube.at(t));
      for (const share of [0.2, 0.5, 0.8]) {
        const point = from.map((x, k) => x + share * (to[k] - x));
        const near = tube.between(from, to, share);
        const gap = near[axis] - point[axis] + curveNear(patches, near, tube.free).miss[axis];
        expect(Math.abs(gap)).toBeLessThanOrEqual(sagOf(tube, range, axis));
      }
    }),
    { numRuns: 15 },
  ),
);

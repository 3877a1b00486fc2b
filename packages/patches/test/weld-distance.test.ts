// The default distance follows the digits of rounded numbers, and ignores those of designed ones.
import { expect, test } from "vitest";
import { weldDistance } from "../src/weld/weld-distance";
import { POT, cylinder, sphere } from "./models";
import { inDoubles, mapPoints, print, turn } from "./rigid";
import { read } from "./shells";

const distanceOf = (...models) => weldDistance(models.map(read));
const larger = (model, factor) => mapPoints(model, (point) => point.map((x) => x * factor));
const TURNED = turn(POT);

function diagonalOf(model) {
  const boxes = read(model).map(({ bounds }) => bounds);
  return Math.hypot(
    ...[0, 1, 2].map((k) => Math.max(...boxes.map((box) => box[k][1])) - Math.min(...boxes.map((box) => box[k][0]))),
  );
}

test.each([
  ["whole numbers", sphere(2)],
  ["a few decimals", POT],
  ["one long radius", cylinder(10.0005, [0, 0])],
  ["fractions", print(TURNED, (x) => `${Math.round(x * 1e6)}/1000000`)],
  ["too few digits to be rounding", print(TURNED, (x) => x.toFixed(2))],
])("%s give 10⁻⁹ of the diagonal", (_, model) => expect(distanceOf(model) / diagonalOf(model)).toBeCloseTo(1e-9, 12));

test("computed numbers give 2·10⁻⁷ of it", () => expect(distanceOf(TURNED) / diagonalOf(TURNED)).toBeCloseTo(2e-7, 12));

test("a vast plane does not widen it for a small part", () => {
  const plane = { points: [-1e6, 1e6].map((x) => [-1e6, 1e6].map((y) => [x, y, 1])) };
  expect(distanceOf(POT, plane)).toBeLessThan(1e-7);
});

test.each([
  ["six decimals", print(TURNED), 1e-6],
  ["six decimals as numbers", print(TURNED, (x) => Number(x.toFixed(6))), 1e-6],
  ["six decimals on a large model", print(larger(TURNED, 8)), 1e-6],
  ["seven significant digits", print(larger(TURNED, 100), (x) => x.toPrecision(7)), 1e-4],
  ["seven significant digits with exponents", print(larger(TURNED, 1e-3), (x) => x.toExponential(6)), 1e-9],
])("%s give 16 units of the last place", (_, model, unit) => expect(distanceOf(model) / unit).toBeCloseTo(16, 6));

test("the distance is capped", () => {
  const model = print(TURNED, (x) => x.toFixed(5));
  const small = print(larger(TURNED, 0.5), (x) => x.toFixed(5));
  expect(distanceOf(model)).toBeLessThanOrEqual(1.6e-4);
  expect(distanceOf(small) / diagonalOf(small)).toBeCloseTo(2e-5, 9);
});

test("rounded weights count, though the points are whole", () => {
  const [{ points }] = inDoubles(sphere(2));
  const weights = [1, 0.707107, 1].map((a) => [1, 0.707107, 1].map((b) => Number((a * b).toFixed(6))));
  expect(distanceOf({ points, weights })).toBeGreaterThan(1e-5);
});

test("the coarser of two models decides", () => expect(distanceOf(sphere(2), print(TURNED))).toBeCloseTo(1.6e-5, 12));

test("far from the origin it is hundreds of units in the last place, until those blur the model", () => {
  expect(distanceOf(turn(POT, 0.7, 0.4, [1e8, 0, 0]))).toBeGreaterThan(500 * Number.EPSILON * 1e8);
  expect(distanceOf(turn(POT, 0.7, 0.4, [1e14, 0, 0]))).toBe(0);
});

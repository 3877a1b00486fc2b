import { parse } from "@topo/polynomial";
import { expect, test } from "vitest";
import { polarIdeal, singularIdeal, whitneyPoints } from "../src";

const umbrella = parse("(x^2 - y^2 z)^2");
const box = Array(3).fill([-1, 1]);

test("the umbrella is singular along its handle, which its polar curve meets at the pinch", () => {
  expect(singularIdeal(umbrella).basis().map(String)).toEqual(["y", "x"]);
  expect(polarIdeal(umbrella, [0, 1, 0]).basis().map(String)).toEqual(["z", "x"]);
  expect(
    whitneyPoints(umbrella, box)
      .map((point) => point.toNumbers()[2])
      .sort(),
  ).toEqual([-1, 0, 1]);
});

test("a factor that is a cylinder along the direction is part of the polar variety", () =>
  expect(polarIdeal(parse("x (y - z)"), [0, 0, 1]).basis().map(String)).toEqual(["x"]));

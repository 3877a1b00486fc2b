// The test that the curve on a face is smooth and has no closed loop.
import fc from "fast-check";
import { expect, test } from "vitest";
import { hasNoLoop } from "../src/smooth/no-loop";
import { real, several, sign } from "./space";
import { withTensor } from "./tensors";

const passes = (text, error = 0) =>
  withTensor(text, (face) => hasNoLoop(face, new Float64Array(4)), { dimension: 2, error });

test.each([
  ["a circle that just fits", "(x - 0.4)^2 + (y - 0.3)^2 - 0.0899999"],
  ["a tiny loop beside an arc", "((x - 0.4)^2 + (y - 0.3)^2 - 1e-20) (x + y - 1.7)"],
  ["a lone point", "(x - 0.4)^2 + (y - 0.3)^2"],
  ["a crossing", "(x - 0.4)^2 - (y - 0.3)^2"],
])("%s is not a smooth curve without loops", (_, text) => expect(passes(text)).toBe(false));

test.each([
  [0.45, 0.2],
  [0.45, 0.8],
  [0.2, 0.45],
  [0.8, 0.45],
])("a circle about (%f, %f) that one side cuts open is no loop", (x, y) => {
  const circle = `(x - ${x})^2 + (y - ${y})^2 - 0.12`;
  expect([passes(circle), passes(`-(${circle})`)]).toEqual([true, true]);
});

test("a loop may hide in the error of a polynomial that has no zero", () => {
  const bowl = "(x - 0.4)^2 + (y - 0.3)^2 + 0.05";
  expect([passes(bowl, 0.001), passes(bowl, 0.051)]).toEqual([true, false]);
});

test("an ellipse inside the face is a loop, whatever its size and slant", () =>
  fc.assert(
    fc.property(several(real(0.375, 0.625), 2), real(-1, 1), real(0, 0.1875), sign, ([a, b], slant, radius, side) => {
      expect(passes(`(${side}) ((x - ${a} + (${slant}) (y - ${b}))^2 + (y - ${b})^2 - ${radius}^2)`)).toBe(false);
    }),
  ));

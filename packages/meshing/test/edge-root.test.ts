// The place of the one root on an edge is within the radius that is asked for, or is refused.
import fc from "fast-check";
import { expect, test } from "vitest";
import { EdgeRoot } from "../src/grid/edge-root";
import { real, sign, whole } from "./space";
import { variables, withTensor } from "./tensors";

const place = (text, edge, radius, options) =>
  withTensor(text, (tensor) => new EdgeRoot().place(tensor, edge, radius), options);

test("a root is placed to nearly every digit, on each edge and in any degree", () =>
  fc.assert(
    fc.property(whole(0, 11), whole(1, 99), whole(0, 5), sign, (edge, hundredths, power, way) => {
      const own = variables[edge >> 2];
      const [u, v] = variables.filter((name) => name !== own);
      const text = `(${way}) (${own} - ${hundredths}/200 - ${u}/8 - ${v}/4) (1/8 + ${own})^${power}`;
      expect(place(text, edge, 1e-6)).toBeCloseTo(hundredths / 200 + (edge & 1) / 8 + (edge & 2) / 8, 9);
    }),
    { numRuns: 50 },
  ));

test("it is refused just where the error could move it by more than the radius", () =>
  fc.assert(
    fc.property(real(0.25, 0.75), sign, (root, way) => {
      const within = (radius) => place(`(${way}) (x - ${root})`, 0, radius, { error: 0.01 }) >= 0;
      expect([0.009, 0.011].map(within)).toEqual([false, true]);
    }),
    { numRuns: 20 },
  ));

test("both sides must be proved, unless the edge ends there", () => {
  // The slope is small on one side of the root.
  for (const x of ["x", "(1 - x)"]) expect(place(`${x}^4 - 0.011`, 0, 0.1, { error: 0.01 })).toBe(-1);
  for (const x of ["x", "(1 - x)"]) expect(place(`${x} - 0.02`, 0, 0.1, { error: 0.01 })).toBeGreaterThan(0);
});

test("rounding alone keeps a radius of a few ulps from being proved", () =>
  expect([1e-16, 1e-13].map((radius) => place("x^3 - 1/3", 0, radius) > 0)).toEqual([false, true]));

import { betti } from "@topo/complex";
import { parseAll } from "@topo/polynomial";
import fc from "fast-check";
import { expect, test } from "vitest";
import { integer, polynomial } from "../../../test/arbitraries";
import { traceCurve } from "../src";

const trace = (equations, variables, reach, options) =>
  traceCurve(
    parseAll(equations, { variables: [...variables] }),
    [...variables].map(() => [`-${reach}`, reach]),
    options,
  );
const shape = ({ complex, certified }) => [certified, ...betti(complex).slice(0, 2)];

test("circles of any size, apart from each other, are each one loop", () =>
  fc.assert(
    fc.property(
      fc.uniqueArray(fc.tuple(integer(1), integer(1), fc.nat(40)), {
        minLength: 1,
        maxLength: 3,
        selector: ([a, b]) => `${a},${b}`,
      }),
      (circles) => {
        const text = circles.map(([a, b, k]) => `((x - ${a})^2 + (y - ${b})^2 - 1e-${k}/7)`).join("");
        expect(shape(trace([text], "xy", 2))).toEqual([true, circles.length, circles.length]);
      },
    ),
    { numRuns: 25 },
  ));

test("topology is unchanged by scaling, swapping the variables, squaring, or lifting into space", () =>
  fc.assert(
    fc.property(polynomial(["x", "y"], 3), fc.constantFrom("1e-20", "3", "1e30"), (p, scale) => {
      const f = `(${p} + x/19 - y/23 + 1/101)`;
      const expected = shape(trace([f], "xy", 2));
      expect(expected[0]).toBe(true);
      expect(shape(trace([f.replace(/[xy]/g, `(2$&/${scale})`)], "xy", scale))).toEqual(expected);
      expect(shape(trace([`${f}^2`], "yx", 2))).toEqual(expected);
      expect(shape(trace([`${f} + 7z - x y`, "7z - x y"], "xyz", 2))).toEqual(expected);
    }),
    { numRuns: 20 },
  ));

test.each([0.1, 1e-3, 1e-6])(
  "a circle stays within a tolerance of %f, with about as many segments as that needs",
  (tolerance) => {
    const { vertices, edges } = trace(["x^2 + y^2 = 1"], "xy", 2, { tolerance }).complex.toLists();
    const sags = edges.map(
      ([a, b]) => 1 - Math.hypot(vertices[a][0] + vertices[b][0], vertices[a][1] + vertices[b][1]) / 2,
    );
    expect(Math.max(...sags)).toBeLessThan(tolerance);
    expect(edges.length).toBeLessThan(40 + 15 / Math.sqrt(tolerance));
  },
);

test("surfaces that all but touch meet in a tiny loop, or not at all", () => {
  expect(shape(trace(["z = x^2 + y^2 + x/3", "z = x/3 + 1e-50"], "xyz", 1))).toEqual([true, 1, 1]);
  expect(shape(trace(["z = x^2 + y^2 + x/3", "z = x/3 - 1e-50"], "xyz", 1))).toEqual([true, 0, 0]);
});

test("with epsilon, a node is a small unproved box with its branches joined inside", () => {
  const result = trace(["y^2 = x^3 + x^2"], "xy", 2, { epsilon: 1e-3 });
  expect(shape(result)).toEqual([false, 1, 1]);
  expect(result.unproved.map((box) => box.every(([low, high]) => low <= 0 && 0 <= high && high - low <= 2e-3))).toEqual(
    [true],
  );
});

test("both kernels give the same curve", () => {
  const [simd, js] = ["simd", "js"].map((kernel) =>
    trace(["x^2 + 2y^2 + z^2 = 2", "z = x y + sqrt(2)/5"], "xyz", 2, { kernel }),
  );
  expect(js).toEqual(simd);
});

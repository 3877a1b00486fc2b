import { Budget } from "@topo/control";
import { Ideal } from "@topo/groebner";
import { parseAll } from "@topo/polynomial";
import { comparePoints } from "@topo/projected-polyhedron/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { integer, polynomial, refusal, runs } from "../../../test/arbitraries";
import { solveExactly } from "../src";
import { solveAll } from "../src/all-solutions";
import { parametrizeIdeal, pointsOf } from "../src/univariate-representation";

const variables = ["x", "y", "z"];
const rounded = (points) => points.map((point) => point.map((x) => Number(x.toPrecision(12)))).sort(comparePoints);

function solved(equations) {
  const budget = Budget.from();
  const { points, count } = solveAll(equations, undefined, { budget });
  return { real: rounded(points.map((point) => point.toNumbers())), complex: count(budget) };
}

// Sparse ones often have multiple solutions, and solutions at infinity.
const system = fc.oneof(
  fc.array(polynomial(variables, 1, 5), { minLength: 3, maxLength: 4 }),
  fc.array(polynomial(variables, 2, 2), { minLength: 3, maxLength: 3 }),
  fc.array(polynomial(["x", "y"], 3, 4), { minLength: 2, maxLength: 3 }),
);

test("the solutions are those that a proved basis gives, in any order of the unknowns", () =>
  fc.assert(
    fc.property(system, (equations) => {
      const ideal = new Ideal(equations, { proof: true });
      if (ideal.dimension() > 0) return void expect(refusal(() => solved(equations))).toBe("not-finite");
      const found = parametrizeIdeal(ideal, Budget.from());
      const real = rounded(pointsOf(found, undefined, Budget.from()).map((point) => point.toNumbers()));
      const complex = found.polynomial.length - 1;
      expect(solved(equations)).toEqual({ real, complex });
      const reversed = equations.map((p) => p.over(p.variables.toReversed()));
      expect(solved(reversed)).toEqual({ real: rounded(real.map((point) => point.toReversed())), complex });
    }),
    { numRuns: runs(60) },
  ));

test.each([
  [["x^2 = sqrt(2)", "y^2 = -sqrt(3) x", "z = x y"], 2, 4],
  [["x^2 = 2", "x = sqrt(2)", "y^2 = z", "z = 1"], 2, 2],
  [["x^2 + y^2 = 1", "y = x^2 - 1"], 3, 3],
  [["x y = 1", "x y^2 + x = 3"], 2, 2],
  [["x^2 + y^2 = -1", "x = 2 y"], 0, 2],
])("%s has %i real solutions of %i", (texts, real, complex) => {
  const found = solved(parseAll(texts));
  expect([found.real.length, found.complex]).toEqual([real, complex]);
});

test("decimals are rounded from the true coordinates, whatever their size", () =>
  fc.assert(
    fc.property(integer(10 ** 6), integer(40), fc.integer({ min: 1, max: 15 }), (top, power, digits) => {
      // Sevenths are never near the middle between two decimals.
      const [point] = solveExactly([`7 x = ${7 * top + 1} * 1e${power}`, "y = 0", "z = 1"]);
      const [x, y, z] = point.toDecimals(digits);
      const unit = 10 ** (Math.floor(Math.log10(Math.abs(Number(x)))) - digits + 1);
      expect(Math.abs(Number(x) - (top + 1 / 7) * 10 ** power)).toBeLessThan(unit);
      expect([x, y, z]).toEqual([Number(x).toPrecision(digits), "0", (1).toPrecision(digits)]);
    }),
  ));

test("a thousand digits of a root square to its radicand, and a bad count is refused", () => {
  const point = solveExactly(["x^2 = 3", "y = x", "z = x y"]).find((own) => own.sign("x + 0 y + 0 z") > 0);
  const root = BigInt(point.toDecimals(1000)[0].replace(".", ""));
  expect([(root - 1n) ** 2n < 3n * 100n ** 999n, (root + 1n) ** 2n > 3n * 100n ** 999n]).toEqual([true, true]);
  expect([0, 1.5, "9", 1e9].map((digits) => refusal(() => point.toDecimals(digits)))).toEqual([
    ...Array(3).fill("invalid-problem"),
    "too-large",
  ]);
});

test("few solutions of a high degree are proved by a basis", () =>
  expect(solved(parseAll(["x - 1.001", "y - x^360", "z - y"], { variables }))).toEqual({
    real: [[1.001, expect.closeTo(1.001 ** 360, 9), expect.closeTo(1.001 ** 360, 9)]],
    complex: 1,
  }));

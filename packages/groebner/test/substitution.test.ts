import { Budget } from "@topo/control";
import { Polynomial } from "@topo/polynomial";
import { dense } from "@topo/polynomial/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { polynomial } from "../../../test/arbitraries";
import { ORDER } from "../src/finite/grid";
import { solvesAll } from "../src/finite/substitution";
import { Lanes } from "../src/lanes/lanes";
import { read, unlucky } from "./systems";

const solves = (equations, curve, kernel?) =>
  Lanes.lend(kernel, (lanes) => solvesAll(lanes, equations, curve, Budget.from()));

/** The points (t, t²) at the roots of a polynomial, over a needless denominator. */
const parabola = (divisor, factor = [3n]) => ({
  divisor,
  denominator: factor,
  numerators: [
    [0n, ...factor],
    [0n, 0n, ...factor],
  ],
});

test("an equation holds on a parabola's points exactly when its restriction is a multiple, with either kernel", () =>
  fc.assert(
    fc.property(
      fc.array(fc.bigInt(-(10n ** 30n), 10n ** 30n), { minLength: 4, maxLength: 70, size: "max" }),
      polynomial(["x0", "x1"], 2),
      polynomial(["x0", "x1"], 1),
      fc.constantFrom("simd", "js"),
      (lower, a, b, kernel) => {
        const divisor = [...lower, 1n];
        const f = a.mul("x1 - x0^2").add(b.mul(Polynomial.fromCoefficients("x0", divisor)));
        const curve = parabola(divisor, [5n, -7n]);
        expect(solves([f, ...read(2, ["x1 = x0^2"])], curve, kernel)).toBe(true);
        expect(solves([f.add("x1"), ...read(2, ["x1 = x0^2"])], curve, kernel)).toBe(false);
      },
    ),
    { numRuns: 12 },
  ));

test.each([1, 2, 3, 5, 8, 30])("an error that the first %i pairs of primes cannot see is found", (pairs) => {
  const p = unlucky(pairs, ORDER);
  const divisor = [-2n, 0n, 0n, 1n];
  for (const text of ["x0*x1 - 2", "x0^5 - 2*x1", "x1 - x0^2"]) {
    expect(solves(read(2, [text]), parabola(divisor))).toBe(true);
    expect(solves(read(2, [`${text} + ${p}`]), parabola(divisor))).toBe(false);
    expect(solves(read(2, [text]), { ...parabola(divisor), denominator: [3n + p] })).toBe(false);
  }
  expect(solves(read(2, ["x0*x1 - 2"]), parabola([p - 2n, 0n, 0n, 1n]))).toBe(false);
  expect(solves(read(1, ["x0 - 1"]), { divisor, denominator: [1n], numerators: [[1n + p]] })).toBe(false);
});

test("a quotient may be far longer than the dividend", () => {
  // (t¹⁶ − 1)²⁰ has small coefficients, and its quotient by (t − 1)²⁰ has some near 16²⁰.
  let divisor = [1n];
  for (let k = 0; k < 20; k++) divisor = dense.multiply(divisor, [-1n, 1n], Budget.from());
  const curve = { divisor, denominator: [1n], numerators: [[-1n, ...Array(15).fill(0n), 1n]] };
  expect(["x0^20", "x0^19"].map((text) => solves(read(1, [text]), curve))).toEqual([true, false]);
});

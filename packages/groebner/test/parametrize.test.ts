import { Budget } from "@topo/control";
import { dense } from "@topo/polynomial/internal";
import { expect, test } from "vitest";
import { isSound, parametrize } from "../src/finite/parametrize";
import { cyclic, eco, read, unlucky } from "./systems";

const options = (kernel?) => ({ budget: Budget.from(), kernel });
const count = (equations) => {
  const found = parametrize(equations, options());
  return found && found.polynomial.length - 1;
};

test.each([
  ["cyclic-5", cyclic(5), 70],
  ["eco-9", eco(9), 128],
  ["a grid", read(3, ["x0^3 = x0", "x1^3 = x1", "x2^3 = x2"]), 27],
  ["a fat point and a plain one", read(2, ["x0^3 = x0^2", "x1^2 = x0*x1 + x0 - x0^2"]), 3],
  ["only fat points", read(3, ["(x0^2 - 2)^2", "(x1 - x0)^3", "(x2^2 - x1)^2 + x1 - x0"]), 4],
  ["more equations than unknowns", read(2, ["x0^2 = 1", "x1^2 = 1", "x0*x1 = 1"]), 2],
  ["a hyperbola and its asymptote", read(2, ["x0*x1 = 1", "x0"]), 0],
])("the distinct solutions of %s are counted, with either kernel alike", (_, equations, size) => {
  expect(count(equations)).toBe(size);
  expect(parametrize(equations, options("js"))).toEqual(parametrize(equations, options()));
});

test("it gives way on a curve, on a fat point of too many equations, and on a very high degree", () => {
  for (const equations of [cyclic(4), read(2, ["x0^2", "x0*x1", "x1^2"]), read(2, ["x0^200 = 2", "x1 = x0"])])
    expect(count(equations)).toBeUndefined();
});

test.each([1, 2])("coefficients made of the first %i pairs of primes do not mislead", (pairs) => {
  const p = unlucky(pairs);
  // Modulo those, a solution is lost, two fall together, one appears, and a curve vanishes.
  expect(count(read(2, [`${p}*x0^2 + x0 = 1`, "x1 = x0"]))).toBe(2);
  expect([undefined, 2]).toContain(count(read(2, [`x0^2 = ${p}`, "x1 = x0"])));
  expect(count(read(2, ["x0 = 1", "x1 = 1", `x0 + x1 = ${p + 2n}`]))).toBe(0);
  expect(count(read(2, [`x0*(${p}*x1 - 1)`, `(x1 - 1)*(${p}*x1 - 1)`]))).toBeUndefined();
});

test("a parametrization is refused where it repeats a solution, or has one that is none", () => {
  const equations = read(1, ["x0^2 = 1"]);
  const sound = (polynomial, numerator) =>
    isSound(equations, { form: [1n], polynomial, numerators: [numerator] }, options());
  expect(sound([-1n, 0n, 1n], [2n])).toBe(true);
  expect(sound([-4n, 0n, 1n], [8n])).toBe(false);
  // Both roots give the solution 1.
  expect(sound([-1n, 0n, 1n], dense.derivative([-1n, 0n, 1n]))).toBe(false);
  expect(sound([1n, -2n, 1n], [-2n, 2n])).toBe(false);
});

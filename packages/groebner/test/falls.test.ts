import { Budget } from "@topo/control";
import { expect, test } from "vitest";
import { provesSpanning } from "../src/f4/falls";
import { survey } from "../src/finite/plan";
import { Lanes } from "../src/lanes/lanes";
import { fieldPair } from "../src/lanes/primes";
import { cyclic, eco, read, unlucky } from "./systems";

function outcome(equations, work = 1e8) {
  return Lanes.lend("simd", (lanes) => {
    const budget = Budget.from();
    const { table, inputs, run, staircase } = survey(lanes, equations, fieldPair(0), budget);
    const isProved = provesSpanning(lanes, table, inputs, run, fieldPair(0), 1, work, budget);
    return { falls: run.falling > 0, size: staircase.length, isProved };
  });
}

test("a trace with no fall, or with nothing at infinity, needs no exact work", () => {
  expect(outcome(read(2, ["x0^2 = x1", "x1^2 = x0 + x0*x1"]), -1)).toEqual({ falls: false, size: 4, isProved: true });
  expect(outcome(read(2, ["x0^2 = 1", "x1^2 = 1", "x0*x1 = 1"]), -1)).toEqual({ falls: true, size: 2, isProved: true });
});

test.each([
  [cyclic(5), 70],
  [eco(7), 32],
])("true falls are proved, but not without work: %#", (equations, size) => {
  expect(outcome(equations)).toEqual({ falls: true, size, isProved: true });
  expect(outcome(equations, 1).isProved).toBe(false);
});

// Each has a solution that goes to infinity modulo the first primes, so that their staircase is too small.
test.each([1, 2, 6])("a fall that only %i pairs of primes see is refused", (pairs) => {
  const p = unlucky(pairs);
  for (const texts of [
    [`${p}*x0^2 + x0 = 1`, "x1 = 2"],
    ["x0^2 - x1^2 + x0 = 0", `${p + 1n}*x0 - x1 = 2`],
  ])
    expect(outcome(read(2, texts))).toEqual({ falls: true, size: 1, isProved: false });
});

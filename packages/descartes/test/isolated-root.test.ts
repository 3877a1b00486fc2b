// Refinement keeps the root, and reaches the width that is asked for.
import { Budget } from "@topo/control";
import fc from "fast-check";
import { expect, test } from "vitest";
import { isolate } from "../src/exact/am-2.1-isolate-roots";
import { IsolatedRoot } from "../src/exact/isolated-root";
import { isolates, rootless, someRoots, times, withRoots, workOf } from "./known-roots";

const budget = Budget.from({ seconds: 600 });

test("after any steps of refinement, each interval is narrow enough and has its root strictly inside", () =>
  fc.assert(
    fc.property(
      fc.constantFrom(7, 64, "3e90", "3e-20").chain((denominator) => someRoots(50, denominator, 1, 8)),
      fc.constantFrom([1n], rootless(30, 3n ** 400n)),
      fc.array(fc.noBias(fc.nat(1500)), { minLength: 1, maxLength: 3 }),
      (roots, cofactor, steps) => {
        const found = isolate(times(withRoots(roots), cofactor), undefined, budget);
        return steps.every((wanted) => {
          const intervals = found.map((root) => root.refine(wanted, budget).interval);
          const isNarrow = intervals.every(
            ({ low, high, bits }) => (high - low) << BigInt(wanted) <= 1n << BigInt(bits),
          );
          return isNarrow && isolates(intervals, roots);
        });
      },
    ),
    { numRuns: 40 },
  ));

test("the secant is not trusted where the polynomial bends", () => {
  // A second root lies just below the interval, which is 2⁻⁵⁰⁰ wide.
  const unit = 1n << 500n;
  const roots = [`${3n * unit + 1n}/${3n * unit}`, `${99n * unit - 1n}/${99n * unit}`];
  const root = new IsolatedRoot(withRoots(roots), unit, unit + 1n, 500, -1);
  expect([504, 520, 900].map((bits) => isolates([root.refine(bits, budget).interval], [roots[0]]))).toEqual([
    true,
    true,
    true,
  ]);
});

test("thousands of bits cost about two values at half that precision", () => {
  const p = times([-2n, 0n, 3n], Array(200).fill(1n));
  const [root] = isolate(p, undefined, budget).slice(-1);
  const value = 200 * (1 + (8000 * 4000) / 50_000);
  expect(workOf((own) => root.refine(8000, own))).toBeLessThan(3.5 * value);
});

// Polynomials in a power of x have the same roots as any other, for less work.
import { Budget } from "@topo/control";
import { readBox } from "@topo/polynomial";
import fc from "fast-check";
import { expect, test } from "vitest";
import { isolate } from "../src/exact/am-2.1-isolate-roots";
import { strideOf } from "../src/exact/powers";
import { areRoots, rising, rootless, someRoots, times, withRoots } from "./known-roots";

const budget = Budget.from({ seconds: 600 });
const inPower = (q, k) => q.flatMap((c, i) => (i ? [...Array(k - 1).fill(0n), c] : [c]));

test("the stride is the gcd of the powers, after one factor x", () =>
  expect(
    [
      [1n, 0n, 0n, 0n, 1n, 0n, 1n],
      [0n, 1n, 0n, 0n, 1n],
      [1n, 0n, 1n, 1n],
      [0n, 1n],
    ].map(strideOf),
  ).toEqual([2, 3, 1, 0]));

test("rational roots are isolated in any range, whether or not their powers lie on cuts", () =>
  fc.assert(
    fc.property(
      fc.constantFrom(3, 4, 1e9).chain((denominator) => someRoots(12, denominator, 1, 5)),
      fc.constantFrom(2, 3, 7, 12),
      fc.option(someRoots(12, 4, 2, 2), { freq: 2 }),
      (given, k, ends) => {
        const signed = k & 1 ? given : given.flatMap((x) => [x, x.neg()]);
        const all = rising([...new Set(signed.map((x) => x.toFraction()))]);
        const powers = all.filter((x) => (k & 1 ? x.n : x.gt(0))).map((x) => x.pow(k));
        const q = inPower(times(withRoots(powers), rootless(24, 3n)), k);
        const p = all.some((x) => !x.n) ? [0n, ...q] : q;
        const inside = all.filter((x) => !ends || (x.gte(ends[0]) && x.lte(ends[1])));
        return areRoots(isolate(p, ends ? readBox([ends], ["x"])[0] : undefined, budget), inside, budget, all);
      },
    ),
    { numRuns: 60 },
  ));

test("the 60th root of 2 is refined to thousands of bits", () => {
  const { low, high, bits } = isolate(rootless(60, -2n), undefined, budget)[1].refine(3000, budget).interval;
  const two = 2n << BigInt(60 * bits);
  expect([low ** 60n < two, high ** 60n > two, (high - low) << 3000n <= 1n << BigInt(bits)]).toEqual([
    true,
    true,
    true,
  ]);
});

// A step into a cluster keeps every root, and gains bits far faster than halving.
import { Budget } from "@topo/control";
import { toFraction } from "@topo/polynomial";
import fc from "fast-check";
import { expect, test } from "vitest";
import { isolate } from "../src/exact/am-2.1-isolate-roots";
import { clusterSize, isSteady, zoom } from "../src/exact/cluster";
import { Expansion } from "../src/exact/expansion";
import { areRoots, rising, rootless, someRoots, times, withRoots } from "./known-roots";

const budget = Budget.from({ seconds: 600 });
const about = (centre, offsets, digits) =>
  offsets.map((k) =>
    toFraction(k)
      .div(10n ** BigInt(digits))
      .add(toFraction(centre)),
  );
const clustered = (roots) => Expansion.exact(withRoots([...roots, 1e6]), 1);

test("the part holds every root of the cluster that is in the interval", () =>
  fc.assert(
    fc.property(
      someRoots(9, 1, 2, 7),
      fc.constantFrom("0", "1e-9", "1/3", "1/2", "1"),
      fc.integer({ min: 5, max: 40 }),
      fc.integer({ min: 20, max: 200 }),
      (offsets, centre, digits, places) => {
        const roots = about(centre, offsets, digits);
        const { start, gain } = zoom(clustered(roots), 0, roots.length, places, budget);
        const [low, high] = [start, start + 4n].map((end) => toFraction(end).div(4n << BigInt(gain)));
        return low.gte(0) && high.lte(1) && roots.every((x) => x.lt(0) || x.gt(1) || (x.gte(low) && x.lte(high)));
      },
    ),
    { numRuns: 80 },
  ));

test("the part is as wide as the expansion's error needs", () => {
  const square = (error) => new Expansion([1n, -6n, 9n], { low: 1n, bits: 0, scale: 0 }, 0, error, undefined, 1);
  // An error of 2⁻⁶⁰ can move the roots by 2⁻³⁰ / 3.
  expect(zoom(square(-60), 0, 2, 200, budget).gain).toBeLessThan(31);
  expect(zoom(square(-600), 0, 2, 200, budget).gain).toBeGreaterThan(190);
});

test("a derivative is steady only if no further root is near", () =>
  expect([1000, 3, "1/2"].map((x) => isSteady(Expansion.exact(withRoots(["1/3", "1/3", x]), 1), 0, 2))).toEqual([
    true,
    false,
    false,
  ]));

test("roots that are spread out are no cluster, and give no part", () => {
  const [tight, spread] = [9, 1].map((digits) => clustered(about("1/2", [-2, 1, 3], digits)));
  expect([clusterSize(tight, 0), clusterSize(spread, 0), zoom(spread, 0, 3, 64, budget)]).toEqual([3, 0, undefined]);
});

test.each([2, 3, 12])("%i roots that are four times as many digits apart take under twice the steps", (k) => {
  const [near, nearer] = [100, 400].map((digits) => {
    const roots = rising([...about("1/3", Array.from(Array(k).keys()), digits), "-7/5"]);
    let steps = 0;
    const found = isolate(times(withRoots(roots), rootless(30, 3n)), undefined, { spend: () => steps++ });
    expect(areRoots(found, roots, budget)).toBe(true);
    return steps;
  });
  expect(nearer).toBeLessThan(2 * near);
});

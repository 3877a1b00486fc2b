// The roots of a fibre whose coefficients are intervals.
import { DyadicInterval } from "@topo/interval";
import { parse, toFraction } from "@topo/polynomial";
import fc from "fast-check";
import { expect, test } from "vitest";
import { integer } from "../../../test/arbitraries";
import { rootsByBounds, rootsByDoubles } from "../src/plane/enclosed-roots";
import { axisOf, budget, table } from "./planes";

const withRoots = (roots, blur = 1n) =>
  table(roots.map((root) => `(y - (${root}))`).join(" ")).map(
    ([c = 0n]) => new DyadicInterval((c << 600n) - blur, (c << 600n) + blur, 600),
  );
const byDoubles = (p, axis, edges) => rootsByDoubles(p, axis, edges, 1e-6);
const byBounds = (p, axis, edges = 0) => rootsByBounds(p, axis, edges, 0.7, budget);

function holds({ y: { low, high, bits } }, root) {
  const { s, n, d } = toFraction(parse(`${root}`, { variables: ["x"] }).evaluate([0]));
  return low * d < (s * n) << BigInt(bits) && (s * n) << BigInt(bits) < high * d;
}

test("both ways find the simple roots of a side, with those at its ends", () =>
  fc.assert(
    fc.property(fc.uniqueArray(integer(9), { minLength: 1, maxLength: 5 }), integer(6), (thirds, low) => {
      const [p, axis] = [withRoots(thirds.map((k) => `${k}/3`)), axisOf(`${low}/3`, `${low + 7}/3`)];
      const edges = Number(thirds.includes(low)) + 2 * Number(thirds.includes(low + 7));
      const wanted = thirds.filter((k) => k >= low && k <= low + 7).sort((a, b) => a - b);
      const bounded = byBounds(p, axis, edges);
      for (const found of [bounded, byDoubles(p, axis, edges) ?? bounded])
        expect(found.map((root, i) => !root.isCluster && holds(root, `${wanted[i]}/3`))).toEqual(
          wanted.map(() => true),
        );
    }),
  ));

test("roots that doubles cannot part are parted by bounds, and a double one is a cluster", () => {
  const [axis, close] = [axisOf(-2, 2), withRoots(["1/3", "1/3 + 1e-40"])];
  expect(byDoubles(close, axis, 0)).toBeUndefined();
  expect(byBounds(close, axis).map(({ isCluster }) => isCluster)).toEqual([false, false]);
  expect(byBounds(withRoots(["1/3", "1/3", 1]), axis).map(({ isCluster }) => isCluster)).toEqual([true, false]);
});

test("they decline a root at an end that is not known or not simple, and intervals that are too wide", () => {
  const axis = axisOf(-2, 2);
  for (const find of [byBounds, byDoubles]) {
    for (const [roots, edges] of [
      [[2, 0], 0],
      [[-2, 0], 2],
      [[2, 2], 2],
    ])
      expect(find(withRoots(roots), axis, edges)).toBeUndefined();
    expect(find(withRoots([1], 1n << 580n), axis, 0)).toBeUndefined();
  }
});

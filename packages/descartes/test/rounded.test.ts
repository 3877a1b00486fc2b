// Expansions in doubles: no sign that they vouch for is wrong, and a narrowed interval holds the root.
import { toFraction } from "@topo/polynomial";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Expansion } from "../src/exact/expansion";
import { Rounded } from "../src/exact/rounded";
import { withHeap } from "../src/exact/scalar-kernel";
import { endsOf, exactSign, isolates, rising, someRoots, substituted, times, withRoots } from "./known-roots";

const holds = (numRuns, ...parts) => fc.assert(fc.property(...parts), { numRuns });
const roundedOn = (p, side = 1, scale = 0) => new Rounded(Expansion.exact(p, side as 1), scale, p.length - 1);

/** The pairs on the high half of the high half …, and the signs that they vouch for. */
function halved(rounded, depth, kernel?) {
  const size = rounded.terms.length;
  const pairs = withHeap((heap) => {
    rounded.convert(heap, 0);
    for (let i = 0; i < depth; i++) heap.kernel.halve(0, size);
    return [...heap.data.subarray(0, (depth ? 4 : 2) * size)];
  }, kernel);
  const signAt = (k) =>
    Math.abs(pairs[2 * k]) > rounded.noise(-depth) * pairs[2 * k + 1] ? Math.sign(pairs[2 * k]) : 0;
  return { pairs, signs: rounded.terms.map((_, k) => signAt(k)) };
}

test("each sign that is vouched for is that of the exact Bernstein coefficient, from either kernel", () =>
  holds(60, someRoots(40, 39, 2, 60), fc.nat(6), (roots, depth) => {
    const p = withRoots(roots);
    const local = substituted(p, (1n << BigInt(depth)) - 1n, 1n, depth);
    const exact = substituted(local.toReversed(), 1n, 1n, 0).toReversed();
    const found = halved(roundedOn(p), depth);
    expect(found.pairs).toEqual(halved(roundedOn(p), depth, "js").pairs);
    return found.signs.length === p.length && found.signs.every((sign, k) => !sign || BigInt(sign) * exact[k] > 0n);
  }));

test("a coefficient must pass the expansion's error by the square of the degree", () => {
  const within = (error) => new Expansion([1n << 30n], { low: 1n, bits: 0, scale: 0 }, 0, error, undefined, 1);
  const signs = [0, 17].map((error) => halved(new Rounded(within(error), 0, 4000), 0).signs);
  expect(signs).toEqual([
    [1, 1, 1],
    [0, 0, 0],
  ]);
});

test("a narrowed interval holds the root, on either side of zero, however much cancels", () =>
  holds(80, someRoots(60, 1, 3, 50), fc.nat(), fc.constantFrom(1n, 10n ** 400n + 1n), (whole, pick, factor) => {
    const roots = rising(whole.map((k) => k.add(1, 3)));
    const [p, root] = [times(withRoots(roots), [factor]), roots[pick % roots.length]];
    const low = BigInt(Math.floor(root.valueOf()));
    const found = roundedOn(p, Number(root.s), 6).narrow(low, low + 1n, 0, exactSign(p, toFraction(low)));
    return found ? isolates([found], [root], roots) : roots.length > 10;
  }));

test("a root that is well conditioned gets more bits than a double has", () => {
  const [low, high] = endsOf(roundedOn([-2n, 0n, 1n], 1, 1).narrow(1n, 2n, 0, -1));
  expect([low.pow(2).lt(2), high.pow(2).gt(2), high.sub(low).valueOf() < 1e-20]).toEqual([true, true, true]);
});

test("a root outside the interval is not taken for the one in it", () =>
  expect(roundedOn(withRoots(["1/3", "7/3"]), 1, 2).narrow(1n, 2n, 0, -1)).toBeUndefined());

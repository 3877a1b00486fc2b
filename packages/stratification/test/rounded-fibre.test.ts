// Roots of a polynomial in doubles: what is claimed holds for every polynomial within the errors.
import fc from "fast-check";
import { expect, test } from "vitest";
import { integer } from "../../../test/arbitraries";
import { RoundedFibre } from "../src/plane/rounded-fibre";

function withRoots(roots, error = 1e-14) {
  const c = roots.reduce((p, root) => [0, ...p].map((x, i) => x - root * (p[i] ?? 0)), [1]);
  const fibre = new RoundedFibre(roots.length);
  fibre.coefficients.set(c);
  fibre.errors.fill(error);
  return fibre;
}

test("each root in the range is a simple one or lies in a cluster", () =>
  fc.assert(
    fc.property(fc.array(integer(12), { minLength: 1, maxLength: 5 }), (list) => {
      const roots = list.map((k) => k / 8).sort((a, b) => a - b);
      const found = withRoots(roots).roots(-1.01, 1.02, 0, 1e-8, 1e-4);
      const times = (root) => roots.filter((other) => other === root).length;
      const inside = [...new Set(roots)].filter((root) => Math.abs(root) <= 1);
      fc.pre(!!found);
      expect(found.simple).toEqual(inside.filter((root) => times(root) === 1).map((root) => expect.closeTo(root, 8)));
      const held = found.clusters.map(({ low, high }) => inside.find((root) => low < root && root < high));
      expect(held).toEqual(inside.filter((root) => times(root) > 1));
    }),
  ));

test("a double root is a cluster no wider than the band, and is declined where there may be none", () => {
  const fibre = withRoots([0.25, 0.25, -0.5]);
  const [{ low, high, middle }] = fibre.roots(-1, 1, 0, 1e-8, 1e-5).clusters;
  expect([high - low <= 1e-5, middle]).toEqual([true, expect.closeTo(0.25, 12)]);
  expect([fibre.roots(-1, 1, 0, 1e-8, 0), fibre.roots(-1, 1, 0, 1e-8, 1e-9)]).toEqual([undefined, undefined]);
});

test("a root at an end is passed over only if it is known, and simple", () => {
  expect(withRoots([-1, 0.5, 1]).roots(-1, 1, 3, 1e-8, 0).simple).toEqual([expect.closeTo(0.5, 9)]);
  for (const known of [0, 1, 2]) expect(withRoots([-1, 0.5, 1]).roots(-1, 1, known, 1e-8, 0)).toBeUndefined();
  expect(withRoots([1, 1, 0]).roots(-1, 1, 2, 1e-8, 1e-4)).toBeUndefined();
  expect(withRoots([-1, -1, 0]).roots(-1, 1, 1, 1e-8, 1e-4)).toBeUndefined();
});

test("a root that the errors could move too far is declined", () => {
  const found = [1e-10, 1e-7].map((error) => withRoots([0.3], error));
  expect(found.map((fibre) => fibre.roots(-1, 1, 0, 1e-8, 0)?.simple)).toEqual([[0.3], undefined]);
  expect(found.map((fibre) => fibre.follow(-1, 1, [0], 1e-8)?.[0])).toEqual([0.3, undefined]);
});

test("guesses are followed only where their midpoints part the roots", () => {
  const fibre = withRoots([-0.5, 0.1, 0.2]);
  expect([...fibre.follow(-1, 1, [-0.4, 0, 0.3], 1e-8)]).toEqual(
    [-0.5, 0.1, 0.2].map((root) => expect.closeTo(root, 9)),
  );
  expect(fibre.follow(-1, 1, [-0.4, 0.3, 0.4], 1e-8)).toBeUndefined();
  expect(fibre.follow(-1, 0.05, [-0.4, 0, 0.3], 1e-8)).toBeUndefined();
});

test("the second derivative has no sign on an interval about an inflection", () => {
  const fibre = withRoots([-0.5, 0, 0.5]);
  const bends = [
    [0.3, 0.301],
    [-0.301, -0.3],
    [-0.001, 0.001],
    [-0.1, 0.01],
  ].map(([low, high]) => fibre.bendOn(low, high));
  expect(bends).toEqual([1, -1, 0, 0]);
  expect(withRoots([-0.5, 0, 0.5], 1).bendOn(0.3, 0.301)).toBe(0);
});

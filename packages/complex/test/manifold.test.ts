// Counting gives the components of an oriented manifold as homology does, and declines everything else.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Complex, components } from "../src";
import { tallyManifold } from "../src/manifold";
import { UnionFind } from "../src/union-find";

const SIDE = 4;
const at = (i, j) => SIDE * (i % SIDE) + (j % SIDE);
const TORUS = Array.from({ length: SIDE * SIDE }, (_, k) => [k >> 2, k & 3]).flatMap(([i, j]) => [
  [at(i, j), at(i + 1, j), at(i + 1, j + 1)],
  [at(i, j), at(i + 1, j + 1), at(i, j + 1)],
]);

function complexOf(triangles, lonePoints = 0) {
  const used = [...new Set(triangles.flat())];
  const vertices = new Float64Array(3 * (used.length + lonePoints));
  return new Complex(
    3,
    vertices,
    undefined,
    Uint32Array.from(triangles.flat(), (v) => used.indexOf(v)),
  );
}
const isCounted = (complex) => !!tallyManifold(complex, new UnionFind(complex.vertexCount));

test("two tori with holes have the components that homology finds, which a lone point calls for", () => {
  const holes = fc.array(fc.nat(2 * TORUS.length - 1), { maxLength: 6 });
  const verdicts = new Set();
  fc.assert(
    fc.property(holes, (removed) => {
      const both = [...TORUS, ...TORUS.map((corners) => corners.map((v) => v + 100))];
      const triangles = both.filter((_, t) => !removed.includes(t));
      verdicts.add(isCounted(complexOf(triangles)));
      expect(components(complexOf(triangles))).toEqual(components(complexOf(triangles, 1)).slice(0, -1));
    }),
    { numRuns: 100 },
  );
  expect(verdicts.size).toBe(2);
});

test.each([
  ["a lone point", TORUS, 1],
  ["a triangle that is turned over", TORUS.with(0, TORUS[0].toReversed())],
  ["three triangles on an edge", [...TORUS, [0, 1, 100]]],
  ["two closed fans at a vertex", [...TORUS, ...TORUS.map((corners) => corners.map((v) => v && v + 100))]],
  ["a fan and a triangle at a vertex", [...TORUS, [0, 100, 101]]],
  ["a triangle that repeats a corner", [[0, 0, 1]]],
])("it declines %s", (_, triangles, lonePoints) => expect(isCounted(complexOf(triangles, lonePoints))).toBe(false));

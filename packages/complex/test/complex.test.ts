import fc from "fast-check";
import { expect, test } from "vitest";
import { Complex, betti, components, mergeBoxes, polylines } from "../src";
import { touches } from "../src/internal";

const complex = (count, edges, triangles = []) =>
  Complex.fromLists({ vertices: Array.from({ length: count }, (_, i) => [i]), edges, triangles });
const tetrahedron = (a, b, c, d) => [
  [a, b, c],
  [a, d, b],
  [b, d, c],
  [c, d, a],
];

test("the seven-vertex torus has genus 1", () => {
  const triangles = [0, 1, 2, 3, 4, 5, 6].flatMap((i) =>
    [
      [0, 1, 3],
      [0, 3, 2],
    ].map((steps) => steps.map((step) => (i + step) % 7)),
  );
  expect(components(complex(7, [], triangles))).toMatchObject([{ betti: [1, 2, 1], genus: 1, boundaries: 0 }]);
  expect(components(complex(7, [], triangles.slice(1)))).toMatchObject([{ betti: [1, 2, 0], genus: 1, boundaries: 1 }]);
});

test("spheres that share a vertex or a face have two voids and no genus", () => {
  for (const [count, second] of [
    [7, tetrahedron(0, 4, 5, 6)],
    [5, tetrahedron(0, 1, 2, 4).slice(1)],
  ])
    expect(components(complex(count, [], [...tetrahedron(0, 1, 2, 3), ...second]))).toEqual([
      { vertex: 0, betti: [1, 0, 2], polylines: [] },
    ]);
});

test("polylines stop at nodes", () => {
  const lollipop = complex(6, [
    [0, 1],
    [1, 2],
    [2, 3],
    [3, 4],
    [4, 2],
  ]);
  expect(polylines(lollipop)).toEqual([
    { vertices: [0, 1, 2], closed: false },
    { vertices: [2, 3, 4], closed: true },
  ]);
  expect(polylines(lollipop, [1])).toHaveLength(3);
  expect(betti(lollipop)).toEqual([2, 1, 0]);
});

test("merged boxes are apart, and cover the given ones", () => {
  const side = fc.tuple(fc.nat(30), fc.nat(4)).map(([low, width]) => [low, low + width]);
  fc.assert(
    fc.property(fc.array(fc.tuple(side, side), { maxLength: 40, size: "max" }), (boxes) => {
      const merged = mergeBoxes(boxes);
      expect(merged.some((a, i) => merged.slice(0, i).some((b) => touches(a, b)))).toBe(false);
      expect(
        boxes.every((box) =>
          merged.some((hull) => box.every(([low, high], i) => hull[i][0] <= low && high <= hull[i][1])),
        ),
      ).toBe(true);
    }),
  );
});

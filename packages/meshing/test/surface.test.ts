import { betti } from "@topo/complex";
import { parse } from "@topo/polynomial";
import fc from "fast-check";
import { expect, test } from "vitest";
import { polynomial } from "../../../test/arbitraries";
import { meshSurface } from "../src";

const mesh = (text, reach, options = {}, variables = "xyz") =>
  meshSurface(parse(text, { variables: [...variables] }), Array(3).fill([`-${reach}`, reach]), options);
const shape = ({ complex, certified }) => [certified, ...betti(complex)];
const cornersOf = ({ complex }) => {
  const { vertices, triangles } = complex.toLists();
  return triangles.map((triangle) => triangle.map((i) => vertices[i]));
};
const minus = (p, q) => p.map((x, i) => x - q[i]);
const dot = (p, q) => p[0] * q[0] + p[1] * q[1] + p[2] * q[2];
const cross = (p, q) => [0, 1, 2].map((i) => p[(i + 1) % 3] * q[(i + 2) % 3] - p[(i + 2) % 3] * q[(i + 1) % 3]);
const TORUS = "(x^2 + y^2 + z^2 + 3/4)^2 = 4(x^2 + y^2)";

test.each([
  [TORUS, [1, 2, 1]],
  ["(x^2 + y^2 + z^2 - 1)((x - 1.5)^2 + y^2 + z^2 - 1e-30)", [2, 0, 2]],
  ["x^2 + y^2 - 2z^2 = 1e-20", [1, 1, 0]],
  ["x^2 + y^2 - 2z^2 = -1e-20", [2, 0, 0]],
  ["x^2 + y^2 + z^2 + 1", [0, 0, 0]],
])("%s has Betti numbers %j", (text, expected) => expect(shape(mesh(text, 2))).toEqual([true, ...expected]));

test("a mesh is watertight and consistently oriented, and its topology survives permuting, scaling and squaring", () =>
  fc.assert(
    fc.property(polynomial(["x", "y", "z"], 2), (p) => {
      const f = `(${p} + x/3 - y/5 + z/7 + 10/101)`;
      const result = mesh(f, 1, { tolerance: 0.1 });
      const { vertices, triangles } = result.complex.toLists();
      const sides = triangles.flatMap(([a, b, c]) => [
        [a, b],
        [b, c],
        [c, a],
      ]);
      const seen = new Set(sides.map(String));
      const onBox = (a, b) => vertices[a].some((x, i) => Math.abs(x) === 1 && x === vertices[b][i]);
      expect([result.certified, seen.size]).toEqual([true, sides.length]);
      expect(sides.every(([a, b]) => seen.has(`${b},${a}`) !== onBox(a, b))).toBe(true);
      expect(shape(mesh(`${f.replace(/[xyz]/g, "(1e9$&)")}^2`, "1e-9", { tolerance: 1e-10 }, "zxy"))).toEqual(
        shape(result),
      );
    }),
    { numRuns: 25 },
  ));

test.each([0.2, 0.01])(
  "a torus is within a tolerance of %f, faces outward, and has well-shaped triangles",
  (tolerance) => {
    const triangles = cornersOf(mesh(TORUS, 2, { tolerance }));
    const offset = ([x, y, z]) => Math.abs(Math.hypot(Math.hypot(x, y) - 1, z) - 0.5);
    const angle = (p, q) => (180 / Math.PI) * Math.atan2(Math.hypot(...cross(p, q)), dot(p, q));
    const least = triangles.map((t) =>
      Math.min(...t.map((p, i) => angle(minus(t[(i + 1) % 3], p), minus(t[(i + 2) % 3], p)))),
    );
    expect(Math.max(...triangles.map(([a, b, c]) => offset(a.map((x, i) => (x + b[i] + c[i]) / 3))))).toBeLessThan(
      tolerance,
    );
    const volume = triangles.reduce((sum, [a, b, c]) => sum + dot(a, cross(b, c)) / 6, 0);
    expect(Math.abs(volume - Math.PI ** 2 / 2)).toBeLessThan(2 * Math.PI ** 2 * tolerance);
    expect(least.filter((degrees) => degrees < 10).length).toBeLessThan(least.length / 100);
  },
);

test("with epsilon, a cone's apex is one small unproved box, and one vertex", () => {
  const result = mesh("x^2 + y^2 = 3z^2", 1, { epsilon: 1e-3 });
  expect(shape(result)).toEqual([false, 1, 0, 0]);
  expect(result.unproved.map((box) => box.every(([low, high]) => low <= 0 && 0 <= high && high - low <= 2e-3))).toEqual(
    [true],
  );
});

function distanceToTriangle(p, [a, b, c]) {
  const normal = cross(minus(b, a), minus(c, a));
  const sides = [a, b, c].map((from, i) => [minus([b, c, a][i], from), minus(p, from)]);
  if (sides.every(([side, to]) => dot(cross(side, to), normal) > 0))
    return Math.abs(dot(sides[0][1], normal)) / Math.hypot(...normal);
  const toSide = ([side, to]) => {
    const t = Math.max(0, Math.min(1, dot(side, to) / dot(side, side)));
    return Math.hypot(...to.map((x, k) => x - t * side[k]));
  };
  return Math.min(...sides.map(toSide));
}

test("every point of the surface, which a finer mesh's vertices are, is within the tolerance of a coarse mesh", () =>
  fc.assert(
    fc.property(polynomial(["x", "y", "z"], 1), (p) => {
      const f = `${p} + x^2/3 - y/5 + z^2/7 + 10/101`;
      const triangles = cornersOf(mesh(f, 1, { tolerance: 0.2 }));
      const points = mesh(f, 1, { tolerance: 0.03 }).complex.toLists().vertices;
      expect(points.filter((point) => !triangles.some((t) => distanceToTriangle(point, t) < 0.2))).toEqual([]);
    }),
    { numRuns: 10 },
  ));

import {
  approximateEquation,
  dixonMatrix,
  equationOn,
  implicitEquation,
  intersectionResultant,
  invertPoint,
  selfIntersectionResultant,
} from "@topo/implicitize";
import { parametrize } from "@topo/patches";
import { parse, parseAll } from "@topo/polynomial";
import fc from "fast-check";
import { expect, test } from "vitest";
import { patch } from "../../../test/arbitraries";

const surface = (...texts) => parseAll(texts, { variables: ["u", "v"] });
const exactly = (coordinates, at) =>
  coordinates.slice(0, 3).map((p) => p.evaluate(at).div(coordinates[3].evaluate(at)));
const tenth = fc.integer({ min: 0, max: 10 }).map((k) => k / 10);

test.each([
  [1, 1, 2, 5],
  [2, 1, 4, 5],
  [2, 2, 8, 3],
  [3, 3, 18, 1],
])("a generic patch of bidegree (%i, %i) has an equation of degree %i that vanishes on it", (m, n, degree, numRuns) =>
  fc.assert(
    fc.property(patch(m, n), (given) => {
      const coordinates = parametrize(given);
      const equation = implicitEquation(coordinates);
      expect([equation.totalDegree, dixonMatrix(coordinates).length]).toEqual([degree, degree]);
      expect(equationOn(equation, coordinates).isZero).toBe(true);
    }),
    { numRuns },
  ),
);

test.each([
  ["a sphere", ["2u", "2v", "u^2 + v^2 - 1", "u^2 + v^2 + 1"], "x^2 + y^2 + z^2 - 1"],
  ["a graph", ["u", "v", "u^3 v^2 - u v + 1"], "x^3 y^2 - x y - z + 1"],
  ["a cone, with a collapsed edge", ["v (1 - u^2)", "2 u v", "v (1 + u^2)", "1 + u^2"], "x^2 + y^2 - z^2"],
  [
    "a torus",
    ["(3 + v^2)(1 - u^2)", "(3 + v^2) 2u", "2v (1 + u^2)", "(1 + u^2)(1 + v^2)"],
    "(x^2 + y^2 + z^2 + 3)^2 - 16 (x^2 + y^2)",
  ],
  ["a saddle covered four times", ["u^2", "v^2", "u^2 v^2"], "x y - z"],
  ["a plane", ["u + v^2", "u v", "u + v^2 + u v"], "x + y - z"],
  ["a base point that is no complete intersection", ["u^2", "u v", "v^2", "u^3 + v^3"], "x z - y^2"],
])("base points and repeated covers leave no other factor: %s", (_, coordinates, equation) => {
  expect(String(implicitEquation(surface(...coordinates)))).toBe(
    String(parse(equation, { variables: ["x", "y", "z"] })),
  );
});

test("a curve has no implicit equation", () => {
  expect(() => implicitEquation(surface("u + v", "(u + v)^2", "1"))).toThrow(
    expect.objectContaining({ code: "not-a-surface" }),
  );
});

test("inversion gives back the parameters", () =>
  fc.assert(
    fc.property(fc.oneof(patch(1, 2), patch(2, 2), patch(3, 3)), tenth, tenth, (given, u, v) => {
      const coordinates = parametrize(given);
      const point = exactly(coordinates, [u, v]).map(Number);
      expect(invertPoint(coordinates, point)).toEqual([[expect.closeTo(u, 7), expect.closeTo(v, 7)]]);
      expect(invertPoint(coordinates, point.with(0, point[0] + 1e-3))).toEqual([]);
    }),
    { numRuns: 12 },
  ));

test("a double point has two pairs of parameters", () => {
  const found = invertPoint(surface("u (2v - 1)", "u", "(2v - 1)^2"), [0, 0, 0.25]).map(([, v]) => v);
  expect(found.sort()).toEqual([expect.closeTo(0.25, 8), expect.closeTo(0.75, 8)]);
});

test("the resultants vanish where parameter lines meet", () => {
  const [p, q] = fc.sample(patch(2, 2), 2);
  q.points[2][0] = p.points[0][2];
  const shadow = intersectionResultant(parametrize(p), parametrize(q));
  expect([...shadow.degrees, shadow.totalDegree, Number(shadow.evaluate([0, 1]))]).toEqual([16, 16, 24, 0]);
  p.points[2][0] = p.points[0][2];
  const own = selfIntersectionResultant(parametrize(p));
  expect(
    [
      [0, 0],
      [1, 1],
      [0.3, 0.6],
    ].map((at) => own.evaluate(at).equals(0)),
  ).toEqual([true, true, false]);
});

test.each(["dokken", "conics"])("by %s, a zero lies within the error of each point", (variant) => {
  const coordinates = surface("u + v^2/9", "v - u^2 v/7", "u^2 v^2/3 - u v^2/2 + u^2/4", "1");
  const { equation, error } = approximateEquation(coordinates, { variant });
  expect([equation.totalDegree, error > 0 && error < 0.02]).toEqual([4, true]);
  fc.assert(
    fc.property(tenth, tenth, (u, v) => {
      const [x, y, z] = exactly(coordinates, [u, v]);
      // The patch is nowhere steeper than 45°, so a vertical of twice the error crosses the quartic.
      const signs = [-2, -1, 0, 1, 2].map((k) => equation.evaluate([x, y, z.add((k * error).toFixed(20))]).s);
      expect(new Set(signs).size).toBe(2);
    }),
    { numRuns: 20 },
  );
});

// About an exact tangency, a plain saddle has four half-branches and a bowl has none. Nothing else is proved.
import { toFraction } from "@topo/polynomial";
import { exactValue } from "@topo/polynomial/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { integer } from "../../../test/arbitraries";
import { isTangentAt, rootOf } from "../src/pair/by-tubes";
import { tangentCone } from "../src/tubes/tangent-cone";
import { exactPatch, formulas } from "./nets";

const FLOOR = exactPatch("x", "y", "0");
const coneOf = (first, second, point, tolerance = 1e-3) =>
  tangentCone({ roots: [rootOf(first), rootOf(second)], weld: 0 }, point, tolerance);

/** A graph over a and b, which vanish at a point of its square. */
function graphAbout([u, v], height) {
  const [a, b] = [`(u - ${u})`, `(v - ${v})`];
  return exactPatch(a, b, height.replaceAll("a", a).replaceAll("b", b));
}

const MIDDLE = [0.5, 0.5];

test.each([
  ["a saddle", MIDDLE, "a^2 - 2b^2 + a^3", 4],
  ["a bowl", MIDDLE, "a^2 + a b + b^2 + b^3", 0],
  ["a saddle on a side", [0, 0.5], "a^2 - b^2", 2],
  ["a saddle on the far side", [0.5, 1], "a^2 - b^2", 2],
  ["a saddle in a corner", [0, 0], "a^2 - b^2", 1],
  ["one with both branches in the corner", [1, 1], "(a - 2b)(2a - b)", 2],
  ["one with neither", [1, 0], "(a - 2b)(2a - b)", 0],
  ["one with a branch just inside a side", [0, 0], "(a + b)(b - a/100)", 1],
  ["one with a branch just outside it", [0, 0], "(a + b)(b + a/100)", 0],
  ["one with a branch along a side", [0, 0.5], "a (a + b)", undefined],
  ["one with a branch that curls off a side", [0, 0.5], "(a - b^2)(a + b)", undefined],
  ["one too near a side to tell", [1e-8, 0.5], "a^2 - b^2", undefined],
  ["one too near the far side", [0.5, 0.99999999], "a^2 - b^2", undefined],
  ["a trough", MIDDLE, "a^2", undefined],
  ["a cusp", MIDDLE, "a^2 - b^3", undefined],
  ["a monkey saddle", MIDDLE, "a^3 - 3a b^2", undefined],
  ["a bowl with a branch a billionth away", MIDDLE, "a^2 + 1e-9 b^2 - b^3", undefined],
])("%s, as either patch", (_, at, height, branches) => {
  const patch = graphAbout(at, height);
  expect(coneOf(patch, FLOOR, [...at, ...MIDDLE])?.branches).toBe(branches);
  expect(coneOf(FLOOR, patch, [...MIDDLE, ...at])?.branches).toBe(branches);
});

test.each([
  ["a bowl's other branch", "a^2 + b^2 - 300b^3"],
  ["the far end of a node's loop", "a^2 - b^2 + 300b^3"],
])("the box stops short of %s", (_, height) => {
  const patch = graphAbout(MIDDLE, height);
  const point = [...MIDDLE, ...MIDDLE];
  expect(coneOf(patch, FLOOR, point, 1).box[1][1]).toBeLessThan(0.5 + 1 / 300);
  expect(coneOf(FLOOR, patch, point, 1).box[3][1]).toBeLessThan(0.5 + 1 / 300);
});

test("it is the difference of the curvatures that decides", () => {
  const bowl = graphAbout(MIDDLE, "a^2 + b^2");
  const against = (height) => coneOf(bowl, exactPatch("x", "y", height), [...MIDDLE, ...MIDDLE])?.branches;
  expect(["2x^2 + 1.1y^2", "2x^2 + 0.9y^2", "2x^2 + y^2"].map(against)).toEqual([0, 4, undefined]);
});

test("a spot is as large in a mirror, and with either patch's parameters reversed", () => {
  const sizesOf = (up, first, second) =>
    [1e-2, 1e-3, 1e-4, 1e-5, 1e-6].map((tolerance) => {
      const [a, b] = [`(${second})(2x + y)`, `(${second})(x + 3y)`];
      const p = exactPatch(`(${first}) x`, `(${first}) y`, `(${up})(9x^2 + 2x y + 3y^2)`);
      const q = exactPatch(a, b, `(${up})(8x^2 + 30x y + 60y^2)`);
      return coneOf(p, q, [...MIDDLE, ...MIDDLE], tolerance).box.map(([low, high]) => (high - low).toPrecision(6));
    });
  const sizes = sizesOf(1, 1, 1);
  expect([sizesOf(-1, 1, 1), sizesOf(1, -1, 1), sizesOf(1, 1, -1)]).toEqual([sizes, sizes, sizes]);
});

test("the segments to the apex keep within the tolerance, or the cone is refused", () => {
  // One branch is b = 5a², which is 5a²/4 from its chord.
  const patch = graphAbout(MIDDLE, "a (b - 5a^2)");
  const within = (tolerance) => coneOf(patch, FLOOR, [...MIDDLE, ...MIDDLE], tolerance);
  for (const tolerance of [1e-5, 1e-7, 1e-9])
    expect(1.25 * (within(tolerance).box[0][1] - 0.5) ** 2).toBeLessThan(tolerance);
  expect(within(1e-14)).toBeUndefined();
});

test.each([
  ["a bowl on the floor", ["x", "y", "x^2 + y^2"], true],
  ["a rational one", ["x", "y", "x^2 + y^2", "3 + x"], true],
  ["one that is 10⁻³⁰ above it", ["x", "y", "x^2 + y^2 + 1e-30"], false],
  ["one that is tilted as little in x", ["x", "y", "x^2 + y^2 + 1e-30 x"], false],
  ["one that is tilted as little in y", ["x", "y", "x^2 + y^2 + 1e-30 y"], false],
])("%s is tangent only if it is exactly so", (_, texts, isTangent) => {
  const [patch, point] = [exactPatch(...texts), [...MIDDLE, ...MIDDLE].map((x) => toFraction(x))];
  expect([isTangentAt(patch, FLOOR, point), isTangentAt(FLOOR, patch, point)]).toEqual([isTangent, isTangent]);
});

/** Points in order round a square, which reach its corners and the middles of its sides. */
const RING = Array.from({ length: 65 }, (_, k) =>
  [k, k + 16].map((step) => Math.max(-1, Math.min(1, (Math.abs((step % 64) - 32) - 16) / 8))),
);

test("the exact gap changes sign once for each half-branch, round the spot and within the square", () => {
  const terms = ["a^2", "a b", "b^2", "a^3", "a^2 b", "b^3"];
  const height = fc
    .tuple(...terms.map((_, k) => integer(k < 3 ? 4 : 40)))
    .map((factors) => factors.map((factor, k) => `(${factor}) ${terms[k]}`).join(" + "));
  const place = fc.constantFrom(0, 0.25, 1);
  fc.assert(
    fc.property(height, height, place, place, integer(2), integer(2), (gap, below, u, v, shear, tilt) => {
      const over = (a, b, text) => text.replaceAll("a", `(${a})`).replaceAll("b", `(${b})`);
      const [a, b, floor] = [`u - ${u}`, `v - ${v}`, `${below} + (${tilt}) a`];
      const first = exactPatch(a, b, over(a, b, `${floor} + ${gap}`));
      const sheared = `x + (${shear}) y`;
      const second = exactPatch(sheared, "y", over(sheared, "y", floor));
      const spot = coneOf(first, second, [u, v, ...MIDDLE], 1);
      fc.pre(!!spot);
      const [exact] = formulas(over(a, b, gap));
      const radius = spot.box[0][1] - u;
      // The factor keeps the samples off branches of whole slopes.
      const signs = RING.map(([x, y]) => [u + radius * x * 0.99, v + radius * y]).map((point) =>
        point.every((x) => x >= 0 && x <= 1) ? exact.evaluate(point.map((x) => exactValue(x))).compare(0) : 0,
      );
      expect(signs.filter((sign, k) => sign * signs[k + 1] < 0)).toHaveLength(spot.branches);
    }),
    { numRuns: 40 },
  );
});

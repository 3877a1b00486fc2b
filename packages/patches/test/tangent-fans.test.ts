// A fan holds every direction of a derivative on its rectangle, and fans are told apart only if all their vectors are.
import { toDouble } from "@topo/polynomial";
import { exactValue } from "@topo/polynomial/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { cross, dot } from "../src/model/directions";
import { Tangents, leansOneWay, turnsOneWay } from "../src/self/tangent-fans";
import { anyNet, bezierOf, exactPatch, jetAt } from "./nets";

const SQUARE = [0, 1, 0, 1];
const fanOf = (spread, ...corners) => ({ middle: corners[0], corners, spread });
const [X, Y] = [
  [1, 0, 0],
  [0, 1, 0],
];

test.each([
  ["two axes", [fanOf(0, X)], [fanOf(0, Y)], true],
  ["one direction twice", [fanOf(0, X)], [fanOf(0, X)], false],
  ["directions that only rounding parts", [fanOf(0, X)], [fanOf(0, [1, 1e-13, 0])], false],
  ["a first fan that nearly reaches the second", [fanOf(0, X, [0.001, 0.9, 0])], [fanOf(0, Y)], true],
  ["one that reaches it", [fanOf(0, X, [0, 0.9, 0])], [fanOf(0, Y)], false],
  ["a second fan that reaches the first", [fanOf(0, X)], [fanOf(0, Y, [-0.9, 0, 0])], false],
  ["a first spread just short of its vector", [fanOf(0.49, [0.5, 0, 0])], [fanOf(0, [0, 0.5, 0])], true],
  ["one as long", [fanOf(0.5, [0.5, 0, 0])], [fanOf(0, [0, 0.5, 0])], false],
  ["a second spread just short of its vector", [fanOf(0, X)], [fanOf(0.49, [0, 0.5, 0])], true],
  ["one as long as that", [fanOf(0, X)], [fanOf(0.5, [0, 0.5, 0])], false],
  ["spreads that meet between the axes", [fanOf(0.71, X)], [fanOf(0.71, Y)], false],
  ["faces at a sharp crease", [fanOf(0, [0.1, 0, 0.9]), fanOf(0, [0.1, 0, -0.9])], [fanOf(0, Y)], true],
  ["faces that fold onto each other", [fanOf(0, X), fanOf(0, [-1, 0, 0])], [fanOf(0, Y)], false],
  ["borders that run against each other", [fanOf(0, X)], [fanOf(0, Y), fanOf(0, [0, -1, 0])], false],
])("whether it turns one way: %s", (_, first, second, turns) => expect(turnsOneWay(first, second)).toBe(turns));

test.each([
  ["three axes", [fanOf(0.1, X, Y), fanOf(0.1, [0, 0, 1])], true],
  ["opposite vectors", [fanOf(0, X), fanOf(0, Y, [-1, 0, 0])], false],
  ["three vectors round the origin", [fanOf(0, X, Y), fanOf(0, [-0.6, -0.6, 0])], false],
  ["a spread just short of its vector", [fanOf(0, X), fanOf(0.49, [0.5, 0, 0])], true],
  ["one as long", [fanOf(0, X), fanOf(0.5, [0.5, 0, 0])], false],
  ["a vector that may be only rounding", [fanOf(0, [1e-13, 0, 0])], false],
])("whether it leans one way: %s", (_, fans, leans) => expect(leansOneWay(fans)).toBe(leans));

function isEmbedded(texts, rectangle, poles = []) {
  const tangents = new Tangents(exactPatch(...texts), poles);
  return turnsOneWay(...[0, 1].map((axis) => [tangents.over(axis, rectangle, 1)]));
}

test("a patch turns one way beside a fold or a pinch, and not across it", () => {
  for (const texts of [
    ["x^2", "y", "0"],
    ["x^2", "y", "x y"],
    ["x^3 - x/100", "y", "0"],
  ])
    expect([0.8, 0.49].map((from) => isEmbedded(texts, [from, 0.9, 0.45, 0.55]))).toEqual([true, false]);
});

test.each([
  [0, ["u", "u y/4", "u^2/9"]],
  [1, ["1 - u", "(1 - u) y/4", "0"]],
  [2, ["v x/4", "v", "0", "8 + x"]],
  [3, ["(1 - v) x/4", "1 - v", "0"]],
])("a wedge turns one way up to its pole on side %d, once that is divided out", (side, texts) =>
  expect([[side], []].map((poles) => isEmbedded(texts, SQUARE, poles))).toEqual([true, false]),
);

/** The derivative, times the square of the weight, which is what a fan is linear in. */
function tangentAt(patch, axis, point) {
  const weight = patch.coordinates[3].evaluate(point.map((x) => exactValue(x)));
  return jetAt(patch, point).map((own) => toDouble(own[1 + axis].mul(weight).mul(weight)));
}

const range = fc
  .tuple(fc.integer({ min: 0, max: 15 }), fc.constantFrom(1, 2, 4, 16))
  .map(([from, width]) => [from / 16, Math.min(1, (from + width) / 16)]);
const rectangle = fc.tuple(range, range).map((ranges) => ranges.flat());
const SHARES = [-1, 0, 1].flatMap((x) => [-1, 1].map((y) => [x, y]));
const pointIn = ([u0, u1, v0, v1], [x, y]) => [(u0 + u1 + x * (u1 - u0)) / 2, (v0 + v1 + y * (v1 - v0)) / 2];

test("each exact derivative is within the spread of the hull of its fan", () =>
  fc.assert(
    fc.property(anyNet, rectangle, fc.constantFrom(0, 1), fc.constantFrom(1, -1), (net, box, axis, sign) => {
      const patch = bezierOf(net.points, net.weights);
      const { middle, corners, spread } = new Tangents(patch, []).over(axis, box, sign);
      const scale = (sign * Math.hypot(...middle)) / Math.hypot(...tangentAt(patch, axis, pointIn(box, [0, 0])));
      for (const [x, y] of SHARES) {
        const shares = [1 + x, 1 - x].flatMap((a) => [1 + y, 1 - y].map((b) => (a * b) / 4));
        const gaps = tangentAt(patch, axis, pointIn(box, [x, y])).map((exact, k) =>
          corners.reduce((rest, corner, i) => rest - shares[i] * corner[k], scale * exact),
        );
        expect(Math.hypot(...gaps)).toBeLessThanOrEqual(spread + 1e-12);
      }
      expect(Math.max(...corners.map((corner) => Math.hypot(...corner)))).toBeLessThanOrEqual(1 + 1e-15);
    }),
    { numRuns: 40 },
  ));

test("where a patch is said to turn one way, each exact derivative in u does so to each in v", () =>
  fc.assert(
    fc.property(anyNet, rectangle, ({ points, weights }, box) => {
      const patch = bezierOf(points, weights);
      const fans = [0, 1].map((axis) => new Tangents(patch, []).over(axis, box, 1));
      fc.pre(turnsOneWay([fans[0]], [fans[1]]));
      const side = cross(fans[0].middle, fans[1].middle);
      const [byU, byV] = [0, 1].map((axis) => SHARES.map((at) => tangentAt(patch, axis, pointIn(box, at))));
      expect(Math.min(...byU.flatMap((v) => byV.map((w) => dot(cross(v, w), side))))).toBeGreaterThan(0);
    }),
    { numRuns: 20 },
  ));

import { components, Complex } from "@topo/complex";
import { describe, expect, test } from "vitest";
import { bezierPatches, intersect, section, selfIntersect, silhouette } from "../src";
import { POT, sphere } from "./models";
import { halved, raised, reversed, reweighted, transposed } from "./variants";

const coarse = { tolerance: 0.01 };

/** Whether it is certified, and its numbers of components, loops and ends. */
function shape(result) {
  const { certified, vertices, edges } = result;
  const degrees = vertices.map(() => 0);
  for (const vertex of edges.flat()) degrees[vertex]++;
  expect(new Set(edges.map((edge) => `${edge.toSorted()}`)).size).toBe(edges.length);
  const count = components(Complex.fromLists(result, vertices[0]?.length ?? 2)).length;
  return [certified, count, edges.length - vertices.length + count, degrees.filter((degree) => degree === 1).length];
}

const CIRCLE = [true, 1, 1, 0];
const BALL = bezierPatches(sphere(2));
const flat = (place) => ({ points: [-3, 3].map((a) => [-3, 3].map((b) => place(a, b))) });
/** A roof over a rectangle of x and y, with its ridge along x = 0. */
const roof = (xs, ys) => ({ points: xs.map((x) => ys.map((y) => [x, y, -Math.abs(x)])) });

describe.each([
  ["as it is", (patch) => patch],
  ["turned about", (patch, i) => [patch, reversed(patch), transposed(patch)][i % 3]],
  ["of raised degree", (patch, i) => (i % 3 ? patch : raised(transposed(raised(patch))))],
  ["with other weights", (patch, i) => reweighted(transposed(reweighted(patch, i + 1)), 1 + (i % 3))],
  ["with T-junctions", (patch, i) => halved(i % 3 ? transposed(patch) : patch, `${1 + (i % 4)}/5`)],
])("a sphere %s", (_, vary) => {
  const model = BALL.flatMap(vary);

  test.each([
    [1, 0, 0, 0],
    [0, 1, 0, 0],
    [0, 0, 1, 0],
    [1, 2, 0, 0],
    [1, 0, 1, -2],
    [1, 2, 3, 1],
  ])("has a circle in the plane %d, %d, %d, %d", (...plane) =>
    expect(shape(section(model, plane, coarse))).toEqual(CIRCLE),
  );

  test("has one point in the plane that touches its pole", () =>
    expect(shape(section(model, [0, 0, 1, -2], coarse))).toEqual([true, 1, 0, 0]));

  test.each([
    [0, 1, 0],
    [0, 0, 1],
    [1, 1, 0],
  ])("has a circle for its silhouette along %d, %d, %d", (...direction) =>
    expect(shape(silhouette(model, { direction }, coarse))).toEqual(CIRCLE),
  );
});

test("a curve in the seams of bicubic patches is drawn once", () => {
  expect(shape(section(POT.slice(0, 16), [0, 1, 0, 0], coarse))).toEqual(CIRCLE);
  expect(shape(section(POT.slice(16), [0, 1, 0, -0.03], coarse))).toEqual([true, 4, 0, 8]);
});

test("a pole on an open border makes no loop", () => {
  const quarter = BALL.filter(({ points }) => points.flat().every(([, y, z]) => Number(y) >= 0 && Number(z) <= 0));
  expect(shape(section(quarter, [0, 1, 0, 0], coarse))).toEqual([true, 1, 0, 2]);
});

test("a flat patch meets two curved ones along their seam", () => {
  const vault = [-1, 1].map((x) => ({
    points: [0, x].map((own) => [
      [own, 0, 0],
      [own, 1, 2],
      [own, 2, 0],
    ]),
  }));
  expect(
    shape(
      intersect(
        vault,
        flat((a, b) => [0, a, b]),
        coarse,
      ),
    ),
  ).toEqual([true, 1, 0, 2]);
});

test("a curve that lies in a seam of each of two models is drawn once", () => {
  const ridge = [roof([-1, 0], [0, 3]), roof([0, 1], [0, 1]), roof([0, 1], [1, 3])];
  const wall = [
    [-1, 0],
    [0, 2],
  ].map((zs) => ({ points: zs.map((z) => [-1, 2].map((y) => [0, y, z])) }));
  expect(shape(intersect(ridge, wall, coarse))).toEqual([true, 1, 0, 2]);
});

test("borders that overlap like bricks are joined, and are no self-intersection", () => {
  const bricks = [roof([-1, 0], [0, 2]), roof([0, 1], [1, 3])];
  expect(shape(section(bricks, [0, 0, 1, 0]))).toEqual([true, 1, 0, 2]);
  expect(shape(section(bricks, [0, 2, 0, -3]))).toEqual([true, 1, 0, 2]);
  const { certified, edges } = selfIntersect(bricks);
  expect([certified, edges]).toEqual([true, []]);
});

test.each([
  ["are too far apart to weld, and too near to be meant so", roof([1e-6, 1], [0, 1]), [0, 2, 0, -1]],
  ["are one line, at paces that no weights relate", roof([0, 1], [0, 0.1, 1]), [0, 2, 0, -1]],
  ["are such a line, with the curve along them", roof([0, 1], [0, 0.1, 1]), [0, 0, 1, 0]],
])("borders that %s are unproved", (_, right, plane) => {
  const { certified, unproved, unprovedOwners } = section([roof([-1, 0], [0, 1]), right], plane);
  expect([certified, new Set(unprovedOwners.flat()).size, unproved.length]).toEqual([false, 2, unprovedOwners.length]);
});

const far = (y) => `${10n ** 9n + BigInt(y)}`;

test.each([
  ["a tiny patch", [roof([-1, 0], [0, 1]), roof([0, 1e-5], [0.3, 0.30002])], "0.30001"],
  ["a model far from the origin", [roof([-9, 0], [0, 9].map(far)), roof([0, 9], [3, 7].map(far))], far(5)],
])("a T-junction of %s is joined", (_, model, level) =>
  expect(shape(section(model, [0, 1, 0, `-${level}`]))).toEqual([true, 1, 0, 2]),
);

test.each([
  ["is very short", [roof([-1, 0], [0, 1]), roof([0, 1], [0.9999998, 2])], -0.9999999],
  ["has extreme weights", [reweighted(transposed(roof([-1, 0], [0, 1])), 1e9), roof([0, 1], [0.3, 0.7])], -0.5],
])("a seam that %s is joined", (_, model, level) =>
  expect(shape(section(model, [0, 1, 0, level]))).toEqual([true, 1, 0, 2]),
);

test("a T-junction that doubles cannot see is unproved, rather than a gap", () => {
  const at = (y) => `${10n ** 14n + BigInt(y)}`;
  const model = [roof([-9, 0], [0, 9].map(at)), roof([0, 9], [3, 7].map(at))];
  expect(section(model, [0, 1, 0, `-${at(5)}`]).certified).toBe(false);
});

test("both halves of a closed seam are drawn, where a branch leaves it", () => {
  const drop = [0, 3, -3, 0].map((x) => [x, Math.abs(x)]);
  const wall = (heights) => ({
    points: drop.map(([x, y], i) => [
      [x, y, 0],
      [2 * x, 2 * y, heights[i]],
    ]),
  });
  const [above, below] = [wall([1, 1, -1, -1]), wall([-2, -2, -2, -2])];
  for (const other of [below, reversed(below), reversed(raised(below))])
    expect(shape(section([above, other], [0, 0, 1, 0]))).toEqual([true, 1, 1, 1]);
});

test("the deadline ends the joining at a point that many faces share, and what was not joined is unproved", () => {
  const count = 96;
  const rim = (k, z) => [Math.cos, Math.sin].map((f) => f((2 * Math.PI * (k % count)) / count).toFixed(3)).concat(z);
  const apex = [0, 0, 0];
  const fan = (z) =>
    Array.from({ length: count }, (_, k) => ({
      points: [
        [apex, apex],
        [rim(k, z), rim(k + 1, z)],
      ],
    }));
  const { certified, unproved, unprovedOwners, notes } = intersect(fan(1), fan(-1), { seconds: 1 });
  expect(certified).toBe(false);
  expect(notes.join()).toMatch(/deadline/);
  const whole = unprovedOwners.filter((_, i) => unproved[i].every(([low, high]) => low === 0 && high === 1));
  expect(whole).toContainEqual([count - 1, count - 1]);
});

// The test that a local change of a mesh is an isotopy, wherever within the drift its vertices are.
import fc from "fast-check";
import { expect, test } from "vitest";
import { IsotopyTest, LEFT, RIGHT, firmTurn } from "../src/improve/isotopy-test";
import { SYMMETRIES, dot, inGroups, minus, normalOf, several, symmetry, tuples, turned, whole } from "./space";

const OWN = Int32Array.of(0, 1);
/** A bent square, whose corners are vertices 0 to 3. */
const SQUARE = inGroups([0, 0, 0, 100, 0, 20, 100, 100, 0, 0, 100, 20], 3);

/** Ready to flip the square's diagonal. `others` are the coordinates of the vertices from 4 on. */
function flipOf(others, { triangles = [], square = SQUARE, turn = SYMMETRIES[0], ticks, ...rest } = {}) {
  const points = [...square, ...inGroups(others, 3)].flatMap((point) => turned(turn, point));
  const mesh = { points, triangles: [0, 1, 2, 0, 2, 3, ...triangles], edges: [], nodes: [], drift: 1e-10, ...rest };
  mesh.ticks = inGroups(ticks ?? [], 3).flatMap((own) => turn.order.map((axis) => own[axis]));
  const isotopy = new IsotopyTest(mesh);
  isotopy.before.add(0, 1, 2);
  isotopy.before.add(0, 2, 3);
  isotopy.after.add(0, 1, 3);
  isotopy.after.add(1, 2, 3);
  return { isotopy, mesh };
}

function flips(others, options = {}) {
  const { isotopy } = flipOf(others, options);
  return isotopy.project(0, OWN) && isotopy.isClear(OWN);
}
/** The verdict, which no symmetry of space may change. */
function always(others, options = {}) {
  const verdicts = new Set(SYMMETRIES.map((turn) => flips(others, { ...options, turn })));
  return verdicts.size === 1 ? verdicts.has(true) : "it depends";
}

test("a turn has a sign only if no drift can change it, and has one if half as much again cannot", () =>
  fc.assert(
    fc.property(several(whole(-40, 40), 4), (entries) => {
      // The turn is linear in each entry, so is extreme where each has moved as far as it can.
      const signsWithin = (reach) =>
        new Set(
          tuples([-reach, reach], 4)
            .map((moves) => minus(entries, moves))
            .map(([a, b, c, d]) => Math.sign(a * d - b * c)),
        );
      const turn = { [LEFT]: 1, [RIGHT]: -1 }[firmTurn(...entries, 2)];
      if (turn) expect([...signsWithin(4)]).toEqual([turn]);
      else if (Math.hypot(...entries) > 40) expect(signsWithin(6).size).toBeGreaterThan(1);
    }),
    { numRuns: 1000, examples: [[[7, 0, 0, 7]], [[8, 0, 0, 8]]] },
  ));

test("a quadrilateral that is not convex, or that the drift could turn over, has no other diagonal", () => {
  const dented = (corner) => always([], { square: SQUARE.with(2, [corner, corner, 0]).map((p) => p.with(2, 0)) });
  expect([51, 50, 49].map(dented)).toEqual([true, false, false]);
  expect([5, 25].map((drift) => always([], { drift }))).toEqual([true, false]);
});

test("a patch that is folded already is no graph, though the other diagonal would make it one", () =>
  expect(always([], { square: SQUARE.with(1, [40, 60, 0]).map((p) => p.with(2, 0)) })).toBe(false));

test("a vertex in a face of the box slides only along an axis in that face", () => {
  const flat = SQUARE.map((point) => point.with(2, 0));
  const projects = (face) => flipOf([], { square: flat }).isotopy.project(1 << face, OWN);
  expect([0, 1, 2, 3, 4, 5].map(projects)).toEqual([true, true, true, true, false, false]);
});

test("nothing is proved at sizes whose products may overflow or underflow", () => {
  const at = (scale) => flips([], { square: SQUARE.map((p) => p.map((x) => x * scale)), drift: 1e-10 * scale });
  expect([1e-110, 1e-50, 1e50, 1e110].map(at)).toEqual([false, true, true, false]);
});

test("a lone point or an edge is in the way if the drift could bring it into the patch's box", () => {
  const withNode = (height) => always([50, 50, height], { nodes: [4], drift: 1 });
  expect([-2.5, -1.9, 10, 21.9, 22.5].map(withNode)).toEqual([true, false, false, false, true]);
  const withEdge = (height) => always([50, 50, 90, 50, 50, height], { edges: [4, 5] });
  expect([21, 10].map(withEdge)).toEqual([true, false]);
});

test("a triangle beside the patch must be so wherever the exact vertices are", () => {
  const beside = (gap, drift) => always([100 + gap, 50, 0, 200, -300, 0, 200, 400, 0], { triangles: [4, 5, 6], drift });
  expect([beside(1e-6, 1e-10), beside(1e-6, 0.6e-6), beside(0, 1e-10)]).toEqual([true, false, false]);
});

test("a sheet in the way stops a change: on a boundary, one that faces the other way", () => {
  const under = (height, triangles, isBoundary) =>
    always([40, 40, height, 60, 40, height, 50, 60, height], { triangles, isBoundary });
  expect([under(10, [4, 6, 5], true), under(30, [4, 6, 5], true)]).toEqual([false, true]);
  expect([under(10, [4, 5, 6], false), under(30, [4, 5, 6], false)]).toEqual([false, true]);
  expect(under(10, [4, 5, 6], true)).toBe(true);
});

test("a neighbour may share a side or a corner, but not fold over the patch or stand on edge", () => {
  const onSide = (x) => always([x, 50, 10], { triangles: [2, 1, 4] });
  expect([101, 100, 99].map(onSide)).toEqual([true, false, false]);
  const onCorner = (x) => always([x, 50, 10, 150, 60, 10], { triangles: [2, 4, 5] });
  expect([101, 99].map(onCorner)).toEqual([true, false]);
});

test("a neighbour at a corner is beside the patch though it reaches past both sides there", () => {
  for (const triangles of inGroups([2, 4, 5, 4, 5, 2, 5, 4, 2], 3))
    expect(always([50, 200, 10, 200, 50, 10], { triangles })).toBe(true);
});

test("three vertices are in line only if they are known to share a plane of the grid", () => {
  // One side of the triangle runs above one of the square's.
  const along = (own) => {
    const ticks = Array(21).fill(-1);
    [1, 2, 4, 5].forEach((vertex, i) => (ticks[3 * vertex] = own[i]));
    return always([100, 30, 50, 100, 70, 50, 150, 50, 0], { triangles: [4, 5, 6], ticks });
  };
  expect(inGroups([7, 7, 7, 7, 7, 7, 8, 8, 7, 8, 7, 8, -1, -1, -1, -1], 4).map(along)).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

test("a triangle that stands on edge in the plane of the new diagonal is in its way", () => {
  const square = inGroups([0, -50, 0, 50, 0, 20, 0, 50, 0, -50, 0, 20], 3);
  const ticks = [-1, 7, -1, 7, 7, 7, 7].flatMap((tick) => [-1, tick, -1]);
  const above = (z) => always([-9, 0, z, 9, 0, z, 0, 0, z + 5], { square, ticks, triangles: [4, 5, 6] });
  expect([21, 10].map(above)).toEqual([true, false]);
});

test("numbers that are left over from a larger patch excuse no triangle", () => {
  const { isotopy } = flipOf([40, 40, 10, 60, 40, 10, 50, 60, 10], { triangles: [4, 5, 6] });
  const own = Int32Array.of(0, 1, 2, 2);
  expect([isotopy.project(0, own), isotopy.isClear(own)]).toEqual([true, false]);
});

test("a triangle that has been removed is no longer in the way", () => {
  const { isotopy, mesh } = flipOf([40, 40, 10, 60, 40, 10, 50, 60, 10], { triangles: [4, 5, 6] });
  expect([isotopy.project(0, OWN), isotopy.isClear(OWN)]).toEqual([true, false]);
  mesh.triangles.fill(-1, 6);
  isotopy.update(2);
  expect(isotopy.isClear(OWN)).toBe(true);
});

test("a triangle at the patch's height stops the change just where their shadows meet", () =>
  fc.assert(
    fc.property(several(several(whole(-120, 220), 2), 3), symmetry, (shadow, turn) => {
      const corners = shadow.map(([x, y]) => [x, y, 10]);
      const side = (...three) => Math.sign(normalOf(three)[2]);
      const sidesOf = (polygon) => polygon.map((p, i) => [p, polygon[(i + 1) % polygon.length]]);
      const all = [...SQUARE, ...corners];
      fc.pre(all.every((p, i) => all.every((q, j) => j <= i || all.slice(j + 1).every((r) => side(p, q, r)))));
      const holds = (polygon, point) => new Set(sidesOf(polygon).map(([p, q]) => side(p, q, point))).size === 1;
      const doCross = ([p, q], [r, s]) => side(p, q, r) !== side(p, q, s) && side(r, s, p) !== side(r, s, q);
      const meet =
        holds(SQUARE, corners[0]) ||
        holds(corners, SQUARE[0]) ||
        sidesOf(SQUARE).some((first) => sidesOf(corners).some((second) => doCross(first, second)));
      expect(flips(corners.flat(), { triangles: [4, 5, 6], turn })).toBe(!meet);
    }),
    { numRuns: 400 },
  ));

test("areas are rounded down and volumes up, but barely", () =>
  fc.assert(
    fc.property(several(whole(0, 2 ** 30), 12), symmetry, (noise, turn) => {
      // Products of these integers have far more digits than a double. The square is nearly flat, so they cancel.
      const square = SQUARE.map(([x, y], i) =>
        [x, y, (x + y) / 4].map((value, k) => 2 ** 45 + value * 2 ** 36 + noise[3 * i + k]),
      );
      const { isotopy } = flipOf([], { square, turn, drift: 1 });
      expect(isotopy.project(0, OWN)).toBe(true);
      const [a, b, c, d] = square.map((point) => point.map(BigInt));
      const normal = normalOf([a, b, c]);
      const [area, volume] = [normal[2], dot(normal, minus(d, a))].map((x) => (x < 0n ? -x : x));
      const [low, high] = [isotopy.area(0, 1, 2), isotopy.volume(0, 1, 2, 3)];
      expect([low <= area, high >= volume]).toEqual([true, true]);
      expect([low > Number(area) * (1 - 1e-12), high < Number(volume) + 1e-12 * 2 ** 129]).toEqual([true, true]);
    }),
  ));

test("a slanted patch is seen along the axis on which its shadow is largest", () =>
  fc.assert(
    fc.property(several(whole(-30, 30), 2), symmetry, ([a, b], turn) => {
      const square = SQUARE.map(([x, y]) => [x, y, (a * x + b * y) / 10]);
      const { isotopy } = flipOf([], { square, turn });
      expect(isotopy.project(0, OWN)).toBe(true);
      expect(isotopy.area(0, 1, 2)).toBeCloseTo(1000 * Math.max(10, Math.abs(a), Math.abs(b)), 6);
    }),
  ));

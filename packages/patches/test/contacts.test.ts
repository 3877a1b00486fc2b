// Curves that lie in borders or touch them, creases, areas and tangencies, on models whose answers geometry knows.
import { describe, expect, test } from "vitest";
import { refusal } from "../../../test/arbitraries";
import { bezierPatches, intersect, section, selfIntersect, silhouette } from "../src";
import { cross, dot, sum } from "../src/model/directions";
import { cube, cylinder, flat, sphere, torus } from "./models";
import { patchOf } from "./nets";
import { inDoubles, mapPoints, measure, print, reverse, turn } from "./rigid";
import { halved } from "./variants";

const { PI, SQRT2, hypot, sqrt } = Math;
const GROUND = [0, 0, 1, 0];
const BALL = bezierPatches(sphere(2));
const BOX = cube(0, 2);
const PIPE = bezierPatches(cylinder(1, [0, 0]));
const FLOOR = flat((x, y) => [x, y, 0]);
/** The numbers of components, loops and ends. */
const [NOTHING, POINT, ARC, LOOP, TWO_LOOPS] = [[0, 0, 0], [1, 0, 0], [1, 0, 2], [1, 1, 0], [2, 2, 0]]; // prettier-ignore

const shifted = (model, by) => mapPoints(inDoubles(model), (point) => point.map((x, k) => x + by[k]));
const onItsSide = (model) => mapPoints(model, ([x, y, z]) => [z, x, y]);
/** The same, but with its numbers computed: it is turned about z by a sine and a cosine, and back. */
const computed = (model) =>
  turn(
    turn(inDoubles(model), 0.7, 0.4, [0, 0, 0]).map((p) => turn([p], 0, -0.4, [0, 0, 0])[0]),
    -0.7,
    0,
    [0, 0, 0],
  );
const tile = (xs, ys, z = 0) => flat((x, y) => [x, y, z], xs, ys);
/** Flat faces between points [x, z], from y = 0 to 1. */
const folded = (...profile) =>
  profile.slice(1).map((end, i) => ({ points: [profile[i], end].map(([x, z]) => [0, 1].map((y) => [x, y, z])) }));

function expectShape(curves, counts, length, certified = true) {
  const found = measure(curves);
  expect([found.certified, found.counts]).toEqual([certified, counts]);
  expect(Math.abs(found.length - length)).toBeLessThanOrEqual(0.004 * length);
}

describe.each([
  ["exact", (model) => model],
  ["computed", computed],
])("on %s models", (_, tell) => {
  describe.each([
    ["a section", (model, plane) => section(tell(model), plane)],
    [
      "a flat patch",
      (model, [a, b, c, d]) => {
        const place = c ? (x, y) => [x, y, -(a * x + b * y + d) / c] : (x, z) => [x, -(a * x + d) / b, z];
        return intersect(tell(model), flat(place));
      },
    ],
  ])("%s", (_, cut) =>
    test.each([
      ["along a sphere's equator", BALL, GROUND, LOOP, 4 * PI],
      ["along its meridians", BALL, [0, 1, 0, 0], LOOP, 4 * PI],
      ["through its poles", BALL, [1, 2, 0, 0], LOOP, 4 * PI],
      ["through a pole and two corners", BALL, [1, 1, 1, -2], LOOP, 2 * PI * sqrt(8 / 3)],
      ["through a pole and a corner", BALL, [1, 0, 1, -2], LOOP, 2 * PI * SQRT2],
      ["along a torus's equators", torus(2, 1), GROUND, TWO_LOOPS, 8 * PI],
      ["along a pipe's seams", PIPE, [0, 1, 0, 0], [2, 0, 4], 12],
      ["along its free border", PIPE, [0, 0, 1, -3], LOOP, 2 * PI],
      ["touching that border from within", PIPE, [3, 4, 5, -10], LOOP, 7.6404],
      ["touching it from without", PIPE, [3, 4, 5, -20], POINT, 0],
      ["through two edges of a box", BOX, [1, -1, 0, 0], LOOP, 4 + 4 * SQRT2],
      ["through three of its corners", BOX, [1, 1, 1, -2], LOOP, 6 * SQRT2],
      ["touching one edge", BOX, [1, 1, 0, 0], ARC, 2],
      ["touching one corner", BOX, [1, 1, 1, 0], POINT, 0],
      ["in one face", BOX, GROUND, LOOP, 8],
    ])("%s", (_, model, plane, counts, length) => expectShape(cut(model, plane), counts, length)),
  );

  test.each([
    ["a box is a hexagon", BOX, { direction: [1, 2, 3] }, LOOP, 12],
    ["a box, from an eye before one face, is that face's border", BOX, { eye: [1, 1, 5] }, LOOP, 8],
    ["a box along an edge is the rims of the faces seen edge on", BOX, { direction: [0, 0, 1] }, TWO_LOOPS, 16],
    ["a sphere along its axis is its equator", BALL, { direction: [0, 0, 1] }, LOOP, 4 * PI],
    ["a sphere from the side is two meridians", BALL, { direction: [0, 1, 0] }, LOOP, 4 * PI],
    ["a pipe is two seams", PIPE, { direction: [1, 0, 1] }, [2, 0, 4], 12],
    ["a ridge from the side is its crease", folded([-1, 0], [0, 1], [1, 0]), { direction: [3, 1, 1] }, ARC, 1],
    ["a ridge from above is nothing", folded([-1, 0], [0, 1], [1, 0]), { direction: [1, 1, 3] }, NOTHING, 0],
    ["a valley from the side is its crease", folded([-1, 1], [0, 0], [1, 1]), { direction: [3, 1, 1] }, ARC, 1],
    ["a valley from above is nothing", folded([-1, 1], [0, 0], [1, 1]), { direction: [1, 1, 3] }, NOTHING, 0],
    [
      "a step from behind is both creases",
      folded([0, 0], [1, 0], [1, 1], [2, 1]),
      { direction: [1, 0, 1] },
      [2, 0, 4],
      2,
    ],
  ])("the silhouette of %s", (_, model, viewer, counts, length) => {
    expectShape(silhouette(tell(model), viewer), counts, length);
    const mixed = inDoubles(model).map((patch, i) => (i % 2 ? reverse(patch) : patch));
    expectShape(silhouette(tell(mixed), viewer), counts, length);
  });

  test("a crease is in a silhouette just between the points where curves of its faces meet it", () => {
    const cone = mapPoints(inDoubles(PIPE), ([x, y, z]) => (z < 0 ? [x, y, 0] : [0, 0, 1]));
    const base = mapPoints(cone, ([x, y]) => [x, y, 0]);
    // The two lines from the tip are a third of a turn apart, and the rest of the rim joins them.
    expectShape(silhouette(tell([...cone, ...base]), { direction: [2, 0, 1] }), LOOP, 2 * SQRT2 + (4 * PI) / 3);
  });

  test("a face in the plane is marked, and so is one that is seen edge on", () => {
    expect(section(tell(BOX), GROUND).areas).toEqual([[4]]);
    expect(section(tell(BOX), [0, 0, 1, -1]).areas).toEqual([]);
    expect(silhouette(tell(BOX), { direction: [0, 0, 1] }).areas).toEqual([[0], [1], [2], [3]]);
  });

  test("the seams within an area are not drawn, and a hole in it is", () => {
    const grid = [0, 1, 2].flatMap((x) => [0, 1, 2].map((y) => tile([x, x + 1], [y, y + 1])));
    const bricks = [tile([0, 2], [0, 1]), tile([0, 1], [1, 2]), tile([1, 3], [1, 2])];
    for (const [model, counts, length] of [
      [grid, LOOP, 12],
      [grid.toSpliced(4, 1), TWO_LOOPS, 16],
      [bricks, LOOP, 10],
    ])
      for (const curves of [section(tell(model), GROUND), intersect(tell(model), FLOOR)]) {
        expectShape(curves, counts, length);
        expect(curves.areas.map(([face]) => face).sort()).toEqual([...model.keys()]);
      }
  });

  test.each([
    ["overlap", [1, 1, 2], LOOP, 4, [[5, 4]]],
    ["are the same", [0, 0, 2], LOOP, 8, [[5, 4]]],
    ["share part of an edge", [2, 1, 2], ARC, 1, []],
    ["share a corner", [2, 2, 2], POINT, 0, []],
    ["lie apart in one plane", [2.001, 0, 2], NOTHING, 0, []],
  ])("the top of a box and the bottom of another %s", (_, by, counts, length, areas) => {
    const curves = intersect(tell(BOX), tell(shifted(BOX, by)));
    expectShape(curves, counts, length);
    expect(curves.areas).toEqual(areas);
  });

  test("two faces of one model that overlap are an area of its self-intersection", () => {
    const curves = selfIntersect(tell([tile([0, 2], [0, 2]), tile([1, 3], [0.5, 1.5])]));
    expectShape(curves, LOOP, 4);
    expect(curves.areas).toEqual([[0, 1]]);
  });
});

test("parts of one cylinder give the outline of their overlap", () => {
  const curves = intersect(PIPE, shifted(PIPE, [0, 0, 4]));
  expectShape(curves, TWO_LOOPS, 4 * PI);
  expect(curves.areas).toEqual([0, 1, 2, 3].map((face) => [face, face]));
});

test("a lone patch or pair that has an area is not a curve", () => {
  const lone = tile([0, 1], [0, 1]);
  const tasks = [
    () => intersect(lone, FLOOR),
    () => section(lone, GROUND),
    () => silhouette(lone, { direction: [1, 2, 0] }),
  ];
  expect(tasks.map(refusal)).toEqual(tasks.map(() => "not-a-curve"));
});

const MONKEY = halved(patchOf("x", "y", "x^3 - 3x y^2"), "1/3");
const MONKEY_LENGTH = 2 + 8 / sqrt(3);

describe.each([
  ["Viviani's curve", (tell) => intersect(tell(BALL), tell(cylinder(1, [1, 0]))), [1, 2, 0], 15.2808, [[2, 0, 0]]],
  [
    "equal cylinders",
    (tell) => intersect(tell(PIPE), tell(onItsSide(PIPE))),
    [1, 3, 0],
    15.2808,
    [
      [0, 1, 0],
      [0, -1, 0],
    ],
  ],
  [
    "Villarceau's circles",
    (tell) => section(tell(torus(5, 3)), [3, 0, -4, 0]),
    [1, 3, 0],
    20 * PI,
    [
      [3.2, 0, 2.4],
      [-3.2, 0, -2.4],
    ],
  ],
  ["a monkey saddle's section", (tell) => section(tell(MONKEY), GROUND), [1, 0, 6], MONKEY_LENGTH, [[0, 0, 0]]],
  ["a monkey saddle and a flat patch", (tell) => intersect(tell(MONKEY), FLOOR), [1, 0, 6], MONKEY_LENGTH, [[0, 0, 0]]],
  ["a sphere in a cylinder", (tell) => intersect(tell(sphere(1)), tell(PIPE)), LOOP, 2 * PI, undefined],
])("%s", (_, find, counts, length, nodes) => {
  test("is certified when it is exact", () => {
    const curves = find((model) => model);
    expectShape(curves, counts, length);
    const degreeOf = (vertex) => curves.edges.filter((edge) => edge.includes(vertex)).length;
    const found = curves.singular.filter((vertex) => degreeOf(vertex) > 2).map((vertex) => curves.points[vertex]);
    expect(found).toHaveLength(nodes?.length ?? 0);
    for (const node of nodes ?? []) expect(found).toContainEqual(node.map((x) => expect.closeTo(x, 6)));
  });

  test("is drawn through what is not proved when it is computed", () => {
    const curves = find(computed);
    expectShape(curves, counts, length, false);
    if (!nodes) return;
    expect(curves.unproved.length).toBeLessThanOrEqual(16 * nodes.length);
    expect(Math.max(...curves.unproved.flat().map(([low, high]) => high - low))).toBeLessThan(0.1);
  });
});

describe("welding", () => {
  /** Two walls across the ground, with a gap between them. */
  const walls = (gap) =>
    [
      [0, 1],
      [1 + gap, 2],
    ].map((xs) => flat((x, z) => [x, 0, z], xs, [-1, 1]));

  test("moves nothing of an exact model", () => {
    const { welding } = section(BALL, GROUND);
    expect(welding).toMatchObject({ moved: [], farthest: 0, left: [] });
    expect(welding.distance).toBeGreaterThan(0);
  });

  test("closes a gap within its distance, and says how far it moved which border", () => {
    const curves = section(walls(1e-4), GROUND, { weld: "1/1000" });
    const { distance, moved, farthest, left } = curves.welding;
    expectShape(curves, ARC, 2);
    expect([distance, left]).toEqual([1e-3, []]);
    const borders = moved.filter(({ kind }) => kind === "border");
    expect(borders.length).toBeGreaterThan(0);
    for (const { model, patch, side } of borders) expect([model, side]).toEqual([0, 1 - patch]);
    expect(farthest).toBe(Math.max(...moved.map((move) => move.distance)));
    expect(farthest).toBeGreaterThanOrEqual(0.5e-4);
    expect(farthest).toBeLessThan(3e-4);
  });

  test("names the borders that it left, and their model", () => {
    const curves = intersect(FLOOR, walls(1e-4), { weld: 2e-5 });
    expectShape(curves, [2, 0, 4], 2);
    expect(curves.welding).toMatchObject({
      moved: [],
      left: [{ model: 1, patches: [0, 1], sides: [1, 0], distance: expect.closeTo(1e-4, 5) }],
    });
  });

  test("of 0 leaves the least gap open", () => {
    expectShape(section(walls(1e-12), GROUND), ARC, 2);
    const curves = section(walls(1e-12), GROUND, { weld: 0 });
    expectShape(curves, [2, 0, 4], 2);
    expect(curves.welding).toMatchObject({ distance: 0, moved: [], farthest: 0 });
  });

  test.each([
    ["a plane", (model, options) => section(model, GROUND, options)],
    ["a flat patch", (model, options) => intersect(model, FLOOR, options)],
  ])("puts a box on %s that it nearly stands on, as a contact", (_, cut) => {
    const raised = shifted(BOX, [0, 0, 1e-6]);
    const curves = cut(raised, { weld: 1e-5 });
    expectShape(curves, LOOP, 8);
    expect(new Set(curves.welding.moved.map(({ kind }) => kind))).toEqual(new Set(["contact"]));
    expect(curves.welding.farthest).toBeGreaterThan(0.49e-6);
    expect(curves.welding.farthest).toBeLessThanOrEqual(1e-5);
    for (const weld of [1e-7, 0]) expectShape(cut(raised, { weld }), NOTHING, 0);
  });

  test("of 0 still draws what lies exactly in seams and faces", () => {
    expectShape(section(BALL, [0, 1, 0, 0], { weld: 0 }), LOOP, 4 * PI);
    expectShape(section(BOX, GROUND, { weld: 0 }), LOOP, 8);
    expectShape(silhouette(BOX, { direction: [1, 2, 3] }, { weld: 0 }), LOOP, 12);
  });

  test("keeps a printed sphere from meeting itself at its seams and poles", () =>
    expectShape(selfIntersect(print(turn(inDoubles(BALL)))), NOTHING, 0));

  test.each([-1, "-1e-9", NaN, Infinity, "1e999", "wide"])("refuses the distance %s", (weld) =>
    expect(refusal(() => section(BOX, GROUND, { weld }))).toBe("invalid-problem"),
  );
});

describe("paths", () => {
  /** The area that each goes round, anticlockwise about a unit vector. */
  const areasOf = ({ points, paths }, axis) =>
    paths.map(
      ({ vertices }) => dot(axis, sum(vertices.map((v, i) => cross(points[vertices.at(i - 1)], points[v])))) / 2,
    );

  test.each([
    ["out", BOX],
    ["in", BOX.map(reverse)],
  ])("go anticlockwise round the creases of a box that faces %s, with a corner at each of its own", (_, model) => {
    for (const direction of [
      [1, 2, 2],
      [-2, 1, -2],
    ]) {
      const curves = silhouette(model, { direction });
      expect(
        areasOf(
          curves,
          direction.map((x) => x / hypot(...direction)),
        ),
      ).toEqual([expect.closeTo(20 / 3, 9)]);
      expect([curves.paths[0].closed, curves.paths[0].corners.length]).toEqual([true, 6]);
    }
  });

  test("go anticlockwise round the equator of a sphere, from either pole", () => {
    for (const direction of [
      [0, 0, 1],
      [0, 0, -1],
    ])
      expect(areasOf(silhouette(BALL, { direction }), direction)).toEqual([expect.closeTo(4 * PI, 1)]);
  });

  test("go anticlockwise round the top and the bottom of a box, about either normal", () => {
    for (const sign of [1, -1])
      for (const z of [0, 2])
        expect(areasOf(section(BOX, [0, 0, sign, -sign * z]), [0, 0, sign])).toEqual([expect.closeTo(4, 9)]);
  });

  test("have flat faces on their left, so go clockwise round a hole", () => {
    const frame = [0, 1, 2].flatMap((x) => [0, 1, 2].map((y) => tile([x, x + 1], [y, y + 1]))).toSpliced(4, 1);
    for (const model of [frame, frame.map(reverse)])
      expect(areasOf(section(model, GROUND), [0, 0, 1]).sort((a, b) => a - b)).toEqual(
        [-1, 9].map((x) => expect.closeTo(x, 9)),
      );
  });
});

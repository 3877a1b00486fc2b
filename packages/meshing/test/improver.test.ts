// Collapses and flips of edges: each keeps the topology, and adds its distance to the triangles' bounds.
import { Budget } from "@topo/control";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { Improver } from "../src/improve/improver";
import { FIXED, quality } from "../src/mesh/measures";
import { distanceTo, inGroups, mix, normalOf, real, several, tuples } from "./space";

/** What is left of a mesh after improving, or coarsening. */
function improved(
  { points, triangles, walls },
  tolerance,
  { error = 0, method = "run", budget = Budget.from(), ...rest } = {},
) {
  const errors = inGroups(triangles, 3).map((_, t) => error[t] ?? error);
  const mesh = {
    points,
    walls,
    triangles: [...triangles],
    errors,
    edges: [],
    nodes: [],
    ticks: [],
    drift: 1e-13,
    ...rest,
  };
  new Improver(mesh, tolerance)[method](budget);
  const kept = inGroups(mesh.triangles, 3).flatMap((corners, t) =>
    corners[0] < 0 ? [] : { corners, error: errors[t] },
  );
  return {
    kept,
    isChanged: String(mesh.triangles) !== String(triangles),
    error: Math.max(...kept.map((t) => t.error)),
  };
}
const changes = (...given) => improved(...given).isChanged;

/** A square, with a roof whose top, vertex 4, is near corner 0. */
const tent = (height, wall = 0) => ({
  points: [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0.1, 0.1, height],
  triangles: [4, 0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0],
  walls: [0, 0, 0, 0, wall],
});

/** Two thin triangles on the long diagonal 0–1 of a rhombus, which is `height` below the short one. */
const rhombus = (height, walls = [0, 0, 0, 0]) => ({
  points: [-1, 0, 0, 1, 0, 0, 0, 0.2, height, 0, -0.2, height],
  triangles: [0, 1, 2, 1, 0, 3],
  walls,
});

/** Half a tent, whose top, vertex 4, lies between 0 and 1 in the face y = 0. */
const IN_FACE = 1 << 2;
const lean = (walls) => ({
  points: [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0.05, 0, 0.01],
  triangles: [4, 1, 2, 4, 2, 3, 4, 3, 0],
  walls,
});

test.each([
  ["a tent", tent],
  ["a bent rhombus", rhombus],
])("%s moves by its height, which is added to the worst bound of its triangles", (_, meshOf) => {
  for (const height of [0.01, -0.01]) {
    const { kept, isChanged } = improved(meshOf(height), 0.05, { error: [0.001, 0.02, 0.001, 0.001] });
    expect([isChanged, kept.length]).toEqual([true, 2]);
    for (const { error } of kept) expect([error >= 0.03, error < 0.032]).toEqual([true, true]);
  }
});

test.each([
  ["a tent is not improved", tent, "run"],
  ["a tent is not coarsened", tent, "coarsen"],
  ["a bent rhombus is not flipped", rhombus, "run"],
])("%s where its error, height and drift pass the tolerance", (_, meshOf, method) => {
  const within = (tolerance, options) => changes(meshOf(0.01), tolerance, { method, error: 0.1, ...options });
  expect([within(0.13), within(0.1099)]).toEqual([true, false]);
  // Each of the two patches may be √3 · drift from its exact one.
  expect(within(0.13, { drift: 0.006 })).toBe(false);
  expect(within(10, { error: Infinity })).toBe(false);
});

test("a vertex slides no farther than the edge that it collapses is long", () => {
  // Vertex 4 is so near the side from 0 to 1 that, along z, the roof there is steep.
  const mesh = { ...tent(0), points: [0, 0, 0, 1, 0, 0.3, 1, 1, 0, 0, 1, -0.3, 0.01, 0.01, 0.02] };
  const { error, isChanged } = improved(mesh, 1);
  expect([isChanged, error < Math.hypot(0.01, 0.01, 0.02) + 1e-9]).toEqual([true, true]);
});

test("a fixed vertex stays, and so does one on an edge of the box", () => {
  const flat = (wall) => improved(tent(0, wall), 1).kept.length;
  expect([0, FIXED].map(flat)).toEqual([2, 4]);
  const onEdge = IN_FACE | (1 << 4);
  expect(improved(lean([onEdge, onEdge, 0, 0, onEdge]), 1).kept.length).toBe(3);
});

test("a vertex in a face moves only along the rim in that face", () => {
  const count = (walls) => improved(lean(walls), 1).kept.length;
  expect(count([IN_FACE, IN_FACE, 0, 0, IN_FACE])).toBe(2);
  expect(count([0, 0, 0, 0, IN_FACE])).toBe(3);
  // On a rim that is in no face, a collapse would move the rim.
  expect(count([0, 0, 0, 0, 0])).toBe(3);
});

test("no new edge is laid in a face of the box, and none is taken out of one", () => {
  const diagonals = (walls) => changes(rhombus(0, walls), 1);
  expect(inGroups([1, 2, 1, 2, 1, 1, 0, 0, 0, 0, 1, 1], 4).map(diagonals)).toEqual([true, false, false]);
  const withWalls = (walls) => improved({ ...tent(0), walls: [...walls, 0] }, 1).kept.length;
  expect(inGroups([1, 4, 2, 8, 1, 2, 1, 2], 4).map(withWalls)).toEqual([2, 4]);
});

test("a lone point under a tent keeps it up, as does one in a rhombus's fold", () => {
  for (const { points, triangles, walls } of [tent(0.01), rhombus(0.01)]) {
    const mesh = (height) => ({ points: [...points, 0.1, 0.1, height], triangles, walls: [...walls, FIXED] });
    expect([0.007, 0.02].map((height) => changes(mesh(height), 1, { nodes: [walls.length] }))).toEqual([false, true]);
  }
});

test("a flat tetrahedron is not pressed into two triangles, nor given an edge twice", () => {
  const triangles = [3, 0, 1, 3, 1, 2, 3, 2, 0, 0, 2, 1];
  const points = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0.05, 0.05, 0.001];
  for (const method of ["run", "coarsen"])
    expect(changes({ points, triangles, walls: [0, 0, 0, 0] }, 1, { method })).toBe(false);
});

test("a vertex with more triangles than a patch holds is left alone", () => {
  const count = (sides) => {
    const rim = Array.from({ length: sides }, (_, i) => (2 * Math.PI * i) / sides);
    const points = [...rim.flatMap((angle) => [Math.cos(angle), Math.sin(angle), 0]), 0.99, 0, 0];
    const triangles = rim.flatMap((_, i) => [sides, i, (i + 1) % sides]);
    return improved({ points, triangles, walls: Array(sides + 1).fill(0) }, 1, { method: "coarsen" }).kept.length;
  };
  expect([count(6) < 6, count(11)]).toEqual([true, 11]);
});

/** The same mesh, with each triangle begun at another corner, and perhaps facing the other way. */
const relistings = (mesh) =>
  tuples([0, 1, 2], 2).flatMap((starts) =>
    [1, 2].map((way) => ({
      ...mesh,
      triangles: inGroups(mesh.triangles, 3).flatMap((own, t) =>
        [0, 1, 2].map((i) => own[(starts[t % 2] + way * i) % 3]),
      ),
    })),
  );

test.each(["run", "coarsen"])(
  "%s: it is a needle's shortest edge that goes, however its corners are listed",
  (method) => {
    for (const corner of [0, 1, 2, 3]) {
      const { points, ...rest } = tent(0);
      const top = mix(points.slice(3 * corner, 3 * corner + 3), [0.5, 0.4, 0], 0.1);
      for (const mesh of relistings({ ...rest, points: points.toSpliced(12, 3, ...top) })) {
        const { kept } = improved(mesh, 0.05, { method });
        expect(kept.map(({ corners }) => corners.includes(corner))).toEqual([true, true]);
      }
    }
  },
);

test("coarsening takes edges that are far shorter than the tolerance", () =>
  expect(improved(tent(0), 100, { method: "coarsen" }).kept.length).toBe(2));

test("it is the longest edge of a cap that is flipped, however its corners are listed", () => {
  for (const [x, side] of tuples([-0.5, 0.5], 2))
    for (const mesh of relistings({
      ...rhombus(0),
      points: [-1, 0, 0, 1, 0, 0, ...(side > 0 ? [x, 0.1, 0, 0, -1, 0] : [0, 1, 0, x, -0.1, 0])],
    }))
      expect(improved(mesh, 1).kept.map(({ corners }) => corners.includes(2) && corners.includes(3))).toEqual([
        true,
        true,
      ]);
});

test("an edge is not flipped to make thinner triangles", () =>
  expect(changes({ ...rhombus(0), points: [0, 0.2, 0, 0, -0.2, 0, 1, 0, 0, -3, 0, 0] }, 1)).toBe(false));

test("a fan of slivers across a long polygon is flipped, pass after pass, into a strip", () => {
  const count = 5;
  const bottom = Array.from({ length: count }, (_, i) => [i, (i * (i + 1 - count)) / 50, 0]);
  const rim = [...bottom, ...bottom.map(([x, y]) => [x, 1 - y, 0]).toReversed()];
  const triangles = rim.slice(2).flatMap((_, i) => [0, i + 1, i + 2]);
  const { kept } = improved({ points: rim.flat(), triangles, walls: rim.map(() => 0) }, 1);
  for (const { corners } of kept) expect(quality(rim.flat(), ...corners)).toBeGreaterThan(0.4);
});

test("where either long edge of a needle could be flipped, the longer is", () => {
  const points = [-1, 0, 0, 1, 0, 0, 0.95, 0.3, 0, 0.5, -0.6, 0, 0.4, 0.9, 0];
  for (const mesh of relistings({ points, triangles: [0, 1, 2, 1, 0, 3, 0, 2, 4], walls: Array(5).fill(0) })) {
    const { kept } = improved(mesh, 1);
    const isEdge = (a, b) => kept.some(({ corners }) => corners.includes(a) && corners.includes(b));
    expect([isEdge(2, 3), isEdge(1, 4)]).toEqual([true, false]);
  }
});

test("a hair of a rectangle gains nothing by its other diagonal, and loses no tolerance to it", () => {
  const points = [0, 0, 0, 1, 1e-8, 0, 0, 1e-8, 0, 1, 0, 0];
  expect(improved({ ...rhombus(0), points }, 1)).toMatchObject({ isChanged: false, error: 0 });
});

/** How often a mesh's edges or triangles are tried. */
function triesOf(mesh, tolerance, options = {}) {
  const budget = Budget.from();
  const spend = vi.spyOn(budget, "spend");
  improved(mesh, tolerance, { budget, ...options });
  return spend.mock.calls.length;
}

test.each(["run", "coarsen"])("%s: triangles that have no bound are not tried", (method) =>
  expect([0, Infinity].map((error) => triesOf(tent(0), 1, { method, error }) > 0)).toEqual([true, false]),
);

test("thin triangles that cannot be mended are tried once each, while nothing changes beside them", () =>
  expect(triesOf(rhombus(0.01), 0.001)).toBe(2));

test.each(["run", "coarsen"])("%s: nothing is changed once the deadline is near", (method) => {
  const after = (elapsed) => changes(tent(0), 1, { method, budget: Budget.from({ seconds: 1000, elapsed }) });
  expect([0, 900_000].map(after)).toEqual([true, false]);
});

test("a sliver is tried again once the triangle in its way has changed", () => {
  // The sliver's long edge can be flipped only after its neighbour's has been, which leaves its own apex untouched.
  const points = [-1, 0, 0, 1, 0, 0, 0, 0.1, 0, 3, -0.1, 0, 0, -1, 0];
  const { kept } = improved(
    { points, triangles: [0, 1, 2, 1, 0, 3, 3, 0, 4], walls: [FIXED, IN_FACE | 1, 0, 0, 0] },
    1,
  );
  expect(kept.some(({ corners }) => corners.includes(2) && corners.includes(4))).toBe(true);
});

const SIDE = 5;
const GRID = tuples([...Array(SIDE).keys()], 2);
const CELLS = GRID.flatMap(([i, j], v) =>
  i < SIDE - 1 && j < SIDE - 1 ? [v, v + SIDE, v + SIDE + 1, v, v + SIDE + 1, v + 1] : [],
);

test("a rough graph over a square stays one, within the bounds that its triangles carry", () => {
  let removed = 0;
  fc.assert(
    fc.property(
      several(several(real(-1, 1), 3), GRID.length),
      real(0.015625, 0.25),
      fc.constantFrom("run", "coarsen"),
      (noise, tolerance, method) => {
        // Uneven ticks make thin triangles.
        const ticks = [0, 0.1, 1, 1.1, 2];
        const walls = GRID.map((own) =>
          own.reduce((bits, i, k) => bits | ((i ? +(i === SIDE - 1) * 2 : 1) << (2 * k)), 0),
        );
        const places = GRID.map((own, v) => [
          ...own.map((i, k) => ticks[i] + (i % (SIDE - 1) ? noise[v][k] / 400 : 0)),
          noise[v][2] / 50,
        ]);
        const { kept, error } = improved({ points: places.flat(), triangles: CELLS, walls }, tolerance, { method });
        const [before, after] = [inGroups(CELLS, 3), kept.map(({ corners }) => corners)].map((list) =>
          list.map((corners) => corners.map((v) => places[v])),
        );
        const areas = after.map((corners) => normalOf(corners)[2] / 2);
        expect(Math.min(...areas)).toBeGreaterThan(0);
        expect(areas.reduce((sum, area) => sum + area)).toBeCloseTo(4, 10);
        expect(error).toBeLessThanOrEqual(tolerance);
        expect(Math.max(...places.map((point) => distanceTo(after, point)))).toBeLessThan(error + 1e-12);
        const excesses = after.map(([a, b, c], t) => distanceTo(before, mix(mix(a, b, 0.5), c, 1 / 3)) - kept[t].error);
        expect(Math.max(...excesses)).toBeLessThan(1e-12);
        removed += before.length - after.length;
      },
    ),
    { numRuns: 25 },
  );
  expect(removed).toBeGreaterThan(25 * 8);
});

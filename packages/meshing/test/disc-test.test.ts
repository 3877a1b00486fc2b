// The test that the surface in a cell is one disc, and the bound on its distance from its rim's triangles.
import { Pool } from "@topo/bernstein";
import { readBox } from "@topo/polynomial";
import { rootCell } from "@topo/subdivision/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Vertices } from "../src/mesh/vertices";
import { DiscCriterion } from "../src/smooth/disc-criterion";
import { DISC_SHARE, isSimpleEdge } from "../src/smooth/disc-test";
import { Slab } from "../src/smooth/slab";
import { AXES, SYMMETRIES, distanceTo, dot, inGroups, normalOf, real, several, sign, symmetry, tuples } from "./space";
import { combination, functionOf, moved, variables, withTensor, zerosOf } from "./tensors";

const cube = readBox(Array(3).fill([0, 1]), variables);
/** A tolerance under which only the topology counts. */
const ANY = 3;

/** The obstacle, or the disc with a fan on its rim. The disc itself may be `allowed` away. */
function examine(text, allowed = ANY, { fresh = true, box = cube, ...options } = {}) {
  const vertices = new Vertices();
  const criterion = new DiscCriterion(vertices, allowed / DISC_SHARE);
  const disc = withTensor(text, (tensor) => criterion.examine(rootCell(box), fresh, tensor), options);
  if (typeof disc === "string") return disc;
  const points = inGroups(vertices.points, 3);
  const arcs = inGroups(disc.arcs, 2).map((ends) => ends.flatMap((v) => (v < 0 ? [] : [points[v]])));
  return { ...disc, points, arcs, fan: arcs.flatMap((ends) => (ends.length ? [[points[0], ...ends]] : [])) };
}
const verdictOf = (...given) => {
  const verdict = examine(...given);
  return verdict.fan ? "disc" : verdict;
};
const SOME = SYMMETRIES.filter((_, i) => i % 3 === 0);
/** The verdicts on a surface, turned several ways and with either sign. */
const verdictsOf = (text, ...rest) => [
  ...new Set(SOME.map((turn, i) => verdictOf(`(${(-1) ** (i >> 1)}) (${moved(turn, text)})`, ...rest))),
];

test("a trilinear graph is a disc just where the corners of each sign are joined by edges", () => {
  const corners = tuples([0, 1], 3);
  const isJoined = (own) => {
    const reached = new Set(own.slice(0, 1));
    for (const i of reached) for (const bit of [1, 2, 4]) if (own.includes(i ^ bit)) reached.add(i ^ bit);
    return reached.size === own.length;
  };
  // Each edge along z is below the surface, crosses it, or is above it.
  for (const levels of tuples([-1.5, -0.5, 0.5], 4)) {
    const text = `z + ${combination(levels, ["(1 - x) (1 - y)", "(1 - x) y", "x (1 - y)", "x y"])}`;
    const isPositive = corners.map(([x, y, z]) => z + levels[2 * x + y] > 0);
    const sides = [true, false].map((side) => [...corners.keys()].filter((i) => isPositive[i] === side));
    const isSaddle = [0, 1].some((z) =>
      [2, 4].every((i) => isPositive[z + i] !== isPositive[z] && isPositive[z + i] !== isPositive[z + 6]),
    );
    const expected = sides.some((own) => !own.length)
      ? "empty"
      : sides.every(isJoined) && !isSaddle
        ? "disc"
        : "irregular";
    expect([levels, verdictOf(text)]).toEqual([levels, expected]);
  }
});

test.each([
  ["a sphere inside the cell", "(x - 0.5)^2 + (y - 0.5)^2 + (z - 0.5)^2 - 0.1"],
  ["a plane through a corner", "x + 2y + 4z - 3"],
  ["a sheet that crosses an edge twice", "z + y/2 + (x - 0.5)^2 - 0.01"],
  ["a cap that rises through one face", "z + (x - 0.4)^2 + (y - 0.45)^2 - 0.01"],
  ["a sheet that dips through the floor", "z + 0.01 - (x - 0.4)^2 - (y - 0.45)^2"],
  ["a sheet that clips two opposite corners", "z + x + y - 2x y - 0.2"],
])("%s is not proved to be a disc", (_, text) => {
  // In a higher degree, the coefficients of an edge that has no root show that.
  for (const degree of [1, 4]) expect(verdictsOf(text, ANY, { degree })).toEqual(["irregular"]);
});

test("a sheet that just clears the floor is a disc, or nothing if it is below", () => {
  expect(verdictsOf("z - 0.05 - (x - 0.4)^2 - (y - 0.45)^2", 1.7, { degree: 4 })).toEqual(["disc"]);
  expect(verdictsOf("z + 0.05 + (x - 0.4)^2 + (y - 0.45)^2", ANY, { degree: 4 })).toEqual(["empty"]);
});

test("a corner has no sign within the error", () => {
  const verdicts = [0.9e-5, 1.1e-5].map((error) => verdictsOf("x + y + z - 1e-5", ANY, { error }));
  expect(verdicts).toEqual([["disc"], ["irregular"]]);
});

test("a vertex that the error could move by a hundredth of the tolerance is not placed", () => {
  const verdict = (error, fresh) => verdictOf("z - 0.4", 0.1, { error, fresh });
  expect([verdict(1e-5, true), verdict(1e-3, true), verdict(1e-3, false)]).toEqual(["disc", "irregular", "swamped"]);
});

test("cells that share an edge share its vertex", () => {
  const vertices = new Vertices();
  const [criterion, cell] = [new DiscCriterion(vertices, 1), rootCell(cube)];
  const [first, second] = [0, 1].map(() => withTensor("z - 0.4", (tensor) => criterion.examine(cell, true, tensor)));
  expect([second.arcs, vertices.walls.length]).toEqual([first.arcs, 4]);
});

test("a cell that is far too coarse is split before its edges are examined", () =>
  expect(verdictsOf("z + y/2 + (x - 0.5)^2 - 0.01", 0.01)).toEqual(["coarse"]));

test("a trough is as far from its rim as it is deep", () => {
  const trough = "z - 0.3 - 0.2 (x - 0.5)^2";
  expect([0.051, 0.049].map((allowed) => verdictsOf(trough, allowed))).toEqual([["disc"], ["coarse"]]);
  expect(examine(trough, 0.051).error).toBeGreaterThan(0.05);
});

test("a sheet that grazes a face is as far from its rim as its arc there bulges", () => {
  // It is within 0.001 of a plane, but its arc is 0.1 from the chord.
  const grazing = "z - (y - 0.3 - 0.4 (x - 0.5)^2)/100";
  expect([0.101, 0.099].map((allowed) => verdictsOf(grazing, allowed))).toEqual([["disc"], ["coarse"]]);
});

test("a steep sheet's bulge on a face is not counted again in its slab", () =>
  expect(verdictsOf("z - 0.9 (y - 0.3 - 0.4 (x - 0.5)^2)", 0.102)).toEqual(["disc"]));

test("a twisted sheet's bulge on a face is at right angles to its slab, so its bound passes both", () => {
  // Its arc on the floor is 0.1 from the chord.
  const twisted = "z (1 - 0.6x) - (y - 0.3 - 0.4 (x - 0.5)^2)/100";
  const slab = new Slab(Float64Array.of(1, 1, 1), 0.14);
  withTensor(twisted, (tensor) => slab.fit(tensor, 3));
  expect(examine(twisted, 0.14).error).toBeGreaterThan(1.1 * Math.max(0.1, slab.thickness));
});

test("an arc that is no graph is bounded only by the cell's diagonal", () => {
  const hook = "z - (0.3 - (x - 0.1)^2 - (y - 0.1)^2)/100";
  expect([1.74, 1.72].map((allowed) => verdictsOf(hook, allowed))).toEqual([["disc"], ["irregular"]]);
  expect(examine(hook, 1.74).error).toBeGreaterThan(Math.sqrt(3));
});

const sheet = fc
  .tuple(several(real(-0.25, 0.25), 5), real(-1, 1), several(real(0.25, 0.75), 2), fc.constantFrom(1, 0.5, 0.02))
  .chain(([bends, slope, [x, y], scale]) =>
    fc.tuple(fc.constantFrom(0, 0.1, 0.5), sign, symmetry).map(([z, side, turn]) => {
      const height = `y + (${slope}) x + ${combination(bends, ["x^2", "y^2", "x y", "x z", "x^3"])}`;
      const text = `(${side}) (z + ${scale} (${height}))`;
      return moved(
        turn,
        text.replace(/[xyz]/g, (name) => `(${name} - ${{ x, y, z }[name]})`),
      );
    }),
  );

test("a disc's rim is one cycle of zeros that faces f > 0, and every zero is within the error of its fan", () =>
  fc.assert(
    fc.property(sheet, several(fc.constantFrom(0.5, 1, 2), 3), real(0.03125, 0.5), (text, widths, allowed) => {
      const box = readBox(
        widths.map((width) => [0, width]),
        variables,
      );
      const disc = examine(text, allowed, { box });
      fc.pre(!!disc.fan);
      const { fan, arcs, points, error } = disc;
      const f = functionOf(text);
      const local = (point) => point.map((x, k) => x / widths[k]);
      expect(Math.max(...points.map((point) => Math.abs(f(local(point)))))).toBeLessThan(1e-9);
      expect(arcs.every((ends, face) => ends.every((point) => local(point)[face >> 1] === (face & 1)))).toBe(true);
      expect([1, 2].map((end) => new Set(fan.map((corners) => corners[end])).size)).toEqual([fan.length, fan.length]);
      const rise = AXES.map((k) => f([0.5, 0.5, 0.5].with(k, 1)) - f([0.5, 0.5, 0.5].with(k, 0)));
      expect(fan.reduce((sum, corners) => sum + dot(normalOf(corners.map(local)), rise), 0)).toBeGreaterThan(0);
      const zeros = zerosOf(f).map((point) => point.map((t, k) => t * widths[k]));
      expect(Math.max(...zeros.map((point) => distanceTo(fan, point)))).toBeLessThan(error);
      expect(error).toBeLessThan(allowed / DISC_SHARE);
    }),
    { numRuns: 40 },
  ));

test.each([
  ["one change of sign", [-3, -4, 2, 1], 0.5, true],
  ["no change", [3, 1, 4, 2], 0.5, true],
  ["two changes", [3, -4, 2, 1], 0.5, false],
  ["three changes", [-3, 4, -2, 1], 0.5, false],
  ["a sign in doubt, between rising coefficients", [-3, 0, 1.1, 3], 0.5, true],
  ["the same, where the error could level two", [-3, 0, 0.9, 3], 0.5, false],
  ["the same, where rounding could", [-3, 0, 1e-15, 3], 0, false],
  ["a sign in doubt, in a dip", [3, 0.4, 2, 3], 0.5, false],
])("whether an edge is simple: %s", (_, coefficients, error, isSimple) => {
  for (const way of [1, -1]) {
    const tensorOf = (pool) =>
      pool
        .shape([3, 1, 1])
        .allocate()
        .fill((i) => way * coefficients[i >> 2], error);
    expect(Pool.use((pool) => isSimpleEdge(tensorOf(pool), 0))).toBe(isSimple);
  }
});

test.each([1e-200, 1e200])("a bound scales with a cell of side %d, whose square no double holds", (side) => {
  const text = "z - 0.4 + x^2/5 + y/3";
  const { error } = examine(text, ANY * side, { box: readBox(Array(3).fill([0, side]), variables) });
  expect(error / side).toBeCloseTo(examine(text).error, 10);
});

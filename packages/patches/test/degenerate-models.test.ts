// Models at the edge of what doubles can hold, and faces that fold or have no area. None may be wrong and certified.
import { describe, expect, test } from "vitest";
import { intersect, section, selfIntersect, silhouette } from "../src";
import { sphere } from "./models";
import { inDoubles, mapPoints, measure, motion, seeded } from "./rigid";

const grid = (xs, ys, place) => ({ points: xs.map((x) => ys.map((y) => place(x, y))) });

describe.each([-300, -162, -80, 0, 80, 160, 300])("a model of size 1e%i", (exponent) => {
  const at = (...point) => point.map((x) => `${x}e${exponent}`);
  // A roof, whose ridge is a crease in the picture from one side, and which is seen whole from above.
  const roof = [-1, 1].map((end) => grid([0, end], [0, 1], (x, y) => at(x, y, -Math.abs(x))));

  test.each([
    ["the side", { direction: [1, 0.25, 0] }, [1, 0, 2]],
    ["above", { direction: [0, 0.25, 1] }, [0, 0, 0]],
    ["an eye at the side", { eye: at(9, 2, 0) }, [1, 0, 2]],
    ["an eye above", { eye: at(0, 2, 9) }, [0, 0, 0]],
  ])("has its silhouette from %s", (_, viewer, counts) => {
    const result = silhouette(roof, viewer);
    expect(measure(result)).toMatchObject({ certified: true, counts });
    expect(result.areas).toEqual([]);
  });

  test("meets another", () => {
    const wall = grid([-2, 2], [-2, 1], (x, z) => at(x, 0.5, z));
    expect(measure(intersect(roof, wall))).toMatchObject({ certified: true, counts: [1, 0, 2] });
  });
});

const AWAY = grid([9, 10], [9, 10], (x, y) => [x, y, 9]);
const SQUARE = grid([-1, 1], [-1, 1], (x, y) => [x, y, 0]);

/** Whether an intersection is unproved, or else refused as an overlap. Which of them depends on how far the time goes. */
function isDeclined(first, second) {
  try {
    return !intersect(first, second, { seconds: 0.5 }).certified;
  } catch (error) {
    return error.code === "not-a-curve";
  }
}

describe("a face whose sides are not its outline", () => {
  /** Flat, with all its sides beyond x = ∓1, and a fold that reaches over x = 0. */
  const bulge = (sign) => grid([0, 1, 2], [-1, 0, 1], (i, y) => [sign * (i === 1 && !y ? 6 : -1 - i / 8), y, 0]);
  const point = grid([0, 1], [0, 1], () => [0, 0, 0]);
  const segment = grid([-0.5, 0.5], [0, 1], (x) => [x, 0, 0]);

  test("overlaps another by its fold alone", () => {
    expect(isDeclined([bulge(1), AWAY], bulge(-1))).toBe(true);
  });

  test("is a point of a flat face", () => {
    expect(isDeclined([point, AWAY], SQUARE)).toBe(true);
  });

  test.each([
    ["folds", bulge(1)],
    ["is a segment", segment],
  ])("lies in the plane, and %s", (_, face) => {
    expect(section([face, AWAY], [0, 0, 1, 0]).unprovedOwners).toContainEqual([0]);
    expect(silhouette([face, AWAY], { direction: [1, 1, 0] }).unprovedOwners).toContainEqual([0]);
  });

  test("is not a disc, whose normal vanishes at its corners", () => {
    const ring = [
      [
        [-1, -1],
        [-2, 0],
        [-1, 1],
      ],
      [
        [0, -2],
        [0, 0],
        [0, 2],
      ],
      [
        [1, -1],
        [2, 0],
        [1, 1],
      ],
    ];
    const disc = { points: ring.map((row) => row.map(([x, y]) => [x / 4, y / 4, 0])) };
    for (const result of [section([disc, AWAY], [0, 0, 1, 0]), intersect([disc, AWAY], SQUARE)])
      expect(measure(result)).toMatchObject({ certified: true, counts: [1, 1, 0] });
  });
});

describe("a face that is a curve", () => {
  test("does not end the model that has it", () => {
    const triangle = {
      points: [
        [
          [-1, -2, -1],
          [-1, -2, -1],
        ],
        [
          [-2, 1, 1],
          [2, 1, 0],
        ],
      ],
    };
    const segment = {
      points: [
        [
          [-2, 1, 1],
          [-2, 1, 1],
        ],
        [
          [0, 0, 1],
          [-2, 1, 1],
        ],
      ],
    };
    expect(measure(intersect([triangle, AWAY], segment))).toMatchObject({ certified: true, counts: [1, 0, 0] });
  });

  test("is not certified where it lies in a curved face", () => {
    const segment = grid([-0.5, 0.5], [0, 1], (x) => [x, 0, 0]);
    const saddle = grid([-1, 1], [-1, 1], (x, y) => [x, y, x * y]);
    expect(isDeclined([segment, AWAY], saddle)).toBe(true);
  });
});

describe("a T-junction on a side with uneven weights", () => {
  const cut = (weight) => {
    const face = (xs, ys) => grid(xs, ys, (x, y) => [x, y, x * y]);
    const long = {
      ...face([0, 1], [0, 2]),
      weights: [
        [1, weight],
        [1, weight],
      ],
    };
    return measure(section([long, face([1, 2], [0, 1]), face([1, 2], [1, 2])], [0, 1, 0, -0.5]));
  };

  test.each([1e-8, 1e8])("is joined at %d", (weight) => {
    expect(cut(weight)).toMatchObject({ certified: true, counts: [1, 0, 2] });
  });

  test.each([1e-15, 1e15, 1e40])("is not taken for a gap at %d", (weight) => {
    const { certified, counts } = cut(weight);
    expect(!certified || `${counts}` === "1,0,2").toBe(true);
  });
});

test("flat neighbours need no walls with `weld: 0`", () => {
  const halves = [-1, 1].map((end) => ({
    ...grid([0, end], [0, 1], (x, y) => [x, y, 0]),
    weights: [
      [2, 2],
      [1, 3],
    ],
  }));
  const result = selfIntersect(halves, { weld: 0 });
  expect(measure(result)).toMatchObject({ certified: true, counts: [0, 0, 0] });
  expect(result.stats["route:flat-overlap"]).toBeUndefined();
});

test.each([1e2, 1e4, 1e5, 1e7])("a side is not seen edge on because a weight elsewhere is %d", (weight) => {
  const flat = grid([0, 1, 2], [0, 1, 2], (x, y) => [x, y, 0]);
  const weights = [
    [1, 1, 1],
    [1, 1, 1],
    [weight, weight, weight],
  ];
  const result = silhouette([{ ...flat, weights }, AWAY], { direction: [1, 2, 3] });
  expect(measure(result)).toMatchObject({ certified: true, counts: [0, 0, 0] });
});

describe("parts of a thin quadric", () => {
  /** Of the cylinder x = t², y = t / thinness. */
  const part = (thinness, [a, b], heights) =>
    grid(
      [
        [a * a, a],
        [a * b, (a + b) / 2],
        [b * b, b],
      ],
      heights,
      ([x, t], z) => [x, `${2 * t}/${2 * thinness}`, z],
    );
  const beyond = grid([20, 21], [0, 1], (x, y) => [x, y, 9]);

  test.each([1, 1e3, 1e4])("overlap once, and not on the other sheet too, at a thinness of %d", (thinness) => {
    const result = intersect([part(thinness, [1, 3], [1, 2]), beyond], part(thinness, [-4, 4], [0, 3]));
    expect(measure(result)).toMatchObject({ certified: true, counts: [1, 1, 0] });
  });
});

test("a lone patch that is in the plane, or on another, but for rounding is refused, unless it is taken exactly", () => {
  const tilted = (xs) => ({ points: xs.map((x) => [0.1, 0.7].map((y) => [x, y, (0.6 - x - 2 * y) / 3])) });
  const [face, other] = [tilted([0.1, 0.9]), tilted([0.4, 1.3])];
  for (const task of [
    () => section(face, [1, 2, 3, -0.6]),
    () => silhouette(face, { direction: [3, 0, -1] }),
    () => intersect(face, other),
  ])
    expect(task).toThrow(expect.objectContaining({ code: "not-a-curve" }));
  expect(section(face, [1, 2, 3, -0.6], { weld: 0 }).certified).toBe(true);
});

test("a tolerance that rounding passes leaves a silhouette unproved, and does not change its shape", () => {
  const { turn, point } = motion(seeded(5));
  const far = mapPoints(inDoubles(sphere(2)), (own) => point(own).map((x) => x + 3e5));
  const [usual, fine] = [1e-3, 2e-8].map((tolerance) =>
    measure(silhouette(far, { direction: turn([0, 1, 0]) }, { tolerance })),
  );
  expect([usual.certified, usual.counts, fine.counts]).toEqual([true, [1, 1, 0], [1, 1, 0]]);
});

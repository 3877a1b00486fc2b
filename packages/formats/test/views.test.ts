import { readObj, section, toPng, toSvg } from "@topo/topo";
import { expect, test } from "vitest";
import { example, refusal } from "../../../test/arbitraries";

/** A path through some places in space, as a result of that problem. */
const drawn = (points, problem) => ({
  box: [
    [0, 1],
    [0, 1],
  ],
  vertices: points.map(() => [0, 0]),
  points,
  edges: points.slice(1).map((_, i) => [i, i + 1]),
  problem,
});
const pixelsOf = (svg) =>
  [...svg.matchAll(/class="curve" d="M([^"Z]*)/g)].flatMap(([, d]) =>
    d.split("L").map((pair) => pair.split(" ").map(Number)),
  );
const gap = ([x, y], [a, b]) => Math.hypot(x - a, y - b);

test.each([
  [
    { direction: ["1", "2", "1/2"] },
    [
      [0, 0, 0],
      [2, 4, 1],
      [0, 3, 3],
    ],
  ],
  [
    { direction: [0, 0, -1] },
    [
      [1, 1, 0],
      [1, 1, 5],
      [0, 3, 3],
    ],
  ],
  [
    { eye: [10, 0, 2] },
    [
      [0, 2, 0],
      [5, 1, 1],
      [0, -3, 3],
    ],
  ],
  [
    { eye: [0, 0, 0] },
    [
      [1, 2, 1],
      [2, 4, 2],
      [-2, -3, -2],
    ],
  ],
])("a silhouette with %j hides a point behind another on its line of sight", (viewer, points) => {
  const drawing = drawn(points, { kind: "silhouette", ...viewer });
  const [a, b, c] = pixelsOf(toSvg(drawing));
  expect([gap(a, b) < 0.02, gap(b, c) > 500, Math.min(...a, ...c) >= 19, Math.max(...a, ...c) <= 581]).toEqual(
    Array(4).fill(true),
  );
  expect(toPng(drawing)).toEqual(toPng(drawn(points), { view: viewer }));
  expect(toSvg(drawing, { view: "corner" })).toBe(toSvg(drawn(points)));
});

test("a level section is seen from above, with x to the right and y upward", () => {
  const drawing = drawn(
    [
      [0, 1, 7],
      [0, 0, 7],
      [2, 0, 7],
    ],
    { kind: "section", plane: [0, 0, 1, -7] },
  );
  expect(pixelsOf(toSvg(drawing))).toEqual([
    [20, 20],
    [20, 300],
    [580, 300],
  ]);
});

test("a slanted section is true to scale", () => {
  const result = section(readObj(example("vase.obj")), [1, -2, 3, -2]);
  const pixels = pixelsOf(toSvg(result));
  const lengths = result.edges.map((ends) =>
    Math.hypot(...[0, 1, 2].map((k) => result.points[ends[0]][k] - result.points[ends[1]][k])),
  );
  const steps = pixels.slice(1).map((pixel, i) => gap(pixel, pixels[i]));
  const spread = (list) => Math.max(...list) / list.reduce((a, b) => a + b);
  expect(spread(steps)).toBeCloseTo(spread(lengths), 4);
});

test("nothing, and one point, are pictures too; a bad view is refused", () => {
  for (const points of [[], [[1, 2, 3]]])
    for (const viewer of [{ eye: [1, 2, 3] }, { direction: [1, 0, 0] }])
      expect(toSvg(drawn(points, { kind: "silhouette", ...viewer }))).not.toMatch(/NaN|Infinity/);
  for (const view of ["top", null, { direction: [0, 0, 0] }, { eye: [1, 2] }, { eye: [1, 2, "x"] }])
    expect(refusal(() => toSvg(drawn([]), { view }))).toBe("invalid-problem");
});

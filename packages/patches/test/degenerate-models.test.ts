// Models at the edge of what doubles can hold, and faces that fold or have no area. None may be wrong and certified.
import { describe, expect, test } from "vitest";
import { intersect, section, selfIntersect, silhouette } from "../src";
import { measure } from "./rigid";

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

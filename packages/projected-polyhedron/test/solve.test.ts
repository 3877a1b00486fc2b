import { parseAll } from "@topo/polynomial";
import fc from "fast-check";
import { expect, test } from "vitest";
import { integer } from "../../../test/arbitraries";
import { isolateSolutions } from "../src";

const STRATEGIES = ["sbd", "rd", "sbds", "rds", "rdl"];
const values = fc.uniqueArray(integer(8), { minLength: 1, maxLength: 3 });
const square = (reach) => [
  [-reach, reach],
  [-reach, reach],
];

test.each(STRATEGIES)("%s finds a sheared grid of known points", (strategy) =>
  fc.assert(
    fc.property(values, values, integer(3), (us, vs, k) => {
      const [f, g] = [us.map((u) => `(x + ${k} y - ${u})`).join(""), vs.map((v) => `(y - ${v})`).join("")];
      const { points, certified } = isolateSolutions(
        parseAll([`${f} + ${g}`, `${f} - 2${g}`], { variables: ["x", "y"] }),
        square(9.5),
        { strategy },
      );
      const expected = us.flatMap((u) => vs.map((v) => [u - k * v, v])).filter(([x]) => Math.abs(x) < 9.5);
      expect(certified).toBe(true);
      expect(points.map(String).sort()).toEqual(expected.map(String).sort());
    }),
    { numRuns: 20 },
  ),
);

test("a tangency is reported, and a near miss on either side is decided", () => {
  const solve = (gap) => isolateSolutions(parseAll(["x^2 + y^2 = 2", `x + y = 2 + ${gap}`]), square(3));
  expect(solve("1e-40")).toMatchObject({ certified: true, points: [] });
  expect(solve("-1e-40")).toMatchObject({
    certified: true,
    points: [
      [1, 1],
      [1, 1],
    ],
  });
  const { certified, unproved } = solve("0");
  expect(certified).toBe(false);
  expect(unproved.map((box) => box.every(([low, high]) => low <= 1 && 1 <= high && high - low < 1e-9))).toEqual([true]);
});

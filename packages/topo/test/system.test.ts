import { readResult, run, solve, toSvg } from "@topo/topo";
import { expect, test } from "vitest";
import { refusal } from "../../../test/arbitraries";

test("with no box, far solutions in many unknowns are found, and the complex ones counted", () => {
  const result = solve(["a^2 = 1e6", "b^2 = a", "c = a b", "d c = 1", "e^3 = d", "f = e + a"]);
  expect(result).toMatchObject({ certified: true, boxChoice: "complete", complexSolutions: 12 });
  expect(result.vertices.map(([a, b]) => [a, Math.round(b)])).toEqual([
    [1000, -32],
    [1000, 32],
  ]);
});

test("where it cannot look everywhere, it is not certified", () => {
  // The first factor has no real zero, but reaches infinity.
  const result = solve(["((x y - 1)^2 + x^2) (x - 1)", "((x y - 1)^2 + x^2) (y - 2)"]);
  expect(result).toMatchObject({ certified: false, boxChoice: "usual", unproved: [Array(2).fill([-1e300, 1e300])] });
  expect([result.vertices[0], "complexSolutions" in result]).toEqual([[1, 2], false]);
  expect(toSvg(readResult(JSON.stringify(result)))).not.toMatch(/NaN|Infinity|e\+/);
});

test("decimals follow the vertices, in a box or not, and are saved with them", () => {
  const equations = ["x^2 = 2", "y = -x / 1e9"];
  const all = solve(equations, { digits: 21 });
  expect(all.decimals).toEqual([
    ["-1.41421356237309504880", "1.41421356237309504880e-9"],
    ["1.41421356237309504880", "-1.41421356237309504880e-9"],
  ]);
  expect(
    solve(equations, {
      digits: 21,
      box: [
        [0, 2],
        [-1, 1],
      ],
    }).decimals,
  ).toEqual(all.decimals.slice(1));
  expect(readResult(JSON.stringify(all))).toEqual(all);
  expect(run(all)).toMatchObject({ decimals: all.decimals, notes: [] });
  for (const damage of [{ decimals: [["1"]] }, { complexSolutions: -1 }])
    expect(refusal(() => readResult({ ...all, ...damage }))).toBe("invalid-problem");
});

test.each([{ digits: 0 }, { digits: "many" }, { digits: 5, epsilon: 0.1 }, { digits: 5, method: "sturm" }])(
  "%j is refused",
  (options) => expect(refusal(() => solve(["x = 1", "y = 2"], options))).toBe("invalid-problem"),
);

test("solutions that share their doubles are in the order of their digits", () => {
  const { decimals } = run({ kind: "system", equations: ["(x - 1)^2 = 1e-60", "y = 1", "z + 3x"], digits: 35 });
  expect(decimals.map(([x]) => x.slice(0, 3))).toEqual(["0.9", "1.0"]);
});

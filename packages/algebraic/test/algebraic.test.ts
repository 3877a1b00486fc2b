import { Ideal } from "@topo/groebner";
import { parse, parseAll } from "@topo/polynomial";
import fc from "fast-check";
import { expect, test } from "vitest";
import { integer, refusal } from "../../../test/arbitraries";
import { AlgebraicNumber, solveExactly, solveSystem, univariateRepresentation } from "../src";

const roots = (text) => AlgebraicNumber.roots(parse(text));
const solve = (equations, variables, reach, options) =>
  solveSystem(
    parseAll(equations, { variables: [...variables] }),
    [...variables].map(() => [-reach, reach]),
    options,
  );

test("numbers compare exactly, whatever polynomials they come from", () => {
  const [root, same, near] = ["x^2 - 2", "(x^4 - 4)(x + 5)", "x^2 - 2 - 1e-100"].map((text) => roots(text).at(-1));
  expect([root.compare(same), root.compare(near), near.compare(same), root.compare("1.4142135623730951")]).toEqual([
    0, -1, 1, -1,
  ]);
  expect(
    ["x^6 - 8", "x - sqrt(2)", "x + sqrt(2)", "x sqrt(3) - sqrt(6) - 1e-50"].map((text) => root.sign(parse(text))),
  ).toEqual([0, 0, 1, -1]);
  const { low, high } = root.enclose(1000);
  expect([low * low <= 2n << 2000n, 2n << 2000n <= high * high, high - low <= 2n]).toEqual([true, true, true]);
  expect(roots("(x - sqrt(5))^2").map((x) => x.toNumber())).toEqual([Math.sqrt(5)]);
});

test("a point gives the exact sign of a polynomial", () => {
  const [point] = solveExactly(parseAll(["x^2 = 2", "y^2 = 3", "z = x + y"]), { box: Array(3).fill([0, 4]) });
  const signs = ["z^4 - 10z^2 + 1", "x y - sqrt(6)", "z^2 - 5 - 2x y + 1e-80", "x - y"].map((text) =>
    point.sign(parse(text, { variables: ["x", "y", "z"] })),
  );
  expect([signs, point.toNumbers()[0]]).toEqual([[0, 0, 1, -1], Math.SQRT2]);
});

test("a univariate representation has one root for each distinct zero", () => {
  const { polynomial, numerators, form } = univariateRepresentation(
    new Ideal(parseAll(["(x - 1)^2 (x - 2)", "(y - x^2)^2"])),
  );
  const at = (point) =>
    numerators.map((p) =>
      p
        .evaluate([form.evaluate(point)])
        .div(polynomial.derivative("s").evaluate([form.evaluate(point)]))
        .valueOf(),
    );
  expect([polynomial.totalDegree, at([1, 1]), at([2, 4])]).toEqual([2, [1, 1], [2, 4]]);
});

test.each(["xy", "xyz"])("a system in %s made from known points gives those in the closed box", (names) => {
  const point = fc.tuple(...[...names].map(() => integer(3)));
  fc.assert(
    fc.property(
      fc.uniqueArray(point, { minLength: 1, maxLength: 4, selector: ([x]) => x }),
      fc.constantFrom("sbd", "rd", "sbds", "rds", "rdl"),
      fc.nat(2),
      (points, strategy, kind) => {
        const others = (x) => points.filter(([u]) => u !== x);
        const through = (axis) =>
          points
            .map(
              (p) =>
                `(${p[axis]})${others(p[0])
                  .map(([u]) => `((x - ${u})/(${p[0] - u}))`)
                  .join("")}`,
            )
            .join(" + ");
        const [first, ...rest] = [
          points.map(([x]) => `(x - ${x})`).join(""),
          ...[...names].slice(1).map((name, i) => `(${name} - (${through(i + 1)}))`),
        ];
        // Simple, multiple, and overdetermined.
        const equations = [
          [`${first} + ${rest[0]}`, ...rest],
          [`(${first})^2 + ${rest[0]}`, ...rest],
          [first, ...rest, `x ${first} - ${rest[0]}`],
        ][kind];
        const expected = points.filter((p) => p.every((x) => Math.abs(x) <= 2)).sort(([a], [b]) => a - b);
        expect(solve(equations, names, 2, { strategy })).toMatchObject({ certified: true, points: expected });
      },
    ),
    { numRuns: 25 },
  );
});

test.each([
  [["(x - 1/2)^2 + y^2"], "xy", [[0.5, 0]]],
  [["x^2 + y^2 + (z - 1)^2"], "xyz", [[0, 0, 1]]],
  [["(x - 2)^2 + y^2 + z^2 = 1"], "xyz", [[1, 0, 0]]],
  [["x + y = 2"], "xy", [[1, 1]]],
  [
    ["x^2 + y^2 = sqrt(2)", "2x y = sqrt(2)", "(x + y)^2 = sqrt(8)"],
    "xy",
    [
      [-(2 ** -0.25), -(2 ** -0.25)],
      [2 ** -0.25, 2 ** -0.25],
    ],
  ],
])("%j has few real points", (equations, names, points) => {
  expect(solve(equations, names, 1)).toMatchObject({
    certified: true,
    points: points.map((p) => p.map((x) => expect.closeTo(x, 14))),
  });
});

test.each([
  [["x^2 + y^2 = 1e-40"], "xy"],
  [["x^2 + y^2"], "xyz"],
  [["x = 1"], "xy"],
  [["x y", "y z"], "xyz"],
])("%j has infinitely many", (equations, names) => {
  expect(refusal(() => solve(equations, names, 1))).toBe("not-finite");
});

test("a box may be flat", () => {
  expect(
    solveSystem(parseAll(["x^2 + y^2 = 25"]), [
      [3, 3],
      [-9, 9],
    ]).points,
  ).toEqual([
    [3, -4],
    [3, 4],
  ]);
});

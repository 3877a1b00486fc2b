import { betti, degrees } from "@topo/complex";
import { TopoError } from "@topo/control";
import { parse, parseAll, toFraction } from "@topo/polynomial";
import fc from "fast-check";
import { expect, test } from "vitest";
import { integer, polynomial, refusal } from "../../../test/arbitraries";
import { traceCurve } from "../src";
import { arrangement } from "./arrangement";

const trace = (equations, names, box = [...names].map(() => [-2, 2]), options = {}) =>
  traceCurve(parseAll(equations, { variables: [...names] }), box, options);

function shape({ complex, singular, certified }) {
  expect(certified).toBe(true);
  return { betti: betti(complex).slice(0, 2), singular: singular.map((vertex) => degrees(complex)[vertex]).sort() };
}

const line = fc.tuple(fc.constant(0), fc.nat(2), integer(2), integer(3)).filter(([, a, b]) => a || b > 0);
const circle = fc
  .tuple(integer(2), integer(2), fc.integer({ min: 1, max: 8 }))
  .map(([x, y, r2]) => [1, -2 * x, -2 * y, x * x + y * y - r2]);
const proportional = (s, t) => s.every((a, i) => t.every((b, j) => a * b === s[j] * t[i]));
const shapes = fc.uniqueArray(fc.oneof(line, circle), { minLength: 2, maxLength: 4, comparator: proportional });
const product = (list, y = "y") =>
  list.map(([q, a, b, c]) => `(${q}(x^2 + (${y})^2) + ${a}x + ${b}(${y}) + ${c})`).join("");

test("a product of lines and conics has the topology of their arrangement", () =>
  fc.assert(
    fc.property(shapes, fc.constantFrom(1, 3), (list, squash) => {
      expect(
        shape(
          trace([product(list, `${squash}y`)], "xy", [
            [-2, 2],
            [`-2/${squash}`, `2/${squash}`],
          ]),
        ),
      ).toEqual(arrangement(list, 2));
    }),
    { numRuns: 40 },
  ));

test("a plane curve lifted into space keeps its topology", () =>
  fc.assert(
    fc.property(shapes, fc.constantFrom("x/3 - y/5", "x y/2", "2", "x^2 - 2"), (list, height) => {
      const few = list.slice(0, 3);
      expect(shape(trace([`${product(few)} + x(z - (${height}))`, `z = ${height}`], "xyz"))).toEqual(
        arrangement(few, 2),
      );
    }),
    { numRuns: 12 },
  ));

test("topology is unchanged by a change of coordinates that keeps the box", () =>
  fc.assert(
    fc.property(polynomial(["x", "y"], 2, 4), polynomial(["x", "y"], 1, 3), (p, q) => {
      const f = `(${p})(${q})`;
      const expected = shape(trace([f], "xy"));
      const turned = f.replace(/[xy]/g, (name) => (name === "x" ? "(-y)" : "x"));
      // x ↦ (8x + 4)/(x + 8) maps [-2, 2] onto itself.
      const [whole] = parseAll([f], { variables: ["x", "y"] });
      const bent = whole
        .coefficientsIn("x")
        .map((c, i) => `(${c})(8x + 4)^${i}(x + 8)^${whole.degrees[0] - i}`)
        .join(" + ");
      for (const text of [`(${turned})^2`, bent]) expect(shape(trace([text], "xy"))).toEqual(expected);
    }),
    { numRuns: 20 },
  ));

test.each([
  [["(x^2 + y^2 - 1)(x^2 + y^2 - 1 - 1e-20)"], "xy", [2, 2], []],
  [["(x - sqrt(2))^2 + (y - 1/3)^4"], "xy", [1, 0], [0]],
  [["x y", "x (x - 1)"], "xy", [2, 0], []],
  [["x^2 + y^2 + z^2 = 1", "(x + y - z)^2 = x^2 + y^2 + z^2 - 1"], "xyz", [1, 1], []],
  [["x y", "y z", "z x"], "xyz", [1, 0], [6]],
  [["(x^2 + y^2 - 1)^2 + z^2"], "xyz", [1, 1], []],
  [["(x - 3)^2 + y^2 + z^2 = 1"], "xyz", [1, 0], []],
  [["x + y = 4"], "xyz", [1, 0], []],
  [["x^2 = y^2", "z = x y/3", "w = x^2/3"], "xyzw", [1, 0], [4]],
])("%j", (equations, names, numbers, singular) =>
  expect(shape(trace(equations, names))).toEqual({ betti: numbers, singular }),
);

test.each([[["x^2 + y^2 + z^2 = 1e-30"]], [["x (y - z)", "x (y^2 - 1)"]], [["x = 2"]], [["x^2 = z y^2"]]])(
  "%j is not a curve",
  (equations) => {
    expect(refusal(() => trace(equations, "xyz"))).toBe("not-a-curve");
  },
);

test.each([0.05, 1e-5])("crossing circles stay within a tolerance of %f", (tolerance) => {
  const { vertices, edges } = trace(["(x^2 + y^2 - 1)((x - 1)^2 + y^2 - 1)"], "xy", undefined, {
    tolerance,
  }).complex.toLists();
  const offset = ([x, y]) => Math.min(Math.abs(Math.hypot(x, y) - 1), Math.abs(Math.hypot(x - 1, y) - 1));
  expect(Math.max(...edges.map(([a, b]) => offset(vertices[a].map((x, i) => (x + vertices[b][i]) / 2))))).toBeLessThan(
    tolerance,
  );
  expect(Math.max(...vertices.map(offset))).toBeLessThan(1e-9);
});

test("singular points that round to one double have boxes apart", () => {
  const { isolatingBoxes } = trace(["y^2 = (x - 1)^2 (x - 1 - 1e-30)^2"], "xy");
  const [first, second] = isolatingBoxes.map(([side]) => side.map(toFraction));
  expect([isolatingBoxes.length, first[0].lt(1), first[1].gt(1), first[1].lt(second[0])]).toEqual([
    2,
    true,
    true,
    true,
  ]);
});

test("linked circles stay linked", () => {
  const [first, second] = [
    ["z", "x^2 + y^2 - 1"],
    ["y", "(x - 1)^2 + z^2 - 1"],
  ];
  const { vertices, edges } = trace(
    first.flatMap((p) => second.map((q) => `(${p})(${q})`)),
    "xyz",
    undefined,
    { tolerance: 0.5 },
  ).complex.toLists();
  // One polygon pierces the plane of the other once inside it.
  const flat = edges
    .map((edge) => edge.map((i) => vertices[i]))
    .filter((ends) => ends.every(([, , z]) => Math.abs(z) < 1e-9));
  const cuts = (list, axis) =>
    list
      .filter(([p, q]) => p[axis] > 1e-9 !== q[axis] > 1e-9)
      .map(([p, q]) => p[0] + ((q[0] - p[0]) * p[axis]) / (p[axis] - q[axis]));
  const [across, through] = [
    cuts(flat, 1),
    cuts(
      edges.map((edge) => edge.map((i) => vertices[i])),
      2,
    ),
  ];
  expect(through.filter((x) => x > Math.min(...across) && x < Math.max(...across))).toHaveLength(1);
});

test("a smooth curve of high degree pays nothing for exact algebra", () => {
  const stages = new Set();
  trace(
    ["x^2 + y^2 - x^3 + (x y + x + 1)^30 / 1e30 - 1e-9"],
    "xy",
    [
      [-1, 2],
      [-3, 3],
    ],
    { onProgress: ({ stage }) => stages.add(stage) },
  );
  expect([...stages]).toEqual(["removing repeated factors", "subdividing", "joining the arcs"]);
});

test("subdivision takes over when exact algebra gives up", () => {
  const onProgress = ({ stage }) => {
    if (stage === "finding the special points") throw new TopoError("too-large", "out of time");
  };
  const side = [-1, 1];
  const { certified, unproved } = traceCurve([parse("xy")], [side, side], { onProgress });
  expect([certified, unproved.length]).toEqual([false, 1]);
  expect(unproved[0][0][1] - unproved[0][0][0]).toBeLessThan(1e-6);
});

test("a shallow arc between two points of one side is not drawn in that side", () => {
  const { complex, certified } = trace(["(1e6 y - 1 + 100x^2)((x - 1.5)^2 + (y - 1)^2)"], "xy", [
    [-2, 2],
    [0, 2],
  ]);
  const { vertices, edges } = complex.toLists();
  expect([certified, betti(complex)[0]]).toEqual([true, 2]);
  expect(edges.filter((edge) => edge.every((vertex) => vertices[vertex][1] === 0))).toEqual([]);
});

// In this box no term is negative, so all three vanish: on its twelve edges.
test("a surface that only touches the box is a curve, and one that enters it by 1e-20 is not", () => {
  const sum = "(x^2 - 4)(y^2 - 4) + (y^2 - 4)(z^2 - 4) + (z^2 - 4)(x^2 - 4)";
  expect(shape(trace([sum], "xyz")).betti).toEqual([1, 5]);
  expect(refusal(() => trace(["(x - 1/3)^2 = y^2 (z - 2 + 1e-20)"], "xyz"))).toBe("not-a-curve");
});

test.each([
  ["another lone point", ["(x^2 + y^2 + z^2)((x - 1e-30)^2 + y^2 + z^2)"]],
  ["a node", ["z ((x - 1e-30)^2 + y^2 + (z - 1e-30)^2)", "x y ((x - 1e-30)^2 + y^2 + (z - 1e-30)^2)"]],
])("the isolating box of a lone point keeps clear of %s, however near", (_, equations) => {
  const { certified, isolatingBoxes } = traceCurve(equations, [-1, 1]);
  const [a, b] = isolatingBoxes.map((box) => box.map((side) => side.map(toFraction)));
  expect([certified, isolatingBoxes.length]).toEqual([true, 2]);
  expect(a.some(([low, high], k) => high.lt(b[k][0]) || low.gt(b[k][1]))).toBe(true);
});

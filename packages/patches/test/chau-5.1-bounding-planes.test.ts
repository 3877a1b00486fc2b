// The bounding planes of a parameter line, the feasible intervals that they leave, and the points found in those.
import { Budget } from "@topo/control";
import { parse, parseAll } from "@topo/polynomial";
import fc from "fast-check";
import { expect, test } from "vitest";
import { integer } from "../../../test/arbitraries";
import { boundedSegments, crossings, feasibleBranches } from "../src/loops/chau-5.1-bounding-planes";
import { CHAU, find, shapeOf } from "./papers";

const budget = Budget.from();
const variables = ["r", "s"];
const of = (text) => parse(text, { variables });
const near = (point) => point.map((x) => expect.closeTo(x, 12));

/** The line a·v + b·v², and a patch. */
const segmentsOf = (patch, a, b) =>
  boundedSegments(
    [patch, a, b].map((vector) => parseAll(vector.map(String), { variables })),
    budget,
  );

// The parabola y = x² in the plane z = 0, from x = 0 to 1. Its normal planes there are x = 0 and x + 2y = 3.
const PARABOLA = [
  [1, 0, 0],
  [0, 1, 0],
];

test("the bounding planes are the normal planes at the ends", () => {
  const [{ planes }, ...others] = segmentsOf(["r", "s", "0"], ...PARABOLA);
  expect([planes.map(String), others]).toEqual([[`${of("r")}`, `${of("r + 2s - 3")}`], []]);
});

test("every part of a line lies between its planes, and knows its own points", () => {
  const vector = fc.tuple(integer(3), integer(3), integer(3));
  fc.assert(
    fc.property(vector, vector, fc.integer({ min: 0, max: 16 }), (a, b, sixteenths) => {
      fc.pre([...a, ...b].some(Boolean));
      // This patch is the line itself, at v = r.
      const [v, line] = [sixteenths / 16, a.map((x, k) => `(${x}) r + (${b[k]}) r^2`)];
      const holds = ({ planes, locate }) => {
        const [first, second] = planes.map((plane) => plane.evaluate([v, 0]));
        return first.gte(0) && second.lte(0) && Math.abs(locate([v, 0]) - v) < 1e-7;
      };
      expect(segmentsOf(line, a, b).some(holds)).toBe(true);
    }),
  );
});

test("a line that turns back is divided", () =>
  expect(segmentsOf(["r", "s", "0"], [1, 4, 0], [0, -4, 0])).toHaveLength(2));

test("as in Example 2, one branch is in the patch, and the planes bound it on both sides", () => {
  // The patch meets z = 0 where r = 1/2 or −2. On the first, x = 4s − 1 and y = 1/4: between the planes, 0 ≤ x ≤ 5/2.
  const patch = ["4s - 1", "r / 2", "(2r - 1) (r + 2)"];
  const segments = segmentsOf(patch, ...PARABOLA);
  const intervals = feasibleBranches(of(patch[2]), segments, variables, budget).map((branch) => branch.intervals);
  expect(intervals).toEqual([[near([0.25, 0.875])], []]);
  // The whole parabola meets it at x = ±1/2, so at s = 1/8 too, which is not feasible.
  const cylinder = of(`(${patch[0]})^2 - ${patch[1]}`);
  expect(crossings(of(patch[2]), cylinder, segments, {}, budget)).toEqual([near([0.5, 0.5, 0.375])]);
});

test("the discriminant and the sides of the patch bound the branches too", () => {
  // A circle about (0.9, 0.5) of radius 0.2, which crosses r = 1 at s = 0.5 ± √0.03.
  const plane = of("(10r - 9)^2 + (10s - 5)^2 - 4");
  const branches = feasibleBranches(plane, segmentsOf(["1/2", "0", `${plane}`], ...PARABOLA), variables, budget);
  expect(branches.map(({ intervals }) => intervals)).toEqual([
    [near([0.3, 0.5 - Math.sqrt(0.03)]), near([0.5 + Math.sqrt(0.03), 0.7])],
    [near([0.3, 0.7])],
  ]);
});

test("a plane that holds a line s = constant of the patch is met along r", () => {
  const segments = segmentsOf(["2r - 1", "1/4", "3s - 1"], ...PARABOLA);
  expect(crossings(of("3s - 1"), of("(2r - 1)^2 - 1/4"), segments, {}, budget)).toEqual([near([0.5, 0.75, 1 / 3])]);
});

test.each([
  ["§7.1", CHAU[0], [0, 1], 2],
  ["§7.2", CHAU[1], [0, 0, 0], 6],
  ["§7.2, the second patch with itself", [CHAU[1][1]], [0, 0, 0], 6],
  ["§7.3", CHAU[2], [0], 2],
])("%s: every starting point comes from a feasible interval, and needs no polish", (_, patches, loops, ends) => {
  const piece = find("parameter-lines", patches);
  expect([shapeOf(piece), piece.stats["newton:polished"]]).toEqual([{ loops, ends }, undefined]);
  expect(piece.stats["bounding-planes:points"]).toBeGreaterThan(loops.length);
});

// The chords of a plane sweep: each is near its arc, and together they keep the arcs' order and junctions.
import { betti, degrees } from "@topo/complex";
import { Budget } from "@topo/control";
import { PlaneProjection, sweepPlane } from "@topo/stratification/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { integer } from "../../../test/arbitraries";
import { PlaneSampler } from "../src/sweep/sample-plane";
import { boxOf, chordsOf, distanceToChords, equationsOf, steps } from "./cells";

const TOLERANCE = 0.02;

function draw(text, axis = 1) {
  const budget = Budget.from();
  const sweep = sweepPlane(
    new PlaneProjection(equationsOf([text])[0], axis, budget),
    boxOf(Array(2).fill([-2, 2])),
    TOLERANCE,
    budget,
  );
  return new PlaneSampler(sweep, !axis, TOLERANCE).draw();
}

const farthest = (points, drawn) => {
  const chords = chordsOf(drawn);
  return Math.max(...points.map((point) => distanceToChords(point, chords)));
};
const along = (f) =>
  steps(400)
    .map((t) => f(4 * t - 2))
    .filter((point) => point.every((x) => Math.abs(x) <= 2));

function crosses([a, b], [c, d]) {
  const side = (p, q, r) => Math.sign((q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]));
  return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
}

test("graphs that run close are within the tolerance of their chords, which do not cross", () =>
  fc.assert(
    fc.property(
      integer(9),
      integer(9),
      fc.array(fc.tuple(fc.nat(30), fc.nat(30)), { maxLength: 2 }),
      fc.nat(1),
      (a, b, gaps, axis) => {
        const graphs = [[0, b / 10, 0, a / 10]];
        for (const [least, growth] of gaps)
          graphs.push(graphs.at(-1).map((c, i) => c + [(least + 1) / 1000, 0, growth / 500, 0][i]));
        const drawn = draw(
          graphs.map((c) => `(y - (${c.map((x, i) => `(${x.toFixed(3)}) x^${i}`).join(" + ")}))`).join(" "),
          axis,
        );
        const points = graphs.flatMap((c) => along((x) => [x, c.reduceRight((sum, own) => sum * x + own)]));
        expect(farthest(points, drawn)).toBeLessThan(TOLERANCE);
        const chords = chordsOf(drawn);
        expect(chords.some((chord) => chords.some((other) => crosses(chord, other)))).toBe(false);
      },
    ),
    { numRuns: 40 },
  ));

test("an arc that is steeper than doubles can tell is drawn between level walls", () => {
  const drawn = draw("x^2 - 2 - y^41/1e20");
  expect(
    farthest(
      along((y) => [Math.SQRT2, y]),
      drawn,
    ),
  ).toBeLessThan(TOLERANCE);
  expect([betti(drawn.complex).slice(0, 2), drawn.complex.vertexCount < 100]).toEqual([[2, 0], true]);
});

test.each([1, -1])("a spike to side %i that is thinner than doubles can tell is not missed", (side) =>
  expect(farthest([[Math.SQRT2, side]], draw(`y (1 + 1e50 (x^2 - 2)^2) - (${side})`))).toBeLessThan(TOLERANCE),
);

test("two arcs with the same ends stay two, and an arc between points of one face leaves it", () => {
  expect(betti(draw("(x^2 - 2)^2 + y^2 - 1e-12").complex).slice(0, 2)).toEqual([2, 2]);
  expect(
    draw("y - 2 - (x^2 - 1e-6)")
      .complex.toLists()
      .vertices.map(([, y]) => y < 2)
      .sort(),
  ).toEqual([false, false, true]);
});

test("lines along the box and across it are joined where they meet", () => {
  const { complex, singular } = draw("(x^2 - 4)(y^2 - 4)(3x - 1)");
  expect([betti(complex).slice(0, 2), singular.map((vertex) => degrees(complex)[vertex]).sort()]).toEqual([
    [1, 2],
    [2, 2, 2, 2, 3, 3],
  ]);
});

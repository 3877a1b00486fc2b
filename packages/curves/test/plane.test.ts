import { components, degrees } from "@topo/complex";
import { Budget } from "@topo/control";
import { parse, readBox, squareFreePart } from "@topo/polynomial";
import { PlaneProjection, sweep, sweepPlane } from "@topo/stratification/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { integer, polynomial } from "../../../test/arbitraries";
import { ExactArcSampler } from "../src/sweep/sample-exact";
import { PlaneSampler } from "../src/sweep/sample-plane";

const variables = ["x", "y"];
const TOLERANCE = 0.004;

function shape({ complex, singular }) {
  const { vertices } = complex.toLists();
  const nodes = [...degrees(complex)].flatMap((degree, i) =>
    degree !== 2 || singular.includes(i)
      ? `${degree} ${singular.includes(i)} ${vertices[i].map((x) => Math.round(x * 1e7))}`
      : [],
  );
  return [
    components(complex)
      .map(({ betti }) => betti[1])
      .sort(),
    nodes.sort(),
  ];
}

function distanceTo([x, y], { vertices, edges }) {
  const segments = [...edges, ...vertices.map((_, i) => [i, i])].map(([i, j]) => {
    const [[a, b], [c, d]] = [vertices[i], vertices[j]];
    const t = Math.min(1, Math.max(0, ((x - a) * (c - a) + (y - b) * (d - b)) / ((c - a) ** 2 + (d - b) ** 2) || 0));
    return Math.hypot(a + t * (c - a) - x, b + t * (d - b) - y);
  });
  return Math.min(...segments);
}

const factor = polynomial(variables, 2, 4);
const curves = fc.oneof(
  fc.tuple(factor, factor).map(([f, g]) => f.mul(g)),
  fc
    .tuple(factor, factor, fc.constantFrom(2, 3))
    .map(([f, g, k]) => f.pow(2).add(g.pow(k)))
    .filter((f) => f.totalDegree < 9),
  fc.tuple(factor, factor).map(([f, g]) => f.mul(g).add(parse("1e-9", { variables }))),
);

// The exact sweep shears the curve and uses subresultants, and its vertices are on the curve.
test("the sweep in doubles has the topology of the exact one, and passes near its vertices", () =>
  fc.assert(
    fc.property(curves, integer(2), integer(2), (given, left, bottom) => {
      fc.pre(!given.isConstant);
      const [f, budget] = [squareFreePart(given), Budget.from()];
      const box = readBox(
        [
          [left - 2, left + 1],
          [bottom - 1, bottom + 1],
        ],
        variables,
      );
      const plane = sweepPlane(new PlaneProjection(f, 1, budget), box, TOLERANCE, budget);
      const quick = new PlaneSampler(plane, false, TOLERANCE).draw();
      const exact = new ExactArcSampler(box, TOLERANCE, budget).draw(sweep([f], box, budget));
      expect(shape(quick)).toEqual(shape(exact));
      const lists = quick.complex.toLists();
      expect(Math.max(0, ...exact.complex.toLists().vertices.map((point) => distanceTo(point, lists)))).toBeLessThan(
        TOLERANCE,
      );
    }),
    { numRuns: Number(process.env.TOPO_RUNS ?? 80) },
  ));

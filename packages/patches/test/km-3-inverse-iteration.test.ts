// Inverse power iteration on a companion matrix, and the curves that the method `tracing` draws with it.
import { Budget } from "@topo/control";
import { RoundedPatch } from "@topo/implicitize/internal";
import { Fraction, parse, parseAll } from "@topo/polynomial";
import { Matrix, inverse } from "ml-matrix";
import { expect, test } from "vitest";
import { traceSilhouette } from "../src/loops/km-2.4-silhouette-matrix";
import { InverseIteration } from "../src/loops/km-3-inverse-iteration";
import { traceSection } from "../src/loops/km-5-sections";
import { Factorization } from "../src/loops/numerics/factorization";
import { facing } from "../src/model/patch-equations";
import { bezierOf } from "./nets";
import { BOWL, CHAU, HEIGHT, OCTANT, find, level, pointOn, settings, shapeOf } from "./papers";

const variables = ["u", "v"];
const MIX = new Matrix([
  [2, 1, 0],
  [1, 3, 1],
  [-1, 1, 4],
]);

/** A matrix that is similar to a diagonal one, so that its curve is the union of three known ones. */
function iterationOn(diagonal) {
  const layers = [0, 1, 2].map((k) => MIX.getColumnVector(k).mmul(inverse(MIX).getRowVector(k)).to2DArray());
  const sheet = RoundedPatch.of(parseAll(diagonal, { variables }));
  return new InverseIteration({ sheet, layers }, {}, Budget.from());
}

// The leading coefficient in v is singular, so the companion matrix must be a pencil.
const CURVES = ["v^2 - u", "v^3 - 27u", "4v + 8u + 1"];

test.each([
  ["a real root", 0.25, [0.45, 0], [0.5, 0], [1, 0]],
  ["a complex root", -0.25, [0.02, 0.46], [0, 0.5], [0, -1]],
  ["a root far from the square", 8, [5.8, 0], [6, 0], [0.25, 0]],
  ["a root of the line", 1, [-2.2, 0.01], [-2.25, 0], [-2, 0]],
  ["a root from a shift of zero", 0.2601, [0.5, 0], [0.51, 0], [1 / 1.02, 0]],
  ["a root from itself", 0.25, [0.5, 0], [0.5, 0], [1, 0]],
])("it finds %s, and the slope there", (_, u, guess, root, slope) => {
  const [iteration, point] = [iterationOn(CURVES), Float64Array.of(u, 0, ...guess)];
  for (let round = 0; round < 2; round++) {
    expect(iteration.converge(point, 30, 0, 1e-13)).toBeLessThan(1e-12);
    iteration.keep();
    expect([point[2], point[3]]).toEqual(root.map((x) => expect.closeTo(x, 11)));
  }
  expect(iteration.slope(point)).toEqual(slope.map((x) => expect.closeTo(x, 8)));
});

test("its error falls by the ratio of the distances to the two nearest eigenvalues", () => {
  // The roots are 0.5 and 0.9, and then far away: from 0.54 the ratio is 0.04 / −0.36.
  const errorAfter = (iterations) => {
    const point = Float64Array.of(0, 0, 0.54, 0);
    iterationOn(["(2v - 1) (10v - 9)", "v - 50", "v + 70"]).converge(point, iterations, 0, -1);
    return point[2] - 0.5;
  };
  expect(errorAfter(7) / errorAfter(6)).toBeCloseTo(-1 / 9, 3);
});

test("it gives up between two eigenvalues", () =>
  expect(iterationOn(CURVES).converge(Float64Array.of(-0.25, 0, 0.1, 0), 5, 0, 1e-9)).toBe(Infinity));

test("LQ takes over where the pivots of LU differ widely", () => {
  const counts = [1, 1e-11].map((small) => {
    const [tally, point] = [{}, Float64Array.of(0.25, 0, 0.49, 0)];
    const layers = [1, small, small].map((x, k) => Matrix.diag([0, 0, 0].with(k, x)).to2DArray());
    const sheet = RoundedPatch.of(parseAll(CURVES, { variables }));
    new InverseIteration({ sheet, layers }, tally, Budget.from()).converge(point, 30, 0, 1e-13);
    expect(point[2]).toBeCloseTo(0.5, 11);
    return tally["inverse-iteration:lq"];
  });
  expect(counts).toEqual([undefined, 1]);
});

test.each(["lu", "lq"])("%s solves a complex system", (method) => {
  const n = 5;
  const [a, x] = [2 * n * n, 2 * n].map((length) => Float64Array.from({ length }, (_, i) => Math.sin(i * i)));
  const b = new Float64Array(2 * n);
  for (let i = 0; i < n; i++)
    for (let j = 0, at = 2 * n * i; j < 2 * n; j += 2) {
      b[2 * i] += a[at + j] * x[j] - a[at + j + 1] * x[j + 1];
      b[2 * i + 1] += a[at + j] * x[j + 1] + a[at + j + 1] * x[j];
    }
  const factors = new Factorization(n);
  factors.entries.set(a);
  factors[method]();
  factors.solve(b);
  expect([...b]).toEqual([...x].map((own) => expect.closeTo(own, 12)));
});

/** Newton's method placed only the seeds and the ends on borders. */
function expectOwnWork({ vertices, stats }) {
  expect([stats["newton:steps"], stats["newton:polished"], stats["newton:paths"]]).toEqual(Array(3).fill(undefined));
  expect(stats["inverse-iteration:steps"]).toBe(vertices.length - stats["newton:ends"]);
}

test("Chau's first pair has its arc and its loop, found and traced by inverse iteration", () => {
  const piece = find("tracing", CHAU[0]);
  expect(shapeOf(piece)).toEqual({ loops: [0, 1], ends: 2 });
  expectOwnWork(piece);
  // There are 2mn · min(p, q) paths, and a conjugate one may be spared.
  expect(piece.stats["inverse-iteration:paths"]).toBeGreaterThanOrEqual(8);
  expect(piece.stats["inverse-iteration:paths"]).toBeLessThanOrEqual(16);
  for (const [u, v, r, s] of piece.vertices)
    expect(pointOn(CHAU[0][0], u, v)).toEqual(pointOn(CHAU[0][1], r, s).map((x) => expect.closeTo(x, 9)));
});

test.each([0.5, 1e-3])("a bowl meets a plane in a circle of radius %d, in either order", (radius) => {
  const pair = [BOWL, level(radius * radius)];
  for (const at of [0, 2]) {
    const piece = find("tracing", at ? pair.toReversed() : pair);
    expect(shapeOf(piece)).toEqual({ loops: [1], ends: 0 });
    for (const x of piece.vertices) expect(Math.hypot(2 * x[at] - 1, 2 * x[at + 1] - 1) / radius).toBeCloseTo(1, 6);
    expect(piece.stats["inverse-iteration:steps"]).toBeGreaterThan(0.9 * piece.vertices.length);
  }
});

test.each([
  ["a direction", { direction: [1, 2, 3] }, [1, 2, 3, 0], 0],
  ["an eye", { eye: [1, 2, 3] }, [1, 2, 3, 1], 1],
])("the silhouette of a quadric from %s lies in its polar plane", (_, viewer, from, w) => {
  // The bowl's equation is x² + y² − z·w.
  const bowl = { points: BOWL.points.map((row) => row.map(([x, y, z]) => [2 * x, 2 * y, 4 * z])) };
  const equation = facing(
    bezierOf(bowl.points),
    from.map((x) => new Fraction(x)),
    Budget.from(),
  );
  const piece = traceSilhouette(equation, bezierOf(bowl.points), viewer, settings());
  expect([shapeOf(piece), piece.stats["inverse-iteration:silhouettes"]]).toEqual([{ loops: [0], ends: 2 }, 1]);
  expectOwnWork(piece);
  for (const [x, y, z] of piece.vertices.map(([u, v]) => pointOn(bowl, u, v)))
    expect(2 * x + 4 * y - w * z).toBeCloseTo(3, 9);
});

test("the matrix of order 3 serves a rational patch", () => {
  const equation = facing(
    bezierOf(OCTANT.points, OCTANT.weights),
    [1, -2, 1, 0].map((x) => new Fraction(x)),
    Budget.from(),
  );
  const piece = traceSilhouette(
    equation,
    bezierOf(OCTANT.points, OCTANT.weights),
    { direction: [1, -2, 1] },
    settings(),
  );
  expect(piece.stats["inverse-iteration:silhouettes"]).toBe(1);
  // The pole is a whole side, at which the normal vanishes.
  for (const [x, y, z] of piece.vertices.filter(([, v]) => v < 1).map(([u, v]) => pointOn(OCTANT, u, v)))
    expect(x - 2 * y + z).toBeCloseTo(0, 7);
});

test("KM's first section is one loop, from one critical point", () => {
  const height = parse(`${HEIGHT} - 1`).primitive();
  const piece = traceSection(height, settings());
  expect([shapeOf(piece), piece.stats["bisection:sequences"]]).toEqual([{ loops: [1], ends: 0 }, 1]);
  expectOwnWork(piece);
  for (const point of piece.vertices) expect(height.evaluate(point).valueOf()).toBeCloseTo(0, 9);
});

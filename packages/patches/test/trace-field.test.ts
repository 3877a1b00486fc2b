// Tubes chain into strands, and bands clip those to the square: no loop is lost, and no arc is drawn twice.
import { components } from "@topo/complex";
import { traceCurve } from "@topo/curves";
import { parseAll } from "@topo/polynomial";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { patch } from "../../../test/arbitraries";
import { intersect, parametrize, section } from "../src";
import { flat } from "./models";
import { patchOf } from "./nets";
import { measure } from "./rigid";

const GROUND = [0, 0, 1, 0];
const FLOOR = flat((x, y) => [x, y, 0], [-2, 2]);
const graph = (height) => patchOf("x", "y", height);
/** As `measure` takes it, with lengths in the parameters. */
function exactCurve(equations, count, tolerance) {
  const { complex, certified } = traceCurve(equations, Array(count).fill([0, 1]), { tolerance });
  const { vertices, edges } = complex.toLists();
  return { certified, vertices, edges, points: vertices, components: components(complex) };
}

describe.each([
  ["a section", (model, options) => section(model, GROUND, options)],
  ["a pair", (model, options) => intersect(model, FLOOR, options)],
])("%s", (_, find) => {
  // The counts are of components, loops and ends.
  test.each([
    ["nothing", "x^2 + y^2 + 1e-6", [0, 0, 0]],
    ["a loop", "x^2 + y^2 - 1/4", [1, 1, 0]],
    ["a loop a thousandth wide", "(x - 1/3)^2 + (y + 1/7)^2 - 1e-6", [1, 1, 0]],
    ["a long, thin loop", "x^2 + 1000y^2 - 1/2", [1, 1, 0]],
    ["one loop within another", "(x^2 + y^2 - 1/2)(x^2 + y^2 - 1/5)", [2, 2, 0]],
    ["four loops", "(x^2 - 1/4)^2 + (y^2 - 1/4)^2 - 1/100", [4, 4, 0]],
    ["two arcs that nearly cross", "x y - 1e-6", [2, 0, 4]],
    ["two lines close together", "(y - x/3)^2 - 1e-4", [2, 0, 4]],
    ["a loop that just keeps within the square", "x^2 + y^2 - 0.99999", [1, 1, 0]],
    ["a loop that just leaves by each side, and comes back", "x^2 + y^2 - 1.00001", [4, 0, 8]],
    ["a loop that just cuts each corner", "x^2 + y^2 - 1.9999", [4, 0, 8]],
    ["a loop that just misses each corner", "x^2 + y^2 - 2.0001", [0, 0, 0]],
    ["a small loop that a side cuts", "(x - 1)^2 + y^2 - 1e-5", [1, 0, 2]],
    ["a small loop just outside", "(x - 1.004)^2 + y^2 - 1e-5", [0, 0, 0]],
    ["an arc that weaves across a side", "y - 1 - x (x^2 - 1/4)/1000", [2, 0, 4]],
  ])("by tubes, with no welding, has %s", (_, height, counts) => {
    const curves = find(graph(height), { weld: 0 });
    expect(measure(curves)).toMatchObject({ certified: true, counts });
    expect(curves.stats["route:tubes"]).toBe(curves.stats.pieces || undefined);
    expect(curves.boundary).toHaveLength(counts[2]);
    expect(curves.vertices.flat().every((x) => x >= 0 && x <= 1)).toBe(true);
  });

  test.each([
    ["a loop that touches each side", "x^2 + y^2 - 1", [1, 1, 0]],
    ["a loop that passes each side by 10⁻²⁰", "x^2 + y^2 - 1 - 1e-20", [4, 0, 8]],
    ["a loop of radius 10⁻¹⁰", "x^2 + y^2 - 1e-20", [1, 1, 0]],
    ["two arcs 10⁻¹⁰ apart", "x y - 1e-20", [2, 0, 4]],
  ])("leaves %s to exact algebra", (_, height, counts) => {
    const curves = find(graph(height), { weld: 0 });
    expect(measure(curves)).toMatchObject({ certified: true, counts });
    expect(curves.stats["route:tubes"]).toBe(0);
  });

  test.each([1e-2, 1e-4, 1e-6])("keeps the chords of a circle within %d, and needs few", (tolerance) => {
    const { vertices, edges } = find(graph("x^2 + y^2 - 1/4"), { tolerance });
    const gapOf = ([u, v]) => Math.abs(Math.hypot(u - 0.5, v - 0.5) - 0.25);
    const middles = edges.map(([a, b]) => vertices[a].map((x, k) => (x + vertices[b][k]) / 2));
    expect(Math.max(...middles.map(gapOf))).toBeLessThanOrEqual(tolerance);
    expect(Math.max(...vertices.map(gapOf))).toBeLessThan(1e-10);
    expect(edges.length).toBeLessThan(100 + 5 / Math.sqrt(tolerance));
  });
});

test("a section has the counts and the length that the curve of its exact equation has", () =>
  fc.assert(
    fc.property(patch(3, 3), (own) => {
      const curves = section(own, GROUND);
      const exact = exactCurve([parametrize(own)[2]], 2, 1e-3);
      const [found, known] = [curves, exact].map((result) => measure({ ...result, points: result.vertices }));
      expect([found.certified, found.counts]).toEqual([true, known.counts]);
      expect(Math.abs(found.length - known.length)).toBeLessThan(0.03);
    }),
    { numRuns: 20 },
  ));

test("a pair has the counts that the curve of its exact equations has", () =>
  fc.assert(
    fc.property(patch(2, 2), patch(1, 1), (first, second) => {
      const [p, q] = [first, second].map((own) => parametrize(own).map(String));
      const renamed = q.map((text) => text.replaceAll("u", "r").replaceAll("v", "s"));
      const equations = [0, 1, 2].map((k) => `(${p[k]})*(${renamed[3]}) - (${renamed[k]})*(${p[3]})`);
      const exact = exactCurve(parseAll(equations, { variables: ["u", "v", "r", "s"] }), 4, 0.01);
      const curves = intersect(first, second);
      expect([curves.certified, exact.certified]).toEqual([true, true]);
      expect(measure(curves).counts).toEqual(measure(exact).counts);
    }),
    { numRuns: 8 },
  ));

import { betti } from "@topo/complex";
import { parse } from "@topo/polynomial";
import fc from "fast-check";
import { expect, test } from "vitest";
import { integer } from "../../../test/arbitraries";
import { meshSurface } from "../src";
import { lifted } from "./lifted";

const mesh = (text) =>
  meshSurface(parse(text, { variables: [..."xyz"] }), Array(3).fill([-1, 1]), { tolerance: 1 / 8 });

test.each([
  ["six faces", "x^2 + y^2 + z^2 = 1", [1, 0, 1], 1],
  ["twelve edges", "x^2 + y^2 + z^2 = 2", [1, 5, 0], 1],
  ["eight corners, and nothing else", "x^2 + y^2 + z^2 = 3", [8, 0, 0], 8],
  ["four corners", "z = xy", [1, 0, 0], 1],
  ["a face from outside, at an irrational point", "z - 1 = (x - sqrt(2)/3)^2 + y^2", [1, 0, 0], 1],
  ["a face, as a saddle", "z - 1 = x^2 - 2y^2/3", [1, 0, 0], 1],
  ["an edge, from outside", "y + z - 2 = x^2", [1, 0, 0], 1],
  ["an edge, and passing by it", "y - 2z + 1 = x^2/2", [1, 0, 0], 1],
])("a surface that touches %s is subdivided, and has no singular point", (_, text, numbers, sheets) => {
  const { certified, complex, singular, strata, stats } = mesh(text);
  expect([certified, betti(complex), singular, strata.sheets.length]).toEqual([true, numbers, [], sheets]);
  expect(stats.cells).toBeGreaterThan(0);
});

test("a tangency of higher order is still certified", () => {
  const { certified, complex } = mesh("x^4 + y^4 + z^2 = 1");
  expect([certified, betti(complex)]).toEqual([true, [1, 0, 1]]);
});

test("cones at a face, an edge or a corner agree with lifting", () =>
  fc.assert(
    fc.property(fc.array(integer(4), { minLength: 6, maxLength: 6 }), fc.nat(2), (c, walls) => {
      const [x, y, z] = [walls > 1 ? "(x - 1)" : "(x - 1/3)", walls ? "(y + 1)" : "(y + 1/5)", "(z - 1)"];
      const linear = [z, `${2 * c[0] + 1}/3 ${y}`, `${2 * c[1] + 1}/7 ${x}`].slice(0, walls + 1).join(" + ");
      const text = `${linear} + ${2 * c[2] + 1}/4 ${x}^2 + ${2 * c[3] + 1}/4 ${y}^2 + ${c[4]}/3 ${x}${y} + ${c[5]}/5 ${x}${z}`;
      const { certified, complex } = mesh(text);
      expect([certified, betti(complex)]).toEqual([true, betti(lifted(text, 0.3))]);
    }),
    { numRuns: 24 },
  ));

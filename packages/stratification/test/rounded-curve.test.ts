// A plane curve in doubles, held against exact arithmetic.
import { realRoots } from "@topo/descartes";
import { parse } from "@topo/polynomial";
import { tableOf } from "@topo/polynomial/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { integer, polynomial } from "../../../test/arbitraries";
import { RoundedCurve } from "../src/plane/rounded-curve";
import { table, variables } from "./planes";

const eighths = integer(16).map((k) => k / 8);

test("a sign is exact where it is given, even where the terms cancel to nothing", () => {
  const curve = new RoundedCurve(table("(3y - x - 1)^15"));
  fc.assert(
    fc.property(eighths, integer(400), (s, k) => {
      const t = Math.round(((s + 1) / 3) * 1024 + k) / 1024;
      expect([0, Math.sign(3 * t - s - 1)]).toContain(curve.over(s).signAt(t) + 0);
    }),
    { numRuns: 1000 },
  );
  expect([curve.over(0).signAt(1), curve.over(0).signAt(0)]).toEqual([1, -1]);
});

test("a segment meets the curve no more often than is claimed", () =>
  fc.assert(
    fc.property(polynomial(variables, 4), eighths, eighths, eighths, fc.nat(2), (f, from, start, end, most) => {
      fc.pre(!f.isZero);
      const line = f.substitute("y", parse(`${start} + (${end - start}) (x - (${from}))`, { variables })).over(["x"]);
      const count = line.isZero ? Infinity : realRoots(line, { range: [from, from + 1] }).length;
      const verdict = new RoundedCurve(tableOf(f, 1)).meetsAtMost(from, from + 1, start, end, most);
      expect(!verdict || count <= most).toBe(true);
    }),
    { numRuns: 300 },
  ));

test("a segment is accepted, refused, or in doubt where it touches", () => {
  const circle = new RoundedCurve(table("x^2 + y^2 - 1"));
  const across = [0, 1, 2].map((most) => circle.meetsAtMost(-2, 2, 0.5, 0.25, most));
  expect(across).toEqual([false, false, true]);
  expect([circle.meetsAtMost(0, 1, 1, 1, 0), circle.meetsAtMost(0, 1, 1.001, 1.001, 0)]).toEqual([undefined, true]);
});

test("the error of s is taken at the floor, where s is smaller", () => {
  const signs = [0, 1].map((floor) => new RoundedCurve(table("y - x"), floor).over(0).signAt(1e-18));
  expect(signs).toEqual([1, 0]);
});

test("a term that underflows is not taken for zero", () =>
  expect(new RoundedCurve(table("1e400 y^9 + y^4 - 1")).over(0).signAt(1e-35)).toBe(0));

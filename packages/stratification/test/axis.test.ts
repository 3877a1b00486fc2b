// Places on an axis: their doubles are within the stated error, and their order is exact.
import { AlgebraicNumber } from "@topo/algebraic";
import { Fraction } from "@topo/polynomial";
import fc from "fast-check";
import { expect, test } from "vitest";
import { axisOf } from "./planes";

const SIDES = [
  [-2, 2],
  [0, 1],
  ["1.41", "1.43"],
  ["-1e9", "3e9"],
  ["1.414213562", "1.414213563"],
];

test.each(SIDES)("on [%s, %s], a double is its own ratio, and the side is within ±2", (low, high) => {
  const axis = axisOf(low, high);
  expect(Math.max(-axis.low.local, axis.high.local)).toBeLessThanOrEqual(2);
  fc.assert(
    fc.property(fc.double({ min: -2, max: 2, noNaN: true }), (local) => {
      expect(axis.ofRatio(...axis.ratioOf({ local })).local).toBe(local + 0);
    }),
  );
});

test.each(SIDES)(
  "on [%s, %s], places far closer than doubles are ordered, and have places between them",
  (low, high) => {
    const axis = axisOf(low, high);
    const roots = AlgebraicNumber.roots("(x^2 - 2)(x^2 - 2 - 1e-90)").slice(2);
    const [a, b] = roots.map((root) => axis.ofRoot(root));
    const middle = axis.between(a, b);
    const exact = new Fraction(...axis.ratioOf(middle));
    expect(roots.map((root) => root.compare(exact))).toEqual([-1, 1]);
    expect([axis.compare(a, b), axis.compare(middle, a), axis.compare(middle, b)]).toEqual([-1, 1, -1]);
    expect(axis.compare(a, axis.ofRoot(AlgebraicNumber.roots("x^4 - 4")[1]))).toBe(0);
    const { low: from, high: to, denominator } = axis.span(a, b);
    expect([
      roots[0].compare(new Fraction(from, denominator)),
      roots[1].compare(new Fraction(to, denominator)),
    ]).toEqual([1, -1]);
  },
);

test("a place between two doubles is strictly between, near the share that is asked for", () =>
  fc.assert(
    fc.property(
      fc.double({ min: -2, max: 1, noNaN: true }),
      fc.integer({ min: 0, max: 50 }),
      fc.constantFrom(1 / 4, 1 / 2, 3 / 4),
      (from, k, share) => {
        const axis = axisOf(-2, 2);
        const [a, b] = [{ local: from }, { local: from + 2 ** -k }];
        const middle = axis.between(a, b, share);
        expect([axis.compare(a, middle), axis.compare(middle, b)]).toEqual([-1, -1]);
        if (k < 30) expect(Math.abs((middle.local - from) * 2 ** k - share)).toBeLessThan(0.1);
      },
    ),
  ));

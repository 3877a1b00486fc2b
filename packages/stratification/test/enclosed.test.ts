// Fibres in intervals, and their gcds, hold the exact ones.
import { DyadicInterval } from "@topo/interval";
import { dense, tableOf } from "@topo/polynomial/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { integer, polynomial } from "../../../test/arbitraries";
import { cofactors, enclosedFibre, enclosedValue, shifted } from "../src/plane/enclosed";
import { budget, variables } from "./planes";

const BITS = 200;
const about = (n, d = 1n) => DyadicInterval.ofRatio(n, d, BITS);
const holds = ({ low, high, bits }, n, d = 1n) => low * d <= n << BigInt(bits) && n << BigInt(bits) <= high * d;
const fromRoots = (roots) => roots.reduce((p, root) => dense.multiply(p, [-BigInt(root), 1n], budget), [3n]);

test("a fibre, moved and evaluated, holds the exact value closely", () =>
  fc.assert(
    fc.property(polynomial(variables, 5), integer(20), integer(9), integer(5), (f, x, y, origin) => {
      const fibre = shifted(enclosedFibre(tableOf(f, 1), about(BigInt(x), 7n), budget), BigInt(origin));
      const value = enclosedValue(fibre, DyadicInterval.ofRatio(BigInt(y), 1n, 0));
      const { s, n, d } = f.scale(f.denominator).evaluate([`${x}/7`, y + origin]);
      expect([holds(value, s * n, d), value.high - value.low < 1n << 60n]).toEqual([true, true]);
    }),
  ));

test("the first cofactor has each root once, and the second gives its multiplicity", () => {
  const [reduced, other] = cofactors(
    fromRoots([1, 1, 1, -2, -2, 7]).map((c) => about(c)),
    3,
    budget,
  );
  expect(fromRoots([1, -2, 7]).every((c, i) => holds(reduced[i], c))).toBe(true);
  expect([reduced.length, holds(enclosedValue(other, about(1n)), 3n * 3n * 3n * -6n)]).toEqual([4, true]);
});

test("too low a degree is not confirmed, nor a polynomial that may lose its own", () => {
  const p = fromRoots([1, 1, 1, -2, -2, 7]).map((c) => about(c));
  expect([2, 1, 6].map((degree) => cofactors(p, degree, budget))).toEqual([undefined, undefined, undefined]);
  expect(cofactors([...p, new DyadicInterval(-1n, 1n, BITS)], 3, budget)).toBeUndefined();
});

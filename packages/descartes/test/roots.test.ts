import { parse, toDouble, toFraction } from "@topo/polynomial";
import fc from "fast-check";
import { expect, test } from "vitest";
import { integer } from "../../../test/arbitraries";
import { realRoots } from "../src";

const root = fc
  .tuple(integer(40), fc.integer({ min: 1, max: 16 }), fc.constantFrom(0, "1e-40"))
  .map(([n, d, shift]) => toFraction(`${n}/${d}`).add(toFraction(shift)));
const known = fc.uniqueArray(fc.tuple(root, fc.integer({ min: 1, max: 3 })), {
  selector: ([x]) => x.toFraction(),
  minLength: 1,
});

test("a product of known factors gives back its roots in the range, with their multiplicities", () =>
  fc.assert(
    fc.property(known, root, root, (roots, a, b) => {
      const range = [a, b].sort((x, y) => x.compare(y));
      const text = `(x^2 + 1e-30) ${roots.map(([x, m]) => `(x - (${x.toFraction()}))^${m}`).join("")}`;
      const expected = roots.filter(([x]) => x.gte(range[0]) && x.lte(range[1])).sort(([x], [y]) => x.compare(y));
      const found = realRoots(parse(text), { range });
      expect(found.map(({ multiplicity }) => multiplicity)).toEqual(expected.map(([, m]) => m));
      expected.forEach(([x], i) => {
        expect(x.gte(found[i].interval[0]) && x.lte(found[i].interval[1])).toBe(true);
        expect(found[i].value).toBe(toDouble(x));
      });
    }),
  ));

test("square roots in coefficients do not bring in the conjugates' roots", () => {
  const found = realRoots(parse("(x - sqrt(2))^2 (x + sqrt(3)) (x - 1)"));
  expect(found.map(({ value, multiplicity }) => [value, multiplicity])).toEqual([
    [-Math.sqrt(3), 1],
    [1, 1],
    [Math.SQRT2, 2],
  ]);
});

test("roots closer than doubles can tell stay two", () => {
  // Mignotte's polynomial: two roots lie within 50^-21 of 1/50.
  const found = realRoots(parse("x^40 - 2(50x - 1)^2"), { range: [0, 1] });
  expect(found.map(({ value }) => value)).toEqual([0.02, 0.02]);
  expect(found[0].interval[1].lte(found[1].interval[0])).toBe(true);
});

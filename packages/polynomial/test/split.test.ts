// Square-free factors in one variable, and resultants in two, at sizes that need many primes and cosets.
import { Budget } from "@topo/control";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse, resultant } from "../src";
import { squareFreeFactors } from "../src/algebra/split";
import { Field, fourierField } from "../src/modular/prime-field";
import { combineImages } from "../src/modular/remainder-tree";
import { subresultants } from "../src/modular/subresultants";
import { integer } from "../../../test/arbitraries";

const budget = Budget.from({ seconds: 1000 });
const denseOf = (text) => {
  const p = parse(text, { variables: ["x"] });
  const list = Array(p.totalDegree + 1).fill(0n);
  for (const { exponents, numerator } of p.terms) list[exponents[0]] = numerator;
  return list;
};

test.each([
  [
    ["x^2 - 3", 1],
    ["x (7x - 1e30)", 4],
  ],
  [
    ["x^150 + 1e200 x - 3", 1],
    ["5x^31 - 1e90 x^7 + 1", 2],
    ["3x - 2", 40],
  ],
  [
    ["x^120 - 7", 2],
    ["x", 3],
    ["3x^90 - 1e50", 5],
  ],
  // The first prime takes the two roots for one.
  [
    [`(x - 1)(x - 1 - ${fourierField(0).field.prime})`, 1],
    ["x + 2", 2],
  ],
])("the factors of a product of powers are those it was made of: %s", (...powers) => {
  const found = squareFreeFactors(denseOf(powers.map(([text, k]) => `(${text})^${k}`).join(" ")), budget);
  expect(found).toEqual(powers.map(([text, multiplicity]) => ({ factor: denseOf(text), multiplicity })));
});

test("integers come back from their images, for any number of primes", () =>
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 13 }), fc.array(fc.bigInt(), { minLength: 1 }), (count, given) => {
      const values = given.map((x) => x % (1n << BigInt(26 * count - 2)));
      const primes = Array.from({ length: count }, (_, i) => fourierField(i).field);
      expect(
        combineImages(
          primes,
          primes.map((field) => Float64Array.from(values, (x) => field.of(x))),
          budget,
        ),
      ).toEqual(values);
    }),
  ));

test("a resultant of high degree is the product over the roots", () => {
  const g = (y) => `((${y})^9 x^11 - 1e20 (${y})^4 + x^30 (${y}) - 7)`;
  const roots = ["x^3", "1 - x", "5x^7"];
  const found = resultant(roots.map((root) => `(y - (${root}))`).join(" "), g("y"), "y");
  expect(`${found}`).toBe(`${parse(roots.map(g).join(" "))}`);
});

test("both kernels give the same subresultants, where leading coefficients vanish in some pairs", () =>
  fc.assert(
    fc.property(
      fc.nat(4),
      fc.nat(4),
      fc.nat(2),
      fc.array(integer(1), { minLength: 80, maxLength: 80 }),
      (i, j, k, list) => {
        const [m, n] = [k + 1 + i, k + j];
        const [fs, gs] = [list.slice(0, 5 * (m + 1)), list.slice(-5 * (n + 1))].map((own) => Float64Array.from(own));
        const [simd, js] = ["simd", "js"].map((kernel) =>
          [...subresultants(new Field(1_000_003, kernel), fs, gs, [m, n], k)].map((x) => x + 0),
        );
        expect(simd).toEqual(js);
      },
    ),
  ));

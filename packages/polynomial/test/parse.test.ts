import fc from "fast-check";
import { expect, test } from "vitest";
import { polynomial, refusal } from "../../../test/arbitraries";
import { parse } from "../src";

test.each([
  ["2xy(x+1) = 0.1", "2*x^2*y + 2*x*y - 1/10"],
  ["-x^2 ** 3 + y²", "-x^8 + y^2"],
  ["x/2y", "1/2*x*y"],
  ["\\frac{x}{3} − 1e-2", "1/3*x - 1/100"],
  ["Eq(x, y)", "x - y"],
  ["(sqrt(2) + sqrt(8))^2 x", "18*x"],
  ["x/(1 + sqrt(2))", "sqrt(2)*x - x"],
])("%s is %s", (text, expanded) => expect(String(parse(text))).toBe(expanded));

test.each([
  ["x +", "syntax"],
  ["x = y = 1", "syntax"],
  ["2 3", "syntax"],
  ["x^y", "not-polynomial"],
  ["1/x", "not-polynomial"],
  ["cos(x)", "not-polynomial"],
  ["x > 1", "not-polynomial"],
  ["x/0", "invalid-problem"],
  ["9^9^9^9 x", "too-large"],
  [`${"(".repeat(1e4)}x`, "too-large"],
])("refusal %#", (text, code) => expect(refusal(() => parse(text))).toBe(code));

test("variables are inferred in a natural order", () => {
  expect(parse("a10 + z + a2 + x").variables).toEqual(["x", "z", "a2", "a10"]);
});

test("a polynomial's text reads back", () =>
  fc.assert(
    fc.property(polynomial(["x", "y"], 5), (p) => {
      const scaled = p.mul(parse("(2 - sqrt(3))/7", p));
      return parse(String(scaled), p).equals(scaled);
    }),
  ));

test("any text gives a polynomial or a coded refusal", () =>
  fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom(..."xy12.e+-*/^=() {}²\\,", "sqrt"), maxLength: 12 }),
      (text) => typeof refusal(() => parse(text)) === "string",
    ),
    { numRuns: 2000 },
  ));

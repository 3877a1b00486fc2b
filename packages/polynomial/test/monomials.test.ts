// The short way through reading gives just what the grammar does.
import { Budget } from "@topo/control";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse, read } from "../src/parse";
import { Polynomial } from "../src/polynomial";
import { readMonomials } from "../src/read/monomials";

function outcome(text, options) {
  try {
    const { polynomials, reads, notes } = read([text], options);
    return { reads, notes, polynomials: polynomials.map((p) => [p.variables, p.terms, p.denominator]) };
  } catch ({ code }) {
    return code;
  }
}

// With a parameter, every text goes through the grammar.
const isAsByGrammar = (text, options) =>
  void expect(outcome(text, options)).toEqual(outcome(text, { ...options, parameters: { unused: 1 } }));
const settings = fc.record({
  variables: fc.constantFrom(undefined, ["x", "y"], ["y", "e", "x1", "x", "x_2"]),
  need: fc.constantFrom({ least: 0 }, { least: 3, usual: 3 }),
  forTensors: fc.boolean(),
});

test("a sum of monomials is read as by the grammar", () => {
  const number = fc.constantFrom("0", "1", "007", "12/8", "1/3", "123456789012345678901234567890");
  const power = fc.constantFrom("x", "y", "x^2", "y^0", "y^31", "x^501", "x1^2", "e", "x_2");
  const term = fc
    .tuple(fc.option(number), fc.array(power, { maxLength: 3 }))
    .map(([c, powers]) => [c ?? [], powers].flat().join("*") || "x");
  const sum = fc
    .tuple(
      fc.constantFrom("", "-"),
      term,
      fc.array(fc.tuple(fc.constantFrom(" + ", " - ", "+", "-", " -", "+ "), term), { maxLength: 4 }),
    )
    .map((parts) => parts.flat(2).join(""));
  fc.assert(fc.property(sum, settings, isAsByGrammar), { numRuns: 400 });
});

test("so is any text of the same characters", () => {
  const text = fc.array(fc.constantFrom(..."xxxye1220 +-**^/_"), { maxLength: 7 }).map((parts) => parts.join(""));
  fc.assert(fc.property(text, settings, isAsByGrammar), { numRuns: 2000 });
});

test.each([
  ["-3/2*x^2*y + x - 7", true],
  ["2x", false],
  ["x/2", false],
  ["1/0*x", false],
  ["x - x", false],
])("whether %s takes the short way is %s", (text, isTaken) =>
  expect(!!readMonomials(Polynomial, text, ["x", "y"], 500, Budget.from())).toBe(isTaken),
);

test.each(["3x - 1", "-2/3 x y^2 + 4/9 y", "6x + 6"])("a power of %s is the repeated product", (text) => {
  const p = parse(text);
  const [power, product] = [
    p.pow(9),
    Array(9)
      .fill(p)
      .reduce((a, b) => a.mul(b)),
  ];
  expect([power.terms, power.denominator]).toEqual([product.terms, product.denominator]);
});

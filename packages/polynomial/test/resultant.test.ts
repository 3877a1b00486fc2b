import fc from "fast-check";
import { expect, test } from "vitest";
import { polynomial } from "../../../test/arbitraries";
import { Polynomial, parse, resultant, subresultant } from "../src";

const variables = ["x", "y", "z"];
const zero = Polynomial.constant(variables, 0);

function determinant(rows) {
  if (rows.length === 1) return rows[0][0];
  const minor = (i) => determinant(rows.filter((_, j) => j !== i).map((row) => row.slice(1)));
  return Polynomial.sum(rows.map(([entry], i) => (entry.isZero ? zero : entry.mul(minor(i)).scale(i % 2 ? -1 : 1))));
}

/** The definition: shifts of a and b as rows, with their whole polynomials as the last column. */
function byDefinition(a, b, k) {
  const [m, n] = [a.degrees[1], b.degrees[1]];
  const shifts = (p, count) =>
    Array.from({ length: count }, (_, i) => p.mul(Polynomial.variable(variables, "y").pow(count - 1 - i)));
  const rows = [...shifts(a, n - k), ...shifts(b, m - k)];
  return determinant(
    rows.map((p) => [...rows.slice(1).map((_, j) => p.coefficientsIn("y")[m + n - k - 1 - j] ?? zero), p]),
  );
}

test("subresultants are the determinants of their definition", () =>
  fc.assert(
    fc.property(
      polynomial(variables, 3),
      polynomial(variables, 3),
      fc.constantFrom("1", "-1e20/7", "1 + sqrt(2)"),
      (a, b, factor) => {
        a = a.mul(parse(factor, { variables }));
        for (let k = 0; k <= Math.min(a.degrees[1], b.degrees[1]) && k < Math.max(a.degrees[1], b.degrees[1]); k++)
          expect(subresultant(a, b, "y", k).sub(byDefinition(a, b, k)).isZero).toBe(true);
      },
    ),
    { numRuns: 40 },
  ));

test("the resultant with the derivative is the discriminant, up to the leading coefficient", () => {
  const p = parse("a x^2 + b x + c");
  expect(resultant(p, p.derivative("x"), "x").equals(parse("-a (b^2 - 4 a c)", p))).toBe(true);
});

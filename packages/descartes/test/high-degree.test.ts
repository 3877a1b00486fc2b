import { realRoots } from "@topo/descartes";
import { Polynomial, parse } from "@topo/polynomial";
import fc from "fast-check";
import { expect, test } from "vitest";
import { integer } from "../../../test/arbitraries";

const values = (p) => realRoots(p).map(({ value }) => value);

// A sum of even powers has no real root, so it only raises the degree.
test("roots are the same at a high degree, where expansions are cut short", () =>
  fc.assert(
    fc.property(
      fc.uniqueArray(integer(300), { maxLength: 40 }),
      fc.array(fc.bigInt(1n, 10n ** 12n), { minLength: 15, maxLength: 60 }),
      (roots, even) => {
        const positive = Polynomial.fromCoefficients(
          "x",
          even.flatMap((c) => [c, 0n]),
        );
        const p = roots.reduce((product, k) => product.mul(parse(`48 x - ${k}`)), positive);
        expect(values(p)).toEqual(roots.sort((a, b) => a - b).map((k) => k / 48));
      },
    ),
    { numRuns: 25 },
  ));

test.each([20, 200, 2000])("a gap of 10^-%i tells two roots from none", (k) => {
  const [real, complex] = ["-", "+"].map((sign) => realRoots(parse(`((3x - 1)^2 ${sign} 1e-${2 * k})(x^30 + x - 3)`)));
  expect([real.length, complex.length, real[1].value, real[1].interval[1].lte(real[2].interval[0])]).toEqual([
    4,
    2,
    1 / 3,
    true,
  ]);
});

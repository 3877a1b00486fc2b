import fc from "fast-check";
import { expect, test } from "vitest";
import { polynomial } from "../../../test/arbitraries";
import { divideExactly, gcd, parse, squareFreeDecomposition, squareFreePart } from "../src";

const variables = ["x", "y", "z"];
const any = polynomial(variables, 2, 4);
const read = (text) => parse(text, { variables });

test("a common factor divides the gcd, and the cofactors are coprime", () =>
  fc.assert(
    fc.property(any, any, any, fc.constantFrom("1", "x - sqrt(2)", "sqrt(3) y + sqrt(5)"), (a, b, c, surd) => {
      const common = c.mul(read(surd));
      const g = gcd(a.mul(common), b.mul(common));
      expect(divideExactly(g, common)).toBeDefined();
      expect(gcd(divideExactly(a.mul(common), g), divideExactly(b.mul(common), g)).isConstant).toBe(true);
    }),
  ));

test("square-free factors multiply back", () =>
  fc.assert(
    fc.property(any, any, (a, b) => {
      const p = a.mul(b.pow(3));
      const product = squareFreeDecomposition(p).reduce(
        (all, { factor, multiplicity }) => all.mul(factor.pow(multiplicity)),
        read("1"),
      );
      expect(divideExactly(p, product).isConstant).toBe(true);
      expect(divideExactly(squareFreePart(p), squareFreePart(a.mul(b))).isConstant).toBe(true);
    }),
  ));

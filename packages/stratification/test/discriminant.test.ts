// The pieces of a discriminant multiply to the resultant of the curve and its derivative, over the leading coefficient.
import { Polynomial, factor, parse, resultant, squareFreePart } from "@topo/polynomial";
import { tableOf } from "@topo/polynomial/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { polynomial } from "../../../test/arbitraries";
import { Discriminant } from "../src/plane/discriminant";
import { budget, variables } from "./planes";

const inX = (dense) => Polynomial.fromCoefficients("x", dense).over(variables);
const power = fc.constantFrom(1, 2, 3);

test("whole or by its factors, and in powers of x and y", () =>
  fc.assert(
    fc.property(
      polynomial(variables, 2, 4),
      polynomial(variables, 2, 3),
      power,
      power,
      fc.boolean(),
      (f, g, i, j, isParted) => {
        const spread = f
          .substitute("x", parse(`x^${i}`, { variables }))
          .substitute("y", parse(`y^${j}`, { variables }));
        fc.pre(!spread.isZero && !g.isZero);
        const factors = factor(squareFreePart(isParted ? spread.mul(g) : spread))
          .factors.map((own) => own.factor)
          .filter((p) => p.degrees[1]);
        fc.pre(factors.length > 0);
        const whole = factors.reduce((a, b) => a.mul(b));
        const pieces = new Discriminant((isParted ? factors : [whole]).map((p) => tableOf(p, 1))).powers(budget);
        const found = pieces.reduce(
          (p, { factor: base, multiplicity }) => p.mul(inX(base).pow(multiplicity)),
          inX(tableOf(whole, 1).at(-1)),
        );
        const wanted = resultant(whole, whole.derivative("y"), "y").primitive();
        expect([`${wanted}`, `${wanted.scale(-1)}`]).toContain(`${found.primitive()}`);
      },
    ),
  ));

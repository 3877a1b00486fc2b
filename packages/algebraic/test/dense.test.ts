import { Budget } from "@topo/control";
import { DyadicInterval } from "@topo/interval";
import fc from "fast-check";
import { expect, test } from "vitest";
import { signAt } from "../../descartes/src/exact/values";
import { valueOn } from "../src/integer-polynomials";

test("even, odd and other polynomials have their exact values enclosed, and their exact signs", () =>
  fc.assert(
    fc.property(
      fc.array(fc.bigInt(-99n, 99n), { minLength: 2, maxLength: 40, size: "max" }),
      fc.nat(2),
      fc.bigInt(-600n, 600n),
      fc.tuple(fc.bigInt(0n, 3n), fc.bigInt(0n, 3n)),
      (given, dropped, x, [below, above]) => {
        const p = given.map((c, i) => (i % 2 === dropped ? 0n : c));
        const scale = 256n ** BigInt(p.length);
        const exact = p.reduce((sum, c, i) => sum + (c * x ** BigInt(i) * scale) / 256n ** BigInt(i), 0n);
        const { low, high } = valueOn(p, new DyadicInterval(x - below, x + above, 8));
        expect(low * scale <= 256n * exact && 256n * exact <= high * scale).toBe(true);
        expect(signAt(p, x, 8, Budget.from())).toBe(Number(exact > 0n) - Number(exact < 0n));
      },
    ),
    { numRuns: 500 },
  ));

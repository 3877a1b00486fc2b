import { Budget } from "@topo/control";
import { bitLength } from "@topo/interval/internal";
import { resultant } from "@topo/polynomial";
import fc from "fast-check";
import { expect, test } from "vitest";
import { polynomial } from "../../../test/arbitraries";
import { escapeBits, provesCount } from "../src/finite/count";
import { survey } from "../src/finite/plan";
import { Lanes } from "../src/lanes/lanes";
import { fieldPair } from "../src/lanes/primes";
import { read, unlucky } from "./systems";

const bitsOf = (equations) =>
  escapeBits(
    equations.map(({ terms }) => ({ numerators: terms.map(({ numerator }) => numerator) })),
    equations.map((p) => p.totalDegree),
    equations[0].variables.length,
  );

const count = (equations) =>
  Lanes.lend("simd", (lanes) => {
    const found = survey(lanes, equations, fieldPair(0), Budget.from());
    return [found.staircase.length, provesCount(found, 0, Budget.from())];
  });

test("the bound is Bézout's number times the heights of the space and of the equations", () => {
  // The plane has the height 5/4, and the norms are about 2²⁰ and 2³⁰. The third equation is too small to count.
  const bits = bitsOf(read(2, ["1048575*x0^2 = 1", "1073741823*x1^3 = 1", "x0 = x1"]));
  expect(bits / (6 * (1.25 / Math.LN2 + 20 / 2 + 30 / 3))).toBeCloseTo(1.001, 5);
});

test("it holds the denominators of the solutions, and a chain of squares nearly reaches it", () => {
  // The last coordinate is 1 / 2⁴⁰⁰.
  const bits = bitsOf(read(3, [`${2n ** 100n}*x0 = 1`, "x1 = x0^2", "x2 = x1^2"]));
  expect([bits > 400, bits < 430]).toEqual([true, true]);
  fc.assert(
    fc.property(polynomial(["x", "y"], 3), polynomial(["x", "y"], 3), (f, g) => {
      const equations = [f.add("y^4"), g.add("y^4 x")];
      const [lead] = resultant(equations[0], equations[1], "y").primitive().terms;
      expect(bitLength(lead?.numerator ?? 0n)).toBeLessThan(bitsOf(equations));
    }),
  );
});

test("a count is proved where exact falls would be long, and refused where a solution hides at infinity", () => {
  // Three equations of degree 1 in each unknown have 3! solutions.
  const monomials = ["1", "x0", "x1", "x2", "x0*x1", "x0*x2", "x1*x2", "x0*x1*x2"];
  const texts = [1, 2, 3].map((k) => monomials.map((m, i) => `${(7 * i * k + i ** 3 + 5 * k) % 97}*${m}`).join(" + "));
  expect(count(read(3, texts))).toEqual([6, true]);
  for (const pairs of [1, 5, 40]) expect(count(read(1, [`${unlucky(pairs)}*x0^2 + x0 = 1`]))).toEqual([1, false]);
});

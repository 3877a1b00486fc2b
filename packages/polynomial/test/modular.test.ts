import fc from "fast-check";
import { expect, test } from "vitest";
import { integer } from "../../../test/arbitraries";
import { Lift, fields, univariate } from "@topo/modular";

const residues = fc.array(integer(2 ** 24), { minLength: 1, maxLength: 30 }).map((list) => Float64Array.of(...list, 1));

test("the fields are those of the primes 3 modulo 4, in turn", () => {
  const all = fields();
  for (let n = 2 ** 26 - 1; n > 2 ** 26 - 20_000; n -= 4) {
    let divisor = 3;
    while (divisor < 2 ** 13 && n % divisor) divisor += 2;
    if (n % divisor) expect(all.next().value.prime).toBe(n);
  }
});

test("division undoes multiplication, with either kernel alike", () =>
  fc.assert(
    fc.property(residues, residues, (a, b) => {
      const [fast, slow] = ["simd", "js"].map((kernel) => fields(kernel).next().value);
      const product = univariate.multiply(fast, a, b);
      expect(univariate.multiply(slow, a, b)).toEqual(product);
      expect(univariate.divide(fast, product, b)).toEqual({ quotient: a, remainder: new Float64Array(0) });
      expect(univariate.gcd(fast, product, a)).toEqual(a);
    }),
  ));

test("a denominator that grows by small steps needs little more than its own bits", () => {
  const [lift, primes] = [new Lift(), fields()];
  const bottoms = Array.from({ length: 100 }, (_, k) => 1009n ** BigInt(k));
  while (lift.modulus < 2n ** 1100n) {
    const field = primes.next().value;
    lift.add(
      field,
      bottoms.map((bottom) => field.mul(field.of(bottom + 1n), field.invert(field.of(bottom)))),
    );
  }
  const { numerators, denominator } = lift.reconstruct();
  expect(numerators).toEqual(bottoms.map((bottom) => denominator + denominator / bottom));
});

test("fractions come back from enough of their images", () =>
  fc.assert(
    fc.property(fc.array(fc.bigInt(), { minLength: 1 }), fc.bigInt(1n, 2n ** 200n), (tops, half) => {
      const [lift, primes, bottom] = [new Lift(), fields(), 2n * half];
      while (lift.modulus < 2n ** 600n) {
        const field = primes.next().value;
        if (field.of(bottom))
          lift.add(
            field,
            tops.map((top) => field.mul(field.of(top), field.invert(field.of(bottom)))),
          );
      }
      const { numerators, denominator } = lift.reconstruct();
      expect(numerators.map((n) => n * bottom)).toEqual(tops.map((top) => top * denominator));
    }),
  ));

import fc from "fast-check";
import { expect, test } from "vitest";
import { DyadicInterval, Interval, nextUp, ratioToDouble } from "../src";
import { bitLength, gcd, integerSqrt, toDyadic } from "../src/internal";

const big = fc.tuple(fc.bigInt(), fc.nat(3000)).map(([x, shift]) => (x << BigInt(shift)) + x);
const positive = big.map((x) => (x < 0n ? -x : x + 1n));
const small = fc.tuple(fc.bigInt(-(10n ** 30n), 10n ** 30n), fc.bigInt(1n, 10n ** 30n));

/** The sign of x − n/d, for d > 0. */
function compare(x, n, d) {
  if (!Number.isFinite(x)) return Math.sign(x);
  const [m, e] = toDyadic(x);
  return Math.sign(Number(e < 0 ? m * d - (n << BigInt(-e)) : ((m * d) << BigInt(e)) - n));
}

const powerOfTwo = fc.nat(1200).map((k) => 1n << BigInt(k));

test("directed rounding brackets a ratio between neighbouring doubles", () =>
  fc.assert(
    fc.property(big, fc.oneof(positive, powerOfTwo), (n, d) => {
      const [down, nearest, up] = ["down", "nearest", "up"].map((rounding) => ratioToDouble(n, d, rounding));
      return (
        compare(down, n, d) <= 0 && compare(up, n, d) >= 0 && up <= nextUp(down) && (nearest === down || nearest === up)
      );
    }),
  ));

test("intervals contain the exact result of each operation", () =>
  fc.assert(
    fc.property(small, small, fc.nat(200), ([a, b], [c, d], bits) => {
      const exact = {
        add: [a * d + c * b, b * d],
        sub: [a * d - c * b, b * d],
        mul: [a * c, b * d],
        div: c < 0n ? [-a * d, -b * c] : [a * d, b * c],
      };
      for (const [operation, [n, m]] of Object.entries(exact)) {
        if (!m) continue;
        const { low, high } = Interval.ofRatio(a, b)[operation](Interval.ofRatio(c, d));
        expect([compare(low, n, m) <= 0, compare(high, n, m) >= 0]).toEqual([true, true]);
        const dyadic = DyadicInterval.ofRatio(a, b, bits)[operation](DyadicInterval.ofRatio(c, d, 2 * bits));
        if (dyadic) expect(dyadic.low * m <= n << BigInt(bits) && n << BigInt(bits) <= dyadic.high * m).toBe(true);
      }
    }),
  ));

test("integer functions meet their definitions", () =>
  fc.assert(
    fc.property(positive, positive, positive, (a, b, c) => {
      const euclid = (x, y) => {
        while (y) [x, y] = [y, x % y];
        return x;
      };
      expect(bitLength(a)).toBe(a.toString(2).length);
      expect(gcd(a * c, -b * c)).toBe(euclid(a, b) * c);
      expect(integerSqrt(a) ** 2n <= a && a < (integerSqrt(a) + 1n) ** 2n).toBe(true);
    }),
  ));

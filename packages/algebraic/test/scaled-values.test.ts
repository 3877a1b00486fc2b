import { DyadicInterval } from "@topo/interval";
import fc from "fast-check";
import { expect, test } from "vitest";
import { scaledValues } from "../src/scaled-values";

const coefficient = fc.tuple(fc.bigInt(-999n, 999n), fc.bigInt(0n, 200n)).map(([c, shift]) => (c << shift) - (c & 1n));
const dense = fc.array(coefficient, { minLength: 1, maxLength: 30, size: "max" });

test("one power of two puts every exact value in its enclosure, at each end of the interval", () =>
  fc.assert(
    fc.property(
      dense,
      dense,
      fc.bigInt(-(2n ** 24n), 2n ** 24n),
      fc.bigInt(0n, 2n),
      fc.nat(24),
      (p, q, at, width, shift) => {
        const low = at >> BigInt(shift);
        const enclosures = scaledValues([p, q], new DyadicInterval(low, low + width, 20));
        // The values times 2⁶⁰⁰.
        const exact = [low, low + width].map((x) =>
          [p, q].map((own) => own.reduce((sum, c, k) => sum + ((c * x ** BigInt(k)) << BigInt(600 - 20 * k)), 0n)),
        );
        const fits = (scale) =>
          exact.every((values) =>
            enclosures.every((own, i) => own.low << scale <= values[i] && values[i] <= own.high << scale),
          );
        expect(Array.from({ length: 500 }, (_, k) => BigInt(500 + k)).some(fits)).toBe(true);
      },
    ),
    { numRuns: 300 },
  ));

test("a quotient is as narrow as cancellation allows", () => {
  // (1 + x)⁴⁰ and three times that, at 1/4.
  const p = [1n];
  for (let k = 0n; k < 40n; k++) p.push((p.at(-1) * (40n - k)) / (k + 1n));
  const [top, bottom] = scaledValues([p.map((c) => 3n * c), p], new DyadicInterval(1n << 98n, (1n << 98n) + 1n, 100));
  const { low, high } = top.div(bottom);
  expect([low <= 3n << 100n, high >= 3n << 100n, high - low < 4096n]).toEqual([true, true, true]);
});

// Expansions on parts of an interval, against the exact substitution.
import { Budget } from "@topo/control";
import { abs } from "@topo/interval/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Expansion } from "../src/exact/expansion";
import { withHeap } from "../src/exact/scalar-kernel";
import { lossOf, shiftByWidth, shiftTo } from "../src/exact/taylor-shift";
import { substituted } from "./known-roots";

const budget = Budget.from({ seconds: 600 });
const holds = (numRuns, ...parts) => fc.assert(fc.property(...parts), { numRuns });

/** Whether an expansion is within its error of p, in the sum of the sizes of the coefficients. */
function isWithinError(p, { coefficients, low, bits, scale, unit, error }) {
  const spare = 2000;
  const common = bits * (p.length - 1) + spare;
  const distance = substituted(p, low, 1n << BigInt(bits + scale), bits).reduce(
    (sum, c, k) => sum + abs((c << BigInt(spare)) - ((coefficients[k] ?? 0n) << BigInt(unit + common))),
    0n,
  );
  return coefficients.length <= p.length && distance <= 1n << BigInt(error + common);
}

const polynomials = fc
  .tuple(fc.integer({ min: 2, max: 130 }), fc.constantFrom(3n, 43n, 88n, 400n, 1500n))
  .chain(([length, bits]) =>
    fc.array(fc.noBias(fc.bigInt(-(1n << bits), 1n << bits)), { minLength: length, maxLength: length }),
  );
const units = fc.integer({ min: -300, max: 300 });
const halfAt = (scale) => ({ low: 1n << BigInt(scale + 4), bits: 4, scale });
const inKernel = (source, span, unit, name?) =>
  withHeap((heap) => shiftByWidth(source, span, unit, heap, 6, budget), name);

test("a high half is within its error, and the same from both kernels", () =>
  holds(60, polynomials, fc.integer({ min: -4, max: 2 }), units, (p, scale, unit) => {
    const [simd, js] = ["simd", "js"].map((name) => inKernel(Expansion.exact(p, 1), halfAt(scale), unit, name));
    expect(simd.coefficients).toEqual(js.coefficients);
    return isWithinError(p, simd);
  }));

test.each([1n, -1n])("sums stay exact where every limb is as large as it can be, with the sign %i", (sign) => {
  const limbs = Array.from({ length: 7 }, (_, i) => 1n << BigInt(44 * i + 43)).reduce((a, b) => a + b);
  const p = Array(200).fill(sign * limbs);
  expect(inKernel(Expansion.exact(p, 1), halfAt(0), 0).coefficients).toEqual(substituted(p, 1n, 1n, 0));
});

test("a part of a part is within its error, which takes in that of its source", () =>
  holds(40, polynomials, units, units, fc.bigInt(0n, 1020n), (p, first, second, offset) => {
    const source = inKernel(Expansion.exact(p, 1), halfAt(-1), first);
    return isWithinError(p, shiftTo(source, -1, { low: 1024n + offset, bits: 11, scale: -9 }, second, budget));
  }));

test("a short part needs few terms, and loses few bits", () => {
  const source = Expansion.exact(Array(300).fill(1n), 1);
  const part = shiftTo(source, 0, { low: 1n << 39n, bits: 40, scale: -40 }, -200, budget);
  expect([part.coefficients.length < 8, part.error, lossOf(source)]).toEqual([true, -180, 19]);
});

test("an expansion gives a value only with its true sign", () =>
  holds(40, polynomials, units, fc.bigInt(256n, 512n), (p, unit, x) => {
    const found = inKernel(Expansion.exact(p, 1), halfAt(-1), unit).valueAt(x, 9, 0, budget);
    return !found || found.value * substituted(p, x, 0n, 9)[0] > 0n;
  }));

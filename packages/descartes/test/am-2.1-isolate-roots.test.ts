// Isolation of the roots of a square-free polynomial, which are known by construction.
import { Budget, LIMITS } from "@topo/control";
import { fibreConverter } from "@topo/bernstein/internal";
import { readBox, toFraction } from "@topo/polynomial";
import fc from "fast-check";
import { expect, test } from "vitest";
import { isolate } from "../src/exact/am-2.1-isolate-roots";
import {
  areRoots,
  endsOf,
  exactSign,
  rising,
  rootless,
  someRoots,
  sturmCount,
  times,
  withRoots,
  workOf,
} from "./known-roots";

function findsAll(roots, cofactor = [1n]) {
  const budget = Budget.from();
  return areRoots(isolate(times(withRoots(roots), cofactor), undefined, budget), rising(roots), budget);
}

const cofactor = fc.constantFrom([1n], [-1n], rootless(2), rootless(26, 3n));
const holds = (numRuns, ...parts) => fc.assert(fc.property(...parts), { numRuns });

test("a constant has no root, nor has a sum of even powers", () =>
  expect([[5n], rootless(2), rootless(40)].map((p) => findsAll([], p))).toEqual([true, true, true]));

test.each([
  ["lie on the cuts", someRoots(16, 4, 1, 9)],
  ["lie between the cuts", someRoots(300, 21, 1, 9)],
  ["are all small", someRoots(30, 3001, 1, 5)],
  ["are all large", someRoots(30, "3e-20", 1, 5)],
])("roots that %s are each isolated", (_, roots) => holds(25, roots, cofactor, findsAll));

test("forty roots at once are each isolated", () => holds(4, someRoots(100, 12, 40, 40), (roots) => findsAll(roots)));

test("roots that rounding cannot part are each isolated, even about a cut", () =>
  holds(
    50,
    someRoots(9, 1, 2, 4),
    fc.constantFrom("1/3", "-5/4", "7"),
    fc.integer({ min: 3, max: 24 }),
    cofactor,
    (offsets, middle, digits, other) =>
      findsAll([...offsets.map((k) => k.div(10n ** BigInt(digits)).add(middle)), -3, "1/16"], other),
  ));

test("a pair of complex roots, however near the line, is not taken for real ones", () =>
  holds(30, someRoots(9, 4, 0, 3), fc.integer({ min: 3, max: 40 }), cofactor, (roots, digits, other) => {
    const [constant, ...rest] = times([-1n, 3n], [-1n, 3n], [10n ** BigInt(digits)]);
    return findsAll(roots, times([constant + 1n, ...rest], other));
  }));

test("roots that span more decades than doubles have are each isolated", () =>
  expect(findsAll(["1e-40", "-3e-21", "1/3", "7e19", "-1e40", "3e40"], rootless(24))).toBe(true));

// The root of xⁿ − a·xⁿ⁻¹ − a²·xⁿ⁻² − … − aⁿ is near 2a, which is the most that such coefficients allow.
test.each([1n, 3n, 255n, -255n])("a root near twice %i, at the bound on all roots, is found", (a) => {
  for (const lead of [1n, 1023n]) {
    const p = [6n, 5n, 4n, 3n, 2n, 1n].map((k) => -lead * a ** k).concat(lead);
    const found = isolate(p, undefined, Budget.from()).map((root) => endsOf(root.interval));
    expect(found.map(([low, high]) => sturmCount(p, low, high))).toEqual([1, 1]);
  }
});

test("with any coefficients, there is an interval with a change of sign for each root that Sturm's theorem counts", () =>
  holds(60, fc.array(fc.bigInt(-999n, 999n), { minLength: 1, maxLength: 8 }), (middle) => {
    // Eisenstein's criterion makes it irreducible, so its roots are simple and irrational.
    const p = [2n, ...middle.map((c) => 2n * c), 3n];
    const found = isolate(p, undefined, Budget.from()).map((root) => endsOf(root.interval));
    const isApart = found.every(([low], i) => !i || low.gte(found[i - 1][1]));
    return isApart && found.length === sturmCount(p) && found.every(([a, b]) => exactSign(p, a) * exactSign(p, b) < 0);
  }));

test("a closed range has the roots within it and at its ends, and no others", () =>
  holds(
    80,
    someRoots(20, 1, 4, 14),
    someRoots(20, 1, 2, 2),
    fc.constantFrom("1/3", "1/4", "1/70", "9"),
    (list, ends, unit) => {
      const [all, [low, high]] = [list, ends].map((own) => own.map((k) => k.mul(toFraction(unit))));
      const budget = Budget.from();
      const found = isolate(withRoots(all), readBox([[low, high]], ["x"])[0], budget);
      return areRoots(
        found,
        all.filter((root) => root.gte(low) && root.lte(high)),
        budget,
        all,
      );
    },
  ));

const [UNIT_RANGE] = readBox([[1, 2]], ["x"]);
const spaced = (count) => withRoots(Array.from({ length: count }, (_, k) => `${3 * k + 1}/7`));

test.each([
  ["half of an exact conversion at a high degree", times(spaced(4), rootless(200, 3n)), 0.5],
  ["an exact conversion for each root at a low one", spaced(12), 12],
])("doubles decide roots that are far apart, for less than %s", (_, p, conversions) => {
  const conversion = workOf((budget) => fibreConverter(p.length - 1, UNIT_RANGE, budget)(p.slice()));
  expect(workOf((budget) => isolate(p, undefined, budget))).toBeLessThan(conversions * conversion);
});

test("roots outside a range are not searched for", () => {
  const [whole, part] = [undefined, readBox([[8, 9]], ["x"])[0]].map((range) =>
    workOf((budget) => isolate(spaced(22), range, budget)),
  );
  expect(part).toBeLessThan(0.7 * whole);
});

test.each([
  ["one root at a high degree", rootless(201, 3n), undefined, 0.5],
  [
    "terms that span more decades than doubles",
    times(withRoots(["1/3", "-5/7", 1000]), rootless(200, 3n)),
    undefined,
    2,
  ],
  ["a range that is a hundred decades below the largest root", withRoots(["1/3", "2/3", "1e100"]), [0, 1], 10],
  ["a range that holds one root of 22", spaced(22), [4, "4.1"], 2],
  ["two roots 10⁻²⁰⁰ apart", withRoots(["1/3", toFraction("1e-200").add(1, 3)]), undefined, 200],
])("little exact work is needed for %s", (_, p, ends, conversions) => {
  const range = ends && readBox([ends], ["x"])[0];
  const conversion = workOf((budget) => fibreConverter(p.length - 1, UNIT_RANGE, budget)(p.slice()));
  expect(workOf((budget) => isolate(p, range, budget))).toBeLessThan(conversions * conversion);
});

test("a polynomial and its negative take the same work", () =>
  holds(20, someRoots(300, 21, 2, 9), (roots) => {
    const [work, other] = [1n, -1n].map((sign) =>
      workOf((budget) => isolate(times(withRoots(roots), [sign]), undefined, budget)),
    );
    return work === other;
  }));

test("a constant, even zero, is given no roots for no work", () =>
  expect([[], [5n]].map((p) => workOf((budget) => expect(isolate(p, undefined, budget)).toEqual([])))).toEqual([0, 0]));

test("the search starts at the greatest degree that is allowed, and not past it", () => {
  const budget = {
    spend() {
      throw new Error("started");
    },
  };
  expect(() => isolate(rootless(LIMITS.degree), undefined, budget)).toThrow("started");
  expect(() => isolate(rootless(LIMITS.degree + 1), undefined, budget)).toThrow("past the limit");
});

test("a root at the very bound is found, where the leading coefficient rounds up to a longer one", () => {
  const top = (2n ** 54n - 1n) << 1000n;
  const p = Array.from({ length: 702 }, (_, k) => (k === 701 ? top - (1n << 400n) : (k & 1 ? -1n : 1n) * (top - 1n)));
  const budget = Budget.from();
  expect(isolate(p, undefined, budget).map((root) => root.toNumber(budget))).toEqual([-2]);
});

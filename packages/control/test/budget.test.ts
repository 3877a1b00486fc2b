import { expect, test } from "vitest";
import { refusal } from "../../../test/arbitraries";
import { Budget } from "../src";
import { withinLimit } from "../src/internal";

const spin = (budget) => {
  for (;;) budget.spend(1000);
};

test("an endless loop ends when the time does", () => {
  expect(refusal(() => spin(Budget.from({ seconds: 0.01 })))).toBe("too-large");
});

test("an attempt may run out, but may not hide a cancellation", () => {
  const signal = { aborted: false };
  const budget = Budget.from({ signal });
  expect(budget.attempt(1e-4, spin)).toBeUndefined();
  expect(refusal(() => budget.attempt(0.5, (inner) => ((signal.aborted = true), spin(inner))))).toBe("cancelled");
});

test("a size that is not a number is past every limit", () => {
  expect(refusal(() => withinLimit("degree", NaN))).toBe("too-large");
  expect(refusal(() => Budget.from({ seconds: NaN }))).toBe("invalid-problem");
});

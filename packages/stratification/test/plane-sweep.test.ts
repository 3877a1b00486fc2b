// How the arcs of a plane curve join at its events.
import { toFraction } from "@topo/polynomial";
import { expect, test } from "vitest";
import { isolatingBox } from "../src/plane/plane-sweep";
import { multiplePoints, sweepOf } from "./planes";

test("an event whose multiple roots are outside the box is dropped", () => {
  const counts = ["x^2 + (y - 5)^2 - 2", "(y - 5)^2 - (x^2 - 2)^2", "(y^2 + 1)^2 - x^2/4", "x^2 + y^2 - 2"].map(
    (text) => sweepOf(text).junctions.length,
  );
  expect(counts).toEqual([2, 2, 2, 4]);
});

test("turns that share a fibre and face opposite ways each get their own arcs", () =>
  expect(multiplePoints(sweepOf("((y - 1)^2 - (x^2 - 2)/9)((y + 1)^2 + (x^2 - 2)/9)")).slice(-2)).toEqual([
    [1.414214, -1, 2, 2, 0, false],
    [1.414214, 1, 2, 0, 2, false],
  ]));

test("a node is not taken for a turn, nor two turns that are close for a node", () => {
  const over = (text) =>
    multiplePoints(sweepOf(text))
      .filter(([x]) => x === 1.414214)
      .map((point) => point.slice(3));
  expect(over("y^2 - (x^2 - 2)^2")).toEqual([[2, 2, true]]);
  expect(over("y^2 - (x^2 - 2)^2 + 1e-60")).toEqual([
    [2, 0, false],
    [0, 2, false],
  ]);
  expect(over("(y^2 + x^2 - 2)((y - 1e-30)^2 - x^2 + 2)").filter(([, , isSingular]) => !isSingular)).toEqual([
    [2, 0, false],
    [0, 2, false],
  ]);
});

test("arcs that leave by the bottom and the top over one event are told apart", () => {
  const { arcs } = sweepOf("(y - 2 - (x^2 - 2))(y + 2 - (x^2 - 2)) y").junctions.find(
    ({ event }) => event.place.local > 0 && event.edges === 3,
  );
  expect(arcs).toEqual([
    [0, 1, 1],
    [1, 1, 0],
  ]);
});

test("an asymptote is no event, and a vertical line makes its points singular", () => {
  const { junctions } = sweepOf("(x^2 - 2)(x y - 1)");
  expect(junctions.map(({ event, points }) => [event.isLine, points.map(({ isSingular }) => isSingular)])).toEqual(
    [false, true, false, false, true, false].map((isLine) => [isLine, [isLine]]),
  );
});

test.each(["(x^2 - 2)^2 (x^2 - 2 - 1e-50)^2 + y^2", "(x^2 - 2)^2 + y^2 (y - 1e-50)^2"])(
  "the isolating boxes of %s are disjoint",
  (text) => {
    const sweep = sweepOf(text);
    const boxes = sweep.junctions.flatMap(({ points }, i) =>
      points.map((point) => isolatingBox(sweep, i, point).map((side) => side.map((end) => toFraction(end)))),
    );
    const meet = (a, b) => a.every(([low, high], axis) => low.lte(b[axis][1]) && b[axis][0].lte(high));
    expect(boxes.map((a) => boxes.filter((b) => meet(a, b)).length)).toEqual([1, 1, 1, 1]);
  },
);

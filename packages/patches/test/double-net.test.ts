// Each coefficient of a net in doubles is within its error of the exact one, whatever is done to it.
import { toDouble, toFraction } from "@topo/polynomial";
import { exactValue } from "@topo/polynomial/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { integer } from "../../../test/arbitraries";
import { DoubleNet, binomialRow, netsOf, speedsOf } from "../src/model/double-net";
import { anyNet, bezierOf, exactPatch, isWithin, jetAt, total } from "./nets";

const netOf = (rows, error = 0) => new DoubleNet(rows.length - 1, rows[0].length - 1, rows.flat(), error);
const transpose = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]));
const mapRows = (rows, map) => rows.map((row, i) => row.map((x, j) => map(x, i, j)));
const along = (axis, rows, map) => (axis ? transpose(map(transpose(rows))) : map(rows));

function expectEnclosed({ m, n, values, error }, rows) {
  expect([m + 1, n + 1, values.length]).toEqual([rows.length, rows[0].length, rows.flat().length]);
  expect(rows.flat().filter((x, at) => !isWithin(x, values[at], error))).toEqual([]);
  expect(error).toBeLessThan(0.1);
}

const degree = fc.integer({ min: 1, max: 3 });
const gridOf = (entry, m, n) => fc.tuple(...binomialRow(m).map(() => fc.tuple(...binomialRow(n).map(() => entry))));

/** A net, and exact coefficients as far from it as its error allows. */
const pairOf = (m, n) =>
  fc
    .tuple(gridOf(integer(99), m, n), gridOf(fc.constantFrom(-1, 1), m, n), fc.constantFrom(0, 0, 2 ** -12, 2 ** -20))
    .map(([whole, signs, error]) => {
      const rows = mapRows(whole, (x) => x / 7);
      return [netOf(rows, error), mapRows(rows, (x, i, j) => exactValue(x).add(exactValue(signs[i][j] * error)))];
    });
const anyPair = fc.tuple(degree, degree).chain(([m, n]) => pairOf(m, n));
const check = (...parts) => fc.assert(fc.property(...parts), { numRuns: 40 });

test.each([
  ["clear of its error", [2, 3, 1.01, 5], 1],
  ["clear of it below", [-2, -3, -1.01, -5], -1],
  ["with a coefficient as small as its error", [2, 3, 1, 5], 0],
  ["with a first coefficient that may be zero", [-0.5, -3, -2, -5], 0],
  ["with both signs", [2, 3, 4, -5], 0],
  ["with a coefficient that is no number", [2, 3, NaN, 5], 0],
])("the sign of a net %s", (_, values, sign) => expect(new DoubleNet(1, 1, values, 1).sign).toBe(sign));

test("a row of binomials is Pascal's", () => expect(binomialRow(5)).toEqual([1, 5, 10, 10, 5, 1]));

test("a product of whole numbers is right, and its error is only rounding", () => {
  const { values, error } = netOf([[2], [4]]).times(
    netOf([
      [1, -1],
      [3, 5],
    ]),
  );
  expect(values).toEqual([2, -2, 5, 3, 12, 20]);
  expect(error).toBeLessThan(1e-13);
});

test("the sides are those where u is 0 and 1, and then v", () => {
  const net = new DoubleNet(1, 2, [1, 2, 3, 4, 5, 6], 0);
  expect([0, 1, 2, 3].map((side) => net.side(side).join(""))).toEqual(["123", "456", "14", "36"]);
});

test("a sum, a difference and a multiple enclose the exact ones", () =>
  check(
    fc.tuple(degree, degree).chain(([m, n]) => fc.tuple(pairOf(m, n), pairOf(m, n))),
    ([[a, p], [b, q]]) => {
      for (const sign of [1, -1])
        expectEnclosed(
          a.plus(b, sign),
          mapRows(p, (x, i, j) => x.add(q[i][j].mul(sign))),
        );
      expectEnclosed(
        a.scaled(10 / 3),
        mapRows(p, (x) => x.mul(10).div(3)),
      );
    },
  ));

test("a product encloses the exact one", () =>
  check(anyPair, anyPair, ([a, p], [b, q]) => {
    const count = ({ m, n }, i, j) => binomialRow(m)[i] * binomialRow(n)[j];
    const product = a.times(b);
    const rows = binomialRow(a.m + b.m).map(() => binomialRow(a.n + b.n).map(() => toFraction(0)));
    mapRows(p, (x, i, j) =>
      mapRows(q, (y, k, l) => {
        rows[i + k][j + l] = rows[i + k][j + l].add(x.mul(y).mul(count(a, i, j) * count(b, k, l)));
      }),
    );
    expectEnclosed(
      product,
      mapRows(rows, (x, i, j) => x.div(count(product, i, j))),
    );
  }));

test("the error of a product covers both factors at their worst", () => {
  const { values, error } = netOf([[3]], 0.5).times(netOf([[-5]], 0.25));
  expect(values[0] - error).toBeLessThanOrEqual(3.5 * -5.25);
  expect(values[0] - error).toBeCloseTo(3.5 * -5.25, 12);
});

test("a derivative encloses the exact one", () =>
  check(anyPair, ([net, exact]) => {
    const differences = (rows) => mapRows(rows.slice(1), (x, i, j) => x.sub(rows[i][j]).mul(rows.length - 1));
    for (const axis of [0, 1]) expectEnclosed(net.derivative(axis), along(axis, exact, differences));
  }));

test("a quotient by the distance from a side encloses the exact one", () =>
  check(anyPair, ([net, exact]) => {
    const fromStart = (rows) => mapRows(rows.slice(1), (x, i) => x.mul(rows.length - 1).div(i + 1));
    const fromEnd = (rows) => fromStart(rows.toReversed()).toReversed();
    for (const side of [0, 1, 2, 3])
      expectEnclosed(net.without(side), along(side >> 1, exact, side & 1 ? fromEnd : fromStart));
  }));

test("a linear form on a patch encloses the exact one, also far from the origin", () =>
  check(
    anyNet,
    gridOf(integer(9), 0, 3),
    gridOf(fc.constantFrom(0, 0, 1e4, -1e4), 0, 2),
    ({ points, weights }, [form], [shift]) => {
      const far = mapRows(points, (point) => point.map((x, k) => (x + shift[k]).toFixed(2)));
      const patch = bezierOf(far, weights);
      const thirds = form.map((x) => x / 3);
      expectEnclosed(
        DoubleNet.of(patch, thirds),
        mapRows(patch.net, (point) => total(point.map((x, k) => x.mul(form[k]).div(3)))),
      );
    },
  ));

test("no derivative of a patch is longer than its speed", () =>
  check(anyNet, ({ points, weights }) => {
    const patch = bezierOf(points, weights);
    const speeds = speedsOf(netsOf(patch));
    for (const at of [0, 0.5, 1].flatMap((u) => [0, 1].map((v) => [u, v]))) {
      const jet = jetAt(patch, at);
      for (const axis of [0, 1])
        expect(Math.hypot(...jet.map((own) => toDouble(own[1 + axis])))).toBeLessThanOrEqual(speeds[axis] + 1e-12);
    }
  }));

test("the nets of a patch are measured from its first corner, where the weight is 1", () => {
  const { origin, parts, weight } = netsOf(exactPatch("2 + 4u", "4 + v", "-6", "2 + 2u"));
  expect(origin).toEqual([1, 2, -3]);
  expect([...parts, weight].map(({ values }) => values.join())).toEqual([
    "0,0,1,1",
    "0,0.5,-2,-1.5",
    "0,0,3,3",
    "1,1,2,2",
  ]);
});

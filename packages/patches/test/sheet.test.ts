// The model of a tile encloses its sheet, with the first and second derivatives.
import { toDouble } from "@topo/polynomial";
import { exactValue } from "@topo/polynomial/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { integer } from "../../../test/arbitraries";
import { rootOf } from "../src/pair/by-tubes";
import { DoubleNet } from "../src/model/double-net";
import { At, Sheet } from "../src/tubes/sheet";
import { CORE, Tile } from "../src/tubes/tile";
import { anyNet, bezierOf, exactPatch, isWithin, jetAt, total } from "./nets";

/** Its local coordinates are the x and y of the formulas. */
const tileOf = (patch) => new Tile(rootOf(patch).sheet, 0.5, 0.5, 0.5, 0.5);
const near = (values) => values.map((x) => expect.closeTo(x, 7));

/** The claims of a tile that fail at some local coordinates. */
function faultsAt(patch, tile, x, y) {
  const { model, hu, hv } = tile;
  const point = [tile.u + hu * x, tile.v + hv * y];
  const scales = [1, hu, hv, hu * hu, hu * hv, hv * hv];
  const jet = jetAt(patch, point, 2).map((own) => own.map((term, i) => term.mul(exactValue(scales[i]))));
  const [X, Y] = [x, y].map(Math.abs);
  const most = Math.max(X, Y);
  const found = new Float64Array(9);
  tile.sheet.evaluate(...point, found, 0);
  const claims = jet.flatMap((exact, k) => {
    const [c, cx, cy, cxx, cxy, cyy, sxx, sxy, syy] = model.slice(k * At.Next);
    const less = (term, ...parts) => exact[term].sub(total(parts.map(([a, b]) => exactValue(a).mul(exactValue(b)))));
    const curved = less(At.Value, [c, 1], [cx, x], [cy, y]);
    const rest = curved.sub(exactValue((cxx * x * x) / 2 + cxy * x * y + (cyy * y * y) / 2));
    const slack = model[At.SlopeSlack];
    return Object.entries({
      value: isWithin(rest, 0, (most * (X * X * sxx + 2 * X * Y * sxy + Y * Y * syy)) / 6 + model[At.Slack]),
      x: isWithin(less(At.X, [cxx, x], [cxy, y]), cx, (most * (X * sxx + Y * sxy)) / 2 + slack),
      y: isWithin(less(At.Y, [cxy, x], [cyy, y]), cy, (most * (X * sxy + Y * syy)) / 2 + slack),
      xx: isWithin(exact[At.XX], cxx, sxx),
      xy: isWithin(exact[At.XY], cxy, sxy),
      yy: isWithin(exact[At.YY], cyy, syy),
      curved: most > CORE || isWithin(curved, 0, model[At.Curved + k]),
      reach: most > CORE || isWithin(exact[At.Value], c, model[At.Reach + k]),
      evaluated: isWithin(exact[At.Value], found[k], model[At.Noise]),
      slopes: isWithin(exact[At.X], hu * found[3 + k], 1e-9) && isWithin(exact[At.Y], hv * found[6 + k], 1e-9),
    });
  });
  for (const axis of [0, 1]) {
    const length = Math.hypot(...jet.map((own) => toDouble(own[At.X + axis]))) - 1e-12;
    claims.push(["length", length <= Math.min(tile.lengthAt(axis, ...point), tile.length(axis) + tile.bend(axis))]);
  }
  return claims.flatMap(([name, holds]) => (holds ? [] : name));
}

test("a quadratic is its own model", () => {
  const { model, wild } = tileOf(exactPatch("1 + 2x + 3y + 4x^2 + 5x y + 6y^2", "0", "0"));
  expect(wild).toBe(-1);
  expect(model.slice(0, At.Next)).toEqual(near([1, 2, 3, 8, 5, 12, 0, 0, 0]));
  expect(Math.max(model[At.Noise], model[At.Slack], model[At.SlopeSlack])).toBeLessThan(1e-10);
});

test("the strays of higher terms are their second derivatives, whatever their signs", () => {
  const { model } = tileOf(exactPatch("x^3 - 2x^2 y + 3x y^3", "0", "0"));
  expect(model.slice(At.StrayXX, At.Next)).toEqual(near([6 + 4, 4 + 9, 18]));
});

test("a quotient whose series has one sign strays just as far as its model says, at a corner", () => {
  const patch = exactPatch("1", "x^3 + y^3", "x^2 y", "1 - x/8 - y/6 - x y/20 - x^2/16 - y^2/24");
  const tile = tileOf(patch);
  jetAt(patch, [1, 1], 2).forEach((exact, k) => {
    const own = tile.model.slice(k * At.Next);
    const strays = [At.XX, At.XY, At.YY].map((term) => toDouble(exact[term]) / 4 - own[term]);
    expect(own.slice(At.StrayXX, At.Next)).toEqual(near(strays));
  });
  expect([1, 0.59375].flatMap((x) => faultsAt(patch, tile, x, x))).toEqual([]);
});

test.each([
  ["1 + 0.49x", -1],
  ["1 + 0.51x", 0],
  ["1 - 0.51y", 1],
  ["1 + 0.2x - 0.31y", 1],
  ["1 + 0.51x^2", 0],
])("the weight %s has a model, or names the axis to halve", (weight, wild) =>
  expect(tileOf(exactPatch("x", "y", "1", weight)).wild).toBe(wild),
);

test("the error of a net is allowed for, in the square and where it grows beyond it", () => {
  // Coefficients of alternate signs grow fastest.
  const error = 2 ** -10;
  const signs = [0, 1, 2, 3].map((i) => [0, 1, 2].map((j) => (-1) ** (i + j)));
  const patch = bezierOf(signs.map((row) => row.map((sign) => [sign * error, 0, 0])));
  const sheet = new Sheet([new DoubleNet(3, 2, Array(12).fill(0), error)]);
  for (const place of [
    [0.5, 0.5, 0.5, 0.5],
    [1, 0.5, 1, 0.5],
    [0.5, 0, 0.5, 2],
    [0, 1, 1, 1],
  ])
    for (const x of [-1, 1]) {
      const faults = faultsAt(patch, new Tile(sheet, ...place), x, -x);
      expect(faults.filter((name) => name !== "slopes" && name !== "length")).toEqual([]);
    }
});

test("so is the error of a weight, which a large quotient magnifies", () => {
  const [parts, weight] = [[new DoubleNet(1, 1, [0, 0, 64, 64], 0)], new DoubleNet(1, 1, [1, 1, 1, 1], 2 ** -10)];
  const { model } = new Tile(new Sheet(parts, weight), 0.5, 0.5, 0.5, 0.5);
  expect(Math.min(model[At.Noise], model[At.Slack])).toBeGreaterThan(64 / (1 - 2 ** -10) - 64);
});

test("the first tile passes the square, and halves cover their tile", () => {
  const root = rootOf(exactPatch("x", "y", "x y"));
  const rangeOf = (tile, axis) => [-1, 1].map((sign) => tile.centre(axis) + sign * CORE * tile.half(axis));
  const [low, high] = [-1 / 128, 129 / 128];
  for (const axis of [0, 1]) {
    expect(root.halves(axis).flatMap((half) => rangeOf(half, axis))).toEqual(near([low, 0.5, 0.5, high]));
    expect(root.halves(axis).flatMap((half) => rangeOf(half, 1 - axis))).toEqual(near([low, high, low, high]));
  }
});

test("a model encloses the exact patch, on tiles of every size", () => {
  const middle = fc.integer({ min: 0, max: 16 }).map((k) => k / 16);
  const half = fc.constantFrom(1, 2, 3, 4, 6, 20).map((k) => 2 ** -k);
  const local = fc.oneof(
    fc.constantFrom(-1, 1, -0.59375, 0.59375),
    integer(8).map((k) => k / 8),
  );
  fc.assert(
    fc.property(anyNet, fc.tuple(middle, middle, half, half), local, local, ({ points, weights }, place, x, y) => {
      const patch = bezierOf(points, weights);
      const tile = new Tile(rootOf(patch).sheet, ...place);
      fc.pre(tile.wild < 0);
      expect(faultsAt(patch, tile, x, y)).toEqual([]);
    }),
  );
});

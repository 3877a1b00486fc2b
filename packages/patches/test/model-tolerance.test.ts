import { Budget } from "@topo/control";
import fc from "fast-check";
import { expect, test } from "vitest";
import { derivativeBounds } from "../src/model/derivative-bounds";
import { readModel } from "../src/model/model";
import { lengthsFor } from "../src/model/model-tolerance";
import { POT, sphere } from "./models";

const read = (model) => readModel(model, Budget.from());
const grid = (item, [m, n]) => {
  const list = (own, length) => fc.array(own, { minLength: length, maxLength: length });
  return list(list(item, n + 1), m + 1);
};
const coordinate = fc.integer({ min: -9, max: 9 });
const anyPatch = fc.tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 4 })).chain((degrees) =>
  fc.record(
    {
      points: grid(fc.tuple(coordinate, coordinate, coordinate), degrees),
      weights: grid(fc.constantFrom(1, 1, 2, 3, 20), degrees),
    },
    { requiredKeys: ["points"], noNullPrototype: true },
  ),
);

/** The longest differences on a grid. Each is an average of a derivative, so is no longer than its bound. */
function sampled(patch) {
  const h = 1 / 32;
  const stencils = {
    u: [[0, 0, -1], [1, 0, 1]],
    v: [[0, 0, -1], [0, 1, 1]],
    uu: [[0, 0, 1], [1, 0, -2], [2, 0, 1]],
    uv: [[0, 0, 1], [1, 0, -1], [0, 1, -1], [1, 1, 1]],
    vv: [[0, 0, 1], [0, 1, -2], [0, 2, 1]],
  }; // prettier-ignore
  const points = Array.from({ length: 33 }, (_, i) => Array.from({ length: 33 }, (_, j) => patch.at(i * h, j * h)));
  return Object.entries(stencils).map(([name, terms]) => {
    let most = 0;
    for (let i = 0; i + terms.at(-1)[0] <= 32; i++)
      for (let j = 0; j + terms.at(-1)[1] <= 32; j++) {
        const sum = [0, 1, 2].map((k) =>
          terms.reduce((all, [a, b, times]) => all + times * points[i + a][j + b][k], 0),
        );
        most = Math.max(most, Math.hypot(...sum) / h ** name.length);
      }
    return [name, most];
  });
}

test("no derivative of a patch is longer than its bound", () =>
  fc.assert(
    fc.property(anyPatch, (given) => {
      const [patch] = read(given);
      for (const [name, most] of sampled(patch)) expect(derivativeBounds(patch)[name]).toBeGreaterThan(most - 1e-9);
    }),
    { numRuns: 60 },
  ));

test("on usual patches the bounds are near the truth", () => {
  for (const patch of [...read(sphere(3)).slice(0, 2), ...read(POT).slice(0, 20)])
    for (const [name, most] of sampled(patch)) expect(derivativeBounds(patch)[name]).toBeLessThan(2.5 * most + 1e-9);
});

test("a step of the tolerance, and the bending of the longest edge, together take half of the model's tolerance", () =>
  fc.assert(
    fc.property(anyPatch, fc.array(fc.nat(100), { minLength: 3, maxLength: 3 }), (given, [i, j, turn]) => {
      const [patch] = read(given);
      const { tolerance, longest } = lengthsFor([patch], 1e-4);
      const [u, v] = [i, j].map((x) => (x / 100) * (1 - longest));
      const [from, to] = [patch.at(u, v), patch.at(u + longest, v + longest)];
      const step = Math.min(tolerance, longest / 2);
      const near = patch.at(u + longest / 2 + step * Math.cos(turn), v + longest / 2 + step * Math.sin(turn));
      expect(Math.hypot(...near.map((x, k) => x - (from[k] + to[k]) / 2))).toBeLessThan(0.5e-4);
    }),
  ));

test("the lengths do not depend on the model's units or place, until doubles fail", () => {
  const placed = (scale, shift) =>
    read({ points: POT[5].points.map((row) => row.map((p) => p.map((x) => scale * x + shift))) });
  const usual = lengthsFor(placed(1, 0), 1e-5);
  for (const other of [lengthsFor(placed(1e6, 0), 10), lengthsFor(placed(1, 1e4), 1e-5)])
    for (const name of ["tolerance", "longest"]) expect(other[name] / usual[name]).toBeCloseTo(1, 4);
  expect(() => lengthsFor(placed(1, 1e10), 1e-5)).toThrow(/at least 1e-2/);
});

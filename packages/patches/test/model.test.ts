// Reading a model: its doubles enclose its exact nets, and each patch knows where it came from.
import { toDouble, toFraction } from "@topo/polynomial";
import fc from "fast-check";
import { expect, test } from "vitest";
import { NumberReader } from "../src/model/numbers";
import { touchingPairs } from "../src/model/touching-pairs";
import { sphere } from "./models";
import { read, roundingFaults } from "./shells";

const SEED = { seed: 17, numRuns: 60 };

/** Knots in steps that may be 0, or a few units in the last place. */
const knotsOf = fc
  .record({
    degree: fc.integer({ min: 1, max: 3 }),
    start: fc.constantFrom(0, 0.1, -1000.3),
    steps: fc.array(fc.constantFrom(0, 0, 1 / 3, 0.7, 1e-12, 5), { minLength: 9, maxLength: 9 }),
  })
  .map(({ degree, start, steps }) => {
    const knots = [start];
    for (const step of steps.slice(0, 2 * degree + 3)) knots.push(knots.at(-1) + step);
    return { degree, knots, count: degree + 3 };
  })
  .filter(({ degree, knots, count }) => knots[degree] < knots[count]);

const surfaces = fc
  .record({ u: knotsOf, v: knotsOf, salt: fc.nat(), shift: fc.constantFrom(0, 1e6), spread: fc.constantFrom(0, 1, 12) })
  .map(({ u, v, salt, shift, spread }) => {
    const grid = (entry) =>
      Array.from({ length: u.count }, (_, i) => Array.from({ length: v.count }, (_, j) => entry(salt + 7 * i + j)));
    return {
      ...{ degreeU: u.degree, degreeV: v.degree, knotsU: u.knots, knotsV: v.knots },
      controlPoints: grid((k) => [Math.sin(k) + shift, Math.cos(3 * k), 1e-5 * Math.sin(5 * k)]),
      weights: grid((k) => 0.3 * Math.exp(spread * Math.sin(2 * k))),
    };
  });

/** The B-spline basis of Cox and de Boor, exactly, at a parameter that is no knot. */
function basis(knots, degree, i, t) {
  if (!degree) return toFraction(Number(knots[i].lt(t) && t.lt(knots[i + 1])));
  const term = (j, top) =>
    knots[j].equals(knots[j + degree])
      ? 0
      : basis(knots, degree - 1, j, t)
          .mul(top)
          .div(knots[j + degree].sub(knots[j]));
  return toFraction(term(i, t.sub(knots[i]))).add(term(i + 1, knots[i + degree + 1].sub(t)));
}

test("the doubles of a NURBS surface enclose its exact patches, however short the spans", () =>
  fc.assert(
    fc.property(surfaces, (surface) => {
      expect(read(surface).flatMap(roundingFaults)).toEqual([]);
    }),
    SEED,
  ));

test("an exact patch is its surface on the span that `origin` names", () =>
  fc.assert(
    fc.property(surfaces, fc.nat(), (surface, pick) => {
      const patches = read(surface);
      const { net, origin } = patches[pick % patches.length];
      const third = (a, b) => toFraction(a).mul(2).add(toFraction(b)).div(3);
      const fold = (values) =>
        values.length > 1 ? fold(values.slice(1).map((x, i) => third(values[i], x))) : values[0];
      const [inU, inV] = [
        surface.weights.map((_, i) => basis(surface.knotsU.map(toFraction), surface.degreeU, i, third(...origin.u))),
        surface.weights[0].map((_, j) => basis(surface.knotsV.map(toFraction), surface.degreeV, j, third(...origin.v))),
      ];
      const terms = surface.weights.flatMap((row, i) =>
        row.map((w, j) => inU[i].mul(inV[j]).mul(toFraction(w)).mul(toFraction(surface.controlPoints[i][j][1]))),
      );
      expect(fold(net.map((row) => fold(row.map((point) => point[1])))).equals(terms.reduce((a, b) => a.add(b)))).toBe(
        true,
      );
    }),
    { ...SEED, numRuns: 20 },
  ));

const flat = (x, weight = 1) => ({ points: [0, 1].map((i) => [0, 1].map((j) => [i, j, x])), weights: [[weight, 1], [1, 1]] }); // prettier-ignore

test("the doubles of a patch enclose it", () =>
  expect(
    read([flat(0.1, 0.3), flat("1/3", 1e-30), flat("0.1234567890123456789012", "7e20")]).flatMap(roundingFaults),
  ).toEqual([]));

test("patches know their surface and its knots", () =>
  expect(
    read([flat(0), sphere(1)])
      .map(({ origin }) => origin)
      .slice(0, 4),
  ).toEqual([
    { surface: 0, u: [0, 1], v: [0, 1] },
    { surface: 1, u: [0, 1], v: [0, 1] },
    { surface: 1, u: [0, 1], v: [1, 2] },
    { surface: 1, u: [1, 2], v: [0, 1] },
  ]));

test("short numbers and ratios are plain", () => {
  const isPlain = (x) => read(flat(x))[0].isPlain;
  expect(
    [3, 1.4, -0.784, "10.0005", "2.500000000000000000", "1/3", toFraction("2/7"), 5n, 1e-30, 123456789].map(isPlain),
  ).not.toContain(false);
  expect([1 / 3, 2.341671, "2.341671", "1.00000000000000000001", 6.123233995736766e-17].map(isPlain)).not.toContain(
    true,
  );
});

test("any text is read as `toFraction` reads it, or refused in its words", () => {
  const outcome = (readIt) => {
    try {
      return readIt() + 0;
    } catch (error) {
      return error.message;
    }
  };
  const texts = fc.oneof(
    fc.string({ unit: fc.constantFrom(..."0019..-+e/ x−"), maxLength: 6 }),
    fc.stringMatching(/^-?\d{1,12}\.\d{0,25}(e-?\d)?$/),
  );
  fc.assert(
    fc.property(texts, (text) => {
      expect(outcome(() => new NumberReader().read(text))).toBe(outcome(() => toDouble(text)));
    }),
    { ...SEED, numRuns: 3000 },
  );
});

test("the tree of boxes finds just the pairs that touch", () => {
  const side = fc.tuple(fc.nat(12), fc.nat(3)).map(([low, width]) => [low, low + width]);
  const boxes = fc.array(fc.tuple(side, side, side), { maxLength: 60, size: "max" });
  fc.assert(
    fc.property(boxes, boxes, (first, second) => {
      const touch = (a, b) => a.every(([low, high], k) => low <= b[k][1] && b[k][0] <= high);
      expect(touchingPairs(first, second)).toEqual(
        first.flatMap((a, i) => second.flatMap((b, j) => (touch(a, b) ? [[i, j]] : []))),
      );
    }),
    SEED,
  );
});

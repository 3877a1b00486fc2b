// The slab that a quotient gives holds the zeros.
import { Converter, Pool, evaluate } from "@topo/bernstein";
import { Budget } from "@topo/control";
import { parse, readBox } from "@topo/polynomial";
import fc from "fast-check";
import { expect, test } from "vitest";
import { QuotientSlab } from "../src/smooth/quotient-slab";
import { awkward, exactly, indices, withTensor } from "../../bernstein/test/exact";

/** The proved spread of the linear function on the zeros in the unit cell, and that at the zeros on some lines. */
function spreads(text, variables, kernel = "simd") {
  return Pool.use((pool) => {
    const box = readBox(Array(variables.length).fill([0, 1]), variables);
    const [tensor] = new Converter([parse(text, { variables })], pool, Budget.from()).enclose(box);
    const quotient = new QuotientSlab();
    if (quotient.choose(tensor) === Infinity) return undefined;
    const proved = quotient.spread(tensor);
    const slopes = [...quotient.slopes].slice(-variables.length);
    const valueAt = (point) => evaluate(tensor, Float64Array.from(point), new Float64Array(3));
    const levels = [];
    for (let axis = 0; axis < variables.length; axis++)
      for (let line = 0; line < 25; line++) {
        const at = (t) => [(line % 5) / 4, Math.floor(line / 5) / 4].toSpliced(axis, 0, t).slice(0, variables.length);
        let [low, high] = [0, 1];
        if (valueAt(at(0)) * valueAt(at(1)) >= 0) continue;
        for (let step = 0; step < 50; step++)
          if (valueAt(at(low)) * valueAt(at((low + high) / 2)) > 0) low = (low + high) / 2;
          else high = (low + high) / 2;
        levels.push(at(low).reduce((sum, x, k) => sum + x * slopes[k], 0));
      }
    return { proved, met: Math.max(...levels) - Math.min(...levels), slope: Math.hypot(...slopes) };
  }, kernel);
}

test("the slab of a quotient holds the zeros, and both kernels give the same", () =>
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 7, maxLength: 7 }),
      fc.boolean(),
      (c, isFlat) => {
        const z = isFlat ? "y" : "z";
        const bent = `9x - 7y + (${c[0]}) ${z} + (${c[1]}) x^2 y/4 + (${c[2]}) ${z}^3/4 + (${c[3]}) x y/2 - 1`;
        const text = `(${bent}) (30 + (${c[4]}) x + (${c[5]}) y + (${c[6]}) ${z})`;
        const variables = isFlat ? ["x", "y"] : ["x", "y", "z"];
        const found = spreads(text, variables);
        expect(spreads(text, variables, "js")).toEqual(found);
        if (found) expect(found.proved).toBeGreaterThan(found.met - 1e-12);
      },
    ),
    { numRuns: 40 },
  ));

test("a plane times a far one is flat, and a bent sheet is not", () => {
  const thickness = (text) => {
    const { proved, slope } = spreads(text, ["x", "y", "z"]);
    return proved / slope;
  };
  expect(thickness("(x + y + z - 1.4) (x + 2y + z + 2)")).toBeLessThan(0.005);
  expect(thickness("(z - 0.4 - (x - 1/2)^2/10) (z + 2)")).toBeGreaterThan(0.0249);
});

test("it holds the zeros of a sheet times a factor that all but vanishes at a corner", () =>
  fc.assert(
    fc.property(fc.array(awkward, { minLength: 4, maxLength: 4 }), fc.nat(7), fc.nat(2), (c, corner, power) => {
      const distance = ["x", "y", "z"].map((name, k) => ((corner >> k) & 1 ? `(1 - ${name})` : name)).join(" + ");
      const sheet = `(${c[0]}) (x - 1/2) + (${c[1]}) (y - 1/2) + (${c[2]}) (z - 1/2) + (${c[3]}) (x y - 1/4)/2`;
      const found = spreads(`(${sheet}) (${distance} + 1/100)^${power + 1}`, ["x", "y", "z"]);
      fc.pre(!!found);
      expect(found.proved).toBeGreaterThan(found.met - 1e-12);
    }),
    { numRuns: 25 },
  ));

// On the sides x = 0 and x = 1 the form is linear in y, so its zero there is a ratio of coefficients.
test.each([0, 1e-3])("it holds the zeros of a line that is bent by rounding, and tilted by an error of %d", (error) =>
  fc.assert(
    fc.property(awkward, awkward, fc.constantFrom(1, -1), (tilt, lift, sign) => {
      const degrees = [2, 1];
      const stored = indices(degrees).map(([i, j]) => sign * (j - 0.5 + (tilt * i) / 9 + lift / 7));
      withTensor({ degrees, stored, error }, (tensor) => {
        const quotient = new QuotientSlab();
        expect(quotient.choose(tensor)).toBeLessThan(1e-12);
        const [, alongX, alongY] = Array.from(quotient.slopes, exactly);
        const [first, last] = [0, 1].map((x) => {
          const [low, high] = stored.slice(4 * x).map((c) => exactly(c).add(exactly(x ? error : -error)));
          return alongX.mul(x).add(alongY.mul(low).div(low.sub(high)));
        });
        const spread = quotient.spread(tensor);
        expect(first.sub(last).abs().lte(exactly(spread))).toBe(true);
        expect(spread).toBeLessThan(20 * error + 1e-11);
      });
    }),
    { numRuns: 40 },
  ),
);

test("a form with no slope has no slab", () =>
  expect(spreads("(x - 1/2)^2 + (y - 1/2)^2 - 1/16", ["x", "y"])).toBeUndefined());

// The best divisor would be the second plane, whose own zeros would then be lost.
test("it holds the zeros of two planes, of which one only cuts off a corner", () => {
  const names = ["x", "y", "z"];
  const found = indices([1, 1, 1, 2]).flatMap(([...corner]) => {
    const steep = corner.pop();
    const [u, v, w] = [0, 1, 2].map((k) => (steep + k) % 3).map((k) => (corner[k] ? `(1 - ${names[k]})` : names[k]));
    return [`${u} + ${v} - 2${w}`, `${u} + ${v} - 3${w} + 1/2`].map((plane) =>
      spreads(`(${plane}) (4${u} + ${v} + ${w} - 1/4)`, names),
    );
  });
  expect(found.filter(Boolean).length).toBeGreaterThan(20);
  expect(found.filter((own) => own && own.proved < own.met - 1e-12)).toEqual([]);
});

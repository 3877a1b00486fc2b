// The slab that holds the zeros of a cell or a face.
import { Tensor } from "@topo/bernstein";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { QuotientSlab } from "../src/smooth/quotient-slab";
import { Slab } from "../src/smooth/slab";
import { AXES, SYMMETRIES, dot, real, several, sign, symmetry, whole } from "./space";
import { combination, functionOf, moved, withTensor, zerosOf } from "./tensors";

function slabOf(text, allowed, { widths = [1, 1, 1], normal = 3, ...options } = {}) {
  const slab = new Slab(Float64Array.from(widths), allowed);
  const fits = withTensor(text, (tensor) => slab.fit(tensor, normal), { dimension: normal < 3 ? 2 : 3, ...options });
  return fits ? slab : undefined;
}

/** How far apart some points are along the slab's axis, once its tilt is taken out. */
function depthOf({ gradient, axis }, points) {
  const heights = points.map((point) => dot(point, gradient) / gradient[axis]);
  return Math.max(...heights) - Math.min(...heights);
}

test("a plane lies in a slab of no thickness, across its steepest axis in the box's units", () => {
  const slab = slabOf("3x - 2y - 0.4", 1, { widths: [4, 1, 1] });
  expect([slab.axis, slab.monotone]).toEqual([1, 0b011]);
  [0.75, -2, 0].forEach((slope, k) => expect(slab.gradient[k]).toBeCloseTo(slope, 10));
  expect(slab.thickness).toBeLessThan(1e-12);
});

test("there is no slab where f may turn back along every axis", () => {
  expect(slabOf("(x - 0.01)^2 + (y - 0.5)^2 + (z - 0.99)^2 - 0.3", 1)).toBeUndefined();
  // Coefficients of ±1/2 that are each off by 1/2 may be equal.
  expect([0.49, 0.51].map((error) => !!slabOf("z - 0.5", 1, { error }))).toEqual([true, false]);
});

test("there is no slab whose slope underflows or overflows", () => {
  expect(slabOf("(z - 0.5)/1000", 1, { widths: [1, 1, 1e308] })).toBeUndefined();
  expect(slabOf("1000 (z - 0.5)", 1, { widths: [1, 1, 1e-308] })).toBeUndefined();
});

test.each([1, 2, 4])("in degree %i, a level plane known to within e may tilt by 2e", (degree) => {
  for (const allowed of [0.001, 0.015, 0.1]) {
    const { thickness } = slabOf("z - 0.5", allowed, { error: 0.01, degree });
    expect(thickness).toBeGreaterThanOrEqual(0.02);
    expect(thickness).toBeLessThan(degree < 4 ? 0.0201 : 0.2);
  }
});

test("a trough 0.05 deep is proved within 0.06, though its coefficients span 0.1", () => {
  for (const turn of SYMMETRIES) {
    const { thickness } = slabOf(moved(turn, "z - 0.3 - 0.1x - 0.2y - 0.2 (x - 0.5)^2"), 0.06);
    expect(thickness).toBeGreaterThanOrEqual(0.05);
    expect(thickness).toBeLessThan(0.0501);
  }
});

test.each([0, 1, 2])("so is a parabola on a face across axis %i", (normal) => {
  const { thickness, axis } = slabOf("y - 0.3 - 0.1x - 0.2 (x - 0.5)^2", 0.06, { normal });
  expect([axis, thickness >= 0.05, thickness < 0.0501]).toEqual([normal === 2 ? 1 : 2, true, true]);
});

test.each([2, 3, 4])("in degree %i, a plane times a distant one is as flat as a plane", (degree) => {
  for (const turn of SYMMETRIES.filter((_, i) => i % 5 === 0))
    for (const normal of [0, 1, 2, 3]) {
      const line = turn.signs[0] > 0 ? "(y - 0.4 - x/5) (y + x/2 + 3)" : "(0.4 - x + y/5) (x + y/2 + 3)";
      const text = normal < 3 ? line : moved(turn, "(z - 0.4 - x/5) (z + x/2 + y/3 + 3)");
      expect(slabOf(text, 0.05, { degree, normal }).thickness).toBeLessThan(0.01);
    }
});

test("a sheet that clips a corner lies in a slab no thicker than the cell's part beyond it", () => {
  // The linear function is x + y + z, which is at least 0 on the cell, and at most 0.1 on the zeros.
  for (const turn of SYMMETRIES.slice(0, 8))
    for (const side of [1, -1]) {
      const text = `(${side}) (${moved(turn, "x + y + z - 0.1 + 0.8 x (1 - x)")})`;
      expect(slabOf(text, 10).thickness).toBeLessThan(0.1001);
    }
});

test("a bend that grows away from the zeros counts only in the half that holds them", () => {
  // The bend is 0.1 at z = 1, and 0.05 at z = 1/2.
  for (const turn of SYMMETRIES)
    for (const side of [1, -1])
      expect(slabOf(`(${side}) (${moved(turn, "z - 0.2 + 0.4z (x - 0.5)^2")})`, 0.12).thickness).toBeLessThan(0.0501);
});

test("a cell that the linear function alone shows to be empty has a slab of no thickness", () => {
  for (const text of ["z + 0.1 + x y/20", "z - 1.1 - x y/20"]) expect(slabOf(text, 1).thickness).toBe(0);
});

test("a twist of one last place is not rounded away", () => {
  for (const turn of SYMMETRIES)
    for (const level of [0.125, 0.5, 0.875]) {
      const { thickness } = slabOf(moved(turn, `z - ${level} + x y/2^52`), 1, { isExact: true });
      expect(thickness).toBeGreaterThanOrEqual(2 ** -53);
    }
});

test("nor is one lost where the cell is halved, even against a face", () => {
  for (const turn of SYMMETRIES.filter((_, i) => i % 5 === 0))
    for (const sheet of ["z - x y/2^50", "z - 0.5 + x y/2^50", "z - 1 + x y/2^50"])
      for (const side of [1, -1]) {
        const within = (allowed) => slabOf(`(${side}) (${moved(turn, sheet)})`, allowed, { isExact: true }).thickness;
        // No plane is nearer to all four corners of a twist than a quarter of its height.
        expect(within(within(1))).toBeGreaterThanOrEqual(2 ** -51);
      }
});

test("in a high degree, a plane times a distant one is flat however much is allowed", () =>
  expect(slabOf("(z - 0.4 - x/5) (z + x/2 + y/3 + 3)", 10, { degree: 4 }).thickness).toBeLessThan(0.01));

test.each(["1e-120", "1e120"])("a plane is flat in a high degree too when it is scaled by %s", (scale) => {
  for (const normal of [2, 3])
    expect(slabOf(`${scale} (y - 0.4 - x/5)`, 0.1, { degree: 4, normal }).thickness).toBeLessThan(1e-9);
});

test("a slab rises as f does, though the parabola that fits f falls towards its zero", () => {
  for (const normal of [2, 3]) {
    const { gradient, thickness } = slabOf("y^6 + y/1000 + 1", 0.1, { normal });
    expect([gradient[1] > 0, thickness >= 0, thickness < Infinity]).toEqual([true, true, true]);
  }
});

/** How often the cell is halved, and how often a quotient is bounded. */
function workOf(text, allowed, options = {}) {
  const spies = [vi.spyOn(Tensor.prototype, "split"), vi.spyOn(QuotientSlab.prototype, "spread")];
  slabOf(text, allowed, options);
  const counts = spies.map(({ mock }) => mock.calls.length);
  vi.restoreAllMocks();
  return counts;
}

test("a slab that is thin enough, or far too thick, is not refined", () => {
  const trough = "y - 0.3 - 0.2 (x - 0.5)^2";
  for (const normal of [2, 3])
    for (const allowed of [1, 0.001]) expect(workOf(trough, allowed, { normal })).toEqual([0, 0]);
  expect(workOf(trough, 0.001, { degree: 4 })).toEqual([0, 0]);
});

test("a half that holds no zeros is not halved again", () => {
  // Halving every part along each of three axes would take seven splits.
  const [splits] = workOf("x - 0.2 + 0.4x (y - 0.5)^2", 0.12);
  expect([splits > 0, splits <= 4]).toEqual([true, true]);
});

const MONOMIALS = ["x^2", "y^2", "z^2", "x y", "x z", "y z", "x^3", "x y z"];
const sheet = fc
  .tuple(several(real(-0.125, 0.125), 8), several(real(-1, 1), 2), several(real(0, 1), 3), sign)
  .map(([bends, [a, b], [x, y, z], side]) => {
    const text = `(${side}) (z + (${a}) x + (${b}) y + ${combination(bends, MONOMIALS)})`;
    return text.replace(/[xyz]/g, (name) => `(${name} - ${{ x, y, z }[name]})`);
  });

test("the zeros of every polynomial within the error lie in the slab, and it rises as they do", () =>
  fc.assert(
    fc.property(
      fc.tuple(sheet, symmetry, several(real(0.5, 2), 3), whole(0, 3)),
      fc.record({ degree: whole(3, 4), error: fc.constantFrom(0, 0.01) }),
      real(0.25, 1.25),
      ([unmoved, turn, widths, normal], options, share) => {
        const text = normal < 3 ? unmoved.replaceAll("y", "0.5").replaceAll("z", "y") : moved(turn, unmoved);
        const axes = AXES.filter((k) => k !== normal);
        const rough = slabOf(text, 1e3, { widths, normal, ...options });
        fc.pre(!!rough);
        // The allowance decides which of the finer bounds are tried.
        const slab = slabOf(text, share * rough.thickness, { widths, normal, ...options });
        const stored = functionOf(text, axes.length);
        const f = (point) => stored(point) + options.error * (2 * point[0] - 1) * (2 * point[1] - 1);
        const inBox = (point) => AXES.map((k) => (k === normal ? 0 : widths[k] * point[axes.indexOf(k)]));
        expect(depthOf(slab, zerosOf(f, axes.length).map(inBox))).toBeLessThan(slab.thickness + 1e-9);
        const [from, to] = [0, 1].map((end) => f(axes.map((k) => (k === slab.axis ? end : 0.5))));
        expect(Math.sign(slab.gradient[slab.axis])).toBe(Math.sign(to - from));
      },
    ),
    { numRuns: 120 },
  ));

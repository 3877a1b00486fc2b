// The walk draws what a tree of cells does, on either kernel, and gives way where it cannot.
import { betti } from "@topo/complex";
import { Budget } from "@topo/control";
import { readBox } from "@topo/polynomial";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { polynomial } from "../../../test/arbitraries";
import { meshSurface } from "../src";
import { Walk } from "../src/grid/walk";
import { Improver } from "../src/improve/improver";
import { Instance } from "../src/kernel/instance";
import { toComplex } from "../src/mesh/mesh";
import { growTree, subdivideSurface } from "../src/routes/subdivide-surface";
import { walkSurface } from "../src/routes/walk-surface";
import { dot, inGroups, normalOf } from "./space";
import { functionOf, read, variables } from "./tensors";

const SIDES = [
  [-1, 1],
  [-1, "3/2"],
  ["-1/3", "1/2"],
];
const taskOf = (texts, { tolerance = 0.1, sides = SIDES, block, ...rest } = {}) => ({
  factors: [texts].flat().map((text) => read(text)),
  box: readBox(sides, variables),
  cones: [],
  effort: { tolerance, epsilon: 0, levels: 99, mostUndecided: [1e5, 1e5], trial: 1e4, countedBelow: 0.01, block },
  ...rest,
});
const walked = (...given) => walkSurface(taskOf(...given), Budget.from());
const listsOf = ({ mesh }) => toComplex(mesh).complex.toLists();
/** Of degree 2 to 6 in x, so that each loop of the kernel is met. */
const surfaces = fc
  .tuple(polynomial(variables, 2), fc.integer({ min: 2, max: 6 }))
  .map(([p, n]) => `${p} + x^${n}/3 - y/5 + z/7 + 10/101`);

test("both kernels give the same bits", () =>
  fc.assert(
    fc.property(surfaces, (f) => {
      const [simd, js] = ["simd", "js"].map((kernel) => meshSurface(read(f), SIDES, { tolerance: 0.1, kernel }));
      expect(simd).toEqual(js);
      expect(walked(f)).toEqual(walked(f, { kernel: "js" }));
    }),
    { numRuns: 15, examples: [["x^2 + y^2 - 7z^2"], ["(x^2 + y^2 + 9z^2 - 1/4)(x - 0.9 + y^2/20)"]] },
  ));

test("the WebAssembly kernel does the work, unless the scalar one is asked for", () => {
  const spies = [vi.spyOn(Walk.prototype, "run"), vi.spyOn(Improver.prototype, "run")];
  const calls = (kernel) => {
    meshSurface("x^2 + y^2 + z^2 = 1/2", SIDES, { kernel });
    return spies.map(({ mock }) => mock.calls.length);
  };
  expect([calls("simd"), calls("js")].flat()).toEqual([0, 0, 1, 1]);
  vi.restoreAllMocks();
});

test("a task that fills the kernel's memory gives nothing, and the next starts afresh", () => {
  const takes = (doubles) => Instance.use("simd", ({ exports }) => exports.newReals(doubles) > 0);
  expect([2 ** 26, 100].map(takes)).toEqual([undefined, true]);
});

test("a call from within a report of progress disturbs neither mesh", () => {
  const mesh = (text, options) => meshSurface(text, SIDES, options).complex;
  const [outer, inner] = ["x^4 + y^4 + 9z^2 = 1/2", "x^2 + y^2 + 9z^2 = 1/3"];
  const found = [];
  expect(mesh(outer, { onProgress: () => found.push(mesh(inner)) })).toEqual(mesh(outer));
  expect(found.at(-1)).toEqual(mesh(inner));
});

test("it has the shape that a tree of cells has, its vertices are on the surface, and its sides match", () =>
  fc.assert(
    fc.property(surfaces, (f) => {
      const [own, tree] = [walked(f), growTree(taskOf(f), Budget.from())];
      fc.pre(typeof own === "object" && !!tree);
      expect(betti(toComplex(own.mesh).complex)).toEqual(betti(toComplex(tree.mesh).complex));
      const { points, ticks, walls, triangles } = own.mesh;
      const crossings = inGroups([...points], 3).filter((_, v) => Math.max(ticks[3 * v], ticks[3 * v + 1]) >= 0);
      expect(Math.max(0, ...crossings.map(functionOf(f)).map(Math.abs))).toBeLessThan(1e-9);
      const sides = inGroups([...triangles], 3).flatMap((t) => t.map((a, k) => [a, t[(k + 1) % 3]]));
      const seen = new Set(sides.map(String));
      expect(seen.size).toBe(sides.length);
      expect(sides.filter(([a, b]) => seen.has(`${b},${a}`) === !!(walls[a] & walls[b]))).toEqual([]);
    }),
    { numRuns: 20 },
  ));

test("the sheets of a product face its positive side", () => {
  const spheres = ["x^2 + y^2 + z^2 - 1/4", "x^2 + y^2 + z^2 - 3/4"];
  const { vertices, triangles } = listsOf(walked(spheres, { sides: Array(3).fill([-1, 1]) }));
  const corners = triangles.map((t) => t.map((v) => vertices[v]));
  const ways = new Set(corners.map((t) => `${dot(t[0], t[0]) > 0.5} ${dot(normalOf(t), t[0]) > 0}`));
  expect([...ways].sort()).toEqual(["false false", "true true"]);
});

test("the blocks have all the triangles of the whole, and each edge of a seam twice", () => {
  const f = "x^4 + y^2 + 5z^2 - x^2 - 1/20";
  const blocks = [0, 1, 2, 3, 4, 5, 6, 7].map((index) => walked(f, { block: { depth: 3, index } }).mesh);
  expect(blocks.reduce((sum, { errors }) => sum + errors.length, 0)).toBe(walked(f).mesh.errors.length);
  const edges = blocks.flatMap(({ seams, points }) =>
    inGroups(seams, 2).map((ends) => ends.map((v) => String(points.subarray(3 * v, 3 * v + 3)))),
  );
  expect(edges.length).toBeGreaterThan(20);
  expect(edges.map(String).sort()).toEqual(edges.map((ends) => String(ends.toReversed())).sort());
});

test.each([
  ["a singular point", "x^2 + y^2 - 7z^2", "too-deep"],
  ["a tangency with the box", "x^2 + y^2 + 9z^2 - 1", "too-deep-at-wall"],
  ["a degree past its own", "x^16 + y^2 + z^2 - 1/2", "too-deep"],
  ["sheets that cross", ["x^2 + y^2 + z^2 - 1/2", "x - y/3"], "stopped"],
])("it gives way at %s", (_, texts, setback) => expect(walked(texts)).toBe(setback));

test("a shape too small for it is left to the tree", () => {
  const task = taskOf("x^4 + y^4 + z^4 - 1e-44");
  expect(walkSurface(task, Budget.from())).toBe("too-deep");
  expect(betti(toComplex(subdivideSurface(task, Budget.from()).mesh).complex)).toEqual([1, 0, 1]);
});

import { Fraction } from "@topo/polynomial";
import fc from "fast-check";
import { expect, test } from "vitest";
import { patch } from "../../../test/arbitraries";
// The built package, since a worker needs a file to start from.
import { run, runAsync } from "../dist/index.js";

const TORUS = "(x^2 + y^2 + z^2 + 3)^2 - 16 (x^2 + y^2)";
/** Katsura's system in nine unknowns, which has 256 solutions. */
const spins = Array.from({ length: 17 }, (_, i) => `x${Math.abs(i - 8)}`);
const KATSURA = [
  ...spins.slice(8, 16).map(
    (own, m) =>
      `${spins
        .slice(m)
        .map((x, i) => `${x}*${spins[i]}`)
        .join(" + ")} = ${own}`,
  ),
  `${spins.join(" + ")} = 1`,
];
const [first, second] = [0, 1].map((k) => fc.sample(patch(2, 2), 6).slice(3 * k, 3 * k + 3));

test.each([
  [{ kind: "surface", equations: [TORUS], box: [-4, 4], tolerance: 0.015 }, [[1, 2, 1]]],
  [{ kind: "surface", equations: ["x^8 + x^2 + y^2 = z^2 - z^4"], box: [-2, 2] }, [[1, 0, 2]]],
  [{ kind: "curve", equations: ["x^4 + y^4 = 1"], box: [-2, 2], tolerance: 4e-10 }, [[1, 1, 0]]],
  [{ kind: "system", equations: KATSURA, digits: 20 }],
  [{ kind: "intersection", patches: [first, second] }],
])("any number of threads gives what one call does: %#", async (problem, betti) => {
  const result = run(problem);
  expect(result.certified).toBe(true);
  if (betti) expect(result.components.map((component) => component.betti)).toEqual(betti);
  for (const threads of [1, 3])
    expect(JSON.stringify(await runAsync(problem, { threads })) === JSON.stringify(result)).toBe(true);
});

test("blocks are welded into a closed surface", () => {
  const { components } = run({
    kind: "surface",
    equations: ["x^2 + y^2 + z^2 = 1"],
    box: [-1.5, 1.5],
    tolerance: 0.001,
  });
  expect(components).toMatchObject([{ genus: 0, boundaries: 0 }]);
});

test("blocks keep their singular points", () => {
  const equations = ["x^8 + x^2 + y^2 = (z^2 - 1)^2 (2 - z^2)"];
  const { certified, singular, vertices, components } = run({ kind: "surface", equations, box: [-2, 2] });
  expect([certified, components.map(({ betti }) => betti)]).toEqual([true, [[1, 0, 3]]]);
  expect(singular.map((i) => vertices[i].join()).sort()).toEqual(["0,0,-1", "0,0,1"]);
});

test("a problem needs no box, may hold fractions, and is read when the call is made", async () => {
  const problem = { kind: "roots", equations: ["x = a"], parameters: { a: new Fraction(1, 4) } };
  const pending = runAsync(problem);
  problem.equations[0] = "x = 2";
  expect((await pending).vertices).toEqual([[0.25]]);
});

test("errors keep their code and place, also from a shared task", async () => {
  await expect(runAsync({ kind: "curve", equations: ["x + ) y"], box: [0, 1] })).rejects.toMatchObject({
    code: "syntax",
    position: 4,
  });
  // Subdivision outlines faces that overlap, but the papers' methods refuse them.
  await expect(
    runAsync({ kind: "intersection", patches: [first, [second[0], first[2]]], method: "resultant" }, { threads: 2 }),
  ).rejects.toMatchObject({
    code: "not-a-curve",
    message: expect.stringContaining("patch 2 and patch 1"),
  });
});

test("a signal ends the work, and the next call is not harmed", async () => {
  const control = new AbortController();
  const slow = { kind: "surface", equations: [TORUS], box: [-4, 4], tolerance: 0.001 };
  await expect(runAsync(slow, { signal: control.signal, onProgress: () => control.abort() })).rejects.toMatchObject({
    code: "cancelled",
  });
  expect((await runAsync({ kind: "roots", equations: ["x^2 = 1"], box: [0, 2] })).vertices).toEqual([[1]]);
});

test("workers that have no time return a draft", async () => {
  const problem = { kind: "surface", equations: [TORUS], box: [-4, 4], tolerance: 0.002 };
  const { certified, unproved, triangles } = await runAsync(problem, { seconds: 0.001, threads: 2 });
  expect([certified, unproved.length > 0, triangles.length > 0]).toEqual([false, true, true]);
});

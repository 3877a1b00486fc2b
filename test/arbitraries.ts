import { Polynomial } from "@topo/polynomial";
import fc from "fast-check";
import { readFileSync } from "node:fs";

export const integer = (size) => fc.integer({ min: -size, max: size });

/** Sparse polynomials with small integer coefficients, of at most `degree` in each variable. */
export const polynomial = (variables, degree, terms = 6) =>
  fc
    .array(
      fc.record({
        exponents: fc.tuple(...variables.map(() => fc.integer({ min: 0, max: degree }))),
        roots: fc.constant(0),
        numerator: integer(9).map(BigInt),
      }),
      { minLength: 2, maxLength: terms, size: "max" },
    )
    .map((list) => Polynomial.fromTerms(variables, list))
    .filter((p) => !p.isConstant);

/** The code of the refusal that a task throws. */
export function refusal(task) {
  try {
    task();
  } catch (error) {
    return error.code ?? error;
  }
  return "none";
}

/** A Bézier patch with control points anywhere in a cube. A hash spreads them, since fast-check favours degenerate ones. */
export const patch = (m, n) =>
  fc.noBias(fc.integer({ min: 1, max: 2 ** 30 })).map((seed) => {
    const next = () => (((seed = (seed * 48_271) % 2_147_483_647) % 201) - 100) / 100;
    return {
      points: Array.from({ length: m + 1 }, () => Array.from({ length: n + 1 }, () => [next(), next(), next()])),
    };
  });

/** It multiplies the runs of the properties that `npm run fuzz` repeats. */
export const SCALE = Number(process.env.TOPO_SCALE ?? 1);
export const runs = (usual) => Math.ceil(usual * SCALE);

/** A file of each format that is read. The first three hold the same system. */
export const EXAMPLES = [
  "crossing.ms",
  "crossing.input",
  "crossing.txt",
  "torus.jsurf",
  "dome.bpt",
  "ramp.json",
  "vase.obj",
  "problems.jsonl",
];
export const example = (name) => readFileSync(new URL(`../docs/examples/${name}`, import.meta.url), "utf8");

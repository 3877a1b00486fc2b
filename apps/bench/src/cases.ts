// The benchmark suites' problems, generated or read from case files, and the digests by which answers are compared.
import { parse, type PatchProblem, type Problem, type Result } from "@topo/topo";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { chebyshev, cyclic, dense, eco, katsura, noon } from "./families";

/** One problem of a suite, and the answer that is expected. */
export interface Case {
  id: string;
  problem: Problem | PatchProblem;
  /** Without it, peers are held to our certified answer. */
  expect?: { betti?: number[]; solutions?: unknown[]; singular?: unknown[]; basis?: string[]; error?: string };
}

const posed = (
  kind: Problem["kind"],
  variables: string,
  reach: number,
  list: Record<string, string | string[]>,
): Case[] =>
  Object.entries(list).map(([id, text]) => ({
    id,
    problem: {
      kind,
      equations: [text].flat(),
      variables: [...variables],
      box: [...variables].map(() => [-reach, reach] as const),
    },
  }));

const polar = (surface: string): string[] => [surface, String(parse(surface).derivative("z"))];
const GOLDEN = "((1 + sqrt(5))/2)";
const BARTH = `4 (${GOLDEN}^2 x^2 - y^2)(${GOLDEN}^2 y^2 - z^2)(${GOLDEN}^2 z^2 - x^2) - (1 + 2 ${GOLDEN})(x^2 + y^2 + z^2 - 1)^2`;
export const TANGLE = "x^4 - 5x^2 + y^4 - 5y^2 + z^4 - 5z^2 + 11.8";

/** Classical singular surfaces. */
export const GALLERY: Case[] = posed("surface", "xyz", 2, {
  "ding-dong": "x^2 + y^2 - z^2 (1 - z)",
  cayley: "x^2 + y^2 + z^2 + 2 x y z - 1",
  kummer: "(x^2 + y^2 + z^2 - 3/2)^2 - 7/3 ((1 - z)^2 - 2 x^2)((1 + z)^2 - 2 y^2)",
  barth: BARTH,
  cusp: "x^2 + y^2 - z^3",
  whitney: "x^2 - y^2 z",
  roman: "x^2 y^2 + y^2 z^2 + z^2 x^2 - 3 x y z",
  "sphere-and-plane": "(x^2 + y^2 + z^2 - 2)(x + 2 y + 2 z - 1)",
  "two-cylinders": "(x^2 + y^2 - 1)(x^2 + z^2 - 1)",
});

/** For each suite: its own problems, and the case file, and cases in it, that stand in their place. */
export const SUITES = {
  curves: {
    file: "plane-curves",
    only: /./,
    generate: (): Case[] =>
      posed("curve", "xy", 2, {
        folium: "x^3 + y^3 - 3 x y",
        trott: "144 (x^4 + y^4) - 225 (x^2 + y^2) + 350 x^2 y^2 + 81",
        astroid: "(x^2 + y^2 - 1)^3 + 27 x^2 y^2",
        ...Object.fromEntries(
          [5, 8, 11].map((n) => [`chebyshev-${n}`, `${chebyshev(n, "x")} = ${chebyshev(n - 1, "y")}`]),
        ),
        ...Object.fromEntries([3, 4, 5].map((n) => [`product-${n}`, `(${dense(n, "xy", 1)})(${dense(n, "xy", 2)})`])),
        "dense-10": dense(10, "xy", 3),
      }),
  },
  dense: {
    file: "plane-curves-large",
    only: /dense/,
    generate: (): Case[] =>
      posed("curve", "xy", 2, Object.fromEntries([12, 20, 30].map((n) => [`dense-${n}`, dense(n, "xy", n)]))),
  },
  high: {
    file: "plane-curves-high",
    only: /./,
    generate: (): Case[] =>
      posed(
        "curve",
        "xy",
        2,
        Object.fromEntries(
          [8, 16, 24].flatMap((n) => [
            [`tangent-${n}`, `(y - x^2)^2 - y^${n} - x^${n - 1} y`],
            [`chebyshev-${n}`, `${chebyshev(n, "x")}^2 = ${chebyshev(n - 1, "y")}^2`],
          ]),
        ),
      ),
  },
  roots: {
    file: "roots",
    only: /./,
    generate: (): Case[] =>
      posed("roots", "x", 128, {
        "wilkinson-20": Array.from({ length: 20 }, (_, k) => `(x - ${k})`).join(""),
        "chebyshev-200": chebyshev(200, "x"),
        "mignotte-80": "x^80 - 2 (100 x - 1)^2",
        "random-400": dense(400, "x", 5),
      }),
  },
  ideals: {
    file: "ideals",
    only: /./,
    generate: (): Case[] => [
      ...[cyclic(5), cyclic(6), katsura(6)],
      ...posed("radical", "xyz", 0, {
        whitney: polar("x^2 - y z^2"),
        roman: polar("x^2 y^2 + y^2 z^2 + z^2 x^2 - x y z"),
      }),
    ],
  },
  systems: {
    file: "systems-unbounded",
    only: /./,
    generate: (): Case[] =>
      [
        ...[katsura(3), katsura(5), katsura(7), cyclic(5), cyclic(6), eco(7), eco(9), noon(4)],
        ...posed("system", "xy", 0, { "dense-2-12": [1, 2].map((seed) => dense(12, "xy", seed)) }),
        ...posed("system", "xyz", 0, { "dense-3-5": [1, 2, 3].map((seed) => dense(5, "xyz", seed)) }),
      ].map(({ id, problem }) => ({ id, problem: { ...(problem as Problem), kind: "system", box: "auto" } })),
  },
  surfaces: {
    file: "surfaces-smooth",
    only: /./,
    generate: (): Case[] => [
      ...posed("surface", "xyz", 3, {
        sphere: "x^2 + y^2 + z^2 - 4",
        torus: "(x^2 + y^2 + z^2 + 2)^2 - 9 (x^2 + y^2)",
        tangle: TANGLE,
      }),
      ...posed("surface", "xyz", 1.25, {
        "chmutov-6": [..."xyz"].map((name) => chebyshev(6, name)).join("+"),
        "dense-5": dense(5, "xyz", 8),
      }),
    ],
  },
  barth: {
    file: "surfaces-isolated",
    only: /barth-sextic$/,
    generate: (): Case[] => posed("surface", "xyz", 2, { barth: BARTH }),
  },
};

/** Case files are JSON Lines of `id`, `problem` and `expect`. */
export function readCases(directory: string | undefined, file: string, only: RegExp): Case[] | undefined {
  const path = directory && join(directory, `${file}.jsonl`);
  if (!path || !existsSync(path)) return undefined;
  const cases: Case[] = readFileSync(path, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  return cases.filter(({ id, expect }) => only.test(id) && !expect?.error);
}

/** A count of solutions or polynomials, or Betti numbers. */
function digest(result: Result): number[] {
  if ("basis" in result) return [result.basis.length];
  if (!("components" in result)) return [result.vertices.length];
  return [0, 1, 2].map((k) => result.components.reduce((sum, { betti }) => sum + betti[k], 0));
}

/** What of a result is needed to judge it, and a peer. */
export interface Summary {
  digest: number[];
  box: number[][];
  /** The singular points. */
  singular: number[][];
}

export const summarize = (result: Result): Summary => ({
  digest: digest(result),
  box: "box" in result ? result.box : [],
  singular: "components" in result ? result.singular.map((i) => result.vertices[i]) : [],
});

export function expected({ expect }: Case): number[] | undefined {
  const list = expect?.solutions ?? expect?.basis;
  return list ? [list.length] : expect?.betti && [...expect.betti, 0].slice(0, 3);
}

// The jobs on whole models: sections and intersections, from a file of commands or generated.
import { readContents, type Model, type PatchProblem, type Rational } from "@topo/topo";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Job } from "./answers";
import { pipe, sphere, strip, torus } from "./shapes";

const cut = (model: Model, plane: Rational[]): PatchProblem => ({ kind: "section", patches: [model], plane });
const meet = (...patches: Model[]): PatchProblem => ({ kind: "intersection", patches });
const circles = (...radii: number[]): Job["expect"] => ({
  components: radii.length,
  closed: radii.length,
  length: radii.reduce((sum, radius) => sum + 2 * Math.PI * radius, 0),
});

export const stripCut = (count: number): PatchProblem => cut(strip(count, 1234), [0, 0, 1, -0.05]);
export const stripsMeet = (count: number): PatchProblem => meet(strip(count, 1234), strip(count, 5678, 0.375));

export const generateJobs = (): Job[] => [
  { id: "strip-cut", problem: stripCut(32) },
  { id: "sphere-cut", problem: cut(sphere(5), [1, 2, 2, -9]), expect: circles(4) },
  { id: "torus-level", problem: cut(torus(5, 1), [0, 0, 1, -0.6]), expect: circles(4.2, 5.8) },
  { id: "torus-seam", problem: cut(torus(5, 1), [1, 0, 0, 0]), expect: circles(1, 1) },
  { id: "drilled-sphere", problem: meet(sphere(2), pipe(1, 3)), expect: circles(1, 1) },
  { id: "pipe-tee", problem: meet(pipe(2, 3), pipe(1, 3, true)), expect: { components: 2, closed: 2 } },
  { id: "drilled-torus", problem: meet(torus(5, 2), pipe(1, 9, true)), expect: { components: 4, closed: 4 } },
  { id: "strips-meet", problem: stripsMeet(32) },
];

/**
 * `models.jsonl`, in the directory or in `jobs` beside it, has an `id`, a `command` and an `expect` on each line. A command
 * is the arguments of `topo`, run in `files` beside the directory.
 */
export function readJobs(directory: string | undefined): Job[] | undefined {
  const path = directory && [".", "../jobs"].map((folder) => join(directory, folder, "models.jsonl")).find(existsSync);
  if (!path) return undefined;
  const open = (name: string): Model =>
    (readContents(readFileSync(join(directory, "../files", name)), name) as { model: Model }).model;
  const lines = readFileSync(path, "utf8").trim().split("\n");
  return lines.flatMap((line) => {
    const { id, command, expect }: Job & { command: string[]; expect?: { error?: string } } = JSON.parse(line);
    const [name, file, other, plane] = command;
    if (expect?.error) return [];
    if (name === "intersect" && command.length === 3) return { id, problem: meet(open(file), open(other)), expect };
    return name === "section" && other === "--plane" ? { id, problem: cut(open(file), plane.split(",")), expect } : [];
  });
}

// Runs Open CASCADE's two passes over a suite, in one process where it can. The input is as peers/suite.h describes it.
import type { Model, Nurbs, Patch, PatchProblem, Rational } from "@topo/topo";
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { peerFile } from "../peers";
import { better, figuresOf, type Answer } from "./answers";

function toNumber(value: Rational): number {
  const [top, bottom = 1] = typeof value === "string" ? value.split("/") : [value];
  return Number(top) / Number(bottom);
}

function writeKnots(degree: Rational, knots: readonly Rational[]): number[] {
  const counts = new Map<number, number>();
  for (const knot of knots.map(toNumber)) counts.set(knot, (counts.get(knot) ?? 0) + 1);
  return [toNumber(degree), counts.size, ...[...counts].flat()];
}

/** A NURBS surface stays one face, as its user would have it. */
function writeSurface(surface: Patch | Nurbs): string {
  const net = "points" in surface ? surface.points : surface.controlPoints;
  const points = net.flatMap((row, i) =>
    row.flatMap((point, j) => {
      const [x, y, z, w = 1] = point.map(toNumber);
      return [x / w, y / w, z / w, toNumber(surface.weights?.[i][j] ?? w)];
    }),
  );
  const knots =
    "points" in surface
      ? [0]
      : [1, ...writeKnots(surface.degreeU, surface.knotsU), ...writeKnots(surface.degreeV, surface.knotsV)];
  return [net.length, net[0].length, ...points, ...knots].join(" ");
}

const surfacesOf = (model: Model): string[] => [model].flat().map(writeSurface);
const writeModel = (model: Model): string => [[model].flat().length, ...surfacesOf(model)].join("\n");

/** Each program, and how it takes a problem. */
const PROGRAMS = {
  occ: ({ patches }: PatchProblem) => patches.flatMap(surfacesOf).join("\n"),
  section: ({ patches: [model, other], plane }: PatchProblem) =>
    `${writeModel(model)}\n${plane ? `0 ${plane.map(toNumber).join(" ")}` : `1 ${writeModel(other)}`}`,
};

function readAnswer(line: string): Answer {
  const [time, length, vertexCount, ...ends] = line.split(" ").slice(1).map(Number);
  const edges = ends.flatMap((end, i) => (i % 2 ? [] : [[end, ends[i + 1]]]));
  return { time, figures: figuresOf(vertexCount, edges, length) };
}

/** Undefined where the program is not built. A job that ends it is not tried again, and the rest go on in a new process. */
export function runOpenCascade(
  name: keyof typeof PROGRAMS,
  problems: readonly PatchProblem[],
  seconds: number,
): Answer[] | undefined {
  const program = peerFile(`built/${name}`);
  if (!existsSync(program)) return undefined;
  const inputs = problems.map((problem) => `${seconds} ${PROGRAMS[name](problem)}\n`);
  const answers: Answer[] = [];
  const record = (job: number, answer: Answer): Answer => (answers[job] = better(answers[job] ?? answer, answer));
  for (let queue = [...inputs.keys(), ...inputs.keys()]; queue.length; ) {
    const input = queue.map((job) => inputs[job]).join("");
    const { stdout, signal } = spawnSync(program, { input, encoding: "utf8", maxBuffer: 2 ** 28 });
    const lines = stdout?.match(/^= .*/gm) ?? [];
    lines.forEach((line, i) => record(queue[i], readAnswer(line)));
    const fatal = queue[lines.length];
    queue = queue.slice(lines.length).filter((job) => job !== fatal);
    if (fatal !== undefined)
      record(
        fatal,
        signal === "SIGALRM" ? { time: 1000 * seconds, failure: "timeout" } : { time: NaN, failure: "crashed" },
      );
  }
  return answers;
}

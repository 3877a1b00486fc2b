// Runs other programs on our problems, and checks their answers: CGAL, PARI, Singular, scikit-image.
import { parse, type Box, type Polynomial, type Problem } from "@topo/topo";
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Summary } from "./cases";

/** A peer's better time by its own clock, so without its start-up. Where it was stopped, `time` is the limit. */
export interface Outcome {
  time: number;
  /** Absent where there is nothing to judge it by. */
  isRight?: boolean;
  isStopped?: boolean;
}

/** A problem for a peer, with the limit in ms on its runs together. */
export interface Trial {
  problem: Problem;
  /** The right digest, and our own result. */
  truth?: number[];
  summary?: Summary;
  limit: number;
}

/** As many as we have passes. */
const RUNS = 2;

export const peerFile = (name: string): string => fileURLToPath(new URL(`../peers/${name}`, import.meta.url));

/** Undefined where the program is absent. It prints a line for a run: the time, and then what `judge` reads. */
function ask(
  [command, ...args]: string[],
  input: string,
  { limit }: Trial,
  judge: (numbers: number[]) => boolean | undefined,
): Outcome | undefined {
  const { stdout, stderr, error } = spawnSync(command, args, {
    input,
    encoding: "utf8",
    timeout: limit,
    killSignal: "SIGKILL",
  });
  const isStopped = (error as NodeJS.ErrnoException)?.code === "ETIMEDOUT";
  if (!isStopped && (error || stderr.includes("ModuleNotFoundError"))) return undefined;
  const runs = stdout
    .split("\n")
    .slice(0, isStopped ? -1 : undefined)
    .filter((line) => /^\d/.test(line))
    .map((line) => line.trim().split(/\s+/).map(Number));
  if (!runs.length) return isStopped ? { time: limit, isStopped } : { time: 0, isRight: false };
  return { time: Math.min(...runs.map(([time]) => time)), isRight: judge(runs[0].slice(1)) };
}

const polynomialsOf = ({ problem }: Trial): Polynomial[] => {
  const { equations, variables, parameters } = problem;
  return equations.map((text) => parse(text, { variables, parameters }).primitive());
};

const chunks = (numbers: number[], size: number): number[][] =>
  numbers.flatMap((_, i) => (i % size ? [] : [numbers.slice(i, i + size)]));

/** It analyses the whole plane. Its crossings and lone points in the box must be among our singular points. */
export function cgal(trial: Trial): Outcome | undefined {
  const terms = polynomialsOf(trial)[0].terms.map(({ exponents, numerator }) => `${exponents.join(" ")} ${numerator}`);
  const ours = trial.summary;
  return ask(
    [peerFile("built/cgal")],
    [RUNS, ...terms].join("\n"),
    trial,
    (numbers) =>
      ours &&
      chunks(numbers, 2)
        .filter((point) => point.every((x, i) => x > ours.box[i][0] && x < ours.box[i][1]))
        .every(([x, y]) => ours.singular.some((point) => Math.hypot(point[0] - x, point[1] - y) < 1e-6)),
  );
}

export function pari(trial: Trial): Outcome | undefined {
  const [p] = polynomialsOf(trial);
  const ends = (trial.problem.box as Box).flat().map((end) => parse(String(end), { variables: ["x"] }));
  // Its own clock counts whole milliseconds, so it borrows C's.
  const script = `install("clock", "l", "microseconds");
    default(realprecision, 19); p = Pol(${p});
    for(i = 1, ${RUNS}, t = microseconds(); polrootsreal(p, [${ends}]); t = microseconds() - t; print(t, "e-3 ", polsturm(p, [${ends}])));\n`;
  const { truth } = trial;
  return ask(["gp", "-q", "-f", "-s", "500M"], script, trial, ([count]) => truth && count === truth[0]);
}

/** Of a system it finds only the basis, which is not judged, and need not be reduced. */
export function singular(trial: Trial): Outcome | undefined {
  const polynomials = polynomialsOf(trial);
  const { kind } = trial.problem;
  const truth = kind === "system" ? undefined : trial.truth;
  const script = `
    LIB "primdec.lib";
    system("--ticks-per-sec", 1000000);
    ${kind === "system" ? "" : "option(redSB);"}
    ring base = 0, (${polynomials[0].variables}), dp;
    ideal input = ${polynomials};
    ideal output;
    int time;
    for (int pass = 0; pass < ${RUNS}; pass++) {
      time = rtimer;
      output = ${kind === "radical" ? "radical" : "std"}(input);
      time = rtimer - time;
      string(time) + "e-3 " + string(size(${kind === "radical" ? "std(output)" : "output"}));
    }
    quit;`;
  return ask(["Singular", "-q"], script, trial, ([count]) => truth && count === truth[0]);
}

export function marchingCubes(trial: Trial): Outcome | undefined {
  const [{ terms, radicands }] = polynomialsOf(trial);
  const root = (mask: number): number =>
    radicands.reduce((product, n, i) => product * ((mask >> i) & 1 ? Math.sqrt(Number(n)) : 1), 1);
  const sums = new Map<string, number>();
  for (const { exponents, roots, numerator } of terms)
    sums.set(`${exponents}`, (sums.get(`${exponents}`) ?? 0) + Number(numerator) * root(roots));
  const { truth, summary, problem } = trial;
  const job = {
    runs: RUNS,
    box: summary?.box ?? problem.box,
    terms: [...sums].map(([key, c]) => [...key.split(",").map(Number), c]),
  };
  // Debian's own Python, which its package is for.
  return ask(
    ["/usr/bin/python3", peerFile("cubes.py")],
    JSON.stringify(job),
    trial,
    ([parts, euler]) => truth && parts === truth[0] && euler === truth[0] - truth[1] + truth[2],
  );
}

// Runs other programs on our problems, and checks their answers: CGAL, PARI, Singular, scikit-image.
import { parse, type Box, type PatchProblem, type Polynomial, type Problem, type Result } from "@topo/topo";
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** A peer's time by its own clock, so without its start-up. Where it gave no answer, `isRight` is absent and `time` is the limit. */
export interface Outcome {
  time: number;
  isRight?: boolean;
}

/** A problem for a peer, with the time to spend on repeating it and the limit on the whole run, both in ms. */
export interface Trial {
  problem: Problem | PatchProblem;
  /** The right digest, and our own result. */
  truth: number[];
  result: Result;
  milliseconds: number;
  limit: number;
}

export const peerFile = (name: string): string => fileURLToPath(new URL(`../peers/${name}`, import.meta.url));

/** Undefined where the program is absent. It prints a time, and then what `judge` reads. */
function ask(
  [command, ...args]: string[],
  input: string,
  { limit }: Trial,
  judge: (numbers: number[]) => boolean,
): Outcome | undefined {
  const { stdout, stderr, error } = spawnSync(command, args, {
    input,
    encoding: "utf8",
    timeout: limit,
    killSignal: "SIGKILL",
  });
  if ((error as NodeJS.ErrnoException)?.code === "ETIMEDOUT") return { time: limit };
  if (error || stderr.includes("ModuleNotFoundError")) return undefined;
  const [time, ...numbers] = stdout.trim().split(/\s+/).map(Number);
  return stdout && time >= 0 ? { time, isRight: judge(numbers) } : { time: 0, isRight: false };
}

const polynomialsOf = ({ problem }: Trial): Polynomial[] => {
  const { equations, variables, parameters } = problem as Problem;
  return equations.map((text) => parse(text, { variables, parameters }).primitive());
};

const chunks = (numbers: number[], size: number): number[][] =>
  numbers.flatMap((_, i) => (i % size ? [] : [numbers.slice(i, i + size)]));

/** It analyses the whole plane. Its crossings and lone points in the box must be among our singular points. */
export function cgal(trial: Trial): Outcome | undefined {
  const terms = polynomialsOf(trial)[0].terms.map(({ exponents, numerator }) => `${exponents.join(" ")} ${numerator}`);
  const { box, singular, vertices } = trial.result as Extract<Result, { kind: "curve" }>;
  return ask([peerFile("built/cgal")], [trial.milliseconds, ...terms].join("\n"), trial, (numbers) =>
    chunks(numbers, 2)
      .filter((point) => point.every((x, i) => x > box[i][0] && x < box[i][1]))
      .every(([x, y]) => singular.some((i) => Math.hypot(vertices[i][0] - x, vertices[i][1] - y) < 1e-6)),
  );
}

export function pari(trial: Trial): Outcome | undefined {
  const [p] = polynomialsOf(trial);
  const ends = ((trial.problem as Problem).box as Box).flat().map((end) => parse(String(end), { variables: ["x"] }));
  // Its clock counts whole milliseconds, so calls are timed in batches.
  const script = `default(realprecision, 19); p = Pol(${p}); best = 1e9; n = 1; end = getabstime() + ${trial.milliseconds};
    until(getabstime() >= end, t0 = getabstime(); for(i = 1, n, r = polrootsreal(p, [${ends}])); t0 = getabstime() - t0; if(t0 < 20, n *= 2; end += t0 + 1, best = min(best, 1. * t0 / n)));
    printf("%.4f %d", best, polsturm(p, [${ends}]));`;
  return ask(
    ["gp", "-q", "-f", "-s", "500M"],
    `${script.replace(/\n/g, "")}\n`,
    trial,
    ([count]) => count === trial.truth[0],
  );
}

export function singular(trial: Trial): Outcome | undefined {
  const polynomials = polynomialsOf(trial);
  const script = `
    LIB "primdec.lib";
    system("--ticks-per-sec", 1000000);
    option(redSB);
    ring base = 0, (${polynomials[0].variables}), dp;
    ideal input = ${polynomials};
    ideal output;
    int start = rtimer;
    int best = -1;
    int time;
    while (best < 0 || rtimer - start < ${1000 * trial.milliseconds}) {
      time = rtimer;
      output = ${trial.problem.kind === "radical" ? "radical" : "std"}(input);
      time = rtimer - time;
      if (best < 0 || time < best) { best = time; }
    }
    string(best) + "e-3";
    size(std(output));
    quit;`;
  return ask(["Singular", "-q"], script, trial, ([count]) => count === trial.truth[0]);
}

export function marchingCubes(trial: Trial): Outcome | undefined {
  const [{ terms, radicands }] = polynomialsOf(trial);
  const root = (mask: number): number =>
    radicands.reduce((product, n, i) => product * ((mask >> i) & 1 ? Math.sqrt(Number(n)) : 1), 1);
  const sums = new Map<string, number>();
  for (const { exponents, roots, numerator } of terms)
    sums.set(`${exponents}`, (sums.get(`${exponents}`) ?? 0) + Number(numerator) * root(roots));
  const { box } = trial.result as Extract<Result, { kind: "surface" }>;
  const job = {
    milliseconds: trial.milliseconds,
    box,
    terms: [...sums].map(([key, c]) => [...key.split(",").map(Number), c]),
  };
  const [b0, b1, b2] = trial.truth;
  // Debian's own Python, which its package is for.
  return ask(
    ["/usr/bin/python3", peerFile("cubes.py")],
    JSON.stringify(job),
    trial,
    ([parts, euler]) => parts === b0 && euler === b0 - b1 + b2,
  );
}

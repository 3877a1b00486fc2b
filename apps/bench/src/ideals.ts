import { parse, run, type Problem } from "@topo/topo";
import { spawnSync } from "node:child_process";
import { figure, race, table } from "./timing";

type Job = Problem<"groebner" | "radical"> & { name: string; variables: string[] };

const range = (n: number): number[] => [...Array(n).keys()];

function cyclic(n: number): Job {
  const variables = range(n).map((i) => `x${i}`);
  const product = (start: number, length: number): string =>
    range(length)
      .map((i) => variables[(start + i) % n])
      .join("*");
  const sums = range(n - 1).map((k) =>
    range(n)
      .map((start) => product(start, k + 1))
      .join("+"),
  );
  return { name: `cyclic-${n}`, kind: "groebner", variables, equations: [...sums, `${product(0, n)}-1`] };
}

function katsura(n: number): Job {
  const variables = range(n + 1).map((i) => `u${i}`);
  const u = (i: number): string => variables[Math.abs(i)] ?? "0";
  const sum = (term: (i: number) => string): string =>
    range(2 * n + 1)
      .map((i) => term(i - n))
      .join("+");
  const equations = [...range(n).map((m) => `${sum((i) => `${u(i)}*${u(m - i)}`)}-${u(m)}`), `${sum(u)}-1`];
  return { name: `katsura-${n}`, kind: "groebner", variables, equations };
}

function polar(name: string, surface: string): Job {
  const variables = ["x", "y", "z"];
  const f = parse(surface, { variables });
  return { name: `polar: ${name}`, kind: "radical", variables, equations: [f, f.derivative("z")].map(String) };
}

/** Singular's own clock, so without its start-up: the least time over rounds, in milliseconds. */
function timeSingular({ kind, variables, equations }: Job, milliseconds: number): number | undefined {
  const script = `
    LIB "primdec.lib";
    system("--ticks-per-sec", 1000000);
    option(redSB);
    ring r = 0, (${variables}), dp;
    ideal input = ${equations};
    ideal output;
    int start = rtimer;
    int best = -1;
    int time;
    while (best < 0 || rtimer - start < ${1000 * milliseconds}) {
      time = rtimer;
      output = ${kind === "radical" ? "radical" : "std"}(input);
      time = rtimer - time;
      if (best < 0 || time < best) { best = time; }
    }
    best;
    quit;`;
  const { stdout, error } = spawnSync("Singular", ["-q"], { input: script, encoding: "utf8", timeout: 120_000 });
  return error ? undefined : Number(stdout.trim().split("\n").at(-1)) / 1000;
}

export function benchIdeals(milliseconds: number): void {
  const jobs = [
    cyclic(6),
    katsura(6),
    polar("Whitney umbrella", "x^2 - y*z^2"),
    polar("Roman surface", "x^2*y^2 + y^2*z^2 + z^2*x^2 - x*y*z"),
    polar("double trumpet", "y^2 - x^2*z^2 - z^3"),
    polar("Cayley cubic", "x^2 + y^2 + z^2 + 2*x*y*z - 1"),
    polar("torus", "(x^2 + y^2 + z^2 + 3)^2 - 16*(y^2 + z^2)"),
  ];
  let absent = false;
  const rows = jobs.map((job) => {
    const [checked, proved] = race([() => run(job), () => run({ ...job, proof: true })], milliseconds / 2);
    const peer = timeSingular(job, milliseconds / 4);
    absent ||= peer === undefined;
    const beside = peer === undefined ? ["-", "-"] : [figure(peer), `${figure(checked / peer)}×`];
    return [job.name, figure(checked), figure(proved), ...beside];
  });
  table(
    "Gröbner bases and radicals over the rationals, in ms.",
    ["ideal", "default", "with proof", "Singular", "default ÷ Singular"],
    rows,
  );
  if (absent) console.log("\nSingular is not on the PATH, so the comparison with it is skipped.");
}

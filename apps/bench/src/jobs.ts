// Benchmark `jobs`: whole problems, from text to result, on each kernel and beside plain sampling on a grid.
import { run, type Problem } from "@topo/topo";
import { compileFunction } from "node:vm";
import { TANGLE } from "./cases";
import { figure, table, twoPasses, type Settings } from "./timing";

interface Job {
  name: string;
  problem: Problem;
  /** The box is this far from the origin on every side. */
  reach: number;
  /** The same equations as code, as a plotter would compile them. */
  code: string[];
}

const JOBS: Job[] = [
  {
    name: "Trott quartic",
    problem: { kind: "curve", equations: ["144*(x^4 + y^4) - 225*(x^2 + y^2) + 350*x^2*y^2 + 81"] },
    reach: 1.2,
    code: ["144*(x*x*x*x + y*y*y*y) - 225*(x*x + y*y) + 350*x*x*y*y + 81"],
  },
  {
    name: "LMP example 1",
    problem: {
      kind: "curve",
      equations: [
        "0.85934x^2 + 0.259387xy + 0.880419y^2 + 0.524937xz - 0.484008yz + 0.510242z^2 - 1",
        "0.95309x^2 + 0.303149xy + 0.510242y^2 - 0.200075xz + 0.64647yz + 0.786669z^2 - 1",
      ],
    },
    reach: 2,
    code: [
      "x*(0.85934*x + 0.259387*y + 0.524937*z) + y*(0.880419*y - 0.484008*z) + 0.510242*z*z - 1",
      "x*(0.95309*x + 0.303149*y - 0.200075*z) + y*(0.510242*y + 0.64647*z) + 0.786669*z*z - 1",
    ],
  },
  {
    name: "tangle cube",
    problem: { kind: "surface", equations: [TANGLE] },
    reach: 3,
    code: ["x*x*(x*x - 5) + y*y*(y*y - 5) + z*z*(z*z - 5) + 11.8"],
  },
  {
    name: "Barth sextic",
    problem: {
      kind: "surface",
      equations: ["4(t^2x^2 - y^2)(t^2y^2 - z^2)(t^2z^2 - x^2) = (1 + 2t)(x^2 + y^2 + z^2 - 1)^2"],
      parameters: { t: "(1 + sqrt(5))/2" },
    },
    reach: 2,
    code: ["4*(2.618034*x*x - y*y)*(2.618034*y*y - z*z)*(2.618034*z*z - x*x) - 4.236068*(x*x + y*y + z*z - 1)**2"],
  },
  {
    name: "Whitney umbrella",
    problem: { kind: "surface", equations: ["x^2 - y^2 z"] },
    reach: 1,
    code: ["x*x - y*y*z"],
  },
];

/** The least that a grid plotter does: it samples, and counts the grid's edges that change sign. It builds no output. */
function sampler({ reach, code }: Job, n: number, layers: number): () => number {
  const values = new Float64Array(n * n * layers);
  const step = (2 * reach) / (n - 1);
  // Each gets a loop of its own, so that the engine can inline it.
  const loops = code.map((expression) =>
    compileFunction(
      `let changes = 0;
      for (let k = 0, at = 0; k < ${layers}; k++)
        for (let j = 0; j < ${n}; j++)
          for (let i = 0; i < ${n}; i++, at++) {
            const x = i * ${step} - ${reach}, y = j * ${step} - ${reach}, z = k * ${step} - ${reach};
            const value = (values[at] = ${expression});
            if (i && value * values[at - 1] < 0) changes++;
            if (j && value * values[at - ${n}] < 0) changes++;
            if (k && value * values[at - ${n * n}] < 0) changes++;
          }
      return changes;`,
      ["values"],
    ),
  );
  return () => loops.reduce((sum, loop) => sum + loop(values), 0);
}

export function benchJobs({ quick }: Settings): void {
  const jobs = JOBS.slice(0, quick ? 1 : undefined);
  const isPlane = ({ code }: Job): boolean => !code[0].includes("z");
  const ours = (kernel?: "js"): number[] =>
    twoPasses(
      jobs.map(
        ({ problem, reach }) =>
          () =>
            run({ ...problem, box: [-reach, reach] }, { kernel }),
      ),
    );
  const grid = twoPasses(jobs.map((job) => (isPlane(job) ? sampler(job, 700, 1) : sampler(job, 128, 128))));
  const [simd, js] = [ours(), ours("js")];
  const rows = jobs.map((job, i) => [
    ...[job.name, figure(simd[i]), figure(js[i])],
    `${figure(grid[i])} (${isPlane(job) ? "700²" : "128³"})`,
    `${figure(grid[i] / simd[i])}×`,
  ]);
  table(
    "Whole jobs, from text to certified result, in ms.",
    ["job", "SIMD", "scalar", "grid sampling", "grid ÷ SIMD"],
    rows,
  );
}

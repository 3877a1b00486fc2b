// Benchmark `growth`: how time and memory grow with the output, the degree, a feature's smallness and repeated calls.
import { curve, type PatchProblem, type Problem } from "@topo/topo";
import { spawnSync } from "node:child_process";
import { TANGLE } from "./cases";
import { dense, noise, sheet } from "./families";
import { figure, table, twoPasses, type Settings } from "./timing";

/**
 * In a process of its own, so that its peak memory is its own. The time is the mean of the calls after the first,
 * since the least would favour short jobs on a busy machine. */
function alone(
  problem: Problem | PatchProblem,
  calls: number,
): { time: number; cells: number; megabytes: number; heap: number } {
  const script = `
    const { run } = await import(${JSON.stringify(import.meta.resolve("@topo/topo"))});
    const problem = ${JSON.stringify(problem)};
    let time = 0, cells;
    for (let i = 0; i < ${calls}; i++) {
      const start = performance.now();
      cells = ((result) => result.edges.length + (result.triangles?.length ?? 0))(run(problem));
      if (i || ${calls} === 1) time += (performance.now() - start) / Math.max(1, ${calls} - 1);
    }
    gc();
    // On Linux, the usual figure is inherited from the parent.
    const status = process.platform === "linux" ? process.getBuiltinModule("fs").readFileSync("/proc/self/status", "utf8") : "";
    const { heapUsed, external } = process.memoryUsage();
    console.log(JSON.stringify({ time, cells, megabytes: Number(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) / 1024, heap: (heapUsed + external) / 2 ** 20 }));`;
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--expose-gc", "--input-type=module"], {
    input: script,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

const TROTT = "144 (x^4 + y^4) - 225 (x^2 + y^2) + 350 x^2 y^2 + 81";

export function benchGrowth({ quick }: Settings): void {
  const some = <T>(list: T[]): T[] => (quick ? list.slice(0, 1) : list);
  const next = noise(3);
  const model = (count: number): PatchProblem => ({
    kind: "section",
    plane: [0, 0, 1, 0],
    patches: [
      Array.from({ length: count }, (_, i) => ({
        points: sheet(3, 1, next).points.map((row) => row.map(([x, y, z]) => [(Number(x) + 2 * i).toFixed(3), y, z])),
      })),
    ],
  });
  const series: [string, Problem | PatchProblem][][] = [
    ["1e-6", "1e-8", "1e-10"].map((tolerance) => [
      `Trott quartic to ${tolerance}`,
      { kind: "curve", equations: [TROTT], box: [-1.2, 1.2], tolerance },
    ]),
    ["0.04", "0.004", "0.0004"].map((tolerance) => [
      `tangle cube to ${tolerance}`,
      { kind: "surface", equations: [TANGLE], box: [-3, 3], tolerance },
    ]),
    [30, 300, 3000].map((count) => [`section of ${count} patches`, model(count)]),
  ];
  const rows = series.flatMap(some).map(([name, problem]) => {
    const { cells, megabytes, ...first } = alone(problem, 1);
    const { time } = quick ? first : alone(problem, 2 + Math.ceil(Math.min(20, 8000 / first.time)));
    return [name, `${cells}`, figure(time), figure((1000 * time) / cells), figure(megabytes)];
  });
  table("Growth with the output.", ["job", "edges or triangles", "ms", "µs each", "peak MB"], rows);

  const timed = (equation: string): string[] => {
    let isCertified = false;
    const [time] = twoPasses([() => (isCertified = curve(equation, { box: [-2, 2] }).certified)]);
    return [figure(time), isCertified ? "yes" : "no"];
  };
  table(
    "Dense plane curves in [−2, 2]².",
    ["degree", "ms", "certified"],
    some([5, 10, 20, 40, 60, 80, 100]).map((n) => [`${n}`, ...timed(dense(n, "xy", n))]),
  );
  table(
    "A loop of radius 10⁻ᵏ, beside an arc.",
    ["k", "ms", "certified"],
    some([5, 10, 20, 40, 80, 140]).map((k) => [
      `${k}`,
      ...timed(`(x - 1/3)^2 + (y - 1/7)^2 - (x - 1/3)^3 = 1e-${2 * k}`),
    ]),
  );
  const folium: Problem = { kind: "curve", equations: ["x^3 + y^3 = 3xy"], box: [-3, 3] };
  table(
    "Memory after many calls, in MB.",
    ["calls", "held", "peak"],
    some([100, 1000, 10_000]).map((calls) => {
      const { heap, megabytes } = alone(folium, calls);
      return [`${calls}`, figure(heap), figure(megabytes)];
    }),
  );
}

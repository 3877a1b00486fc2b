import { runAsync, type PatchProblem, type Problem } from "@topo/topo";
import { TANGLE } from "./cases";
import { dense, noise, sheet } from "./families";
import { figure, table, type Settings } from "./timing";

export async function benchThreads({ quick }: Settings): Promise<void> {
  const next = noise(11);
  const model = (): PatchProblem["patches"][0] => Array.from({ length: quick ? 2 : 12 }, () => sheet(3, 1, next));
  const jobs: [string, Problem | PatchProblem][] = [
    ["144 pairs of bicubic patches", { kind: "intersection", patches: [model(), model()] }],
    ["tangle cube to 0.002", { kind: "surface", equations: [TANGLE], box: [-3, 3], tolerance: 0.002 }],
    ["dense curve of degree 100", { kind: "curve", equations: [dense(100, "xy", 100)], box: [-2, 2] }],
  ];
  const rows = [];
  for (const [name, problem] of jobs.slice(0, quick ? 1 : undefined)) {
    const best = [Infinity, Infinity];
    const answers = new Set<string>();
    for (const threads of quick ? [1, 2] : [2, 1, 2, 1, 2]) {
      const start = performance.now();
      const result = await runAsync(problem, { threads });
      best[threads - 1] = Math.min(best[threads - 1], performance.now() - start);
      answers.add(JSON.stringify(result));
    }
    rows.push([name, ...best.map(figure), `${figure(best[0] / best[1])}×`, answers.size === 1 ? "yes" : "no"]);
  }
  table("`runAsync`, in ms.", ["job", "one thread", "two", "gain", "identical"], rows);
}

// Benchmark `threads`: what `runAsync` gains from a second thread, and whether its result stays the same.
import { runAsync, type PatchProblem, type Problem } from "@topo/topo";
import { TANGLE } from "./cases";
import { dense, noise, sheet } from "./families";
import { figure, table, type Settings } from "./timing";

export async function benchThreads({ quick }: Settings): Promise<void> {
  const next = noise(11);
  const model = (): PatchProblem["patches"][0] => Array.from({ length: quick ? 2 : 16 }, () => sheet(3, 1, next));
  const jobs: [string, Problem | PatchProblem][] = [
    ["256 pairs of bicubic patches", { kind: "intersection", patches: [model(), model()] }],
    ["tangle cube to 0.002", { kind: "surface", equations: [TANGLE], box: [-3, 3], tolerance: 0.002 }],
    ["dense curve of degree 100", { kind: "curve", equations: [dense(100, "xy", 100)], box: [-2, 2] }],
  ];
  const rows = [];
  for (const [name, problem] of jobs.slice(0, quick ? 1 : undefined)) {
    const answers = new Set<string>();
    const time = async (counts: number[]): Promise<number> => {
      const start = performance.now();
      const [result] = await Promise.all(counts.map((threads) => runAsync(problem, { threads })));
      const elapsed = performance.now() - start;
      answers.add(JSON.stringify(result));
      return elapsed;
    };
    // Two copies at once show what the machine gains from its second core.
    let [one, two, copies] = [Infinity, Infinity, Infinity];
    for (let round = 0; round < (quick ? 1 : 2); round++) {
      copies = Math.min(copies, await time([1, 1]));
      one = Math.min(one, await time([1]));
      two = Math.min(two, await time([2]));
    }
    const gains = [one / two, (2 * one) / copies].map((gain) => `${figure(gain)}×`);
    rows.push([name, figure(one), figure(two), ...gains, answers.size === 1 ? "yes" : "no"]);
  }
  table("`runAsync`, in ms.", ["job", "one thread", "two", "gain", "gain of two copies", "identical"], rows);
}

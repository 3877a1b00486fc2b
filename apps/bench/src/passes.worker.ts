// A process of its own, as a user's would be, that makes two passes over the problems on its standard input.
import { TopoError, run, type PatchProblem } from "@topo/topo";
import { readFileSync } from "node:fs";
import { better, figuresOf, type Answer } from "./models/answers";

const { problems, seconds }: { problems: PatchProblem[]; seconds: number } = JSON.parse(readFileSync(0, "utf8"));

function answer(problem: PatchProblem): Answer {
  try {
    const start = performance.now();
    const { points, edges, certified } = run(problem, { seconds });
    const time = performance.now() - start;
    const length = edges.reduce((sum, [a, b]) => sum + Math.hypot(...points[a].map((x, k) => x - points[b][k])), 0);
    return { time, figures: figuresOf(points.length, edges, length), isUnproved: !certified };
  } catch (error) {
    return { time: 1000 * seconds, failure: error instanceof TopoError ? error.code : "crashed" };
  }
}

const [first, second] = [problems.map(answer), problems.map(answer)];
const answers = first.map((own, i) => better(own, second[i]));
// On Linux, the usual figure is inherited from the parent.
const status = process.platform === "linux" ? readFileSync("/proc/self/status", "utf8") : "";
const megabytes = Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) / 1024;
console.log(JSON.stringify({ answers, megabytes }));

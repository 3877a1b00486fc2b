// A process of its own, as a user's would be, that makes passes over the problems on its standard input.
import { TopoError, run, type Result } from "@topo/topo";
import { readFileSync } from "node:fs";
import { summarize } from "./cases";
import type { Passes } from "./fresh";
import { better, figuresOf, type Answer, type Figures } from "./models/answers";

const { problems, seconds, passes }: Passes = JSON.parse(readFileSync(0, "utf8"));

function figuresOfCurves(result: Result): Figures | undefined {
  if (!("points" in result)) return undefined;
  const { points, edges } = result;
  const length = edges.reduce((sum, [a, b]) => sum + Math.hypot(...points[a].map((x, k) => x - points[b][k])), 0);
  return figuresOf(points.length, edges, length);
}

function answer(problem: Passes["problems"][number]): Answer {
  try {
    const start = performance.now();
    const result = run(problem, { seconds });
    const time = performance.now() - start;
    const isUnproved = !("basis" in result || result.certified);
    return { time, figures: figuresOfCurves(result), summary: summarize(result), isUnproved };
  } catch (error) {
    return { time: 1000 * seconds, failure: error instanceof TopoError ? error.code : "crashed" };
  }
}

const answers = Array.from({ length: passes }, () => problems.map(answer)).reduce((best, pass) =>
  best.map((own, i) => better(own, pass[i])),
);
// On Linux, the usual figure is inherited from the parent.
const status = process.platform === "linux" ? readFileSync("/proc/self/status", "utf8") : "";
const megabytes = Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) / 1024;
console.log(JSON.stringify({ answers, megabytes }));

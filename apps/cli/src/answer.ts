import { run, runAsync, type PatchProblem, type Problem, type Result } from "@topo/topo";
import { parseCount, parseSeconds } from "./arguments";
import { print, writerFor } from "./output";
import type { Flags } from "./pose";
import { withProgress } from "./progress";
import { summarize } from "./summary";

/** Thrown to leave a run that turns out to be worth the start of some workers. */
const LARGE = Symbol();

function solve(problem: Problem | PatchProblem, flags: Flags): Promise<Result> {
  const [seconds, threads] = [parseSeconds(flags.seconds), parseCount(flags.threads, "--threads")];
  const spreader = (_: string, count: number): [] => {
    if (count >= 8 && threads !== 1) throw LARGE;
    return [];
  };
  return withProgress(async (onProgress) => {
    try {
      return run(problem, { seconds, onProgress, spreader });
    } catch (error) {
      if (error !== LARGE) throw error;
      return runAsync(problem, { seconds, onProgress, threads });
    }
  });
}

export async function answer(read: () => Promise<Problem | PatchProblem>, flags: Flags): Promise<void> {
  // The output is checked first, so that a slip in its name costs no computation.
  const write = flags.output === undefined ? undefined : writerFor(flags.output);
  const result = await solve(await read(), flags);
  await write?.(result);
  await print(flags.json ? JSON.stringify(result) : summarize(result));
}

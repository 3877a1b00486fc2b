// Solves one problem, on this thread or in workers if it proves large, and prints or writes the result.
import { run, runAsync, type PatchProblem, type Problem, type Result } from "@topo/topo";
import { parseCount, parseSeconds } from "./arguments";
import { print, writerFor } from "./output";
import type { Flags } from "./pose";
import { withProgress } from "./progress";
import { withSplines } from "./splines";
import { describeReading, summarize } from "./summary";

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

export const answer = (read: () => Promise<Problem | PatchProblem>, flags: Flags): Promise<void> =>
  present(async () => solve(await read(), flags), flags);

/** Writes and prints a result as the flags ask. */
export async function present(find: () => Promise<Result>, flags: Flags): Promise<void> {
  // The output is checked first, so that a slip in its name costs no computation.
  const write = flags.output === undefined ? undefined : writerFor(flags.output, flags);
  const result = withSplines(await find(), flags);
  await write?.(result);
  if (flags.json) return print(JSON.stringify(result));
  const reading = describeReading(result);
  // Standard output has a basis and nothing else, so that another program can take it.
  if ("basis" in result) process.stderr.write(`${reading.splice(0).join("\n")}\n`);
  await print([...reading, summarize(result)].join("\n"));
}

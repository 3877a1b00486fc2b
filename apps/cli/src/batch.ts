// `topo run`: the problem in a file, or a stream of JSON Lines, solved in parallel and printed in order.
import { areJsonLines, isRecord, problemIn, readJson, refuseTrimmed } from "@topo/formats/internal";
import { LIMITS, TopoError, readContents, runAsync, type Problem } from "@topo/topo";
import { availableParallelism } from "node:os";
import { answer } from "./answer";
import { parseCount, parseSeconds } from "./arguments";
import { linesOf, nameOf, tooLarge } from "./input";
import { print } from "./output";
import { poseContents, withFlags, type Flags } from "./pose";

/** A problem, and the number of its line. */
type Job = [line: number, read: () => unknown];

/** Finished results wait behind a slow one, up to this many for each worker. */
const BACKLOG = 16;

/** Prints a line for each job, in order. A bad one gives its error, and the rest go on. */
async function stream(jobs: AsyncIterable<Job> | Iterable<Job>, flags: Flags): Promise<void> {
  if (flags.output !== undefined)
    throw new TopoError(
      "invalid-problem",
      "several problems give JSON Lines on standard output: redirect that, in place of --output",
    );
  const [workers, seconds] = [parseCount(flags.jobs, "--jobs") ?? availableParallelism(), parseSeconds(flags.seconds)];
  const attempt = async ([line, read]: Job): Promise<string> => {
    let id: unknown;
    try {
      const problem = read() as Problem & { id?: unknown; patches?: unknown };
      id = problem?.id;
      refuseTrimmed(problem?.patches);
      return JSON.stringify({ id, ...(await runAsync(withFlags(problem, flags), { threads: 1, seconds })) });
    } catch (error) {
      const { code = "internal", message } = error as TopoError;
      process.exitCode = 1;
      return JSON.stringify({ id, line, error: { code, message } });
    }
  };
  const running = new Set<Promise<string>>();
  const printed: Promise<void>[] = [];
  for await (const job of jobs) {
    const result = attempt(job).finally(() => running.delete(result));
    running.add(result);
    printed.push(Promise.all([result, printed.at(-1)]).then(([text]) => print(text)));
    if (running.size >= workers) await Promise.race(running);
    if (printed.length > BACKLOG * workers) await printed.shift();
  }
  await printed.at(-1);
}

/** Tells one problem from a stream of them by the file's first lines. */
export async function runFile(path: string, flags: Flags): Promise<void> {
  const lines = linesOf(path);
  const head: string[] = [];
  const records: string[] = [];
  const isSaid = flags.jobs !== undefined || /\.(?:jsonl|ndjson)$/i.test(path);
  let [isStream, size] = [false, 0];
  while (!isStream) {
    const { done, value } = await lines.next();
    if (done) break;
    if (!value.length) continue;
    size += head[head.push(value.join("\n")) - 1].length + 1;
    if (value[0] === undefined || size > LIMITS.fileBytes) throw tooLarge(nameOf(path));
    if (records.length >= 2) continue;
    records.push(...(value as string[]).filter(isRecord).slice(0, 2));
    isStream = areJsonLines(records) || (isSaid && !!records.length && !/^\s*(?:\[|\{\s*$)/.test(records[0]));
  }
  async function* jobs(): AsyncGenerator<Job> {
    let number = 0;
    for (const source of [head.map((text) => text.split("\n")), lines])
      for await (const batch of source)
        for (const line of batch) {
          number++;
          if (line === undefined || isRecord(line)) yield [number, () => readLine(line)];
        }
  }
  if (isStream) return stream(jobs(), flags);
  const contents = readContents(head.join("\n"), nameOf(path));
  if ("problems" in contents && contents.problems.length > 1)
    return stream(
      contents.problems.map((problem, i): Job => [i + 1, () => problem]),
      flags,
    );
  return answer(async () => poseContents(contents, path, flags), flags);
}

function readLine(line: string | undefined): unknown {
  if (line === undefined) throw tooLarge("the line");
  return problemIn(readJson(line.replace(/^\ufeff/, "")));
}

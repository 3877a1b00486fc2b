// Singular surfaces beside marching cubes: each is timed once in each of two passes.
import { run, type Problem } from "@topo/topo";
import { GALLERY, expected, readCases, summarize, type Case } from "./cases";
import { marchingCubes } from "./peers";
import { figure, geometricMean, table, type Settings } from "./timing";

const SECONDS = 10;
/** What a result that is not certified counts as, in ms. */
const PENALTY = 60_000;

/** The ms until the first draft. The call is then cancelled. */
function timeToDraft(problem: Problem): number {
  const signal = { aborted: false };
  const start = performance.now();
  let time = NaN;
  const onDraft = (): void => {
    if (!signal.aborted) time = performance.now() - start;
    signal.aborted = true;
  };
  try {
    run(problem, { signal, onDraft });
  } catch (error) {
    if (!signal.aborted) throw error;
  }
  return signal.aborted ? time : performance.now() - start;
}

/** One call, with what the peer needs of its result. The mesh is not kept. */
function timed(own: Case) {
  const start = performance.now();
  const result = run(own.problem as Problem<"surface">, { seconds: SECONDS });
  const time = performance.now() - start;
  const summary = summarize(result);
  return { time, isProved: result.certified, truth: expected(own) ?? summary.digest, summary };
}

export function benchGallery({ quick, cases: directory }: Settings): void {
  const cases = (readCases(directory, "gallery", /./) ?? GALLERY).slice(0, quick ? 1 : undefined);
  const drafts = cases.map(({ problem }) => timeToDraft(problem as Problem));
  const [firsts, seconds] = [cases.map(timed), cases.map(timed)];
  // The peer comes last: after a fork, this process would fault on every page that it writes.
  const trials = cases.map(({ id, problem }, i) => {
    const { time, isProved, truth, summary } = seconds[i];
    const theirs = marchingCubes({ problem: problem as Problem, truth, summary, limit: PENALTY });
    const [firstRatio, ratio] = [firsts[i], seconds[i]].map((pass) =>
      theirs ? Math.max(1, theirs.time) / Math.max(1, pass.isProved ? pass.time : PENALTY) : NaN,
    );
    return { id, time, isProved, theirs, ratio, firstRatio };
  });
  table(
    "gallery, in ms.",
    ["surface", "first draft", "first pass", "second", "", "scikit-image", "", "scikit-image ÷ second"],
    trials.map(({ id, time, isProved, theirs, ratio }, i) => [
      ...[id, figure(drafts[i]), figure(firsts[i].time), figure(time), isProved ? "certified" : "unproved"],
      ...(theirs ? [figure(theirs.time), theirs.isRight ? "right" : "wrong", `${figure(ratio)}×`] : ["", "", ""]),
    ]),
  );
  const count = (test: (trial: (typeof trials)[number]) => unknown): string =>
    `${trials.filter(test).length}/${trials.length}`;
  console.log(
    `\ngallery: ${count(({ isProved }) => isProved)} certified; the slowest first draft took ${figure(Math.max(...drafts))} ms,`,
  );
  console.log(`and the process peaked at ${Math.round(process.resourceUsage().maxRSS / 1024)} MB.`);
  if (trials.some(({ theirs }) => !theirs))
    return console.log("scikit-image is not installed, so it is skipped; apps/bench/peers/install adds it.");
  const mean = (name: "ratio" | "firstRatio"): string => figure(geometricMean(trials.map((trial) => trial[name])));
  console.log(
    `scikit-image ÷ ours is ${mean("firstRatio")}× in the first pass and ${mean("ratio")}× in the second, in the geometric mean, with an unproved surface counted as 60 s.`,
  );
  console.log(
    `It is faster on ${count(({ ratio }) => ratio < 1)}, and right on ${count(({ theirs }) => theirs?.isRight)}.`,
  );
}

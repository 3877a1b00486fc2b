// Sets our answers to a suite of jobs beside Open CASCADE's: a table of the times and verdicts, and their means.
import { runFresh } from "../fresh";
import { figure, geometricMean, table, type Settings } from "../timing";
import { judge, type Job } from "./answers";
import { runOpenCascade } from "./open-cascade";

/** The seconds that a job may take: ours, and the peer's. */
const [OURS, THEIRS] = [10, 60];

/** One job's verdicts, and the peer's time over ours. That is NaN where the peer is absent or crashed. */
interface Row {
  id: string;
  ours: string;
  theirs: string;
  ratio: number;
}

/** Prints the table, and our peak memory. */
export function contest(
  title: string,
  program: "occ" | "section",
  all: readonly Job[],
  { quick, only = "" }: Settings,
): Row[] {
  const jobs = all.filter(({ id }) => new RegExp(only).test(id)).slice(0, quick ? 1 : undefined);
  if (!jobs.length) return [];
  const problems = jobs.map(({ problem }) => problem);
  const { answers, megabytes } = runFresh({ problems, seconds: OURS, passes: 2 });
  const peer = runOpenCascade(program, problems, THEIRS);
  const rows = jobs.map(({ id, expect }, i): Row => {
    const truth = expect ?? (answers[i].isUnproved ? undefined : answers[i].figures);
    return {
      id,
      ours: judge(answers[i], truth),
      theirs: peer ? judge(peer[i], truth) : "",
      ratio: (peer?.[i].time ?? NaN) / answers[i].time,
    };
  });
  table(
    `${title}, in ms: each job's better time in two passes over the suite.`,
    ["job", "ours", "", "Open CASCADE", "", "Open CASCADE ÷ ours"],
    rows.map(({ id, ours, theirs, ratio }, i) => [
      ...[id, figure(answers[i].time), ours],
      ...(peer && ratio ? [figure(peer[i].time), theirs, `${figure(ratio)}×`] : ["", theirs, ""]),
    ]),
  );
  console.log(`\nOur peak memory is ${figure(megabytes)} MB.`);
  if (!peer) console.log("Open CASCADE is not installed, so it is skipped; apps/bench/peers/install adds it.");
  return rows;
}

/** Prints the geometric mean, the worst ratio, and who is right. */
export function conclude(name: string, rows: readonly Row[]): void {
  const timed = rows.filter(({ ratio }) => ratio);
  if (!timed.length) return;
  const mean = geometricMean(timed.map(({ ratio }) => ratio));
  const worst = timed.reduce((a, b) => (b.ratio < a.ratio ? b : a));
  const right = (side: "ours" | "theirs"): string =>
    `${rows.filter((row) => row[side] === "right").length}/${rows.length}`;
  console.log(
    `${name}: Open CASCADE ÷ ours is ${figure(mean)}× in the geometric mean of ${timed.length}, and ${figure(worst.ratio)}× at worst (${worst.id}).`,
    `Right: ours ${right("ours")}, Open CASCADE ${right("theirs")}.`,
  );
}

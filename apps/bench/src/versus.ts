// Runs one suite of cases beside the program that is its peer, and tabulates both times and who is right.
import type { Problem } from "@topo/topo";
import { SUITES, expected, readCases, type Case } from "./cases";
import { runFresh } from "./fresh";
import { keptIn } from "./kept";
import type { Answer } from "./models/answers";
import { cgal, marchingCubes, pari, singular, type Outcome } from "./peers";
import { figure, geometricMean, table, type Settings } from "./timing";

/** Each suite's peer, and the seconds at which either side is stopped. */
const PEERS = {
  curves: ["CGAL", cgal, 60],
  dense: ["CGAL", cgal, 60],
  high: ["CGAL", cgal, 20],
  roots: ["PARI", pari, 60],
  ideals: ["Singular", singular, 60],
  systems: ["Singular", singular, 20],
  surfaces: ["scikit-image", marchingCubes, 60],
  barth: ["scikit-image", marchingCubes, 60],
} as const;

/** One way of timing us, with an answer to each case. */
interface Column {
  title: string;
  /** What its ratio is a ratio of. */
  meaning: string;
  answers: Answer[];
}

function timeOurs(suite: keyof typeof SUITES, cases: Case[], seconds: number, { first }: Settings): Column[] {
  const problems = cases.map(({ problem }) => problem as Problem);
  const twice = (list: Problem[]): Answer[] => runFresh({ problems: list, seconds, passes: 2 }).answers;
  const caveat = suite === "ideals" ? ", our bases not proved" : "";
  const columns = [{ title: "ours", meaning: `the better of two passes${caveat}`, answers: twice(problems) }];
  if (suite === "ideals")
    columns.push({
      title: "with proof",
      meaning: "the same with `proof`",
      answers: twice(problems.map((problem) => ({ ...problem, proof: true }))),
    });
  if (first)
    columns.push({
      title: "first call",
      meaning: `the first call in a new process${caveat}`,
      answers: problems.flatMap((problem) => runFresh({ problems: [problem], seconds, passes: 1 }).answers),
    });
  return columns;
}

function ourVerdict(own: Case, { summary, isUnproved, failure }: Answer): string {
  if (!summary || isUnproved) return failure ?? "unproved";
  const singularCount = own.expect?.singular?.length ?? summary.singular.length;
  const isRight = `${expected(own) ?? summary.digest}` === `${summary.digest}`;
  return isRight && singularCount === summary.singular.length ? "right" : "wrong";
}

const theirVerdict = ({ isRight, isStopped }: Outcome): string =>
  isStopped ? "stopped" : isRight === undefined ? "not judged" : isRight ? "right" : "wrong";

/** One suite beside its peer. In the ratios, a time under 1 ms counts as 1 ms, and an answer of ours that is not right as all the time allowed. */
export function versus(suite: keyof typeof SUITES, settings: Settings): void {
  const { file, only, generate } = SUITES[suite];
  const [name, peer, seconds] = PEERS[suite];
  const cases = (readCases(settings.cases, file, only) ?? generate())
    .filter(({ id }) => new RegExp(settings.only ?? "").test(id))
    .slice(0, settings.quick ? 1 : undefined);
  if (!cases.length) return;
  const columns = timeOurs(suite, cases, seconds, settings);
  const [{ answers }] = columns;
  const outcomes = cases.map((own, i) => {
    const { summary, isUnproved } = answers[i];
    const truth = expected(own) ?? (isUnproved ? undefined : summary?.digest);
    const ask = () => peer({ problem: own.problem as Problem, truth, summary, limit: 1000 * seconds });
    return settings.peers ? keptIn(settings.peers, [name, own.problem], ask) : ask();
  });
  const theirs = outcomes.every((outcome) => outcome !== undefined) ? outcomes : undefined;
  const counted = (own: Answer, i: number): number =>
    ourVerdict(cases[i], own) === "right" ? Math.max(1, own.time) : Math.max(own.time, 1000 * seconds);
  const ratio = (own: Answer, i: number): number => Math.max(1, theirs?.[i].time ?? NaN) / counted(own, i);
  table(
    `${suite}, in ms.`,
    ["problem", ...columns.map(({ title }) => title), "", ...(theirs ? [name, "", `${name} ÷ ours`] : [])],
    cases.map((own, i) => [
      ...[own.id, ...columns.map((column) => figure(column.answers[i].time)), ourVerdict(own, answers[i])],
      ...(theirs ? [figure(theirs[i].time), theirVerdict(theirs[i]), `${figure(ratio(answers[i], i))}×`] : []),
    ]),
  );
  if (!theirs) return console.log(`\n${name} is not installed, so it is skipped; apps/bench/peers/install adds it.`);

  console.log(
    `\n${suite}: ${name} ÷ ours, as a geometric mean${settings.peers ? ", with kept times of the peer" : ""}:`,
  );
  const ranked = (list: Answer[]) =>
    list.map((own, i) => ({ id: cases[i].id, ratio: ratio(own, i) })).sort((a, b) => a.ratio - b.ratio);
  for (const column of columns) {
    const list = ranked(column.answers);
    const mean = geometricMean(list.map((own) => own.ratio));
    console.log(`- ${figure(mean)}× for ${column.meaning}; at worst ${figure(list[0].ratio)}× (${list[0].id}).`);
  }
  const losses = ranked(answers).flatMap((own) => (own.ratio < 1 ? `${own.id} ${figure(own.ratio)}×` : []));
  const total = (list: { time: number }[]): string => figure(list.reduce((sum, { time }) => sum + time, 0));
  const right = (verdicts: string[]): string => `${verdicts.filter((own) => own === "right").length}/${cases.length}`;
  console.log(`\nLosses: ${losses.length}/${cases.length}. ${losses.join(", ")}`.trimEnd());
  console.log(`In all: ours ${total(answers)} ms, ${name} ${total(theirs)} ms.`);
  console.log(
    `Right: ours ${right(cases.map((own, i) => ourVerdict(own, answers[i])))}, ${name} ${suite === "systems" ? "finds only a basis" : right(theirs.map(theirVerdict))}.`,
    `Stopped at ${seconds} s: ${name} on ${theirs.filter(({ isStopped }) => isStopped).length}.`,
  );
}

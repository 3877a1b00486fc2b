// Runs one suite of cases beside the program that is its peer, and tabulates both times and who is right.
import { run } from "@topo/topo";
import { SUITES, digest, expected, readCases } from "./cases";
import { cgal, marchingCubes, pari, singular } from "./peers";
import { figure, race, table, type Settings } from "./timing";

const PEERS = {
  curves: ["CGAL", cgal],
  dense: ["CGAL", cgal],
  roots: ["PARI", pari],
  ideals: ["Singular", singular],
  surfaces: ["scikit-image", marchingCubes],
  barth: ["scikit-image", marchingCubes],
} as const;

const verdict = (isRight: boolean | undefined): string =>
  isRight === undefined ? "no answer" : isRight ? "right" : "wrong";

/** One suite beside its peer. Times under 1 ms count as 1 ms in the ratios. */
export function versus(suite: keyof typeof SUITES, { quick, cases: directory }: Settings): void {
  const { file, only, generate } = SUITES[suite];
  const [name, peer] = PEERS[suite];
  const cases = (readCases(directory, file, only) ?? generate()).slice(0, quick ? 1 : undefined);
  const milliseconds = quick ? 0 : 300;
  // One pass first, so that the first cases do not pay for the compiler.
  const results = cases.map(({ problem }) => run(problem));
  const trials = cases.map((own, i) => {
    const [{ problem }, result] = [own, results[i]];
    const [time] = race([() => run(problem)], milliseconds, quick ? 1 : 3);
    const truth = expected(own) ?? digest(result);
    const isRight = `${truth}` === `${digest(result)}` && ("basis" in result || result.certified);
    return {
      id: own.id,
      time,
      isRight,
      theirs: peer({ problem, truth, result, milliseconds, limit: quick ? 5000 : 60_000 }),
    };
  });
  const ratios = trials.flatMap(({ time, theirs }) => (theirs ? Math.max(1, theirs.time) / Math.max(1, time) : []));
  const rows = trials.map(({ id, time, isRight, theirs }, i) => [
    ...[id, figure(time), verdict(isRight)],
    ...(theirs ? [figure(theirs.time), verdict(theirs.isRight), `${figure(ratios[i])}×`] : ["", "", ""]),
  ]);
  table(`${suite}, in ms.`, ["problem", "ours", "", name, "", `${name} ÷ ours`], rows);
  if (ratios.length < trials.length)
    return console.log(`\n${name} is not installed, so it is skipped; apps/bench/peers/install adds it.`);
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  const [ours, others] = [trials, trials.flatMap(({ theirs }) => theirs ?? [])].map((list) => ({
    total: list.reduce((sum, { time }) => sum + time, 0),
    right: `${list.filter(({ isRight }) => isRight).length}/${list.length}`,
  }));
  console.log(
    `\n${suite}: ${name} ÷ ours is ${figure(mean)}× in the geometric mean, and ${figure(others.total / ours.total)}× in total time`,
  );
  console.log(
    `(${figure(others.total)} and ${figure(ours.total)} ms). Right: ours ${ours.right}, ${name} ${others.right}.`,
  );
}

// Benchmark `paper`: the example curves of Liang, Mourrain and Pavone, beside the times that they print.
import { run, type Problem } from "@topo/topo";
import { readFileSync } from "node:fs";
import { readCases } from "./cases";
import { figure, table, twoPasses, type Settings } from "./timing";

/** In ms, as Liang, Mourrain and Pavone print them, from a machine of 2006. */
const EXAMPLES = [80, 20, 30, 130, 510, 330, 730, 4010];
const LARGE: Record<string, number> = { "plane-ridges": 30_000, "plane-bicubic-self-intersection": 5000 };

export function benchPaper({ quick, cases }: Settings): void {
  const example = (i: number): Problem =>
    JSON.parse(readFileSync(new URL(`../../../docs/examples/lmp-${i + 1}.json`, import.meta.url), "utf8"));
  const jobs = [
    ...EXAMPLES.map((printed, i) => ({ id: `example ${i + 1}`, problem: example(i), printed })),
    ...(readCases(cases, "plane-curves-large", /ridges|bicubic/) ?? []).map((own) => ({
      ...own,
      printed: LARGE[own.id],
    })),
  ];
  const chosen = jobs.slice(0, quick ? 1 : undefined);
  const times = twoPasses(
    chosen.map(
      ({ problem }) =>
        () =>
          run({ ...problem, epsilon: "1e-3" }),
    ),
  );
  const rows = chosen.map(({ id, printed }, i) => [
    id,
    figure(times[i]),
    `${printed}`,
    `${figure(printed / times[i])}×`,
  ]);
  table(
    "The curves of Liang, Mourrain and Pavone, with ε = 10⁻³, in ms.",
    ["curve", "ours", "printed", "printed ÷ ours"],
    rows,
  );
}

// What the benchmarks share: their settings, the timer, and the printing of tables.

export interface Settings {
  /** Only show that it works. */
  quick?: boolean;
  /** A directory of case files, to run in place of the generated problems. */
  cases?: string;
  /** For `models` and `patches`: a pattern that the id of a job must match. */
  only?: string;
}

/** The least time of one call, in milliseconds, over rounds that alternate between the tasks so that all meet the same load. */
export function race(tasks: readonly (() => unknown)[], milliseconds: number, rounds = 1): number[] {
  const best = tasks.map(() => Infinity);
  const repeats = tasks.map(() => 1);
  const end = performance.now() + milliseconds;
  do
    tasks.forEach((task, i) => {
      const start = performance.now();
      for (let k = 0; k < repeats[i]; k++) task();
      const time = performance.now() - start;
      best[i] = Math.min(best[i], time / repeats[i]);
      if (time < 2) repeats[i] *= 2;
    });
  while (--rounds > 0 || performance.now() < end);
  return best;
}

export const figure = (x: number): string => String(Number(x.toPrecision(3)));

/** Prints a table in Markdown. */
export function table(title: string, header: readonly string[], rows: readonly (readonly string[])[]): void {
  const widths = header.map((name, i) => Math.max(name.length, ...rows.map((row) => row[i].length)));
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`;
  console.log(
    [`\n${title}\n`, line(header), line(widths.map((width) => "-".repeat(width))), ...rows.map(line)].join("\n"),
  );
}

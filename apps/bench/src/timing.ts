// What the benchmarks share: their settings, the timer, and the printing of tables.

export interface Settings {
  /** Only show that it works. */
  quick?: boolean;
  /** A directory of case files, to run in place of the generated problems. */
  cases?: string;
  /** A pattern that the id of a case must match. */
  only?: string;
  /** Also time each case as the first call in a process of its own. */
  first?: boolean;
  /** A file that keeps peers' times between runs. */
  peers?: string;
}

/** Each task's better time in two passes over them all, in ms. */
export function twoPasses(tasks: readonly (() => unknown)[]): number[] {
  const time = (task: () => unknown): number => {
    const start = performance.now();
    task();
    return performance.now() - start;
  };
  return tasks.map(time).map((first, i) => Math.min(first, time(tasks[i])));
}

/** For tasks too brief to time singly: the mean of every call, in ms. They take turns, so that all meet the same load. */
export function meanTimes(tasks: readonly (() => unknown)[], milliseconds: number): number[] {
  const tallies = tasks.map((task) => ({ task, time: 0, calls: 0, batch: 1 }));
  const end = performance.now() + milliseconds;
  do
    for (const tally of tallies) {
      const start = performance.now();
      for (let k = 0; k < tally.batch; k++) tally.task();
      const time = performance.now() - start;
      tally.time += time;
      tally.calls += tally.batch;
      if (time < 2) tally.batch *= 2;
    }
  while (performance.now() < end);
  return tallies.map(({ time, calls }) => time / calls);
}

export const geometricMean = (numbers: readonly number[]): number =>
  Math.exp(numbers.reduce((sum, x) => sum + Math.log(x), 0) / numbers.length);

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

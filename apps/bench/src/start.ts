// Benchmark `start`: the `topo` command from start to exit, beside an empty Node process.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { figure, meanTimes, table, type Settings } from "./timing";

export function benchStart({ quick }: Settings): void {
  const main = fileURLToPath(new URL("../../cli/dist/main.cjs", import.meta.url));
  const commands = [
    ["-e", ""],
    [main, "curve", "x^2 + y^2 = 1", "--box", "-2..2"],
  ];
  const launch = (args: string[]) => (): void => {
    if (spawnSync(process.execPath, args).status !== 0) throw new Error(`node ${args.join(" ")} failed`);
  };
  const [bare, ours] = meanTimes(commands.map(launch), quick ? 0 : 3000);
  table(
    "From start to exit, in ms.",
    ['node -e ""', "topo curve, on a circle", "ratio"],
    [[figure(bare), figure(ours), `${figure(ours / bare)}×`]],
  );
}

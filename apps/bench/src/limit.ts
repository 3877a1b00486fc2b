// Benchmark `limit`: how near a split comes to the processor's peak rate, and the kernels' share of a whole job.
import { Pool } from "@topo/bernstein";
import { curve, surface } from "@topo/topo";
import { spawnSync } from "node:child_process";
import { Session } from "node:inspector/promises";
import { TANGLE } from "./cases";
import { dense } from "./families";
import { peerFile } from "./peers";
import { figure, meanTimes, table, type Settings } from "./timing";

/** The share of a profile's samples that fall in WebAssembly. */
async function kernelShare(job: () => unknown, milliseconds: number): Promise<number> {
  const session = new Session();
  session.connect();
  meanTimes([job], milliseconds);
  await session.post("Profiler.enable");
  await session.post("Profiler.start");
  meanTimes([job], milliseconds);
  const { nodes } = (await session.post("Profiler.stop")).profile;
  session.disconnect();
  const hits = (list: typeof nodes): number => list.reduce((sum, { hitCount = 0 }) => sum + hitCount, 0);
  return hits(nodes.filter(({ callFrame }) => callFrame.functionName.includes("wasm"))) / hits(nodes);
}

export async function benchLimit({ quick }: Settings): Promise<void> {
  const milliseconds = quick ? 0 : 1500;
  const peaks = spawnSync(peerFile("built/peak"), { encoding: "utf8" }).stdout?.split(" ").map(Number);
  const rows = [
    [6, 6, 6],
    [44, 44],
  ].map((degrees) =>
    Pool.use((pool) => {
      const shape = pool.shape(degrees);
      const [source, low, high] = [0, 1, 2].map(() => shape.allocate().fill(Math.sin, 0));
      const [time] = meanTimes([() => degrees.forEach((_, axis) => source.split(axis, 0.5, low, high))], milliseconds);
      const rate = (degrees.length * shape.size * degrees[0]) / 2 / (1e6 * time);
      return [
        degrees.map((n) => n + 1).join("×"),
        figure(rate),
        ...[0, 1].map((k) => (peaks ? `${figure((100 * rate) / peaks[k])}% of ${figure(peaks[k])}` : "")),
      ];
    }),
  );
  table(
    "Additions in a nanosecond of a split, beside what one core can do.",
    ["tensor", "split", "128 bits", "widest vectors"],
    rows,
  );
  if (!peaks)
    console.log("\nThe measure of the core is not built, so it is skipped; apps/bench/peers/install adds it.");

  const equation = dense(40, "xy", 40);
  const shares = [
    ["tangle cube", await kernelShare(() => surface(TANGLE, { box: [-3, 3] }), milliseconds)],
    ["dense curve of degree 40", await kernelShare(() => curve(equation, { box: [-2, 2] }), milliseconds)],
  ] as const;
  table(
    "The share of a whole job that is spent in the kernels.",
    ["job", "share"],
    shares.map(([name, share]) => [name, `${Math.round(100 * share)}%`]),
  );
}

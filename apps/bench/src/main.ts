import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { benchIdeals } from "./ideals";
import { benchJobs } from "./jobs";
import { benchKernels } from "./kernels";
import { benchMethods } from "./methods";
import { benchPatches } from "./patches";
import { benchStrategies } from "./strategies";

const PARTS: Record<string, (milliseconds: number) => unknown> = {
  kernels: benchKernels,
  jobs: benchJobs,
  strategies: benchStrategies,
  ideals: benchIdeals,
  patches: benchPatches,
  methods: benchMethods,
};

const { values, positionals } = parseArgs({ allowPositionals: true, options: { quick: { type: "boolean" } } });
if (positionals.some((name) => !Object.hasOwn(PARTS, name))) {
  console.error(`usage: npm run bench -- [--quick] [${Object.keys(PARTS).join(" | ")}]...`);
  process.exit(1);
}
console.log(`Node ${process.version}, ${availableParallelism()} × ${cpus()[0]?.model}`);
for (const name of positionals.length ? positionals : Object.keys(PARTS)) await PARTS[name](values.quick ? 0 : 3000);

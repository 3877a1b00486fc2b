// `npm run bench`: runs the benchmarks that are named, or all of them, and prints their tables in Markdown.
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { SUITES } from "./cases";
import { benchGallery } from "./gallery";
import { benchGrowth } from "./growth";
import { benchJobs } from "./jobs";
import { benchKernels } from "./kernels";
import { benchDescartes, benchInterval } from "./libraries";
import { benchLimit } from "./limit";
import { benchMethods } from "./methods";
import { benchModels } from "./models/models";
import { benchPairs } from "./models/pairs";
import { benchPaper } from "./paper";
import { benchSizes } from "./sizes";
import { benchStart } from "./start";
import { benchStrategies } from "./strategies";
import { benchThreads } from "./threads";
import type { Settings } from "./timing";
import { benchVerb } from "./verb";
import { versus } from "./versus";

const suites = Object.keys(SUITES) as (keyof typeof SUITES)[];
const PARTS: Record<string, (settings: Settings) => unknown> = {
  ...Object.fromEntries(suites.map((suite) => [suite, (settings: Settings) => versus(suite, settings)])),
  patches: benchPairs,
  models: benchModels,
  gallery: benchGallery,
  jobs: benchJobs,
  verb: benchVerb,
  descartes: benchDescartes,
  interval: benchInterval,
  paper: benchPaper,
  threads: benchThreads,
  growth: benchGrowth,
  start: benchStart,
  limit: benchLimit,
  sizes: benchSizes,
  kernels: benchKernels,
  strategies: benchStrategies,
  methods: benchMethods,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { quick: { type: "boolean" }, cases: { type: "string" }, only: { type: "string" } },
});
if (positionals.some((name) => !Object.hasOwn(PARTS, name))) {
  console.error(
    `usage: npm run bench -- [--quick] [--cases DIRECTORY] [--only PATTERN] [${Object.keys(PARTS).join(" | ")}]...`,
  );
  process.exit(1);
}
console.log(`Node ${process.version}, ${availableParallelism()} × ${cpus()[0]?.model}`);
for (const name of positionals.length ? positionals : Object.keys(PARTS)) await PARTS[name](values);

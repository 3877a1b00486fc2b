// `npm run bench`: runs the benchmarks that are named, or all of them, and prints their tables in Markdown.
import { fork } from "node:child_process";
import { once } from "node:events";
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
  options: {
    quick: { type: "boolean" },
    cases: { type: "string" },
    only: { type: "string" },
    first: { type: "boolean" },
    peers: { type: "string" },
  },
});
if (positionals.some((name) => !Object.hasOwn(PARTS, name))) {
  console.error(
    `usage: npm run bench -- [--quick] [--cases DIRECTORY] [--only PATTERN] [--first] [--peers FILE] [${Object.keys(PARTS).join(" | ")}]...`,
  );
  process.exit(1);
}
const names = positionals.length ? positionals : Object.keys(PARTS);
if (!process.send) console.log(`Node ${process.version}, ${availableParallelism()} × ${cpus()[0]?.model}`);
if (names.length === 1 || values.quick) for (const name of names) await PARTS[name](values);
else {
  // Each part has a process of its own, so that none finds its code compiled by another.
  const flags = Object.entries(values).map(([flag, value]) => (value === true ? `--${flag}` : `--${flag}=${value}`));
  for (const name of names) {
    const [status] = await once(fork(process.argv[1], [...flags, name]), "exit");
    if (status !== 0) process.exit(1);
  }
}

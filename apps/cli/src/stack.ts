// `topo section --levels`: a stack of sections, printed one to a line, and written to a file each or all to one.
import { readLevels } from "@topo/formats/internal";
import { TopoError, sections, type PatchResult, type PathSpline } from "@topo/topo";
import { extname } from "node:path";
import { parseList, parseNormal, parseSeconds } from "./arguments";
import { print, writerFor } from "./output";
import { poseModels, withFlags, type Flags } from "./pose";
import { withProgress } from "./progress";
import { withSplines } from "./splines";
import { summarizeStack } from "./summary";

type Section = PatchResult & { splines?: PathSpline[] };

const invalid = (message: string): TopoError => new TopoError("invalid-problem", message);

function levelsOf({ levels = "", step }: Flags): string[] {
  try {
    return readLevels(parseList(levels), step);
  } catch (error) {
    throw error instanceof TopoError ? new TopoError(error.code, `--levels and --step: ${error.message}`) : error;
  }
}

/** All the sections as one, to be drawn. Being parallel, they are seen as the first is. */
function merge(results: readonly Section[]): Section {
  let count = 0;
  const starts = results.map(({ points }) => (count += points.length) - points.length);
  return {
    ...results[0],
    vertices: results.flatMap(({ vertices }) => vertices),
    points: results.flatMap(({ points }) => points),
    edges: results.flatMap(({ edges }, i) => edges.map((ends) => ends.map((vertex) => starts[i] + vertex))),
    singular: results.flatMap(({ singular }, i) => singular.map((vertex) => starts[i] + vertex)),
    splines: results[0].splines && results.flatMap(({ splines }) => splines ?? []),
    certified: results.every(({ certified }) => certified),
  };
}

/** A name with `{n}` or `{level}` stands for a file for each level. Numbers are padded, so that the files sort in order. */
function stackWriter(path: string, levels: readonly string[], flags: Flags): (results: Section[]) => Promise<void> {
  if (!/\{(?:n|level)\}/.test(path)) {
    if (/^\.jsonl?$/i.test(extname(path)))
      throw invalid("a stack is several results: put {n} or {level} in the name, or redirect --json");
    const write = writerFor(path, flags);
    return (results) => write(merge(results));
  }
  const width = String(levels.length).length;
  const writers = levels.map((level, i) =>
    writerFor(
      path.replaceAll("{n}", String(i + 1).padStart(width, "0")).replaceAll("{level}", level.replace("/", "_")),
      flags,
    ),
  );
  return async (results) => {
    for (const [i, write] of writers.entries()) await write(results[i]);
  };
}

/** The model is read and welded once, so the levels share one thread and the time allowed. */
export async function cutStack(path: string, flags: Flags): Promise<void> {
  const [normal, levels, seconds] = [parseNormal(flags.normal), levelsOf(flags), parseSeconds(flags.seconds)];
  const write = flags.output === undefined ? undefined : stackWriter(flags.output, levels, flags);
  const { patches, notes = [] } = await poseModels("section", [path], flags);
  const settings = withFlags({}, flags);
  const found = await withProgress(async (onProgress) =>
    sections(patches[0], normal, levels, { ...settings, seconds, onProgress }),
  );
  const results = found.map((result, i) => ({
    id: levels[i],
    ...withSplines(result, flags),
    notes: [...notes, ...result.notes],
  }));
  await write?.(results);
  if (!flags.json) return print(summarizeStack(results, levels));
  for (const result of results) await print(JSON.stringify(result));
}

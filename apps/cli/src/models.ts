import {
  TopoError,
  fromGeomdl,
  readBpt,
  type GeomdlFile,
  type Model,
  type PatchKind,
  type PatchProblem,
} from "@topo/topo";
import { parseList } from "./arguments";
import { parseJson, readText } from "./input";

export interface ModelFlags {
  direction?: string;
  eye?: string;
  plane?: string;
  tolerance?: string;
  epsilon?: string;
  method?: string;
}

/** JSON where it begins as JSON does, and else `.bpt`. */
export async function readModel(path: string): Promise<Model> {
  const { text, name } = await readText(path);
  if (!/^\s*[[{]/.test(text))
    try {
      return readBpt(text);
    } catch (error) {
      throw new TopoError("syntax", `${name} is not a .bpt file: ${(error as Error).message}`);
    }
  const data = parseJson(text, name) as object;
  if ("shape" in data) return fromGeomdl(data as GeomdlFile);
  return ("patches" in data ? data.patches : data) as Model;
}

export async function poseOnModels(
  kind: PatchKind,
  paths: readonly string[],
  flags: ModelFlags,
): Promise<PatchProblem> {
  let patches: readonly Model[] = await Promise.all(paths.map(readModel));
  if (kind === "intersection" && paths.length === 1) {
    if (!Array.isArray(patches[0]) || patches[0].length !== 2)
      throw new TopoError("invalid-problem", "intersect needs two files, or one with exactly two surfaces");
    patches = patches[0];
  }
  const [direction, eye, plane] = [flags.direction, flags.eye, flags.plane].map((text) =>
    text === undefined ? undefined : parseList(text),
  );
  return {
    kind,
    patches,
    direction,
    eye,
    plane,
    tolerance: flags.tolerance,
    epsilon: flags.epsilon,
    method: flags.method as PatchProblem["method"],
  };
}

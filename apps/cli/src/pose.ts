// Builds a problem from the command line: its equations or files, with the flags laid over them.
import { refuseTrimmed } from "@topo/formats/internal";
import {
  TopoError,
  toProblem,
  type Contents,
  type Kind,
  type Model,
  type PatchKind,
  type PatchProblem,
  type Problem,
  type Statement,
} from "@topo/topo";
import { parseBox, parseDigits, parseList, parseParameters } from "./arguments";
import { nameOf, readFile } from "./input";

export type Flags = Partial<
  Record<
    "box" | "variables" | "tolerance" | "epsilon" | "method" | "strategy" | "order" | "eliminate" | "file",
    string
  > &
    Record<"direction" | "eye" | "plane" | "normal" | "levels" | "step" | "weld" | "modelTolerance", string> &
    Record<"output" | "view" | "seconds" | "threads" | "jobs" | "digits", string> & {
      parameter: string[];
      proof: boolean;
      json: boolean;
      splines: boolean;
    }
>;

const invalid = (message: string): TopoError => new TopoError("invalid-problem", message);
/** No equation ends like this. */
const FILE_NAME =
  /^-$|\.(?:jsurf|ms|txt|json|jsonl|input|tex|bpt|newell|obj|phc|ste?p|ige?s)$|(?:^|[/\\])input$|^[\w~:./\\-]*[A-Za-z_]\d*\.(?:m|jl|py|sage|sing|mpl|wl|md)$/i;

/** Flags take the place of what a file says. */
export function withFlags<P extends Partial<Problem> | PatchProblem>(problem: P, flags: Flags): P {
  const {
    box,
    variables,
    parameter,
    tolerance,
    epsilon,
    method,
    strategy,
    order,
    eliminate,
    proof,
    direction,
    eye,
    plane,
    weld,
    modelTolerance,
  } = flags;
  const list = (text: string | undefined): string[] | undefined => (text === undefined ? undefined : parseList(text));
  const given = {
    ...{
      tolerance,
      epsilon,
      method,
      strategy,
      proof,
      weld,
      modelTolerance,
      variables: list(variables),
      direction: list(direction),
      eye: list(eye),
      plane: list(plane),
    },
    digits: flags.digits === undefined ? undefined : parseDigits(flags.digits),
    box: box === undefined ? undefined : parseBox(box),
    parameters: parameter && { ...(problem as Problem).parameters, ...parseParameters(parameter) },
    order: eliminate === undefined ? order : { eliminate: parseList(eliminate) },
  };
  return { ...problem, ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) };
}

function statementOf(contents: Contents, path: string): Statement {
  if ("statement" in contents) return contents.statement;
  if ("model" in contents)
    throw invalid(`${nameOf(path)} holds patches: use intersect, self-intersect, silhouette, section or implicitize`);
  if (contents.problems.length > 1) throw invalid(`${nameOf(path)} holds several problems: use run`);
  return contents.problems[0] as Statement;
}

export async function poseEquations(kind: Kind, given: readonly string[], flags: Flags): Promise<Problem> {
  const equations = given.map((text) => text.trim());
  const path = flags.file ?? (equations.length === 1 && FILE_NAME.test(equations[0]) ? equations[0] : undefined);
  if (flags.file === undefined ? !equations.length : equations.length)
    throw invalid("give either equations or a file of them");
  const statement = path === undefined ? { equations } : statementOf(await readFile(path), path);
  return withFlags<Problem>({ box: "auto", ...statement, kind }, flags);
}

/** For `run`: a problem, or the one that some equations suggest. */
export function poseContents(contents: Contents, path: string, flags: Flags): Problem | PatchProblem {
  const own = statementOf(contents, path);
  refuseTrimmed((own as Partial<PatchProblem>)?.patches);
  return "statement" in contents ? toProblem(withFlags(own, flags)) : withFlags(own as Problem, flags);
}

/** A file's surfaces, and notes on what else it held. */
export async function readModel(path: string): Promise<{ model: Model; notes: string[] }> {
  const contents = await readFile(path);
  if ("model" in contents)
    return { model: contents.model as Model, notes: (contents.notes ?? []).map((note) => `${nameOf(path)}: ${note}`) };
  const patches = "problems" in contents && (contents.problems[0] as PatchProblem)?.patches;
  if (!patches)
    throw invalid(
      `${nameOf(path)} holds no patches: it must be .bpt, Newell's format, Wavefront OBJ, or JSON of surfaces`,
    );
  refuseTrimmed(patches);
  return { model: patches as Model, notes: [] };
}

export async function poseModels(kind: PatchKind, paths: readonly string[], flags: Flags): Promise<PatchProblem> {
  const files = await Promise.all(paths.map(readModel));
  const notes = files.flatMap((file) => file.notes);
  let patches: readonly Model[] = files.map(({ model }) => model);
  if (kind === "intersection" && paths.length === 1) {
    if (!Array.isArray(patches[0]) || patches[0].length !== 2)
      throw invalid("intersect needs two files, or one with exactly two surfaces");
    patches = patches[0];
  }
  return withFlags({ kind, patches, ...(notes.length > 0 && { notes }) }, flags);
}

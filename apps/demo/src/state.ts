// The demo's state: to and from a link, from a file's contents, and into the problem that it poses.
import { readJson, readText } from "@topo/formats/internal";
import { inferVariables } from "@topo/polynomial";
import { TopoError, toProblem, type Contents, type Model, type PatchProblem, type Problem } from "@topo/topo";

/** All that a link holds. */
export interface State {
  /** Equations, or a problem as JSON. */
  text: string;
  /** As the command takes it; empty to have one chosen. */
  box: string;
  parameters: Record<string, string>;
  space: boolean;
  cells: boolean;
  grid: boolean;
}

export const SWITCHES = ["space", "cells", "grid"] as const;
export const BLANK = { box: "", parameters: {}, space: false };

export function toHash(state: State): string {
  const parameters = Object.entries(state.parameters).map(([name, value]) => [`p.${name}`, value]);
  return `#${new URLSearchParams([["text", state.text], ["box", state.box], ...parameters, ...SWITCHES.filter((name) => state[name]).map((name) => [name, ""])])}`;
}

export function fromHash(hash: string): State | undefined {
  const fields = new URLSearchParams(hash.slice(1));
  const parameters = Object.fromEntries(
    [...fields].flatMap(([key, value]) => (key.startsWith("p.") ? [[key.slice(2), value]] : [])),
  );
  const [space, cells, grid] = SWITCHES.map((name) => fields.has(name));
  const text = fields.get("text");
  return text === null ? undefined : { text, box: fields.get("box") ?? "", parameters, space, cells, grid };
}

function readBox(text: string, dimension: number): Problem["box"] {
  const ranges = text.split(",").map((range) => range.split("..") as [string, string]);
  if (ranges.some(({ length }) => length !== 2))
    throw new TopoError("invalid-problem", "a box is written -2..2, or -2..2, 0..1");
  // One that was left by another kind of problem does not stand in the way.
  return ranges.length === 1 ? ranges[0] : ranges.length === dimension ? ranges : "auto";
}

/** The variables are x, y and z, and any other letter is a parameter. With none of those three, every letter is a variable. */
export function pose({ text, box, parameters, space }: State): Problem | PatchProblem {
  if (/^\s*\{\s*"/.test(text)) {
    const problem = readJson(text) as Problem;
    return box && problem.equations ? { ...problem, box: readBox(box, problem.variables?.length ?? 2) } : problem;
  }
  const { equations, ranges, notes, parameters: defined } = readText(text);
  if (!equations.length) throw new TopoError("invalid-problem", "Type an equation, such as y^2 = x^3 + a x^2.");
  const names = equations.flatMap((equation) =>
    located(text, equation, () => inferVariables([equation], Object.keys(parameters))),
  );
  const own = inferVariables(equations, Object.keys(parameters));
  const isUsual = own.length < 2 || own.some((name) => /^[xyz]$/.test(name));
  const variables = isUsual ? [...(space || own.includes("z") ? "xyz" : "xy")] : own;
  const used = [...names, ...Object.keys(parameters).filter((name) => text.includes(name))].filter(
    (name) => !variables.includes(name),
  );
  const statement = {
    equations,
    variables,
    parameters: Object.fromEntries(used.map((name) => [name, parameters[name] ?? defined?.[name] ?? "1"])),
    ranges,
    notes,
  };
  return { ...toProblem(statement), box: box ? readBox(box, variables.length) : "auto" };
}

/** Moves the place of a fault from one equation to the whole text. */
export function located<T>(text: string, equation: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    const { code, message, position } = error as TopoError;
    if (position === undefined) throw error;
    // An equation of several lines was joined by single spaces, so its characters that show are counted.
    const shown = (part: string): string => part.replace(/\s/g, "");
    const before = shown(text).indexOf(shown(equation));
    const places = [...text.matchAll(/\S/g)].map(({ index }) => index);
    throw new TopoError(
      code,
      message.replace(/ \(at [^]*/, ""),
      before < 0 ? undefined : (places[before + shown(equation.slice(0, position)).length] ?? text.trimEnd().length),
    );
  }
}

/** What a file or the gallery holds, as it would be typed. A model shows its intersection or its outline. */
export function fromContents(contents: Contents): Omit<State, "cells" | "grid"> {
  if ("statement" in contents) {
    const { equations, parameters = {}, box, kind } = contents.statement;
    const isPlain = (contents.statement.variables ?? []).every((name) => /^[xyz]$/.test(name));
    const text = isPlain
      ? equations.join(equations.length > 1 ? ";\n" : "") + (equations.length > 1 ? ";" : "")
      : JSON.stringify(toProblem(contents.statement));
    return { text, parameters, box: box?.join("..") ?? "", space: kind === "surface" };
  }
  if ("problems" in contents) return { ...BLANK, text: JSON.stringify(contents.problems[0]) };
  const [model, { notes }] = [contents.model as Model, contents];
  const problem =
    Array.isArray(model) && model.length === 2
      ? { kind: "intersection", patches: model }
      : { kind: "silhouette", direction: [7, 4, 3], patches: [model] };
  return { ...BLANK, text: JSON.stringify({ ...problem, notes }) };
}

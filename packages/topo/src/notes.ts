// The notes on what a call was given and did not use. Old programs may pass such fields, so none is refused.
import type { Model } from "@topo/patches";
import distance from "leven";
import type { PatchProblem, Problem } from "./problem";
import type { Result } from "./result";

const words = (text: string): string[] => text.split(" ");

/** Some are for the threads alone. */
const OPTIONS = words("seconds signal onProgress onDraft kernel onCell threads budget spreader elapsed tabulate");
const IN_A_BOX = "equations variables parameters box ranges method";
const BASIS = "equations variables parameters order proof";
const ON_PATCHES = "patches tolerance modelTolerance weld epsilon method variant";
const FIELDS = new Map(
  Object.entries({
    roots: IN_A_BOX,
    system: `${IN_A_BOX} strategy epsilon digits`,
    curve: `${IN_A_BOX} tolerance epsilon`,
    surface: `${IN_A_BOX} tolerance epsilon`,
    groebner: BASIS,
    radical: BASIS,
    intersection: ON_PATCHES,
    "self-intersection": ON_PATCHES,
    silhouette: `${ON_PATCHES} direction eye`,
    section: `${ON_PATCHES} plane`,
  }).map(([kind, names]) => [kind, words(`kind id notes ${names}`)]),
);
const SURFACE_FIELDS = words("points weights degreeU degreeV knotsU knotsV controlPoints");
/** Those that a kind of problem uses; none for an unknown kind. */
export const fieldsOf = (kind: string): string[] => FIELDS.get(kind) ?? [];
const isField = (name: string): boolean => [...FIELDS.values()].some((names) => names.includes(name));

const keysOf = (given: unknown): string[] =>
  typeof given === "object" && given
    ? Object.entries(given).flatMap(([key, value]) => (value === undefined ? [] : key))
    : [];

function unknown(what: string, name: string, known: readonly string[]): string {
  const typed = name.slice(0, 40);
  // A name that is cut short, as `tol`, is nearer than its distance says.
  const gap = (own: string): number =>
    typed.length > 2 && own.startsWith(typed) ? 0 : distance(typed.toLowerCase(), own.toLowerCase());
  const nearest = known.reduce((a, b) => (gap(b) < gap(a) ? b : a));
  return `the ${what} ${JSON.stringify(typed)} is not known, and was not used; the nearest name is "${nearest}"`;
}

/** The fields and the options of the call, among the options of an entry such as `curve`. */
export function splitOptions<T extends object>(options: T): [fields: T, call: T] {
  const fields = Object.entries(options).filter(([name]) => !OPTIONS.includes(name));
  // By name, since they may be inherited.
  const call = OPTIONS.map((name) => [name, options[name as keyof T]]);
  return [Object.fromEntries(fields) as T, Object.fromEntries(call) as T];
}

export function notesOnProblem(problem: Problem | PatchProblem): string[] {
  const known = fieldsOf(problem.kind);
  const unused = keysOf(problem).filter(
    (name) => !known.includes(name) && !(name === "box" && "box" in problem && problem.box === "auto"),
  );
  return [
    ...(Array.isArray(problem.notes) ? problem.notes.map(String) : []),
    ...unused.map((name) =>
      OPTIONS.includes(name)
        ? `"${name}" is an option of the call, not a field of the problem, and was not used`
        : isField(name)
          ? `"${name}" has no meaning for a problem of kind ${problem.kind}, and was not used`
          : unknown("field", name, [...known, ...OPTIONS]),
    ),
  ];
}

export const notesOnOptions = (options: object, problem: Problem | PatchProblem): string[] =>
  keysOf(options)
    // One object may serve as both.
    .filter((name) => !OPTIONS.includes(name) && problem[name as "kind"] !== (options as Problem)[name as "kind"])
    .map((name) =>
      isField(name)
        ? `"${name}" is a field of the problem, not an option of the call, and was not used`
        : unknown("option", name, [...OPTIONS, ...fieldsOf(problem.kind)]),
    );

export function notesOnModels(models: readonly Model[], options: object): string[] {
  const known = [...words(ON_PATCHES).slice(1), ...OPTIONS];
  const fields = [...new Set(models.flat().flatMap(keysOf))].filter((name) => !SURFACE_FIELDS.includes(name));
  return [
    ...fields.map((name) => unknown("surface's field", name, SURFACE_FIELDS)),
    ...keysOf(options).flatMap((name) => (known.includes(name) ? [] : unknown("option", name, known))),
  ];
}

/** What a reader of the result could take for more than it says. */
export function notesOnAnswer(result: Result): string[] {
  const notes: string[] = [];
  if ("boxChoice" in result && result.boxChoice === "usual")
    notes.push("no box was found that holds everything, so there may be more outside this one");
  if (result.kind === "system" && !result.certified)
    notes.push("the centre of each unproved box is among the vertices, after the solutions, and need not be one");
  return notes;
}

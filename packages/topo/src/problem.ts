import type { Bounds } from "@topo/complex";
import { TopoError, type BudgetOptions, type KernelName } from "@topo/control";
import type { Order } from "@topo/groebner";
import type { Method } from "@topo/loops";
import type { Model } from "@topo/patches";
import { inferVariables, parseAll, type Box, type Polynomial, type Rational } from "@topo/polynomial";
import type { Strategy } from "@topo/projected-polyhedron";

const KINDS = ["roots", "system", "curve", "surface", "groebner", "radical"] as const;

const PATCH_KINDS = ["intersection", "self-intersection", "silhouette", "section"] as const;

export type Kind = (typeof KINDS)[number];
export type PatchKind = (typeof PATCH_KINDS)[number];

/** A problem on patches, as docs/patches.md describes it. */
export interface PatchProblem<K extends PatchKind = PatchKind> {
  kind: K;
  /** Two for an intersection, and else one. */
  patches: readonly Model[];
  /** For a silhouette, one of these two. */
  direction?: readonly Rational[];
  eye?: readonly Rational[];
  /** For a section: a, b, c and d of a·x + b·y + c·z + d = 0. */
  plane?: readonly Rational[];
  tolerance?: Rational;
  epsilon?: Rational;
  method?: Method | "subdivision";
  /** For approximate implicitization. */
  variant?: "dokken" | "conics";
}

/** A problem, as docs/format.md describes it. */
export interface Problem<K extends Kind = Kind> {
  kind: K;
  /** Each means `= 0`, unless it has an `=` of its own. */
  equations: readonly string[];
  /** Inferred where absent. */
  variables?: readonly string[];
  /** One [low, high] for each variable, or a single one for them all; or "auto", to have one chosen. */
  box?: Box | Box[number] | "auto";
  /** Named constants. */
  parameters?: Readonly<Record<string, Rational>>;
  tolerance?: Rational;
  epsilon?: Rational;
  strategy?: Strategy;
  /** "sturm" is for systems of two variables. */
  method?: "subdivision" | "sturm";
  /** For a basis; "grevlex" by default. */
  order?: Order;
  /** For a basis: prove it, where by default it is checked at a random prime. */
  proof?: boolean;
}

export interface RunOptions extends BudgetOptions {
  /** "js" runs the inner loops without WebAssembly. */
  kernel?: KernelName;
  /** For a curve or surface: called with each cell that subdivision ends with. Exact routes have none, and `epsilon` rules those out. */
  onCell?: (box: Bounds) => void;
  /** @internal Makes the rows of a curve's or surface's tables. */
  tabulate?: (flat: Float64Array | Uint32Array, width: number) => number[][];
}

const AXES = ["x", "y", "z"];
const LEAST_VARIABLES: Partial<Record<Kind, number>> = { roots: 1, curve: 2, surface: 3 };

export const invalid = (message: string): TopoError => new TopoError("invalid-problem", message);

const isPair = (box: unknown): box is readonly [Rational, Rational] =>
  Array.isArray(box) && box.length === 2 && !box.some(Array.isArray);

/** The variables that appear, and as many of x, y and z as the problem lacks: `z = 0` is a plane. */
function variablesOf({ kind, equations, parameters, box }: Problem): string[] {
  const taken = Object.keys(parameters ?? {});
  const found = inferVariables(equations, taken);
  const sides = Array.isArray(box) && box.some(Array.isArray) ? box.length : 0;
  const wanted = Math.max(LEAST_VARIABLES[kind] ?? 1, sides, kind === "curve" ? Math.min(equations.length + 1, 3) : 0);
  if (found.length >= wanted || found.some((name) => !AXES.includes(name))) return found;
  const added = AXES.filter((name) => !found.includes(name) && !taken.includes(name)).slice(0, wanted - found.length);
  return AXES.filter((name) => found.includes(name) || added.includes(name));
}

/** Checks what every problem has, and tells which sort it is. */
export function isOnPatches(problem: Problem | PatchProblem): problem is PatchProblem {
  if (typeof problem !== "object" || !problem || Array.isArray(problem)) throw invalid("a problem must be an object");
  const { kind, method = "subdivision" } = problem;
  const kinds = [...KINDS, ...PATCH_KINDS];
  if (!kinds.includes(kind)) throw invalid(`\`kind\` must be one of ${kinds.join(", ")}`);
  const onPatches = kinds.indexOf(kind) >= KINDS.length;
  if (!onPatches && method !== "subdivision" && !(kind === "system" && method === "sturm"))
    throw invalid(
      `for a problem of kind ${kind}, \`method\` must be subdivision${kind === "system" ? " or sturm" : ""}`,
    );
  return onPatches;
}

/** Checks a problem's equations, and parses them. */
export function readEquations(problem: Problem, options: BudgetOptions): Polynomial[] {
  const { kind, equations, parameters } = problem;
  if (!Array.isArray(equations) || !equations.length || equations.some((text) => typeof text !== "string"))
    throw invalid("`equations` must be a list of one or more strings");
  if ((kind === "roots" || kind === "surface") && equations.length > 1)
    throw invalid(`a problem of kind ${kind} has one equation, not ${equations.length}`);
  return parseAll(equations, {
    ...options,
    parameters,
    forTensors: kind === "curve" || kind === "surface",
    variables: problem.variables ?? variablesOf(problem),
  });
}

export function boxOf(box: Exclude<Problem["box"], "auto">, variables: readonly string[]): Box {
  if (!box) throw invalid('the problem needs a `box`, which may be "auto"');
  return isPair(box) ? variables.map(() => box) : (box as Box);
}

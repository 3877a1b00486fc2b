// The problems that `run` takes, and the checks that they all share.
import { TopoError } from "@topo/control";
import type { Order } from "@topo/groebner";
import type { Method } from "@topo/loops";
import type { Model } from "@topo/patches";
import type { Box, Rational } from "@topo/polynomial";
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
  /** In the parameters. */
  tolerance?: Rational;
  /** The same in space, in the model's units. */
  modelTolerance?: Rational;
  /** Borders within this distance are joined. By default it suits the model's digits and size, and 0 is exact. */
  weld?: Rational;
  epsilon?: Rational;
  method?: Method | "subdivision";
  /** For approximate implicitization. */
  variant?: "dokken" | "conics";
  /** They begin the result's. */
  notes?: readonly string[];
}

/** A problem, as docs/format.md describes it. */
export interface Problem<K extends Kind = Kind> {
  kind: K;
  /** Each means `= 0`, unless it has an `=` of its own. */
  equations: readonly string[];
  /** Inferred where absent. */
  variables?: readonly string[];
  /** One [low, high] for each variable, or a single one for them all; or "auto", the default, to have one chosen. */
  box?: Box | Box[number] | "auto";
  /** The ranges of some variables, by name. They serve where `box` is absent or "auto". */
  ranges?: Readonly<Record<string, readonly Rational[]>>;
  /** Named constants. */
  parameters?: Readonly<Record<string, Rational>>;
  tolerance?: Rational;
  epsilon?: Rational;
  strategy?: Strategy;
  /** For a system: also give each solution as decimals, with this many significant digits. */
  digits?: number;
  /** "sturm" is for systems of two variables. */
  method?: "subdivision" | "sturm";
  /** For a basis; "grevlex" by default. */
  order?: Order;
  /** For a basis: prove it, where by default it is checked at a random prime. */
  proof?: boolean;
  /** What a file's reader assumed. They begin the result's. */
  notes?: readonly string[];
}

export const invalid = (message: string): TopoError => new TopoError("invalid-problem", message);

const isPair = (box: unknown): box is readonly [Rational, Rational] =>
  Array.isArray(box) && box.length === 2 && !box.some(Array.isArray);

export const isOnPatches = (problem: Problem | PatchProblem): problem is PatchProblem =>
  PATCH_KINDS.some((kind) => kind === problem.kind);

/** Checks what every problem has. */
export function checkProblem(problem: Problem | PatchProblem): void {
  if (typeof problem !== "object" || !problem || Array.isArray(problem)) throw invalid("a problem must be an object");
  const { kind, method = "subdivision" } = problem;
  const kinds = [...KINDS, ...PATCH_KINDS];
  if (!kinds.includes(kind)) throw invalid(`\`kind\` must be one of ${kinds.join(", ")}`);
  if (!isOnPatches(problem) && method !== "subdivision" && !(kind === "system" && method === "sturm"))
    throw invalid(
      `for a problem of kind ${kind}, \`method\` must be subdivision${kind === "system" ? " or sturm" : ""}`,
    );
}

export function boxOf(box: Exclude<Problem["box"], "auto">, variables: readonly string[]): Box {
  return isPair(box) ? variables.map(() => box) : (box as Box);
}

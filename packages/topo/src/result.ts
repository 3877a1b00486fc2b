// The result of each kind of problem: plain data, in a format with a version, which JSON keeps whole.
import type { Bounds, Component } from "@topo/complex";
import type { Strata } from "@topo/meshing";
import type { PatchCurves } from "@topo/patches";
import type { Kind, PatchKind, PatchProblem, Problem } from "./problem";

/** The version of the format of results. */
export const FORMAT = "topo/1";

/** What every result on equations holds. */
export interface Header<K extends Kind> {
  format: typeof FORMAT;
  kind: K;
  /** As it was given, in plain data. `run` takes it again. */
  problem: Problem<K>;
  /** As they were given. */
  equations: string[];
  /** As they were read, in plain notation. The result is about these. */
  reads: string[];
  /** What was assumed, and what was given but not used. */
  notes: string[];
  variables: string[];
  /** Counts of the work done. */
  stats: Record<string, number>;
}

/** How a box was chosen: to hold every solution, bounded component and singular point; or with nothing known. */
export type BoxChoice = "complete" | "usual";

/** A result that has vertices in a box. */
export interface PointsResult<K extends Kind> extends Header<K> {
  box: Bounds;
  /** Where the problem's box was "auto". */
  boxChoice?: BoxChoice;
  vertices: number[][];
  /** Whether the result is proved, everywhere in the box. */
  certified: boolean;
  /** The boxes where it is not. */
  unproved: Bounds[];
}

export interface RootsResult extends PointsResult<"roots"> {
  multiplicities: number[];
}

export interface SystemResult extends PointsResult<"system"> {
  /** The number of distinct complex solutions, the real ones among them, where the box was "auto" and exact algebra found it. */
  complexSolutions?: number;
  /** With `digits`: the coordinates of each solution, each within one unit of its last digit. */
  decimals?: string[][];
}

/** What the results for curves and surfaces share. */
export interface ShapeResult<K extends Kind> extends PointsResult<K> {
  /** In a surface, only the edges that lie in no triangle. */
  edges: number[][];
  /** The vertices that are singular points. In an unproved box of a surface they are guesses. */
  singular: number[];
  components: Component[];
}

/** A singular point of a curve. */
export interface SingularPoint {
  vertex: number;
  /** How many leave it within the box; 0 for a lone point. */
  halfBranches: number;
  /** Exact fractions about it, which hold no other singular point. */
  box: [low: string, high: string][];
}

export interface CurveResult extends ShapeResult<"curve"> {
  /** One for each of `singular`. */
  singularPoints: SingularPoint[];
}

export interface SurfaceResult extends ShapeResult<"surface"> {
  /** Anticlockwise seen from the side where the equation, without its repeated factors, is positive. */
  triangles: number[][];
  strata: Strata;
}

export interface BasisResult<K extends Kind = "groebner" | "radical"> extends Header<K> {
  /** Monic, with rising leading monomials. */
  basis: string[];
  /** Whether it was proved, or else checked at a random prime. */
  proved: boolean;
}

export interface PatchResult<K extends PatchKind = PatchKind> extends PatchCurves {
  format: typeof FORMAT;
  kind: K;
  /** As it was given, in plain data. `run` takes it again. */
  problem: PatchProblem;
  /** The parameters, and their ranges. */
  variables: string[];
  box: Bounds;
}

/** The result for each kind of problem. */
export interface Results {
  roots: RootsResult;
  system: SystemResult;
  curve: CurveResult;
  surface: SurfaceResult;
  groebner: BasisResult<"groebner">;
  radical: BasisResult<"radical">;
  intersection: PatchResult<"intersection">;
  "self-intersection": PatchResult<"self-intersection">;
  silhouette: PatchResult<"silhouette">;
  section: PatchResult<"section">;
}

/** Plain data, which `JSON.stringify` keeps whole. */
export type Result = Results[Kind | PatchKind];

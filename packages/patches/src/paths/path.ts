// The ordered, oriented curves of a result, and what they are made from. See docs/modelling.md#paths.
import type { Bezier } from "../model/bezier";

/** A stretch of a path in the parameters of one surface. */
export interface Trim {
  /** The surface's place in its model. */
  surface: number;
  /** `points[k]` is at the path's `vertices[start + k]`. On a closed path, that count goes round. */
  start: number;
  /** [u, v], by the surface's own knots; from 0 to 1 on a Bézier patch. A closed trim does not repeat its first. */
  points: number[][];
  closed: boolean;
  /** The vertices within it at which its direction or its speed jumps. */
  corners: number[];
}

/** A curve from node to node, or a closed one, in a direction that the geometry decides. */
export interface Path {
  /** In order. A closed path does not repeat its first. */
  vertices: number[];
  closed: boolean;
  /** The vertices within it at which it turns sharply. A closed path that has any begins at one. */
  corners: number[];
  /** The trimming curves that cover it, in order: one list for each of the two sheets that cross, or else a single list. */
  trims: Trim[][];
}

/** An edge of a result in the patch or pair that it came from, with the parameters of its two ends there. */
export interface PatchEdge {
  patches: readonly Bezier[];
  from: readonly number[];
  to: readonly number[];
}

/** What the curves are, which decides their direction. A viewer is [x, y, z, 1] for an eye, or [x, y, z, 0] for a direction. */
export type CurveKind =
  | { kind: "intersection" | "self-intersection" }
  | { kind: "section"; normal: readonly number[] }
  | { kind: "silhouette"; viewer: readonly number[] };

/** @module @topo/patches */
// Certified intersections, self-intersections, silhouettes and sections of Bézier patches and NURBS surfaces.
// model/: exact patches, their equations, and the piece of curve that each patch or pair gives.
// weld/: makes borders that agree but for rounding exactly one, and lists a model's edges and corners.
// paths/: the curves in order, with their trimming curves and fitted splines.
// tubes/: a smooth curve on one patch or a pair, proved in doubles.
// seams/: joins the pieces across the borders that patches share.
// single/: a curve on one patch, as a section or a silhouette is.
// jobs/: a problem as one job for each patch or pair, and the order in which they take turns.
// pair/: the intersection of two patches, with their shared borders, tangencies and overlaps.
// self/: the intersection of a patch with itself.
// loops/: the papers' other methods, which `@topo/loops` exports. The curves that they trace are not proved.
export type { Viewer } from "./jobs/jobs";
export type { ModelOptions } from "./jobs/setup";
export type { Welding } from "./model/shell";
export type { Model, Nurbs, Patch } from "./model/model";
export {
  bezierPatches,
  intersect,
  parametrize,
  section,
  sections,
  selfIntersect,
  silhouette,
  turningPoints,
} from "./operations";
export type { PathSpline, TrimSpline } from "./paths/fit/fit-paths";
export type { Spline } from "./paths/fit/spline";
export type { Path, Trim } from "./paths/path";
export type { PatchCurves } from "./seams/stitch";

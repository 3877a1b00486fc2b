/** @module @topo/patches */
export type { Model, Nurbs, Patch } from "./model";
export {
  bezierPatches,
  intersect,
  section,
  sections,
  selfIntersect,
  silhouette,
  turningPoints,
  type Viewer,
} from "./operations";
export type { PatchCurves } from "./stitch";

/** @module @topo/patches */
export type { Viewer } from "./drivers";
export type { Model, Nurbs, Patch } from "./model";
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
export type { PatchCurves } from "./stitch";

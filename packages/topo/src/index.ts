/** @module @topo/topo */
// The whole library behind plain data: equations as text or patches in, certified results out.
// kinds/: one solver for each kind of problem on equations.
// threads/: `runAsync`, which shares a problem among workers.
export type { Bounds, Component, Polyline } from "@topo/complex";
export { LIMITS, TopoError, type ErrorCode, type Progress } from "@topo/control";
export {
  fromGeomdl,
  fromThree,
  readBpt,
  readContents,
  readNewell,
  readObj,
  splitNormals,
  toBuffers,
  toDxf,
  toGlb,
  toGltf,
  toObj,
  toPly,
  toPng,
  toStl,
  toSvg,
  type Buffers,
  type Contents,
  type Drawing,
  type GeomdlFile,
  type Normals,
  type PictureOptions,
  type Statement,
  type ThreeSurface,
} from "@topo/formats";
export type { Method } from "@topo/loops";
export type { Strata } from "@topo/meshing";
export {
  bezierPatches,
  turningPoints,
  type Model,
  type Nurbs,
  type Patch,
  type PatchCurves,
  type Welding,
  type Path,
  type PathSpline,
  type Spline,
  type Trim,
  type TrimSpline,
  type Viewer,
} from "@topo/patches";
export { Polynomial, parse, type Box, type Rational } from "@topo/polynomial";
export type { BoxChoice } from "./result";
export { curve, groebner, radical, roots, solve, surface, type Equations, type Options } from "./equation-entries";
export {
  implicitize,
  intersect,
  section,
  sections,
  selfIntersect,
  silhouette,
  type PatchOptions,
} from "./patch-entries";
export type { Kind, PatchKind, PatchProblem, Problem } from "./problem";
export type { RunOptions } from "./run-options";
export type {
  BasisResult,
  CurveResult,
  PatchResult,
  Result,
  Results,
  RootsResult,
  SingularPoint,
  SurfaceResult,
  SystemResult,
} from "./result";
export { runAsync, type AsyncOptions } from "./threads/run-async";
export { run } from "./run";
export { readResult } from "./saved";
export { fitSplines } from "./splines";
export { toProblem } from "./statement";

/** @module @topo/topo */
export type { Bounds, Component, Polyline } from "@topo/complex";
export { LIMITS, TopoError, type ErrorCode, type Progress } from "@topo/control";
export { splitNormals, toObj, toSvg, type Normals } from "@topo/formats";
export type { Strata } from "@topo/meshing";
export { Polynomial, parse, type Box, type Rational } from "@topo/polynomial";
export { curve, groebner, radical, roots, solve, surface, type Equations, type Options } from "./entries";
export type { Kind, Problem, RunOptions } from "./problem";
export type {
  BasisResult,
  CurveResult,
  Result,
  Results,
  RootsResult,
  SingularPoint,
  SurfaceResult,
  SystemResult,
} from "./result";
export { run } from "./run";

/** @module @topo/meshing */
export type { Strata } from "./strata";
export { meshSurface, type SurfaceTopology } from "./surface";

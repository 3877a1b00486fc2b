/** @module @topo/meshing */
export { meshSurface } from "./surface";

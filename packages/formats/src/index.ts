/** @module @topo/formats */
export type { Drawing } from "./drawing";
export { splitNormals, type Normals } from "./normals";
export { toObj } from "./obj";
export { toSvg } from "./svg";

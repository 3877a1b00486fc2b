/** @module @topo/formats */
export type { Drawing } from "./drawing";
export { splitNormals, type Normals } from "./normals";
export { toObj } from "./obj";
export { fromGeomdl, readBpt, type GeomdlFile, type PatchText } from "./patches";
export { toSvg } from "./svg";

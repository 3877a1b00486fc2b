/** @module @topo/formats */
export { toBuffers, type Buffers } from "./buffers";
export type { Drawing } from "./drawing";
export { toDxf } from "./dxf";
export { toGlb, toGltf } from "./gltf";
export { splitNormals, type Normals } from "./normals";
export { toObj } from "./obj";
export { toPly } from "./ply";
export { toPng } from "./png";
export { readContents, type Contents } from "./read/file";
export { fromGeomdl, readBpt, type GeomdlFile, type PatchText } from "./read/patches";
export type { Statement } from "./read/text";
export { toStl } from "./stl";
export { toSvg } from "./svg";

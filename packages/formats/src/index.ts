/** @module @topo/formats */
// Reads problems from the files that people have, and writes results in the formats that other programs take.
// read/: equations, problems and patches, from files and from pasted text.
// write/: pictures, drawings and meshes, from results.
export { toBuffers, type Buffers } from "./write/buffers";
export type { PictureOptions } from "./write/camera";
export type { Drawing } from "./write/drawing";
export { toDxf } from "./write/dxf";
export { toGlb, toGltf } from "./write/gltf";
export { splitNormals, type Normals } from "./write/normals";
export { toObj } from "./write/obj";
export { toPly } from "./write/ply";
export { toPng } from "./write/png";
export { readContents, type Contents } from "./read/file";
export { readBpt, type PatchText } from "./read/surfaces/bpt";
export type { NurbsText } from "./read/surfaces/free-form";
export { fromGeomdl, type GeomdlFile } from "./read/surfaces/geomdl";
export { readNewell } from "./read/surfaces/newell";
export { fromThree, type ThreeSurface } from "./read/surfaces/three";
export { readObj } from "./read/surfaces/wavefront";
export type { Statement } from "./read/text";
export { toStl } from "./write/stl";
export { toSvg } from "./write/svg";

// The table of writers, from which the command and the demo offer their formats.
import type { PictureOptions } from "./camera";
import type { Drawing } from "./drawing";
import { toDxf } from "./dxf";
import { toGlb, toGltf } from "./gltf";
import { toObj } from "./obj";
import { toPly } from "./ply";
import { toPng } from "./png";
import { toStl } from "./stl";
import { toSvg } from "./svg";

/** Each writer, by its file's extension. */
export const WRITERS: Readonly<Record<string, (drawing: Drawing, options?: PictureOptions) => string | Uint8Array>> = {
  svg: toSvg,
  png: toPng,
  dxf: toDxf,
  obj: toObj,
  stl: toStl,
  ply: toPly,
  gltf: toGltf,
  glb: toGlb,
};

import { inThree } from "./buffers";
import { caption, linesOf, type Drawing } from "./drawing";
import { splitNormals } from "./normals";

/** Wavefront OBJ: triangles as faces with normals, curves as lines, and lone points as points. Missing coordinates are zero. */
export function toObj(given: Drawing): string {
  const drawing = inThree(given, "OBJ");
  const element = (type: string, cell: number[]): string => `${type} ${cell.map((vertex) => vertex + 1).join(" ")}`;
  const { normals, corners } = splitNormals(drawing);
  return [
    `# ${caption(drawing)}`,
    ...drawing.vertices.map((vertex) => `v ${vertex.join(" ")}`),
    ...normals.map((normal) => `vn ${normal.map((x) => Number(x.toFixed(5))).join(" ")}`),
    ...drawing.triangles.map(
      (triangle, t) => `f ${triangle.map((vertex, k) => `${vertex + 1}//${corners[t][k] + 1}`).join(" ")}`,
    ),
    ...linesOf(drawing).map((line) => element("l", line.closed ? [...line.vertices, line.vertices[0]] : line.vertices)),
    ...drawing.lone.map((vertex) => element("p", [vertex])),
    "",
  ].join("\n");
}

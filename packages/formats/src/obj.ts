import { Complex, polylines } from "@topo/complex";
import { TopoError } from "@topo/control";
import { caption, inSpace, type Drawing } from "./drawing";
import { splitNormals } from "./normals";

/** Wavefront OBJ: triangles as faces with normals, curves as lines, and lone points as points. Missing coordinates are zero. */
export function toObj(given: Drawing): string {
  const drawing = inSpace(given);
  const { vertices, edges = [], triangles = [], box } = drawing;
  if (box.length > 3)
    throw new TopoError("invalid-problem", `OBJ holds three coordinates, not ${box.length}; use JSON`);
  const used = new Set([...edges.flat(), ...triangles.flat()]);
  const element = (type: string, cell: number[]): string => `${type} ${cell.map((vertex) => vertex + 1).join(" ")}`;
  const lines = polylines(Complex.fromLists(drawing), drawing.strata?.points ?? drawing.singular);
  const { normals, corners } = splitNormals(drawing);
  return [
    `# ${caption(drawing)}`,
    ...vertices.map(([x, y = 0, z = 0]) => `v ${x} ${y} ${z}`),
    ...normals.map((normal) => `vn ${normal.map((x) => Number(x.toFixed(5))).join(" ")}`),
    ...triangles.map(
      (triangle, t) => `f ${triangle.map((vertex, k) => `${vertex + 1}//${corners[t][k] + 1}`).join(" ")}`,
    ),
    ...lines.map((line) => element("l", line.closed ? [...line.vertices, line.vertices[0]] : line.vertices)),
    ...vertices.flatMap((_, vertex) => (used.has(vertex) ? [] : element("p", [vertex]))),
    "",
  ].join("\n");
}

import { Complex, polylines } from "@topo/complex";
import { TopoError } from "@topo/control";
import { caption, type Drawing } from "./drawing";

/** Wavefront OBJ: triangles as faces, curves as lines, and lone points as points. Missing coordinates are zero. */
export function toObj(drawing: Drawing): string {
  const { vertices, edges = [], triangles = [], box } = drawing;
  if (box.length > 3)
    throw new TopoError("invalid-problem", `OBJ holds three coordinates, not ${box.length}; use JSON`);
  const used = new Set([...edges.flat(), ...triangles.flat()]);
  const element = (type: string, cell: number[]): string => `${type} ${cell.map((vertex) => vertex + 1).join(" ")}`;
  const lines = polylines(Complex.fromLists(drawing), drawing.singular);
  return [
    `# ${caption(drawing)}`,
    ...vertices.map(([x, y = 0, z = 0]) => `v ${x} ${y} ${z}`),
    ...triangles.map((triangle) => element("f", triangle)),
    ...lines.map((line) => element("l", line.closed ? [...line.vertices, line.vertices[0]] : line.vertices)),
    ...vertices.flatMap((_, vertex) => (used.has(vertex) ? [] : element("p", [vertex]))),
    "",
  ].join("\n");
}

// Draws the patches of an unproved cell as cones, which tests in doubles keep from crossing each other.
// All that it draws is a guess.
import type { Span } from "@topo/subdivision/internal";
import { drawCone, type Link } from "../cells/junction";
import { FIXED } from "../mesh/measures";
import type { Mesh } from "../mesh/mesh";
import type { Vertices } from "../mesh/vertices";
import { united } from "./am-5.2-connect-along-polar-arc";
import { cross, determinant } from "./guess-singular-point";

/** An apex keeps this share of the cell from its boundary. */
const INSET = 1 / 512;
/** How far a cone's apex is tried from that of a sheet close to it, in cells. */
const OFFSETS = [1 / 4, 1 / 32, 1 / 1024, 1e-6];

type Point = number[];

const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const mean = (points: Point[]): Point => [0, 1, 2].map((k) => points.reduce((sum, p) => sum + p[k], 0) / points.length);
const inside = (point: Point): Point => point.map((x) => Math.min(Math.max(x, INSET), 1 - INSET));

/** A part of the link, in the cell's local coordinates. */
interface Cone {
  link: Link;
  ends: Point[];
  marks: Point[];
  apex: Point;
}

/** Whether an edge from the first cone's apex meets a triangle of the second. Their rims are apart, so nothing else can. */
function pierces(first: Cone, second: Cone): boolean {
  const { apex, ends } = second;
  const start = minus(first.apex, apex);
  for (let i = 0; i < ends.length; i += 2) {
    const [a, b] = [minus(ends[i], apex), minus(ends[i + 1], apex)];
    const height = determinant(start, a, b);
    for (const tip of [...first.ends.filter((_, k) => k % 2), ...first.marks]) {
      if (height * determinant(minus(tip, apex), a, b) > 0) continue;
      const ray = minus(tip, first.apex);
      const [p, q, r] = [apex, ends[i], ends[i + 1]].map((corner) => minus(corner, first.apex));
      const turns = [determinant(ray, p, q), determinant(ray, q, r), determinant(ray, r, p)];
      if (Math.min(...turns) >= 0 || Math.max(...turns) <= 0) return true;
    }
  }
  return false;
}

/** The apexes to try for a cone that meets another: ever nearer to the other's, from which the two would just touch. */
function* apexesBeside(own: Cone, other: Cone): Generator<Point> {
  const normals = own.ends.flatMap((end, i) =>
    i % 2 ? [] : [cross(minus(end, own.apex), minus(own.ends[i + 1], own.apex))],
  );
  const normal = mean(normals);
  const unit = normal.map((x) => x / Math.hypot(...normal));
  const toward = minus(own.apex, other.apex);
  for (const offset of OFFSETS) {
    yield other.apex.map((x, k) => x + 2 * offset * toward[k]);
    if (normals.length)
      for (const base of [own.apex, other.apex])
        for (const sign of [1, -1]) yield base.map((x, k) => x + ((sign * offset) / 8) * unit[k]);
  }
}

/** Draws each part as a cone, from the middle of its arc or its rim. Parts that cannot be drawn apart are drawn as one. */
export function drawPatches(parts: Link[], spans: readonly Span[], mesh: Mesh, vertices: Vertices): void {
  const local = (vertex: number): Point =>
    spans.map(({ low, high }, k) => (mesh.points[3 * vertex + k] - low.value) / (high.value - low.value));
  const coneOn = (link: Link): Cone => {
    const [ends, marks] = [link.segments.map(local), link.marks.map(local)];
    const middle = marks.length > 1 ? mean(marks) : ends.length ? mean(ends) : [0.5, 0.5, 0.5];
    return { link, ends, marks, apex: inside(middle) };
  };
  const waiting = parts.map(coneOn).sort((a, b) => a.marks.length - b.marks.length || a.ends.length - b.ends.length);
  const cones: Cone[] = [];
  for (let cone; (cone = waiting.pop()); ) {
    const blocker = (own: Cone): Cone | undefined => cones.find((other) => pierces(own, other) || pierces(other, own));
    const other = blocker(cone);
    let placed = other ? undefined : cone;
    for (const apex of other ? apexesBeside(cone, other) : [])
      if (!blocker((placed = { ...cone, apex: inside(apex) }))) break;
      else placed = undefined;
    if (placed) cones.push(placed);
    else waiting.push(coneOn(united([cone.link, cones.splice(cones.indexOf(other as Cone), 1)[0].link])));
  }
  for (const { link, apex } of cones) {
    const [x, y, z] = spans.map((span, k) => span.at(apex[k]));
    const vertex = vertices.add(x, y, z, FIXED);
    if (link.marks.length && link.marks.length !== 2) mesh.singular.push(vertex);
    guessCone(link, vertex, mesh);
  }
}

/** Draws a whole link as the cone from a singular point, in local coordinates. It is in the faces `walls` of the box. */
export function drawPoint(
  link: Link,
  spans: readonly Span[],
  at: Point,
  walls: number,
  mesh: Mesh,
  vertices: Vertices,
): void {
  const [x, y, z] = inside(at).map((t, k) => spans[k].at((walls >> (2 * k)) & 3 ? Math.round(t) : t));
  const vertex = vertices.add(x, y, z, FIXED | walls);
  mesh.singular.push(vertex);
  guessCone(link, vertex, mesh);
}

function guessCone(link: Link, apex: number, mesh: Mesh): void {
  for (const mark of link.marks) if (mesh.walls[mark] & ~FIXED) mesh.singular.push(mark);
  drawCone(link, apex, Infinity, mesh);
}

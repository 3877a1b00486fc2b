// The mesh that every route to a surface builds, with each triangle's bound on its distance from the surface,
// and its packing into a complex.
import { Complex } from "@topo/complex";
import type { ExactRange } from "@topo/interval";

/** Triangles that can be changed in place. One that is removed has -1 as its first corner. */
export interface Mesh {
  readonly points: number[];
  /** For each vertex, a bit for each face of the box that it lies in. */
  readonly walls: number[];
  readonly triangles: number[];
  /** For each triangle, a bound on its distance from the surface; infinite for a guess. */
  readonly errors: number[];
  /** Edges that lie in no triangle. */
  readonly edges: number[];
  /** Vertices that stay even if they lie in no cell. */
  readonly nodes: number[];
  /** The edges of the singular curves, and the singular points that are not plain points of those. */
  readonly creases: number[];
  readonly singular: number[];
  /** In one block of a surface, the edges that other blocks share. */
  readonly seams: number[];
  /** A bound on how far each coordinate in `points` is from that of the exact mesh, which is the one proved. */
  readonly drift: number;
  /** In a mesh from a grid: for each coordinate, the number of the tick that it is exactly, or −1. */
  readonly ticks?: number[];
  /** Whether it is proved to part the box, or its block, into two regions, with every triangle facing the same one. */
  readonly isBoundary?: boolean;
}

/** A mesh that is complete, with its long lists in typed arrays. */
export interface PackedMesh extends Omit<Mesh, "points" | "errors" | "walls" | "triangles" | "ticks"> {
  readonly points: Float64Array;
  readonly errors: Float64Array;
  readonly walls: Int32Array;
  readonly triangles: Int32Array;
  readonly ticks: Int32Array;
}

/** The drift that comes of placing vertices in a box with doubles: over a hundred ulps of its largest bound. */
export const roundingIn = (box: readonly ExactRange[]): number =>
  2 ** -45 * Math.max(...box.flatMap(({ outward }) => outward.map(Math.abs)));

/** The complex, without what was removed or never used. */
export function toComplex(
  mesh: Mesh | PackedMesh,
  triangles: ArrayLike<number> = mesh.triangles,
): { complex: Complex } & Record<"creases" | "singular" | "seams", number[]> {
  const { points, edges, nodes, creases, singular, seams } = mesh;
  const places = new Int32Array(points.length / 3).fill(-1);
  const kept = new Float64Array(points.length);
  let count = 0;
  const place = (vertex: number): number => {
    if (places[vertex] >= 0) return places[vertex];
    for (let k = 0; k < 3; k++) kept[3 * count + k] = points[3 * vertex + k];
    return (places[vertex] = count++);
  };
  nodes.forEach(place);
  const corners = new Uint32Array(triangles.length);
  let filled = 0;
  for (let at = 0; at < triangles.length; at += 3)
    for (let k = 0; k < 3 && triangles[at] >= 0; k++) corners[filled++] = place(triangles[at + k]);
  const ends = Uint32Array.from(edges, place);
  return {
    creases: creases.map(place),
    singular: singular.map(place),
    seams: seams.map(place),
    complex: new Complex(3, kept.slice(0, 3 * count), ends, corners.slice(0, filled)),
  };
}

// A few measures of a mesh's edges and triangles, and the part of a mesh that improving reads. Portable.
import type { int, Ints, Reals } from "../portable/words";

/** In `walls`, marks a vertex that must stay where it is. */
export const FIXED = 64;

/** Each field is as in `Mesh`. `ticks` is empty where there are none. */
export interface Triangles {
  readonly points: Reals;
  readonly walls: Ints;
  readonly triangles: Ints;
  readonly errors: Reals;
  readonly edges: Ints;
  readonly nodes: Ints;
  readonly ticks: Ints;
  readonly drift: number;
  readonly isBoundary: boolean;
}

export function distance(points: Reals, a: int, b: int): number {
  const x = points[3 * a] - points[3 * b];
  const y = points[3 * a + 1] - points[3 * b + 1];
  const z = points[3 * a + 2] - points[3 * b + 2];
  return Math.sqrt(x * x + y * y + z * z);
}

/** One component of (b − a) × (c − a). */
export function normal(points: Reals, a: int, b: int, c: int, axis: int): number {
  const u = axis === 2 ? 0 : axis + 1;
  const v = axis === 0 ? 2 : axis - 1;
  const x = points[3 * a + u];
  const y = points[3 * a + v];
  return (points[3 * b + u] - x) * (points[3 * c + v] - y) - (points[3 * b + v] - y) * (points[3 * c + u] - x);
}

/** 1 for an equilateral triangle, and 0 for a flat one. */
export function quality(points: Reals, a: int, b: int, c: int): number {
  const px = points[3 * b] - points[3 * a];
  const py = points[3 * b + 1] - points[3 * a + 1];
  const pz = points[3 * b + 2] - points[3 * a + 2];
  const qx = points[3 * c] - points[3 * a];
  const qy = points[3 * c + 1] - points[3 * a + 1];
  const qz = points[3 * c + 2] - points[3 * a + 2];
  const pp = px * px + py * py + pz * pz;
  const qq = qx * qx + qy * qy + qz * qz;
  const pq = px * qx + py * qy + pz * qz;
  const shape = Math.sqrt(3 * (pp * qq - pq * pq)) / (pp + qq - pq);
  return shape > 0 ? shape : 0;
}

/**
 * The place in a rim of the vertex whose diagonals are shortest, among those that have none in a face of the cell; −1
 * where there is no such vertex. `faces` has a bit for each face that each vertex lies in.
 */
export function apexOf(points: Reals, rim: Ints, faces: Ints, n: int): int {
  let apex = -1;
  let shortest = Infinity;
  // In a triangle, and at the opposite corners of a quadrilateral, the diagonals are the same.
  for (let i = 0; i < (n > 4 ? n : n - 2); i++) {
    let length = 0.0;
    for (let k = i + 2; k < i + n - 1 && length < shortest; k++) {
      const j = k < n ? k : k - n;
      length += faces[i] & faces[j] ? Infinity : distance(points, rim[i], rim[j]);
    }
    if (!(length < shortest)) continue;
    apex = i;
    shortest = length;
  }
  return apex;
}

// The surface near a nondegenerate critical point at which f is tiny but not zero: nothing, a sphere, two discs or a tube.
// It is drawn at a size that doubles can hold. Proof: docs/proofs/cones.md#near-nodes.
import { drawCone, type Link } from "../../cells/junction";
import { FIXED } from "../../mesh/measures";
import type { Mesh } from "../../mesh/mesh";
import type { Vertices } from "../../mesh/vertices";
import type { WeightedJet } from "../jets/weighted-jet";
import { AXES, along, cross, dot, eigenpairs, minus, norm, type Eigenpair, type Vector } from "../jets/matrices";
import type { Critical } from "../singular-points/critical-point";

/** The shape that a near node has in place of a singular point, and the directions in which to draw it. */
export interface Neck {
  shape: "nothing" | "sphere" | "discs" | "tube";
  /** The sign of f at the critical point. */
  sign: number;
  /** Half-axes of an ellipsoid that is round to the Hessian, the last along the cone's axis. None is longer than 1. */
  axes: Vector[];
  /** A unit vector along which f goes towards zero fastest. */
  descent: Vector;
}

/** Of the distance from the point to its cell's boundary: the surface is proved to come this near, and is drawn half as near. */
export const NECK_SHARE = 1 / 16;

export function neckOf({ terms }: WeightedJet, { sign, determinant, isDefinite }: Critical): Neck {
  const entry = (i: number, j: number): number =>
    (terms.find(({ exponents }) => exponents.every((e, k) => e === +(k === i) + +(k === j)))?.value ?? 0) *
    (i === j ? 2 : 1);
  // The eigenvalue whose sign is not shared has that of the determinant, and comes last.
  const pairs = eigenpairs(AXES.map((i) => AXES.map((j) => entry(i, j))));
  pairs.sort((a, b) => determinant * (a.value - b.value));
  const least = Math.min(...pairs.map(({ value }) => Math.abs(value)));
  const halfAxis = ({ value, vector }: Eigenpair): Vector => vector.map((x) => x * Math.sqrt(least / Math.abs(value)));
  const isOpposed = sign !== determinant;
  return {
    shape: isDefinite ? (isOpposed ? "sphere" : "nothing") : isOpposed ? "discs" : "tube",
    sign,
    axes: pairs.map(halfAxis),
    descent: pairs[isOpposed ? 2 : 0].vector,
  };
}

/** Whether the surface, if there is any, is proved to come within about `distance` of the point: f changes sign on the way. */
export function comesWithin({ terms, level }: WeightedJet, { shape, sign, descent }: Neck, distance: number): boolean {
  let fall = 0;
  for (const { exponents, value, radius } of terms) {
    let monomial = 1;
    for (const i of AXES) for (let e = 0; e < exponents[i]; e++) monomial *= distance * descent[i];
    fall -= sign * value * monomial + (2 * radius + 1e-9 * Math.abs(value)) * Math.abs(monomial);
  }
  return shape === "nothing" || fall > level + 1e-250;
}

/** What drawing a neck needs. Its new vertices are within `size` of `centre`. */
interface ArrangementDrawing {
  centre: Vector;
  size: number;
  error: number;
  mesh: Mesh;
  vertices: Pick<Vertices, "add">;
}

/** Draws nothing, and gives false, where the triangles cannot be shown to keep apart. */
export function drawNeck(neck: Neck, link: Link, canvas: ArrangementDrawing): boolean {
  const { centre, size, error, mesh, vertices } = canvas;
  const loops = loopsOf(link);
  if (loops?.length !== (neck.shape === "discs" || neck.shape === "tube" ? 2 : 0)) return false;
  const add = ([x, y, z]: Vector): number => vertices.add(x, y, z, FIXED);
  if (neck.shape === "sphere") {
    const poles = AXES.map((i) => [size, -size].map((step) => add(centre.with(i, centre[i] + step))));
    const equator = [poles[0][0], poles[1][0], poles[0][1], poles[1][1]];
    for (const side of [0, 1]) {
      const ring = neck.sign < 0 === !side ? equator : equator.toReversed();
      drawCone({ segments: ring.flatMap((v, i) => [v, ring[(i + 1) % 4]]), marks: [] }, poles[2][side], error, mesh);
    }
  }
  if (!loops.length) return true;

  const [first, second, axis] = neck.axes;
  const at = (vertex: number): Vector => mesh.points.slice(3 * vertex, 3 * vertex + 3);
  const waist = [0, 1, 2].map((k) =>
    along(along(centre, size * [1, -0.5, -0.5][k], first), size * [0, 0.85, -0.85][k], second),
  );
  const edges = [minus(waist[1], waist[0]), minus(waist[2], waist[0])];
  const heightOf = (point: Vector): number => signOfVolume(edges[0], edges[1], minus(point, waist[0]), mesh.drift);
  const sides = loops.map((loop) => heightOf(at(loop[0])));
  if (sides[0] * sides[1] >= 0 || !loops.every((loop, i) => loop.every((v) => heightOf(at(v)) === sides[i])))
    return false;

  if (neck.shape === "discs") {
    const apexes = sides.map((side) =>
      along(centre, side * Math.sign(dot(cross(edges[0], edges[1]), axis)) * size, axis),
    );
    if (!apexes.every((apex, i) => heightOf(apex) === sides[i])) return false;
    loops.forEach((loop, i) => {
      const segments = loop.flatMap((v, k) => [v, loop[(k + 1) % loop.length]]);
      drawCone({ segments, marks: [] }, add(apexes[i]), error, mesh);
    });
    return true;
  }
  const halves = loops.map((loop) => halfTube(loop.map(at), waist, axis, mesh.drift));
  if (!halves[0] || !halves[1] || halves[0].turn === halves[1].turn) return false;
  const middle = waist.map(add);
  loops.forEach((loop, i) => {
    const corners = [...loop, ...middle];
    for (const triangle of halves[i]?.triangles ?? []) {
      mesh.triangles.push(...triangle.map((k) => corners[k]));
      mesh.errors.push(error);
    }
  });
  return true;
}

/** The vertices of each closed curve of a link, in order; undefined where it is anything else. */
function loopsOf({ segments, marks }: Link): number[][] | undefined {
  const next = new Map<number, number>();
  for (let i = 0; i < segments.length; i += 2) next.set(segments[i], segments[i + 1]);
  if (marks.length || 2 * next.size !== segments.length) return undefined;
  const loops: number[][] = [];
  for (const [start] of next) {
    const loop: number[] = [];
    let vertex = start;
    for (let after; (after = next.get(vertex)) !== undefined; vertex = after) {
      loop.push(vertex);
      next.delete(vertex);
    }
    if (vertex !== start) return undefined;
    loops.push(loop);
  }
  return loops;
}

/** The sign of a determinant of differences of vertices, each of whose coordinates may be off by `drift`; 0 claims nothing. */
function signOfVolume(a: Vector, b: Vector, c: Vector, drift: number): number {
  const [p, q, r] = [a, b, c].map((v) => norm(v) + 4 * drift);
  const volume = dot(cross(a, b), c);
  return Math.abs(volume) > 4 * drift * (p * q + q * r + r * p) + 1e-14 * p * q * r + 1e-290 ? Math.sign(volume) : 0;
}

/**
 * Triangles between a loop and the waist, whose vertices are numbered after the loop's. Seen along the axis, they all
 * turn one way, as do the waist and the loop, which goes once about it. So they are a graph over the ring between the two.
 */
function halfTube(
  loop: readonly Vector[],
  waist: readonly Vector[],
  axis: Vector,
  drift: number,
): { triangles: number[][]; turn: number } | undefined {
  const n = loop.length;
  const points = [...loop, ...waist];
  const direction = axis.map((x) => (x * norm(minus(loop[0], waist[0]))) / norm(axis));
  const turnOf = (a: number, b: number, c: number): number =>
    signOfVolume(minus(points[b], points[a]), minus(points[c], points[a]), direction, drift);
  const turn = turnOf(n, 0, 1);
  const corners = turnOf(n, n + 1, n + 2) === turn ? [n, n + 1, n + 2] : [n, n + 2, n + 1];
  if (!turn || turnOf(corners[0], corners[1], corners[2]) !== turn) return undefined;
  // Each side of the waist takes the vertex that lies farthest out from it.
  const tips = corners.map((from, k) => {
    const outward = cross(minus(points[corners[(k + 1) % 3]], points[from]), direction);
    const heights = loop.map((point) => turn * dot(outward, minus(point, points[from])));
    return heights.indexOf(Math.max(...heights));
  });
  const triangles: number[][] = [];
  tips.forEach((tip, k) => {
    const next = corners[(k + 1) % 3];
    triangles.push([corners[k], tip, next]);
    for (let i = tip; i !== tips[(k + 1) % 3]; i = (i + 1) % n) triangles.push([next, i, (i + 1) % n]);
  });
  if (triangles.length !== n + 3 || !triangles.every(([a, b, c]) => turnOf(a, b, c) === turn)) return undefined;
  // The loop turns one way about a corner of the waist, so it is simple if it passes a line through that corner twice.
  const sides = loop.map((_, i) => (turnOf(n, i, (i + 1) % n) === turn ? turnOf(n, n + 1, i) : 0));
  const passes = sides.filter((side, i) => side !== sides[(i + 1) % n]).length;
  return passes === 2 && sides.every(Boolean) ? { triangles, turn } : undefined;
}

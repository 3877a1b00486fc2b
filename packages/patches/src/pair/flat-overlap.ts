// Two faces that lie in one plane give the parts of each one's borders that are on the other. A wall through each border
// crosses the other face there, so is intersected like any patch. Proof: docs/proofs/patches.md#areas.
import { Fraction } from "@topo/polynomial";
import { Bezier } from "../model/bezier";
import { cross, dot, unit, type Vector } from "../model/directions";
import { emptyPiece, pointOn, type Job, type Piece } from "../model/piece";
import { maskOf } from "../seams/stars";

const minus = (a: Vector, b: Vector): Vector => a.map((x, k) => x - b[k]);

function pointsOf({ rounded }: Bezier): Vector[] {
  const points: Vector[] = [];
  for (let i = 0; i < rounded.length; i += 4) points.push([0, 1, 2].map((k) => rounded[i + k] / rounded[i + 3]));
  return points;
}

const longestOf = (vectors: readonly Vector[]): Vector => vectors.reduce((a, b) => (dot(a, a) < dot(b, b) ? b : a));

/** The normal of a plane that all the control points of both patches are within a distance of, if one is found. */
export function commonPlane(
  patches: readonly Bezier[],
  distance: number,
): { normal: Vector; farthest: number } | undefined {
  const points = patches.flatMap(pointsOf);
  const steps = points.map((point) => minus(point, points[0]));
  const longest = longestOf(steps);
  const normal = unit(longestOf(steps.map((step) => cross(longest, step))));
  const heights = steps.map((step) => dot(step, normal));
  const farthest = (Math.max(...heights) - Math.min(...heights)) / 2;
  const error =
    2 * Math.max(...patches.map(({ pointError }) => pointError)) + 8 * Number.EPSILON * Math.hypot(...longest);
  if (!(dot(normal, normal) > 0.5 && farthest <= distance + error)) return undefined;
  if (farthest + error <= distance) return { normal, farthest: farthest > error ? farthest + error : 0 };
  return isCoplanar(patches.flatMap(({ net }) => net.flat())) ? { normal, farthest: 0 } : undefined;
}

/** Whether homogeneous points have rank at most 3, exactly. */
function isCoplanar(points: readonly Fraction[][]): boolean {
  let rows = [...points];
  for (let rank = 0; rank < 3; rank++) {
    const pivot = rows.find((row) => row.some((x) => !x.equals(0)));
    if (!pivot) return true;
    const k = pivot.findIndex((x) => !x.equals(0));
    rows = rows.map((row) => row.map((x, i) => x.sub(pivot[i].mul(row[k]).div(pivot[k]))));
  }
  return rows.every((row) => row.every((x) => x.equals(0)));
}

/** The ruled patch through a border, which reaches `height` each way along an axis. Its v is ½ on the border. */
function wallOf(patch: Bezier, side: number, axis: number, height: number): Bezier {
  const { degrees, rounded, error, pointError, weightError, isPlain } = patch;
  const [m, n] = degrees;
  const degree = degrees[1 - (side >> 1)];
  const values: number[] = [];
  for (let i = 0; i <= degree; i++) {
    const at = 4 * (side < 2 ? side * m * (n + 1) + i : i * (n + 1) + (side & 1) * n);
    for (const way of [-height, height])
      for (let k = 0; k < 4; k++) values.push(rounded[at + k] + (k === axis ? way * rounded[at + 3] : 0));
  }
  const largest = (list: ArrayLike<number>, isWeight: boolean): number =>
    Array.from(list).reduce((most, x, i) => ((i % 4 === 3) === isWeight ? Math.max(most, Math.abs(x)) : most), 0);
  // The errors are shares of the largest numbers, and those of the wall may be smaller than the patch's.
  const ratio = Math.max(
    (largest(rounded, false) + height * largest(rounded, true)) / largest(values, false),
    largest(rounded, true) / largest(values, true),
  );
  const step = new Fraction(2).pow(Math.log2(height));
  const exact = () =>
    patch
      .row(side)
      .map((point) => [step.neg(), step].map((way) => point.with(axis, point[axis].add(way.mul(point[3])))));
  const net = { degrees: [degree, 1] as [number, number], rounded: Float64Array.from(values), exact, weightError };
  return new Bezier(
    {
      ...net,
      error: (error + 2 * Number.EPSILON) * ratio,
      pointError: 2 * pointError + (weightError + 4 * Number.EPSILON) * height,
    },
    { isPlain },
  );
}

/** Whether both faces lie on the same side of a point that is on a border of each. It only names the result. */
function areOnOneSide(
  patches: readonly Bezier[],
  from: readonly number[],
  to: readonly number[],
  normal: Vector,
): boolean {
  const way = cross(normal, minus(patches[0].at(to[0], to[1]), patches[0].at(from[0], from[1])));
  const [a, b] = patches.map((patch, k) => {
    const [u, v] = [0, 1].map((axis) => (from[2 * k + axis] + to[2 * k + axis]) / 2);
    const [du, dv] = [u, v].map((x) => (x === 0 ? INWARD : x === 1 ? -INWARD : 0));
    return dot(way, minus(patch.at(u + du, v + dv), patch.at(u, v)));
  });
  return a * b > 0;
}

const INWARD = 1e-4;

/** `intersect` gives the curve of a job whose first patch is a wall. */
export function outlineOfOverlap(
  job: Job,
  { normal, farthest }: { normal: Vector; farthest: number },
  intersect: (job: Job) => Piece,
): Piece {
  const { patches, poles } = job;
  const axis = normal.reduce((best, x, k) => (Math.abs(x) > Math.abs(normal[best]) ? k : best), 0);
  const outline = {
    ...emptyPiece(),
    radii: {} as Record<number, number[]>,
    contacts: [] as [number, number][],
    isArea: false,
  };
  for (let side = 0; side < 8; side++) {
    if (poles.includes(side)) continue;
    const own = side >> 2;
    const size = Math.max(...patches[own].bounds.map(([low, high]) => high - low));
    const wall = wallOf(patches[own], side & 3, axis, 2 ** Math.round(Math.log2(size / 4)));
    const others = poles.flatMap((pole) => (pole >> 2 === own ? [] : 4 + (pole & 3)));
    const piece = intersect({ ...job, patches: [wall, patches[1 - own]], poles: others, shell: undefined });
    const join = <T>(mine: T[], theirs: T[]): T[] => (own ? [...theirs, ...mine] : [...mine, ...theirs]);
    const onSide = <T>(along: T, across: T): T[] => ((side & 3) >> 1 ? [along, across] : [across, along]);
    const first = outline.vertices.length;
    piece.vertices.forEach(([t, , ...rest], i) => {
      outline.vertices.push(join(pointOn(side & 3, t), rest));
      const radius = piece.radii?.[i];
      if (radius) outline.radii[first + i] = join(onSide(radius[0], 0), radius.slice(2));
    });
    for (const edge of piece.edges) {
      const [from, to] = edge.map((vertex) => outline.vertices[first + vertex]);
      const common = maskOf(from) & maskOf(to);
      outline.isArea ||= !(common & 15) || common < 16 || areOnOneSide(patches, from, to, normal);
      outline.edges.push(edge.map((vertex) => first + vertex));
    }
    for (const [along, , ...rest] of piece.unproved)
      outline.unproved.push(join(onSide(along, [side & 1, side & 1]), rest));
    for (const [face, distance] of piece.contacts ?? [])
      outline.contacts.push([face < 4 ? side : 4 * (1 - own) + (face & 3), distance]);
    if (farthest && piece.vertices.length) outline.contacts.push([side, farthest]);
  }
  return { ...outline, repeats: true };
}

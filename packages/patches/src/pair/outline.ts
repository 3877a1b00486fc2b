// The parts of two faces' borders that are on the other face, which are the outline of an overlap. A wall through a border
// crosses the other face there, so is intersected like any patch. Proof: docs/proofs/patches.md#areas.
import { longestSide } from "@topo/complex/internal";
import { toFraction } from "@topo/polynomial";
import { Bezier } from "../model/bezier";
import { cross, dot, minus, scaled, unit, type Vector } from "../model/directions";
import { sidesOf } from "../model/patch-equations";
import { emptyPiece, pointOn, type Job, type Piece } from "../model/piece";
import { maskOf } from "../seams/stars";

/** A step in the parameters that shows which way a face goes. */
const INWARD = 1e-4;
/** A wall's half-height, as a share of its face's size. A low one keeps clear of a curved face's other parts. */
const HEIGHT = 1 / 16;

/**
 * What is known of two faces: the normal of their common plane; that the sides are exactly on the other's surface; or
 * only that they seem to be.
 */
export type Fit = Vector | "exact" | "seeming";

/**
 * The wall meets the other face at its own middle, but for rounding or the gap between the faces. A point within `near`
 * of that is on the side, and one beyond `far` is on another part of the face. Any other is unproved.
 */
const MIDDLES = {
  flat: { near: Infinity, far: Infinity },
  // The first is about the least welding distance, and the second is more than the error of any vertex.
  exact: { near: 1e-8, far: 1e-4 },
  seeming: { near: 1e-2, far: 1e-2 },
};

/** The ruled patch through a border, which reaches a step each way. Its v is ½ on the border. */
function wallOf(patch: Bezier, side: number, step: Vector): Bezier {
  const height = Math.max(...step.map(Math.abs));
  const { degrees, rounded, error, pointError, weightError, isPlain } = patch;
  const [m, n] = degrees;
  const degree = degrees[1 - (side >> 1)];
  const values: number[] = [];
  for (let i = 0; i <= degree; i++) {
    const at = 4 * (side < 2 ? side * m * (n + 1) + i : i * (n + 1) + (side & 1) * n);
    for (const way of [-1, 1])
      for (let k = 0; k < 4; k++) values.push(rounded[at + k] + way * (step[k] ?? 0) * rounded[at + 3]);
  }
  const largest = (list: ArrayLike<number>, isWeight: boolean): number =>
    Array.from(list).reduce((most, x, i) => ((i % 4 === 3) === isWeight ? Math.max(most, Math.abs(x)) : most), 0);
  // The errors are shares of the largest numbers, and those of the wall may be smaller than the patch's.
  const ratio = Math.max(
    (largest(rounded, false) + height * largest(rounded, true)) / largest(values, false),
    largest(rounded, true) / largest(values, true),
  );
  const exact = () =>
    patch
      .row(side)
      .map((point) => [-1, 1].map((way) => point.map((x, k) => x.add(toFraction(way * (step[k] ?? 0)).mul(point[3])))));
  const net = { degrees: [degree, 1] as [number, number], rounded: Float64Array.from(values), exact, weightError };
  return new Bezier(
    {
      ...net,
      error: (error + 3 * Number.EPSILON) * ratio,
      pointError: 2 * pointError + (weightError + 4 * Number.EPSILON) * height,
    },
    { isPlain, isPolynomial: patch.isPolynomial },
  );
}

/** Near enough for a guess, at a border or a pole too. */
function normalAt(patch: Bezier, point: readonly number[]): Vector {
  const [u, v] = point.map((x) => Math.min(1 - 2 * INWARD, Math.max(INWARD, x)));
  const [place, ...others] = [patch.at(u, v), patch.at(u + INWARD, v), patch.at(u, v + INWARD)];
  return unit(cross(minus(others[0], place), minus(others[1], place)));
}

/** Whether both faces lie on the same side of an edge that is in a border of each. It only names the result. */
function areOnOneSide(patches: readonly Bezier[], from: readonly number[], to: readonly number[]): boolean {
  const along = minus(patches[0].at(to[0], to[1]), patches[0].at(from[0], from[1]));
  const way = cross(normalAt(patches[0], from.slice(0, 2)), along);
  const [a, b] = patches.map((patch, k) => {
    const [u, v] = [0, 1].map((axis) => (from[2 * k + axis] + to[2 * k + axis]) / 2);
    const [du, dv] = [u, v].map((x) => (x === 0 ? INWARD : x === 1 ? -INWARD : 0));
    return dot(way, minus(patch.at(u + du, v + dv), patch.at(u, v)));
  });
  return a * b > 0;
}

/** A step across a face at one side, in short numbers, so that exact algebra on the wall stays cheap. */
function stepFrom(patch: Bezier, side: number, normal = normalAt(patch, pointOn(side, 0.5))): Vector {
  const height = 2 ** Math.round(Math.log2(HEIGHT * longestSide(patch.bounds)));
  return scaled(
    normal.map((x) => Math.round(4 * x) / 4),
    height,
  );
}

/** `intersect` gives the curve of a job whose first patch is a wall. */
export function bordersOnOther(job: Job, sides: readonly number[], intersect: (job: Job) => Piece, fit: Fit): Piece {
  const [normal, { near, far }] = typeof fit === "string" ? [undefined, MIDDLES[fit]] : [fit, MIDDLES.flat];
  const { patches, poles } = job;
  const outline = {
    ...emptyPiece(),
    radii: {} as Record<number, number[]>,
    contacts: [] as [number, number][],
    chains: [] as number[][],
    isArea: false,
  };
  for (const side of sides) {
    if (poles.includes(side)) continue;
    const own = side >> 2;
    const wall = wallOf(patches[own], side & 3, stepFrom(patches[own], side & 3, normal));
    const others = poles.flatMap((pole) => (pole >> 2 === own ? [] : 4 + (pole & 3)));
    const piece = intersect({ ...job, patches: [wall, patches[1 - own]], poles: others, shell: undefined });
    const join = <T>(mine: T[], theirs: T[]): T[] => (own ? [...theirs, ...mine] : [...mine, ...theirs]);
    const onSide = <T>(along: T, across: T): T[] => (side & 2 ? [along, across] : [across, along]);
    const numbers = piece.vertices.map(([t, height, ...rest], i) => {
      const offset = Math.abs(height - 0.5);
      if (offset > near && offset <= far) outline.unproved = [sidesOf(4)];
      if (offset > near) return -1;
      const radius = piece.radii?.[i];
      if (radius) outline.radii[outline.vertices.length] = join(onSide(radius[0], 0), radius.slice(2));
      return outline.vertices.push(join(pointOn(side & 3, t), rest)) - 1;
    });
    for (const edge of piece.edges.map((ends) => ends.map((vertex) => numbers[vertex]))) {
      if (edge.includes(-1)) continue;
      const [from, to] = edge.map((vertex) => outline.vertices[vertex]);
      const common = maskOf(from) & maskOf(to);
      outline.isArea ||= !(common & 15) || common < 16 || areOnOneSide(patches, from, to);
      outline.edges.push(edge);
    }
    for (const chain of piece.chains ?? []) outline.chains.push(chain.map((i) => numbers[i]).filter((i) => i >= 0));
    for (const [along, , ...rest] of piece.unproved)
      outline.unproved.push(join(onSide(along, [side & 1, side & 1]), rest));
    for (const [face, distance] of piece.contacts ?? [])
      outline.contacts.push([face < 4 ? side : 4 * (1 - own) + (face & 3), distance]);
  }
  return { ...outline, repeats: true };
}

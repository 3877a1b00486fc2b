// A patch as welding sees it: its control points in space, its four sides, and the lengths by which it is judged.
import { toDouble, type Fraction } from "@topo/polynomial";
import type { Bezier } from "../model/bezier";

/** Borders this many times the distance apart may have been meant as one, and so may those within a share of a patch's size. */
const NEAR_DISTANCES = 100;
const NEAR_SHARE = 1e-5;
/** Borders that are farther apart than this share of a patch's size do not run together, whatever the distance. */
const FAR_SHARE = 1 / 16;
/** A thin face is welded within this share of its thickness, so that its own sides stay apart. */
const THIN_SHARE = 1 / 8;
/** Two roundings of one point, and the measuring of them, stay within this many times the error of one. */
export const BLURS = 4;
/** Keeps the weights of a patch that is beyond the range of doubles from vanishing. They serve only for guesses. */
const LEAST_WEIGHT = 1e-100;

/** Between the points that start at two places in two arrays. */
export function distanceAt(a: ArrayLike<number>, i: number, b: ArrayLike<number>, j: number): number {
  const x = a[i] - b[j];
  const y = a[i + 1] - b[j + 1];
  const z = a[i + 2] - b[j + 2];
  return Math.sqrt(x * x + y * y + z * z);
}

export class Face {
  /** x, y, z and w of each control point. */
  readonly points: number[] = [];
  readonly sides: Side[];
  /** Each of `points` is within this distance of the truth. */
  readonly blur: number;
  /** No two of its points are farther apart. */
  readonly diameter: number;
  /** About its area over its diameter. */
  readonly thickness: number;
  /** The distance within which it is welded. */
  readonly tolerance: number;
  /** Borders within this of its own are worth a report. */
  readonly reach: number;

  constructor(
    readonly patch: Bezier,
    readonly index: number,
    distance: number,
  ) {
    const { points } = this;
    const { rounded, pointError, bounds } = patch;
    if (pointError < Infinity)
      for (let at = 0; at < rounded.length; at += 4) {
        const weight = rounded[at + 3];
        points.push(rounded[at] / weight, rounded[at + 1] / weight, rounded[at + 2] / weight, weight);
      }
    else
      for (const [x, y, z, w] of patch.net.flat())
        points.push(...[x, y, z].map((c) => toDouble(c.div(w))), Math.max(toDouble(w), LEAST_WEIGHT));
    const [dx, dy, dz] = [bounds[0][1] - bounds[0][0], bounds[1][1] - bounds[1][0], bounds[2][1] - bounds[2][0]];
    const size = Math.max(dx, dy, dz);
    this.blur = 2 * (pointError < Infinity ? pointError : Number.EPSILON * Math.max(...bounds.flat().map(Math.abs)));
    this.diameter = Math.sqrt(dx * dx + dy * dy + dz * dz);
    this.thickness = areaOf(points, patch.degrees[1] + 1) / this.diameter || 0;
    this.tolerance = Math.min(distance, Math.max(THIN_SHARE * this.thickness, BLURS * this.blur));
    const near = Math.min(NEAR_DISTANCES * distance, FAR_SHARE * size);
    this.reach = Math.max(near, NEAR_SHARE * size, 2 * this.tolerance, BLURS * this.blur);
    this.sides = [new Side(this, 0), new Side(this, 1), new Side(this, 2), new Side(this, 3)];
  }

  /** Which point of the surface's grid a control point is, or −1 if it is a blend. */
  givenAt(index: number): number {
    const { source, degrees } = this.patch;
    if (!source?.picks) return source ? index : -1;
    const row = source.picks[0][Math.floor(index / (degrees[1] + 1))];
    const column = source.picks[1][index % (degrees[1] + 1)];
    return row < 0 || column < 0 ? -1 : row * source.grid.columns + column;
  }

  /** x·w, y·w, z·w and w of a control point. */
  exactPoint(index: number): Fraction[] {
    const { source, degrees } = this.patch;
    const given = this.givenAt(index);
    if (source && given >= 0) return source.grid.exactPoint(given);
    return this.patch.net[Math.floor(index / (degrees[1] + 1))][index % (degrees[1] + 1)];
  }
}

export class Side {
  /** 4 · face + side. */
  readonly id: number;
  readonly degree: number;
  readonly #start: number;
  readonly #step: number;

  constructor(
    readonly face: Face,
    readonly side: number,
  ) {
    const { degrees } = face.patch;
    const columns = degrees[1] + 1;
    this.id = 4 * face.index + side;
    this.degree = degrees[1 - (side >> 1)];
    this.#start = (side & 1) * (side >> 1 ? degrees[1] : degrees[0] * columns);
    this.#step = side >> 1 ? columns : 1;
  }

  /** The face's number for this side's control point i. */
  at(i: number): number {
    return this.#start + i * this.#step;
  }

  weight(i: number): number {
    return this.face.points[4 * this.at(i) + 3];
  }

  /** The face's corner at its end 0 or 1, as 4 · face + 2u + v. */
  slot(end: number): number {
    return 4 * this.face.index + (this.side >> 1 ? 2 * end + (this.side & 1) : 2 * this.side + end);
  }
}

/** That of the control net, as two triangles to a cell. */
function areaOf(points: readonly number[], columns: number): number {
  const row = 4 * columns;
  let twice = 0;
  for (let at = 0; at + row < points.length; at += 4)
    if ((at + 4) % row)
      twice += spanned(points, at, at + 4, at + row) + spanned(points, at + row + 4, at + 4, at + row);
  return twice / 2;
}

function spanned(points: readonly number[], origin: number, a: number, b: number): number {
  let square = 0;
  for (let j = 2, k = 0; k < 3; j = k++) {
    const part =
      (points[a + j] - points[origin + j]) * (points[b + k] - points[origin + k]) -
      (points[a + k] - points[origin + k]) * (points[b + j] - points[origin + j]);
    square += part * part;
  }
  return Math.sqrt(square);
}

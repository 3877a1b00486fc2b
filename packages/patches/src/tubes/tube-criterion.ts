// The test of a cell, which is one tile or a pair: it is empty, or a tube holds all the curve in it, or it is undecided.
// Proof: docs/proofs/tubes.md#the-criterion.
import { UNIT } from "@topo/bernstein/internal";
import {
  Of,
  SAFETY,
  boundRest,
  chooseFree,
  combine,
  cross,
  equations,
  frame,
  pivotOf,
  range,
  tangent,
} from "./equations";
import { At } from "./sheet";
import { CORE, type Tile } from "./tile";
import { CLEARANCE, Tube } from "./tube";

/** An arc is proved this far in t beyond the cell's part of it, so that those of neighbours overlap. */
export const OVERLAP = 0.03;
/** A narrower model would make the rounding of its ends pass `SAFETY`. */
export const LEAST_HALF = 2 ** -28;
/** Where a residual may be magnified more than this, smaller cells give fewer chords. */
const MOST_GAIN = 12;
/** The box for an arc is widened this many times, each by a little more than it lacked. */
const WIDENINGS = 3;
const EXCESS = 1.3;

/** The sum of the ranges must fall to this share, for another round of narrowing. */
const SHRINKING = 0.85;

/** The box that holds the zeros of a cell; and that about its middle in which the arc is sought. */
const middles = new Float64Array(4);
const widths = new Float64Array(4);
const radii = new Float64Array(4);
const trial = new Float64Array(3);
/** The identity less the bounds on how far the pivots' Jacobian strays from it, and the inverse of that. */
const matrix = new Float64Array(9);
const inverse = new Float64Array(9);

/** Whether the tiles' images lie apart along a vector. */
function isParted({ model: p }: Tile, { model: q }: Tile, x: number, y: number, z: number): boolean {
  const vectors = frame;
  const gap = x * (p[0] - q[0]) + y * (p[At.Next] - q[At.Next]) + z * (p[2 * At.Next] - q[2 * At.Next]);
  let reach = Math.abs(x) * (p[At.Curved] + q[At.Curved]);
  reach += Math.abs(y) * (p[At.Curved + 1] + q[At.Curved + 1]) + Math.abs(z) * (p[At.Curved + 2] + q[At.Curved + 2]);
  for (let at = 0; at < 12; at += 3)
    reach += CORE * Math.abs(x * vectors[at] + y * vectors[at + 1] + z * vectors[at + 2]);
  return Math.abs(gap) > (1 + SAFETY) * reach;
}

/** Where the tiles are nearly parallel, the equations all measure along the normal, and miss a gap to the side. */
function liesAside(first: Tile, second: Tile): boolean {
  for (let at = 0; at < 12; at += 3) {
    cross(frame, at < 6 ? 12 : 15, at, trial, 0);
    if (isParted(first, second, trial[0], trial[1], trial[2])) return true;
  }
  return isParted(first, second, frame[12], frame[13], frame[14]);
}

/** Whether the square of the sine of the angle between the tiles is below a bound, after `chooseFree`. */
function isShallow(bound: number): boolean {
  const v = frame;
  const both = v[12] * v[15] + v[13] * v[16] + v[14] * v[17];
  const sizes = (v[12] * v[12] + v[13] * v[13] + v[14] * v[14]) * (v[15] * v[15] + v[16] * v[16] + v[17] * v[17]);
  return !(both * both < (1 - bound) * sizes);
}

/** Whether a cell's tiles are so nearly parallel that a tangency may be near. */
export function mayTouch(first: Tile, second: Tile): boolean {
  chooseFree(first, second);
  return !second.sheet || isShallow(0.004);
}

/** Sets `inverse`, and tells whether every matrix within the bounds is regular: whether theirs is an M-matrix. */
function isRegular(rows: number, free: number): boolean {
  const all = equations;
  const m = matrix;
  for (let i = 0; i < 9; i++) m[i] = i % 4 ? 0 : 1;
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < rows; j++) {
      const axis = pivotOf(j, free);
      const mixed = i * Of.Next + Of.Bends + (axis < 2 ? 1 : 4);
      const pure = axis & 1 ? mixed + 1 : mixed - 1;
      const own = radii[axis];
      const other = radii[axis ^ 1];
      const higher = ((own > other ? own : other) * (all[pure + 6] * own + all[mixed + 6] * other)) / 2;
      const stray = Math.abs(all[pure]) * own + Math.abs(all[mixed]) * other + higher;
      m[3 * i + j] -= (1 + SAFETY) * stray + all[i * Of.Next + Of.SlopeSlack];
    }
  cross(m, 3, 6, trial, 0);
  const determinant = m[0] * trial[0] + m[1] * trial[1] + m[2] * trial[2];
  if (!(m[0] > 0 && m[0] * m[4] > m[1] * m[3] && determinant > SAFETY)) return false;
  for (let j = 0; j < 3; j++) {
    cross(m, j === 2 ? 0 : 3 * j + 3, j ? 3 * j - 3 : 6, trial, 0);
    for (let i = 0; i < 3; i++) inverse[3 * i + j] = ((1 + SAFETY) * trial[i]) / determinant;
  }
  for (let i = 0; i < 9; i += 3) if (!(inverse[i] + inverse[i + 1] + inverse[i + 2] <= MOST_GAIN)) return false;
  return true;
}

/** Widens the pivots' radii until the arc over a range of t is proved to keep within them. They never shrink. */
function holdsArc(rows: number, free: number, from: number, to: number): boolean {
  const all = equations;
  for (let round = 0; round <= WIDENINGS; round++) {
    let isHeld = true;
    for (let i = 0; i < rows; i++) {
      const offset = all[i * Of.Next + Of.Offset];
      const slope = all[i * Of.Next + Of.Slopes + free];
      const axis = pivotOf(i, free);
      boundRest(i, radii);
      const lowest = offset + Math.min(slope * from, slope * to) + range[0];
      const highest = offset + Math.max(slope * from, slope * to) + range[1];
      const lack = Math.max(-lowest, highest) + CLEARANCE - radii[axis];
      if (lack <= 0) continue;
      isHeld = false;
      if (!(radii[axis] + lack <= 1)) return false;
      radii[axis] = Math.min(1, radii[axis] + EXCESS * lack + CLEARANCE / 2);
    }
    if (isHeld) return true;
  }
  return false;
}

/** Narrows one coordinate to a range, and tells whether anything is left. A range that is not a number narrows nothing. */
function confine(axis: number, low: number, high: number): boolean {
  const least = middles[axis] - widths[axis];
  const most = middles[axis] + widths[axis];
  const from = low > least ? low : least;
  const to = high < most ? high : most;
  middles[axis] = (from + to) / 2;
  widths[axis] = (to - from) / 2 + Number.EPSILON;
  return from <= to;
}

/** One equation narrows the range of t in which its pivot can be where it must, and then that pivot's own. */
function narrow(i: number, free: number): boolean {
  const axis = pivotOf(i, free);
  const offset = equations[i * Of.Next + Of.Offset];
  const slope = equations[i * Of.Next + Of.Slopes + free];
  boundRest(i, widths, middles);
  const middle = -offset - (range[0] + range[1]) / 2;
  const reach = (range[1] - range[0]) / 2 + SAFETY * Math.abs(offset);
  if (Math.abs(slope) > SAFETY) {
    const t = (middle - middles[axis]) / slope;
    const room = (reach + widths[axis]) / Math.abs(slope);
    if (!confine(free, t - room, t + room)) return false;
  }
  const x = middle - slope * middles[free];
  const room = reach + Math.abs(slope) * widths[free];
  return confine(axis, x - room, x + room);
}

/** After `examine`, the half of a cell along an axis that holds all its zeros, 0 or 1; or −1 if both may hold some. */
export const halfWithZeros = (axis: number): number =>
  Math.abs(middles[axis]) > widths[axis] + SAFETY ? Number(middles[axis] > 0) : -1;

export function examine(first: Tile, second: Tile): Tube | "empty" | "undecided" {
  const p = first.model;
  const q = second.model;
  const rows = second.sheet ? 3 : 1;
  for (let k = 0; k < rows; k++)
    if (Math.abs(p[k * At.Next] - q[k * At.Next]) > (1 + SAFETY) * (p[At.Reach + k] + q[At.Reach + k])) return "empty";
  const free = chooseFree(first, second);
  for (let k = 0; k < 4; k++) {
    middles[k] = 0;
    widths[k] = CORE + SAFETY;
  }
  let widest = 0;
  // The equation that measures along a normal comes first, since it most often shows the cell empty.
  for (let k = 0; k < rows; k++) {
    const i = free < 2 ? k : 2 - k;
    combine(first, second, free, i);
    if (!narrow(i, free)) return "empty";
    widest = Math.max(widest, range[1] - range[0]);
  }
  // Narrower ranges give tighter bounds, so it goes on for as long as they shrink well.
  for (
    let before = 4 * CORE, size;
    (size = widths[0] + widths[1] + widths[2] + widths[3]) < SHRINKING * before;
    before = size
  )
    for (let i = 0; i < rows; i++) if (!narrow(i, free)) return "empty";

  const from = middles[free] - widths[free] - OVERLAP;
  const to = middles[free] + widths[free] + OVERLAP;
  for (let k = 0; k < 4; k++) radii[k] = Math.abs(middles[k]) + widths[k];
  radii[free] += OVERLAP + CLEARANCE;
  if (!(widest < 1 && holdsArc(rows, free, from - CLEARANCE / 2, to + CLEARANCE / 2) && isRegular(rows, free)))
    return rows > 1 && isShallow(0.1) && liesAside(first, second) ? "empty" : "undecided";

  // A point's own coordinates are rounded too.
  const least = rows > 1 ? Math.min(first.hu, first.hv, second.hu, second.hv) : Math.min(first.hu, first.hv);
  const noise = p[At.Noise] + q[At.Noise];
  return new Tube(first, second, free, Math.sign(tangent[free]), from, to, radii, inverse, noise, (16 * UNIT) / least);
}

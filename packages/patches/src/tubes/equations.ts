// The equations of a cell, combined so that each is nearly one coordinate, its pivot, plus a multiple of the free one.
// They are held in one array that every cell reuses. Proof: docs/proofs/tubes.md#the-criterion.
import { At } from "./sheet";
import type { Tile } from "./tile";

/** The places in the model of one equation, in local coordinates. */
export const enum Of {
  /** After its weights on the three coordinates of space. */
  Offset = 3,
  /** Its first derivative in each axis. */
  Slopes = 4,
  /** Its second derivatives xx, xy and yy in the first tile and then in the second; and how far each may stray. */
  Bends = 8,
  Strays = 14,
  /** The sum of the sizes of the weights, and the errors of a value and of a first derivative. */
  Weight = 20,
  Slack,
  SlopeSlack,
  Next,
}

/** Outweighs the rounding of sums of a few dozen terms, and that of the tiles' ends. Local coordinates are of size 1. */
export const SAFETY = 1e-6;

export const equations = new Float64Array(3 * Of.Next);
/** The curve's direction at the cell's middle, were it there. */
export const tangent = new Float64Array(4);
/** The four first derivatives of the difference of the sheets, and the two normals. */
export const frame = new Float64Array(18);

/** The k-th axis other than one. */
export const pivotOf = (k: number, free: number): number => (k < free ? k : k + 1);

export function cross(from: Float64Array, a: number, b: number, out: Float64Array, at: number): void {
  out[at] = from[a + 1] * from[b + 2] - from[a + 2] * from[b + 1];
  out[at + 1] = from[a + 2] * from[b] - from[a] * from[b + 2];
  out[at + 2] = from[a] * from[b + 1] - from[a + 1] * from[b];
}

const dot = (from: Float64Array, a: number, b: number): number =>
  from[a] * from[b] + from[a + 1] * from[b + 1] + from[a + 2] * from[b + 2];

/** The axis along which the curve seems to run fastest. It sets `frame` and `tangent`. */
export function chooseFree(first: Tile, second: Tile): number {
  const p = first.model;
  const q = second.model;
  const vectors = frame;
  const way = tangent;
  if (!second.sheet) {
    way[0] = -p[At.Y];
    way[1] = p[At.X];
    return Math.abs(way[0]) >= Math.abs(way[1]) ? 0 : 1;
  }
  for (let k = 0; k < 3; k++) {
    vectors[k] = p[k * At.Next + At.X];
    vectors[3 + k] = p[k * At.Next + At.Y];
    vectors[6 + k] = -q[k * At.Next + At.X];
    vectors[9 + k] = -q[k * At.Next + At.Y];
  }
  cross(vectors, 0, 3, vectors, 12);
  cross(vectors, 6, 9, vectors, 15);
  way[0] = dot(vectors, 3, 15);
  way[1] = -dot(vectors, 0, 15);
  way[2] = dot(vectors, 9, 12);
  way[3] = -dot(vectors, 6, 12);
  let free = 0;
  for (let k = 1; k < 4; k++) if (Math.abs(way[k]) > Math.abs(way[free])) free = k;
  return free;
}

/** Writes equation i, after `chooseFree`. Any weights would do; these are a row of the inverse of the pivots' Jacobian. */
export function combine(first: Tile, second: Tile, free: number, i: number): void {
  const p = first.model;
  const q = second.model;
  const out = equations;
  const at = i * Of.Next;
  if (second.sheet) cross(frame, 3 * pivotOf(i === 2 ? 0 : i + 1, free), 3 * pivotOf(i ? i - 1 : 2, free), out, at);
  else {
    out[at] = -1;
    out[at + 1] = out[at + 2] = 0;
  }
  const scale = (free & 1 ? -1 : 1) / tangent[free];
  const a = (out[at] *= scale);
  const b = (out[at + 1] *= scale);
  const c = (out[at + 2] *= scale);
  const x = Math.abs(a);
  const y = Math.abs(b);
  const z = Math.abs(c);
  out[at + Of.Offset] = a * (p[0] - q[0]) + b * (p[At.Next] - q[At.Next]) + c * (p[2 * At.Next] - q[2 * At.Next]);
  for (let k = 0, from = At.X as number; k < 2; k++, from++) {
    out[at + Of.Slopes + k] = a * p[from] + b * p[from + At.Next] + c * p[from + 2 * At.Next];
    out[at + Of.Slopes + 2 + k] = -(a * q[from] + b * q[from + At.Next] + c * q[from + 2 * At.Next]);
  }
  for (let k = 0, from = At.XX as number; k < 3; k++, from++) {
    out[at + Of.Bends + k] = a * p[from] + b * p[from + At.Next] + c * p[from + 2 * At.Next];
    out[at + Of.Bends + 3 + k] = -(a * q[from] + b * q[from + At.Next] + c * q[from + 2 * At.Next]);
    out[at + Of.Strays + k] = x * p[from + 3] + y * p[from + 3 + At.Next] + z * p[from + 3 + 2 * At.Next];
    out[at + Of.Strays + 3 + k] = x * q[from + 3] + y * q[from + 3 + At.Next] + z * q[from + 3 + 2 * At.Next];
  }
  // What rounding left of the pivots' slopes counts as error.
  let tilt = 0;
  for (let axis = 0, own = pivotOf(i, free); axis < 4; axis++)
    if (axis !== free) tilt += Math.abs(out[at + Of.Slopes + axis] - (axis === own ? 1 : 0));
  const weight = (out[at + Of.Weight] = x + y + z);
  const slack = (out[at + Of.Slack] = weight * (p[At.Slack] + q[At.Slack]) + tilt + SAFETY);
  out[at + Of.SlopeSlack] = weight * (p[At.SlopeSlack] + q[At.SlopeSlack]) + slack;
}

/** The least and the greatest of what an equation adds to its linear part. */
export const range = new Float64Array(2);
const ORIGIN = new Float64Array(4);

/** Sets `range`, for real coordinates that are within `radii` of `middles`. */
export function boundRest(i: number, radii: Float64Array, middles: Float64Array = ORIGIN): void {
  const all = equations;
  let middle = 0;
  let reach = all[i * Of.Next + Of.Slack];
  for (let k = 0, at = i * Of.Next + Of.Bends; k < 4; k += 2, at += 3) {
    const dx = radii[k];
    const dy = radii[k + 1];
    const cx = middles[k];
    const cy = middles[k + 1];
    const byX = all[at] * cx + all[at + 1] * cy;
    const byY = all[at + 1] * cx + all[at + 2] * cy;
    const xx = all[at] * dx * dx;
    const yy = all[at + 2] * dy * dy;
    middle += (byX * cx + byY * cy) / 2 + (xx + yy) / 4;
    reach +=
      Math.abs(byX) * dx + Math.abs(byY) * dy + (Math.abs(xx) + Math.abs(yy)) / 4 + Math.abs(all[at + 1]) * dx * dy;
    const x = Math.abs(cx) + dx;
    const y = Math.abs(cy) + dy;
    reach += ((x > y ? x : y) * (all[at + 6] * x * x + 2 * all[at + 7] * x * y + all[at + 8] * y * y)) / 6;
  }
  reach += SAFETY * (reach + Math.abs(middle));
  range[0] = middle - reach;
  range[1] = middle + reach;
}

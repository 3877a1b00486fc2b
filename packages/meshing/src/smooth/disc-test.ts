// The test that the surface in a cell is one smooth disc, within the tolerance of any triangulation of its rim.
// It is the regularity criterion of Alberti and Mourrain §5.1, narrowed to one patch in a cell.
// Proof: docs/proofs/surface-cells.md#a-cell-of-a-surface. Portable.
import type { Tensor } from "@topo/bernstein";
import { SLACK, UNIT } from "@topo/bernstein/internal";
import { bit, greater, lesser, real, type int } from "../portable/words";
import { hasNoLoop } from "./no-loop";
import { Rims, startOf } from "./rims";
import { Slab } from "./slab";

/** Shares of the tolerance: for a disc, and for the place of a vertex. The rest is for improving triangles. */
export const DISC_SHARE = 0.7;
export const VERTEX_SHARE = 1.0 / 1024;

/** What a cell holds. The last two claim nothing: it is too large for the tolerance, or undecided. */
export const DISC = 0;
export const EMPTY = 1;
export const COARSE = 2;
export const IRREGULAR = 3;

/** `Math.hypot` is many times slower. */
function hypot(a: number, b: number, c: number): number {
  const square = a * a + b * b + c * c;
  if (square > 1e-290 && square < Infinity) return Math.sqrt(square);
  const longest = Math.max(Math.max(a, b), c);
  if (!(longest > 0 && longest < Infinity)) return longest;
  return longest * hypot(a / longest, b / longest, c / longest);
}

export class DiscTest {
  /** The sides of the cell, which the caller writes. */
  readonly widths: Float64Array;
  readonly rims: Rims = new Rims();
  /** For a disc: a bit for each positive corner, and a bound on its distance from any triangulation of its placed rim. */
  signs: int = 0;
  error: number = 0;
  readonly #slopes: Float64Array = new Float64Array(4);
  readonly #slab: Slab;
  readonly #strip: Slab;

  constructor(private readonly tolerance: number) {
    const widths = (this.widths = new Float64Array(3));
    this.#slab = new Slab(widths, DISC_SHARE * tolerance);
    this.#strip = new Slab(widths, DISC_SHARE * tolerance);
  }

  /** What the last cell has shown of all cells within it: a bit for each monotone axis, and 3 places up for each on which f falls. */
  get trends(): int {
    return this.#slab.monotone | (this.#slab.falling << 3);
  }

  /** `trends` are those of a cell that holds this one, or 0. */
  examine(tensor: Tensor, trends: int): int {
    const slab = this.#slab;
    const allowed = DISC_SHARE * this.tolerance;
    if (!slab.fit(tensor, 3, trends & 7, trends >> 3)) return IRREGULAR;
    const axis = slab.axis;
    const monotone = slab.monotone;
    const thickness = slab.thickness;
    const diagonal = hypot(this.widths[0], this.widths[1], this.widths[2]);
    if (lesser(thickness, diagonal) > allowed) return COARSE;
    const signs = (this.signs = cornerSigns(tensor));
    if (signs < 0 || this.rims.lengthOf(signs) < 0) return IRREGULAR;
    for (let k = 0; k < 3; k++)
      if (!((monotone >> k) & 1))
        for (let edge = 4 * k; edge < 4 * k + 4; edge++) if (!isSimpleEdge(tensor, edge)) return IRREGULAR;

    // The four other faces contain the axis, so the curve on them is a graph already.
    const strip = this.#strip;
    let error = thickness;
    for (let side = 0; side < 2; side++) {
      const hasArc = this.rims.hasArc(signs, 2 * axis + side);
      if (!hasArc && monotone !== 1 << axis) continue;
      const face = tensor.face(axis, side);
      const isClear = face.sign !== 0;
      const isGraph = isClear || strip.fit(face, axis, monotone, slab.falling);
      // Without a strip, only the diagonal bounds the distance.
      const isSimple = isGraph || ((!hasArc || diagonal * SLACK <= allowed) && hasNoLoop(face, this.#slopes));
      face.release();
      if (!isSimple) return IRREGULAR;
      if (isClear || !hasArc) continue;
      if (!isGraph || !(strip.thickness < Infinity && thickness < Infinity)) {
        error = Infinity;
        continue;
      }
      // What a step across the strip takes of the slab is not left for the step along the axis.
      const along = slab.gradient[strip.axis] * real(1 - 2 * bit(strip.gradient[strip.axis] < 0));
      const taken = (greater(along, 0) / Math.abs(slab.gradient[axis]) / SLACK) * strip.thickness;
      error = Math.max(hypot(strip.thickness, greater(thickness - taken, 0), 0), error);
    }
    if (signs === 0 || signs === 255) return EMPTY;
    error = lesser(diagonal, error) * SLACK;
    this.error = error + VERTEX_SHARE * this.tolerance;
    return error <= allowed ? DISC : COARSE;
  }
}

/** A bit for each corner that is positive; −1 where one is in doubt. */
function cornerSigns(tensor: Tensor): int {
  const corners = tensor.shape.corners;
  const data = tensor.shape.pool.heap.data;
  let signs = 0;
  for (let i = 0; i < 8; i++) {
    const value = data[tensor.at + corners[i]];
    if (!(Math.abs(value) > tensor.error)) return -1;
    signs |= bit(value > 0) << i;
  }
  return signs;
}

/** Whether an edge whose ends have signs has at most one root, a simple one: its coefficients change sign once at most, or are monotone. */
export function isSimpleEdge(tensor: Tensor, edge: int): boolean {
  const shape = tensor.shape;
  const data = shape.pool.heap.data;
  const error = tensor.error;
  const step = shape.strides[edge >> 2];
  const first = tensor.at + shape.corners[startOf(edge)];
  const last = first + step * shape.degrees[edge >> 2];
  let doubts = 0;
  let changes = 0;
  for (let at = first; at < last; at += step) {
    doubts += bit(!(Math.abs(data[at]) > error));
    changes += bit(data[at] > 0) ^ bit(data[at + step] > 0);
  }
  if (!doubts && changes < 2) return true;
  const noise = (2 * error + 8 * UNIT * tensor.magnitude) * SLACK;
  const rise = data[last] > data[first] ? 1.0 : -1.0;
  for (let at = first; at < last; at += step) if (!(rise * (data[at + step] - data[at]) > noise)) return false;
  return true;
}

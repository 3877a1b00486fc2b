// A cell of the grid that subdivision cuts, named by integers, and its place in the box.
// Proof: docs/proofs/surface-cells.md#the-walk. Portable.
import { bit, lesser, real, type int } from "../portable/words";

/** The ticks of an axis run from 0 to this. The first cut is at the middle one, and the rest are evenly spaced on each side. */
export const LAST_TICK = 1 << 30;
const MIDDLE_TICK = 1 << 29;

export class Grid {
  /** The low and the high tick of the current cell, along each axis in turn. */
  readonly cell: Int32Array = new Int32Array(6);

  /** For each axis, six numbers: its ends, its first cut as a share, and the widths of the two parts and of the whole. */
  constructor(private readonly sides: Float64Array) {
    for (let axis = 0; axis < 3; axis++) this.cell[2 * axis + 1] = LAST_TICK;
  }

  /** The local coordinate at which the cell is split. */
  cut(axis: int): number {
    return this.cell[2 * axis + 1] - this.cell[2 * axis] === LAST_TICK ? this.sides[6 * axis + 2] : 0.5;
  }

  width(axis: int): number {
    const ticks = this.cell[2 * axis + 1] - this.cell[2 * axis];
    if (ticks === LAST_TICK) return this.sides[6 * axis + 5];
    return this.sides[6 * axis + 3 + bit(this.cell[2 * axis] >= MIDDLE_TICK)] * (real(ticks) / MIDDLE_TICK);
  }

  /** The exact place of a tick, where the box runs from 0 to 1. */
  share(axis: int, tick: int): number {
    const cut = this.sides[6 * axis + 2];
    const halves = real(tick) / MIDDLE_TICK;
    return tick <= MIDDLE_TICK ? cut * halves : cut + (1 - cut) * (halves - 1);
  }

  /** A tick's coordinate, to a few ulps of the box's larger bound. It never falls as the tick rises. */
  value(axis: int, tick: int): number {
    const low = this.sides[6 * axis];
    const high = this.sides[6 * axis + 1];
    return tick === LAST_TICK ? high : lesser(low + this.share(axis, tick) * (high - low), high);
  }
}

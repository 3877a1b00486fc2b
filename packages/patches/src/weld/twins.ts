// The sides and corners that patches of one NURBS surface share by construction.
import type { ControlGrid } from "../model/control-grid";
import type { Face, Side } from "./face";

/** Remembers a value for each place on a surface's lines of knots. */
export class Twins<T> {
  readonly #surfaces = new Map<ControlGrid, Map<number, T>>();

  /** What was found for an identical side, or else `find()`. */
  ofSide({ face, side }: Side, find: () => T): T {
    return this.#recall(face, side, side >> 1 ? 0 : 2, side >> 1, find);
  }

  /** The same for the corner 2u + v. */
  ofCorner(face: Face, corner: number, find: () => T): T {
    return this.#recall(face, corner >> 1, 2 + (corner & 1), 0, find);
  }

  #recall({ patch: { source } }: Face, first: number, second: number, axis: number, find: () => T): T {
    if (!source?.lines) return find();
    const { grid, lines } = source;
    const key = 2 * (lines[first] * 2 * (grid.rows + grid.columns) + lines[second]) + axis;
    let known = this.#surfaces.get(grid);
    if (!known) this.#surfaces.set(grid, (known = new Map<number, T>()));
    const value = known.get(key) ?? find();
    known.set(key, value);
    return value;
  }
}

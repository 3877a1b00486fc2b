// A rectangle of a sheet's parameters, with a Taylor model that holds some way beyond it. Tiles are halved on demand,
// and each half is kept, since one patch meets many others. Proof: docs/proofs/tubes.md#tiles.
import { ROUNDOFF } from "./double-net";
import { AT, MODEL, NOISE, SLACK, STRAY_XX, STRAY_XY, STRAY_YY, X, XX, XY, Y, YY, type Sheet } from "./sheet";

/** The rectangle itself is this share of the model's range. The rest is room in which an arc is proved to exist. */
export const CORE = 0.6;
/** The first tile passes the unit square by this much, so that a curve along a border is as regular as any other. */
export const OVERHANG = 2 ** -7;

const BLANK = Array<number>(30).fill(0.5).fill(0);

const length = (model: readonly number[], term: number): number =>
  Math.sqrt(model[term] ** 2 + model[MODEL + term] ** 2 + model[2 * MODEL + term] ** 2);

export class Tile {
  /** Laid out as `Sheet.expand` writes it. */
  readonly model = BLANK.slice();
  /** −1, or the axis to halve where there is no model. */
  readonly wild: number = -1;
  /** For each coordinate, how far it strays on the rectangle from its middle value; then from its linear part. */
  readonly reach = BLANK.slice(0, 6);
  #byU: Tile[] | undefined;
  #byV: Tile[] | undefined;

  /** The model's range is u ± hu by v ± hv. With no sheet, it is of the zero map. */
  constructor(
    readonly sheet: Sheet | undefined,
    readonly u: number,
    readonly v: number,
    readonly hu: number,
    readonly hv: number,
  ) {
    if (!sheet) return;
    const { model, reach } = this;
    this.wild = sheet.expand(u, v, hu, hv, model);
    // This covers adding the origin, and the sums in which a model is used.
    const rounding = 8 * ROUNDOFF * (length(model, AT) + length(model, X) + length(model, Y));
    model[NOISE] += rounding;
    model[SLACK] += rounding;
    for (let k = 0, at = 0; k < sheet.size; k++, at += MODEL) {
      const square = (Math.abs(model[at + XX]) + Math.abs(model[at + YY])) / 2 + Math.abs(model[at + XY]);
      const cube = (model[at + STRAY_XX] + 2 * model[at + STRAY_XY] + model[at + STRAY_YY]) / 6;
      reach[3 + k] = CORE * CORE * (square + CORE * cube) + model[SLACK];
      reach[k] = CORE * (Math.abs(model[at + X]) + Math.abs(model[at + Y])) + reach[3 + k];
    }
  }

  static whole(sheet: Sheet): Tile {
    return new Tile(sheet, 0.5, 0.5, (0.5 + OVERHANG) / CORE, (0.5 + OVERHANG) / CORE);
  }

  centre(axis: number): number {
    return axis ? this.v : this.u;
  }

  half(axis: number): number {
    return axis ? this.hv : this.hu;
  }

  /** The length of the model's first derivative along an axis. */
  length(axis: number): number {
    return length(this.model, X + axis);
  }

  /** A bound on how far that derivative strays. */
  bend(axis: number): number {
    const { model } = this;
    const own = 2 * axis;
    return length(model, XX + own) + length(model, XY) + (length(model, STRAY_XX + own) + length(model, STRAY_XY)) / 2;
  }

  halves(axis: number): Tile[] {
    const { sheet, u, v, hu, hv } = this;
    if (axis) return (this.#byV ??= [-1, 1].map((way) => new Tile(sheet, u, v + (way * CORE * hv) / 2, hu, hv / 2)));
    return (this.#byU ??= [-1, 1].map((way) => new Tile(sheet, u + (way * CORE * hu) / 2, v, hu / 2, hv)));
  }
}

/** The second tile of a cell of a plane curve. */
export const NO_TILE = new Tile(undefined, 0, 0, 0, 0);

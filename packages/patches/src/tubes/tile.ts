// A rectangle of a sheet's parameters, with a Taylor model that holds some way beyond it. Tiles are halved on demand,
// and each half is kept, since it is in many cells. Proof: docs/proofs/tubes.md#tiles.
import { UNIT } from "@topo/bernstein/internal";
import { At, type Sheet } from "./sheet";

/** The rectangle itself is this share of the model's range. The rest is room in which an arc is proved to exist. */
export const CORE = 0.6;
/** The first tile passes the unit square by this much, so that a curve along a border is as regular as any other. */
export const OVERHANG = 2 ** -7;

const BLANK = Array<number>(At.End).fill(0.5).fill(0);

const square = (x: number): number => x * x;

const length = (model: readonly number[], term: number): number =>
  Math.sqrt(square(model[term]) + square(model[At.Next + term]) + square(model[2 * At.Next + term]));

export class Tile {
  /** Laid out as `Sheet.expand` writes it. */
  readonly model = BLANK.slice();
  /** −1, or the axis to halve where there is no model. */
  readonly wild: number = -1;
  #halves: (Tile | undefined)[] | undefined;

  /** The model's range is u ± hu by v ± hv. With no sheet, it is of the zero map. */
  constructor(
    readonly sheet: Sheet | undefined,
    readonly u: number,
    readonly v: number,
    readonly hu: number,
    readonly hv: number,
  ) {
    if (!sheet) return;
    const { model } = this;
    this.wild = sheet.expand(u, v, hu, hv, model);
    for (let axis = 0; axis < 2; axis++) {
      const strays = length(model, At.StrayXX + 2 * axis) + length(model, At.StrayXY);
      model[At.Length + axis] = length(model, At.X + axis);
      model[At.Bend + axis] = length(model, At.XX + 2 * axis) + length(model, At.XY) + strays / 2;
    }
    // This covers adding the origin, and the sums in which a model is used.
    const rounding = 8 * UNIT * (length(model, At.Value) + model[At.Length] + model[At.Length + 1]);
    model[At.Noise] += rounding;
    model[At.Slack] += rounding;
    for (let k = 0, at = 0; k < sheet.size; k++, at += At.Next) {
      const second = (Math.abs(model[at + At.XX]) + Math.abs(model[at + At.YY])) / 2 + Math.abs(model[at + At.XY]);
      const cube = (model[at + At.StrayXX] + 2 * model[at + At.StrayXY] + model[at + At.StrayYY]) / 6;
      model[At.Curved + k] = CORE * CORE * (second + CORE * cube) + model[At.Slack];
      model[At.Reach + k] = CORE * (Math.abs(model[at + At.X]) + Math.abs(model[at + At.Y])) + model[At.Curved + k];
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
    return this.model[At.Length + axis];
  }

  /** A bound on it at a point. */
  lengthAt(axis: number, u: number, v: number): number {
    const { model } = this;
    const x = (u - this.u) / this.hu;
    const y = (v - this.v) / this.hv;
    let sum = 0;
    for (let at = axis; at < 3 * At.Next; at += At.Next)
      sum += square(model[at + At.X] + model[at + At.XX] * x + model[at + At.XY] * y);
    return Math.sqrt(sum) + (length(model, At.StrayXX + 2 * axis) + length(model, At.StrayXY)) / 2;
  }

  /** A bound on how far that derivative strays. */
  bend(axis: number): number {
    return this.model[At.Bend + axis];
  }

  /** The lower half along an axis, or with `side` 1 the upper. */
  halfAt(axis: number, side: number): Tile {
    const { sheet, u, v, hu, hv } = this;
    const du = axis ? 0 : hu / 2;
    const dv = axis ? hv / 2 : 0;
    const way = side ? CORE : -CORE;
    const halves = (this.#halves ??= [undefined, undefined, undefined, undefined]);
    return (halves[2 * axis + side] ??= new Tile(sheet, u + way * du, v + way * dv, hu - du, hv - dv));
  }

  halves(axis: number): Tile[] {
    return [this.halfAt(axis, 0), this.halfAt(axis, 1)];
  }

  /** Forgets the halves that are more than some levels down. */
  prune(levels: number): void {
    if (!levels) this.#halves = undefined;
    for (const half of this.#halves ?? []) half?.prune(levels - 1);
  }
}

/** The second tile of a cell of a plane curve. */
export const NO_TILE = new Tile(undefined, 0, 0, 0, 0);

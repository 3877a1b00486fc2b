// Encloses the directions in which a patch moves over a rectangle, in doubles, and compares such sets of directions.
// Proof: docs/proofs/patches.md#shared-borders-and-points.
import type { Bezier } from "../model/bezier";
import { commonSide, cross, dot, unit, type Vector } from "../model/directions";
import { netsOf } from "../model/double-net";
import { termOf } from "../tubes/gap";
import { At, Sheet } from "../tubes/sheet";
import { CORE, Tile } from "../tubes/tile";

/** Outweighs the rounding of a product of three vectors of size at most 1. */
const MARGIN = 1e-12;
/** A rectangle is widened by this, for the rounding of its ends. */
const WIDENING = 1e-14;

/** Every vector is a positive multiple of one within `spread` of the hull of `corners`, which are no longer than 1. */
export interface Fan {
  middle: Vector;
  corners: Vector[];
  spread: number;
}

export class Tangents {
  readonly #sheets: Sheet[];

  /** The derivative along each side in `poles` vanishes there, so is divided by the distance from it. */
  constructor(patch: Bezier, poles: readonly number[]) {
    const { parts, weight } = netsOf(patch);
    this.#sheets = [0, 1].map((axis) => {
      const slope = weight?.derivative(axis);
      const nets = parts.map((p) =>
        weight && slope ? p.derivative(axis).times(weight).plus(p.times(slope), -1) : p.derivative(axis),
      );
      const beside = poles.filter((side) => side >> 1 !== axis);
      return new Sheet(
        nets.map((net) => beside.reduce((own, side) => ((side < 2 ? own.m : own.n) ? own.without(side) : own), net)),
      );
    });
  }

  /** Of the derivative along an axis, times `sign`, on the rectangle [u0, u1] × [v0, v1]. */
  over(axis: number, [u0, u1, v0, v1]: readonly number[], sign: number): Fan {
    const [hu, hv] = [u1 - u0, v1 - v0].map((width) => (width / 2 + WIDENING) / CORE);
    const tile = new Tile(this.#sheets[axis], (u0 + u1) / 2, (v0 + v1) / 2, hu, hv);
    const [middle, a, b] = [termOf(tile, At.Value), termOf(tile, At.X), termOf(tile, At.Y)];
    const scale = sign / (Math.sqrt(dot(middle, middle)) + tile.length(0) + tile.length(1));
    const corner = (x: number, y: number): Vector => [
      scale * (middle[0] + x * a[0] + y * b[0]),
      scale * (middle[1] + x * a[1] + y * b[1]),
      scale * (middle[2] + x * a[2] + y * b[2]),
    ];
    const { model } = tile;
    return {
      middle: corner(0, 0),
      corners: [corner(CORE, CORE), corner(CORE, -CORE), corner(-CORE, CORE), corner(-CORE, -CORE)],
      spread:
        Math.abs(scale) * Math.sqrt(model[At.Curved] ** 2 + model[At.Curved + 1] ** 2 + model[At.Curved + 2] ** 2),
    };
  }
}

/** Whether det(V, W, m) > 0 for one m, every V of the first fans and every W of the second. */
export function turnsOneWay(first: readonly Fan[], second: readonly Fan[]): boolean {
  const normals = first.map(({ middle }) => unit(cross(middle, second[0].middle)));
  const side = normals.length > 1 ? unit(normals[0].map((x, k) => x + normals[1][k])) : normals[0];
  for (const { corners, spread } of second)
    for (const w of corners) {
      const across = cross(w, side);
      for (const own of first) {
        const least = own.spread * Math.sqrt(dot(across, across)) + spread * (1 + own.spread) + MARGIN;
        for (const v of own.corners) if (!(dot(v, across) > least)) return false;
      }
    }
  return true;
}

/** Whether V · m > 0 for one m and every V of the fans. */
export function leansOneWay(fans: readonly Fan[]): boolean {
  const side = commonSide(fans.flatMap(({ corners }) => corners));
  return fans.every(({ corners, spread }) => corners.every((v) => dot(v, side) > spread + MARGIN));
}

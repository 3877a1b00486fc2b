// The gap between two sheets along their normal, as a function on the first, to the second order about one point.
// For a plane curve it is the function itself. Where it and its slope vanish, the sheets are tangent.
import { cross, dot, scaled, unit, type Vector } from "../model/directions";
import { At } from "./sheet";
import type { Tile } from "./tile";

export const termOf = ({ model }: Tile, term: number): Vector => [
  model[term],
  model[At.Next + term],
  model[2 * At.Next + term],
];

/** Two vectors in a tile's tangent plane, whose products with a step in it are that step's local coordinates. */
export function dualsOf(tile: Tile): Vector[] {
  const [a, b] = [termOf(tile, At.X), termOf(tile, At.Y)];
  const normal = cross(a, b);
  return [cross(b, normal), cross(normal, a)].map((vector) => scaled(vector, 1 / dot(normal, normal)));
}

/** All in the local coordinates of the tiles. */
export interface Gap {
  normal: Vector;
  duals: Vector[];
  /** The point of the second sheet under ξ on the first is `shift` + `map` · ξ. */
  shift: number[];
  map: number[][];
  value: number;
  /** The principal directions, the one that bends more first, with the gap's first and second derivative along each. */
  axes: { way: number[]; slope: number; bend: number }[];
}

export function gapAt(first: Tile, second: Tile): Gap {
  const normal = second.sheet ? unit(cross(termOf(second, At.X), termOf(second, At.Y))) : [1, 0, 0];
  const duals = second.sheet ? dualsOf(second) : [0, 0].map(() => [0, 0, 0]);
  const apart = termOf(first, At.Value).map((x, k) => x - second.model[k * At.Next + At.Value]);
  const shift = duals.map((dual) => dot(dual, apart));
  const map = duals.map((dual) => [dot(dual, termOf(first, At.X)), dot(dual, termOf(first, At.Y))]);
  const [p, q] = [first, second].map((tile) => [At.XX, At.XY, At.YY].map((term) => dot(normal, termOf(tile, term))));
  const below = (a: readonly number[], b: readonly number[]): number =>
    q[0] * a[0] * b[0] + q[1] * (a[0] * b[1] + a[1] * b[0]) + q[2] * a[1] * b[1];
  const [x, y] = [0, 1].map((k) => [map[0][k], map[1][k]]);
  const [xx, xy, yy] = [p[0] - below(x, x), p[1] - below(x, y), p[2] - below(y, y)];
  const slopes = [x, y].map((own, k) => dot(normal, termOf(first, At.X + k)) - below(own, shift));
  const angle = Math.atan2(2 * xy, xx - yy) / 2;
  const axes = [angle, angle + Math.PI / 2].map((own) => {
    const [c, s] = [Math.cos(own), Math.sin(own)];
    return { way: [c, s], slope: c * slopes[0] + s * slopes[1], bend: c * c * xx + 2 * c * s * xy + s * s * yy };
  });
  axes.sort((a, b) => Math.abs(b.bend) - Math.abs(a.bend));
  return { normal, duals, shift, map, value: dot(normal, apart) - below(shift, shift) / 2, axes };
}

/** A step on the first sheet, as one in all the parameters. */
export const liftOf = ({ map }: Gap, [x, y]: readonly number[], count: number): number[] =>
  [x, y, ...map.map(([a, b]) => a * x + b * y)].slice(0, count);

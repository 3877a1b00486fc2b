// Where a pole of one patch is within the welding distance of another patch, a cap about it so small that it is within
// that distance of a cone is taken as one, with its tip on the other. Proof: docs/proofs/welding.md#poles-on-a-curve.
import type { Bounds } from "@topo/complex";
import { dot, minus, type Vector } from "../model/directions";
import { dualsOf, termOf } from "./gap";
import { sliverOf, type Field } from "./search";
import { At } from "./sheet";
import { snapped, type Spot } from "./spot";
import { Tile } from "./tile";

/** The half-width of the tiles that bound the bending about a pole, and so of any cap. */
const PROBE = 2 ** -6;
/** The other patch is taken as flat this many times as far out as the cap reaches. */
const BEYOND = 3;
const NEWTON_STEPS = 8;
/** No more places are tried than a patch that passes a point a few times has. */
const MOST_TILES = 64;

/** The tiles about the points of a patch that are nearest to a target, where that is within a distance. */
function tilesUnder(root: Tile, target: Vector, distance: number): Tile[] {
  const found: Tile[] = [];
  const waiting = [root];
  for (let tried = 0, tile: Tile | undefined; tried < MOST_TILES && (tile = waiting.pop()); ) {
    const { model, wild, hu, hv } = tile;
    if (wild < 0 && target.some((x, k) => Math.abs(x - model[k * At.Next + At.Value]) > model[At.Reach + k] + distance))
      continue;
    if (Math.max(hu, hv) > 2 * PROBE) {
      waiting.push(...tile.halves(hu >= hv ? 0 : 1));
      continue;
    }
    tried++;
    for (let step = 0; step < NEWTON_STEPS && tile.wild < 0; step++) {
      const miss = minus(target, termOf(tile, At.Value));
      const [du, dv]: number[] = dualsOf(tile).map((dual) => dot(dual, miss));
      tile = new Tile(root.sheet, tile.u + du * tile.hu, tile.v + dv * tile.hv, PROBE, PROBE);
    }
    const { u, v } = tile;
    const isNew = found.every((own) => Math.hypot(own.u - u, own.v - v) > PROBE / 2);
    if (isNew && tile.wild < 0 && Math.hypot(...minus(target, termOf(tile, At.Value))) <= distance) found.push(tile);
  }
  return found;
}

/** The spots of one collapsed side, which is 0 to 3 on the first patch and 4 to 7 on the second. */
export function capsOf(field: Field, side: number, pole: Vector): Spot[] {
  const [own, axis, end] = [side >> 2, (side >> 1) & 1, side & 1];
  const { weld, roots } = field;
  const others = tilesUnder(roots[1 - own], pole, weld / 2);
  let [speed, bend] = [0, 0];
  for (let along = PROBE; others.length && along < 1; along += 2 * PROBE) {
    const tile = new Tile(roots[own].sheet, axis ? along : end, axis ? end : along, PROBE, PROBE);
    if (tile.wild >= 0) return [];
    speed = Math.max(speed, (tile.length(axis) + tile.bend(axis)) / PROBE);
    bend = Math.max(bend, (2 * tile.bend(axis)) / PROBE ** 2);
  }
  return others.flatMap((under): Spot[] => {
    // For a unit of the cap's parameter, how far the other patch's own may go.
    const paces = dualsOf(under).map((dual) => BEYOND * speed * Math.hypot(...dual));
    const curving = 2 * (under.bend(0) + under.bend(1)) * Math.max(...paces) ** 2;
    const size = Math.min(PROBE, 1 / Math.max(...paces), Math.sqrt(weld / (bend + curving)));
    const halves = paces.map((pace) => pace * size * PROBE);
    const slivers = [0, 1].map((k) => sliverOf(field, under, k));
    const place = [under.u, under.v];
    if (place.some((x, k) => Math.abs(x - 0.5) > 0.5 + halves[k])) return [];
    // A border of the other patch that passes through the cap, but not through its tip, may cut a branch short.
    const isProved = place.every((x, k) => {
      const gap = Math.abs(Math.abs(x - 0.5) - 0.5);
      return gap <= slivers[k] || gap > halves[k];
    });
    const join = <T>(first: T[], second: T[]): T[] => (own ? [...second, ...first] : [...first, ...second]);
    const cap = (
      [
        [-1, 2],
        [-1, 2],
      ] as Bounds
    ).with(axis, end ? [1 - size, 2] : [-1, size]);
    const box = join<Bounds[0]>(
      cap,
      place.map((x, k) => [x - halves[k], x + halves[k]]),
    );
    const apex = join([0.5, 0.5].with(axis, end), snapped(place, slivers));
    const radius = join(
      [0, 0],
      slivers.map((x) => 4 * x),
    );
    return [{ core: box, box, apex, radius, keeps: 2 * own + 1 - axis, isProved }];
  });
}

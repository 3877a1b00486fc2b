// Halves cells, a generation at a time, until each is empty or in a tube. The caller decides when to stop.
// Proof: docs/proofs/tubes.md#the-criterion.
import type { Bounds } from "@topo/complex";
import type { Budget } from "@topo/control";
import { CORE, OVERHANG, type Tile } from "./tile";
import type { Tube } from "./tube";
import { LEAST_HALF, examine, halfWithZeros } from "./tube-criterion";

/** A straight axis is left whole for this many generations. Near a tangency, cells must shrink every way. */
const EARLY = 16;
/** An axis counts as straight where it bends by less than this share of the one that bends most. */
const STRAIGHT = 1 / 16;
/** A tile at a pole is short across, however wide its angle. To compare directions there, it is cut to this all the same. */
const WIDEST_WEDGE = 1 / 16;
/** A tube serves if its points are known to this share of its width, so that smaller ones can tell if they hold them. */
const SHARP = 2e-4;
/** For a cell, with the tiles that it makes; and with the fans that may explain it. */
const CELL_WORK = 15;
const EXPLAINED_WORK = 60;

/** What is known of a curve before it is searched for. */
export interface Field {
  /** The second is `NO_TILE` for a plane curve. They are the same for a patch against itself. */
  roots: readonly [Tile, Tile];
  /** A curve that keeps within this distance of a border, in space, is put on it. */
  weld: number;
  /** For a plane curve, bounds on the speed in space of each parameter. A pair's tiles tell their own. */
  speeds?: readonly number[];
  /** Whether a cell is proved to hold nothing that counts. */
  explains?: (first: Tile, second: Tile) => boolean;
  /** Whether a point seems to be such a thing. */
  isTrivial?: (point: readonly number[]) => boolean;
}

/** The width in one parameter of the sliver along a border that welding may add or take away: on a tile, or at a point of it. */
export function sliverOf({ weld, speeds }: Field, tile: Tile, axis: number, u?: number, v?: number): number {
  const length = u === undefined || v === undefined ? tile.length(axis) + tile.bend(axis) : tile.lengthAt(axis, u, v);
  return weld && Math.min(OVERHANG / 2, weld / (speeds?.[axis] ?? length / tile.half(axis)));
}

export const boundsOf = (first: Tile, second: Tile): Bounds =>
  (second.sheet ? [first, second] : [first]).flatMap(
    (tile): Bounds =>
      [0, 1].map((axis) => [tile.centre(axis) - CORE * tile.half(axis), tile.centre(axis) + CORE * tile.half(axis)]),
  );

const liesIn = ({ u, v, hu, hv }: Tile, box: Bounds, at: number): boolean =>
  u - CORE * hu >= box[at][0] &&
  u + CORE * hu <= box[at][1] &&
  v - CORE * hv >= box[at + 1][0] &&
  v + CORE * hv <= box[at + 1][1];

function isSharp({ blur, half }: Tube): boolean {
  for (let k = 0; k < blur.length; k++) if (!(blur[k] <= SHARP * half[k])) return false;
  return true;
}

export class Search {
  readonly tubes: Tube[] = [];
  /** Boxes that the caller accounts for. */
  readonly skipped: Bounds[] = [];
  /** Two tiles for each cell that is waiting, and for each that is too small to halve. */
  open: Tile[];
  readonly stuck: Tile[] = [];
  generation = 0;
  cells = 0;

  constructor(
    private readonly field: Field,
    private readonly budget: Budget,
  ) {
    this.open = [...field.roots];
  }

  step(): void {
    const { open } = this;
    this.open = [];
    for (let i = 0; i < open.length; i += 2) this.#visit(open[i], open[i + 1]);
    this.cells += open.length >> 1;
    this.generation++;
  }

  #visit(first: Tile, second: Tile): void {
    const { explains } = this.field;
    this.budget.spend(explains ? EXPLAINED_WORK : CELL_WORK);
    if (this.skipped.length && this.#isSkipped(first, second)) return;
    const hasModels = first.wild < 0 && second.wild < 0;
    const verdict = hasModels && first !== second ? examine(first, second) : undefined;
    if (verdict === "empty" || (hasModels && explains?.(first, second))) return;
    // Where rounding hides a tube, it would only hide smaller cells more.
    if (typeof verdict === "object")
      return void (isSharp(verdict) ? this.tubes.push(verdict) : this.stuck.push(first, second));

    const choice = this.#chooseAxis(first, second);
    const tile = choice < 2 ? first : second;
    if (tile.half(choice & 1) < 2 * LEAST_HALF) return void this.stuck.push(first, second);
    const only = verdict ? halfWithZeros(choice) : -1;
    for (let side = 0; side < 2; side++) {
      if (only === 1 - side) continue;
      const half = tile.halfAt(choice & 1, side);
      if (!this.#isOutside(half, choice & 1))
        this.open.push(choice < 2 ? half : first, choice < 2 && first !== second ? second : half);
    }
    // A patch against itself needs each two tiles in one order only.
    if (first === second) this.open.push(...first.halves(choice));
  }

  #isSkipped(first: Tile, second: Tile): boolean {
    const { skipped } = this;
    for (let i = 0; i < skipped.length; i++)
      if (liesIn(first, skipped[i], 0) && (!second.sheet || liesIn(second, skipped[i], 2))) return true;
    return false;
  }

  #isOutside(tile: Tile, axis: number): boolean {
    const beyond = Math.abs(tile.centre(axis) - 0.5) - 0.5 - CORE * tile.half(axis);
    return beyond > 0 && beyond > (tile.wild < 0 ? 4 * sliverOf(this.field, tile, axis) : OVERHANG / 2) + LEAST_HALF;
  }

  /** The axis that is longest in space, so that cells stay round there. A plane curve's is the one that bends most. */
  #chooseAxis(first: Tile, second: Tile): number {
    const wild = first.wild >= 0 || second.wild < 0 ? first.wild : second.wild | 2;
    if (wild >= 0) return wild;
    const isEarly = this.generation < EARLY;
    if (!second.sheet) {
      const byU = first.hu * (isEarly ? first.bend(0) : 1);
      return byU >= first.hv * (isEarly ? first.bend(1) : 1) ? 0 : 1;
    }
    for (let axis = 0; this.field.explains && axis < 4; axis++) {
      const tile = axis < 2 ? first : second;
      if (tile.half(axis & 1) > Math.max(WIDEST_WEDGE, 4 * tile.half(1 - (axis & 1)))) return axis;
    }
    const least = isEarly ? STRAIGHT * Math.max(first.bend(0), first.bend(1), second.bend(0), second.bend(1)) : 0;
    let best = 0;
    let longest = -1;
    for (let axis = 0; axis < 4; axis++) {
      const tile = axis < 2 ? first : second;
      const bend = tile.bend(axis & 1);
      const length = tile.length(axis & 1) + bend / 2;
      if (bend >= least && length > longest) {
        best = axis;
        longest = length;
      }
    }
    return best;
  }
}

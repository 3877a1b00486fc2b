// A tube: a box of parameters in which the curve is proved to be one arc, a graph over one axis. This places points on it.
// Proof: docs/proofs/tubes.md#points-of-an-arc.
import { TopoError } from "@topo/control";
import type { Tile } from "./tile";

/** Ends the route: the curve is left to exact algebra, or unproved. */
export const giveWay = (why: string): TopoError => new TopoError("too-large", `the curve is not traced where ${why}`);

/** An arc keeps this far within its model's range, so that a point known only roughly is clearly on it or not. */
export const CLEARANCE = 0.04;
/** Newton's method needs four from a point of a chord. */
const MOST_STEPS = 12;

/** The value and two derivatives of each sheet. */
const jets = new Float64Array(18);
const COLUMNS = [3, 6, 12, 15];

function determinant(a: number, b: number, c: number): number {
  return (
    jets[a] * (jets[b + 1] * jets[c + 2] - jets[b + 2] * jets[c + 1]) +
    jets[a + 1] * (jets[b + 2] * jets[c] - jets[b] * jets[c + 2]) +
    jets[a + 2] * (jets[b] * jets[c + 1] - jets[b + 1] * jets[c])
  );
}

/** The k-th axis other than one. */
export const pivotOf = (k: number, free: number): number => (k < free ? k : k + 1);

/** What the criterion proved. Local coordinates run from −1 to 1 over the tiles' models, and t is that of `free`. */
export interface Arc {
  free: number;
  /** 1 or −1: whether t rises along the curve's own orientation. */
  sense: number;
  /** The range of t. */
  from: number;
  to: number;
  /** Three numbers for each equation: its weights. */
  rows: number[];
  /** Three for each: its pivot is within the third of −(the first + the second · t). */
  lines: number[];
  /** For each axis, bounds on its local first and second derivatives in t. */
  slopes: number[];
  bends: number[];
  /** The local error of a point is at most this times its residual. */
  gain: number;
  /** A bound on the rounding of a residual. */
  noise: number;
}

export class Tube {
  readonly centre: number[];
  readonly half: number[];
  /** A bound on the local error of any point that `settle` gives. */
  readonly blur: number;
  isDrawn = false;
  #middle: number[] | undefined;

  constructor(
    readonly first: Tile,
    readonly second: Tile,
    readonly arc: Arc,
  ) {
    this.centre = second.sheet ? [first.u, first.v, second.u, second.v] : [first.u, first.v];
    this.half = second.sheet ? [first.hu, first.hv, second.hu, second.hv] : [first.hu, first.hv];
    this.blur = 2 * arc.noise * arc.gain;
  }

  get middle(): number[] {
    return (this.#middle ??= this.at((this.arc.from + this.arc.to) / 2));
  }

  /** The t of a point. */
  local(point: readonly number[]): number {
    const { free } = this.arc;
    return (point[free] - this.centre[free]) / this.half[free];
  }

  /** Whether a point of the curve is on this arc. */
  holds(point: readonly number[]): boolean {
    const { centre, half } = this;
    for (let k = 0; k < centre.length; k++)
      if (Math.abs(point[k] - centre[k]) > (1 - CLEARANCE / 2) * half[k]) return false;
    const t = this.local(point);
    return t >= this.arc.from && t <= this.arc.to;
  }

  at(t: number): number[] {
    const { free, lines } = this.arc;
    const point = this.centre.slice();
    point[free] += t * this.half[free];
    for (let i = 0; i < point.length - 1; i++) {
      const axis = pivotOf(i, free);
      point[axis] -= (lines[3 * i] + lines[3 * i + 1] * t) * this.half[axis];
    }
    return this.#settled(point);
  }

  /** The point at a share of the way in t between two others. */
  between(from: readonly number[], to: readonly number[], share: number): number[] {
    return this.#settled(from.map((x, k) => x + share * (to[k] - x)));
  }

  /** Moves a point onto the curve by Newton's method, keeping one coordinate. Only the residual is trusted. */
  settle(point: number[], fixed: number): boolean {
    const { first, second, centre, half } = this;
    const { rows, noise } = this.arc;
    const n = centre.length;
    if (n === 2) jets.fill(0);
    for (let step = 0; step < MOST_STEPS; step++) {
      first.sheet?.evaluate(point[0], point[1], jets, 0);
      second.sheet?.evaluate(point[2], point[3], jets, 9);
      for (let k = 0; k < 3; k++) jets[k] -= jets[9 + k];
      let residual = 0;
      for (let i = 0; i < 3 * (n - 1); i += 3)
        residual = Math.max(residual, Math.abs(rows[i] * jets[0] + rows[i + 1] * jets[1] + rows[i + 2] * jets[2]));
      if (residual <= noise) {
        for (let k = 0; k < n; k++) if (!(Math.abs(point[k] - centre[k]) <= half[k])) return false;
        return true;
      }
      if (n === 2) {
        point[1 - fixed] -= jets[0] / jets[COLUMNS[1 - fixed]];
        continue;
      }
      const i = pivotOf(0, fixed);
      const j = pivotOf(1, fixed);
      const k = pivotOf(2, fixed);
      const scale = 1 / determinant(COLUMNS[i], COLUMNS[j], COLUMNS[k]);
      // The second sheet is subtracted.
      point[i] -= scale * determinant(0, COLUMNS[j], COLUMNS[k]);
      point[j] -= (j < 2 ? scale : -scale) * determinant(COLUMNS[i], 0, COLUMNS[k]);
      point[k] += scale * determinant(COLUMNS[i], COLUMNS[j], 0);
    }
    return false;
  }

  #settled(point: number[]): number[] {
    if (!this.settle(point, this.arc.free)) throw giveWay("Newton's method does not settle");
    return point;
  }
}

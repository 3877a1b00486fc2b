// A tube: a box of parameters in which the curve is proved to be one arc, a graph over one axis. This places points on
// the arc, and bounds how far it strays from a chord. Proof: docs/proofs/tubes.md#points-and-chords.
import { TopoError } from "@topo/control";
import { Of, SAFETY, equations, pivotOf } from "./equations";
import type { Tile } from "./tile";

/** Ends the route: the curve is left to exact algebra, or unproved. */
export const giveWay = (why: string): TopoError => new TopoError("too-large", `the curve is not traced where ${why}`);

/** An arc keeps this far within its box, so that a point known only roughly is clearly on it or not. */
export const CLEARANCE = 0.02;
/** Newton's method needs four from a point of a chord. */
const MOST_STEPS = 12;

/** The value and two derivatives of each sheet. */
const jets = new Float64Array(18);
const steps = new Float64Array(4);
const bends = new Float64Array(6);

/** Copied, it gives an array of doubles sooner than a typed one is made. */
const BLANK = Array.from(equations, () => 0.5);

const columnOf = (axis: number): number => 3 * axis + (axis < 2 ? 3 : 6);

function determinant(a: number, b: number, c: number): number {
  const v = jets;
  return (
    v[a] * (v[b + 1] * v[c + 2] - v[b + 2] * v[c + 1]) +
    v[a + 1] * (v[b + 2] * v[c] - v[b] * v[c + 2]) +
    v[a + 2] * (v[b] * v[c + 1] - v[b + 1] * v[c])
  );
}

/** Local coordinates run from −1 to 1 over the tiles' models, and t is that of the axis `free`. */
export class Tube {
  readonly centre: number[];
  readonly half: number[];
  /** The half-widths of the box, in the parameters. */
  readonly reach: number[];
  /** For each axis, a bound on the error of any point that `settle` gives, in the parameters. */
  readonly blur: number[];
  isDrawn = false;
  readonly #equations = BLANK.slice();
  /** What bounds the errors of the pivots, times the residuals of the equations. */
  readonly #gains = BLANK.slice(0, 9);
  /** For each equation, a bound on the rounding of its residual. */
  readonly #noises = BLANK.slice(0, 3);
  #middle: number[] | undefined;

  /** It copies the cell's `equations`. `sense` is 1 or −1, as t rises or falls along the curve's own orientation. */
  constructor(
    readonly first: Tile,
    readonly second: Tile,
    readonly free: number,
    readonly sense: number,
    /** The range of t. */
    readonly from: number,
    readonly to: number,
    radii: Float64Array,
    gains: Float64Array,
    noise: number,
    rounding: number,
  ) {
    this.centre = second.sheet ? [first.u, first.v, second.u, second.v] : [first.u, first.v];
    this.half = second.sheet ? [first.hu, first.hv, second.hu, second.hv] : [first.hu, first.hv];
    this.reach = this.half.slice();
    this.blur = this.half.slice();
    const rows = this.half.length - 1;
    for (let i = 0; i < rows * Of.Next; i++) this.#equations[i] = equations[i];
    for (let i = 0; i < 9; i++) this.#gains[i] = gains[i];
    for (let i = 0; i < rows; i++) this.#noises[i] = equations[i * Of.Next + Of.Weight] * noise + rounding;
    for (let k = 0; k <= rows; k++) this.reach[k] *= radii[k];
    this.blur[free] = Number.EPSILON;
    for (let i = 0; i < rows; i++) {
      let sum = 0;
      for (let j = 0; j < rows; j++) sum += 2 * gains[3 * i + j] * this.#noises[j];
      this.blur[pivotOf(i, free)] *= sum;
    }
  }

  get middle(): number[] {
    return (this.#middle ??= this.at((this.from + this.to) / 2));
  }

  /** The t of a point. */
  local(point: readonly number[]): number {
    return (point[this.free] - this.centre[this.free]) / this.half[this.free];
  }

  /** About how fast a parameter changes with t. */
  pace(axis: number): number {
    const { free } = this;
    const slope = axis === free ? 1 : this.#equations[(axis < free ? axis : axis - 1) * Of.Next + Of.Slopes + free];
    return Math.abs(slope) * this.half[axis];
  }

  /** Whether a point of the curve is on this arc. */
  holds(point: readonly number[]): boolean {
    const { centre, half, reach } = this;
    for (let k = 0; k < centre.length; k++)
      if (Math.abs(point[k] - centre[k]) > reach[k] - (CLEARANCE / 2) * half[k]) return false;
    const t = this.local(point);
    return t >= this.from && t <= this.to;
  }

  at(t: number): number[] {
    const { free } = this;
    const all = this.#equations;
    const point = this.centre.slice();
    point[free] += t * this.half[free];
    for (let i = 0, at = 0; i < point.length - 1; i++, at += Of.Next) {
      const axis = pivotOf(i, free);
      point[axis] -= (all[at + Of.Offset] + all[at + Of.Slopes + free] * t) * this.half[axis];
    }
    return this.#settled(point);
  }

  /** The point at a share of the way in t between two others. */
  between(from: readonly number[], to: readonly number[], share: number): number[] {
    const point = from.slice();
    for (let k = 0; k < point.length; k++) point[k] += share * (to[k] - from[k]);
    return this.#settled(point);
  }

  /** Moves a point onto the curve by Newton's method, keeping one coordinate. Only the residual is trusted. */
  settle(point: number[], fixed: number): boolean {
    const { first, second, centre, reach } = this;
    const all = this.#equations;
    const v = jets;
    const rows = centre.length - 1;
    for (let step = 0; step < MOST_STEPS; step++) {
      first.sheet?.evaluate(point[0], point[1], v, 0);
      if (second.sheet) {
        second.sheet.evaluate(point[2], point[3], v, 9);
        for (let k = 0; k < 3; k++) v[k] -= v[9 + k];
      } else v[1] = v[2] = 0;
      let isSettled = true;
      for (let i = 0, at = 0; i < rows; i++, at += Of.Next)
        isSettled &&= Math.abs(all[at] * v[0] + all[at + 1] * v[1] + all[at + 2] * v[2]) <= this.#noises[i];
      if (isSettled) {
        for (let k = 0; k <= rows; k++) if (!(Math.abs(point[k] - centre[k]) <= reach[k])) return false;
        return true;
      }
      if (rows === 1) {
        point[1 - fixed] -= v[0] / v[columnOf(1 - fixed)];
        continue;
      }
      const i = pivotOf(0, fixed);
      const j = pivotOf(1, fixed);
      const k = pivotOf(2, fixed);
      const scale = 1 / determinant(columnOf(i), columnOf(j), columnOf(k));
      // The second sheet is subtracted.
      point[i] -= scale * determinant(0, columnOf(j), columnOf(k));
      point[j] -= (j < 2 ? scale : -scale) * determinant(columnOf(i), 0, columnOf(k));
      point[k] += scale * determinant(columnOf(i), columnOf(j), 0);
    }
    return false;
  }

  /**
   * For the arc between two of its points, known to within `blurs`, this writes for each axis how far it may stray from
   * the chord at the same t; and four places on, how far its rate may differ from the chord's rise.
   */
  boundChord(from: readonly number[], to: readonly number[], blurs: readonly number[], out: Float64Array): void {
    const { half, free } = this;
    const all = this.#equations;
    const gains = this.#gains;
    const rows = half.length - 1;
    let longest = 0;
    let blur = 0;
    for (let k = 0; k <= rows; k++) {
      steps[k] = (to[k] - from[k]) / half[k];
      longest = Math.max(longest, Math.abs(steps[k]));
      blur = Math.max(blur, (2 * blurs[k]) / half[k]);
    }
    for (let i = 0; i < rows; i++) {
      let known = 0;
      let unknown = 0;
      let total = 0;
      for (let k = 0, at = i * Of.Next + Of.Bends; k < rows; k += 2, at += 3) {
        const x = steps[k];
        const y = steps[k + 1];
        known += all[at] * x * x + 2 * all[at + 1] * x * y + all[at + 2] * y * y;
        unknown += all[at + 6] * x * x + 2 * all[at + 7] * Math.abs(x * y) + all[at + 8] * y * y;
        total +=
          Math.abs(all[at]) +
          Math.abs(all[at + 2]) +
          all[at + 6] +
          all[at + 8] +
          2 * (Math.abs(all[at + 1]) + all[at + 7]);
      }
      bends[i] = Math.abs(known) + unknown + total * (blur + 1e-14 * longest) * (2 * longest + blur);
      bends[3 + i] = total * (longest + blur);
    }
    let farthest = 0;
    for (let pass = 0; pass < 2; pass++)
      for (let i = 0; i < rows; i++) {
        let sum = 0;
        for (let j = 0; j < rows; j++)
          sum += gains[3 * i + j] * (pass ? bends[j] / 2 + bends[3 + j] * farthest : bends[j] / 8);
        if (!pass) farthest = Math.max(farthest, sum);
        out[4 * pass + pivotOf(i, free)] = (1 + SAFETY) * sum * half[pivotOf(i, free)];
      }
    out[free] = out[4 + free] = 0;
  }

  #settled(point: number[]): number[] {
    if (!this.settle(point, this.free)) throw giveWay("Newton's method does not settle");
    return point;
  }
}

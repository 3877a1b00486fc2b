// How far a surface's point can move for a step in its own parameters, near one edge of a trimming curve.
// Proof: docs/proofs/modelling.md#a-trimming-spline.
import type { Bounds } from "@topo/complex";
import type { Budget } from "@topo/control";
import type { Bezier } from "../../model/bezier";
import { derivativeBounds } from "../../model/derivative-bounds";

/** The span that holds a parameter, or the nearest. */
function spanAt(breaks: readonly number[], t: number): number {
  let low = 0;
  for (let high = breaks.length - 1; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (breaks[middle] <= t) low = middle;
    else high = middle;
  }
  return low;
}

export class SurfaceSpeeds {
  readonly domain: Bounds;
  /** The distinct knots in u and in v. */
  readonly #breaks: number[][];

  /** From all the patches of one surface, v running fastest. A patch counts as no faster than `fastest`. */
  constructor(
    private readonly patches: readonly Bezier[],
    private readonly fastest: number,
  ) {
    const columns = patches.filter(({ origin }) => origin.u.every((t, end) => t === patches[0].origin.u[end])).length;
    const inU = patches.filter((_, i) => i % columns === 0).map(({ origin }) => origin.u);
    const inV = patches.slice(0, columns).map(({ origin }) => origin.v);
    this.#breaks = [inU, inV].map((spans) => [spans[0][0], ...spans.map(([, high]) => high)]);
    this.domain = this.#breaks.map((breaks) => [breaks[0], breaks[breaks.length - 1]]);
  }

  /** Bounds on the derivatives in u and in v, over the box about an edge with these margins. */
  #over(from: readonly number[], to: readonly number[], marginU: number, marginV: number, budget: Budget): number[] {
    const [us, vs] = this.#breaks;
    const lastRow = spanAt(us, Math.max(from[0], to[0]) + marginU);
    const firstColumn = spanAt(vs, Math.min(from[1], to[1]) - marginV);
    const lastColumn = spanAt(vs, Math.max(from[1], to[1]) + marginV);
    const speeds = [0, 0];
    for (let i = spanAt(us, Math.min(from[0], to[0]) - marginU); i <= lastRow; i++)
      for (let j = firstColumn; j <= lastColumn; j++) {
        budget.spend();
        const { u, v } = derivativeBounds(this.patches[i * (vs.length - 1) + j]);
        speeds[0] = Math.max(speeds[0], Math.min(u, this.fastest) / (us[i + 1] - us[i]));
        speeds[1] = Math.max(speeds[1], Math.min(v, this.fastest) / (vs[j + 1] - vs[j]));
      }
    return speeds;
  }

  /** Scales such that a step from the edge whose scaled length is 1 or less moves the point by `distance` at most. */
  scalesNear(from: readonly number[], to: readonly number[], distance: number, budget: Budget): number[] {
    const [u, v] = this.#over(from, to, 0, 0, budget);
    return this.#over(from, to, distance / u, distance / v, budget).map((speed) => (Math.SQRT2 * speed) / distance);
  }
}

import { SLACK, TINY, UNIT, roundRatios } from "@topo/bernstein/internal";
import type { Budget } from "@topo/control";
import { Column, centreOf, reducedOver, type Base, type Outline } from "@topo/stratification/internal";
import type { RoundedTable } from "./table";

/** The precision of heights over the outline, which are moved onto the faces that they lie in. */
const FINE = 2 ** -33;

/** The real points of the surface over points of the plane, where their number is known. Doubles are tried first. */
export class Heights {
  readonly #values: Float64Array;
  readonly #errors: Float64Array;

  constructor(
    private readonly outline: Outline,
    private readonly table: RoundedTable,
    /** Every height in the box is this near the truth. It is not below 2^-30. */
    readonly error: number,
    private readonly budget: Budget,
  ) {
    [this.#values, this.#errors] = [0, 0].map(() => new Float64Array(table.height + 1));
  }

  /** Off the outline; s and t are the point's nearest doubles. */
  ofSheets(s: number, t: number, base: Base, count: number): number[] {
    this.table.over(s, t, this.#values, this.#errors);
    this.budget.spend(50);
    return (
      this.#solve(this.table.height, count, this.error / 8) ??
      this.exactly(new Column(this.outline, base, 0, this.budget))
    );
  }

  ofArc(base: Base, order: number, count: number): number[] {
    const point = base(96);
    const simple = order ? undefined : this.#ofSimple(point.map(centreOf), count);
    if (simple) return simple;
    const reduced = reducedOver(this.outline, point, order, this.budget) ?? [];
    const ends = [...reduced.map(({ low }) => low), ...reduced.map(({ low, high }) => high - low)];
    const { ratios } = roundRatios(
      ends,
      ends.map(() => 1n),
    );
    reduced.forEach((_, k) => {
      this.#values[k] = ratios[k];
      this.#errors[k] = (ratios[reduced.length + k] + 4 * UNIT * Math.abs(ratios[k])) * SLACK + TINY;
    });
    const found = reduced.length ? this.#solve(reduced.length - 1, count, FINE) : undefined;
    return found ?? this.exactly(new Column(this.outline, base, order, this.budget));
  }

  /** Over an arc where no sheets meet. The table's bound allows for a relative error in the point, so it must be clear of 0. */
  #ofSimple([s, t]: readonly number[], count: number): number[] | undefined {
    if (Math.min(Math.abs(s), Math.abs(t)) < 2 ** -20) return undefined;
    this.table.over(s, t, this.#values, this.#errors);
    this.budget.spend(50);
    return this.#solve(this.table.height, count, FINE);
  }

  exactly(column: Column): number[] {
    return column.slots.map((_, i) => centreOf(column.root(i, 60)));
  }

  /** One step of Newton's method toward a sheet, which proves nothing. */
  guess(s: number, t: number, w: number): number {
    const values = this.#values;
    this.table.over(s, t, values, this.#errors);
    let value = 0;
    let slope = 0;
    for (let k = this.table.height; k >= 0; k--) {
      slope = slope * w + value;
      value = value * w + values[k];
    }
    return w - value / slope;
  }

  /** As many changes of sign as there are roots prove them all. */
  #solve(degree: number, count: number, precision: number): number[] | undefined {
    const roots = roughRoots(Array.from(this.#values.subarray(0, degree + 1)));
    const isProved = (w: number, i: number): boolean => {
      const room = Math.min(w - (roots[i - 1] ?? -Infinity), (roots[i + 1] ?? Infinity) - w);
      const radius = Math.min(room / 3, precision * Math.max(1, Math.abs(w)));
      return this.#sign(degree, w - radius) * this.#sign(degree, w + radius) < 0;
    };
    return roots.length === count && roots.every(isProved) ? roots : undefined;
  }

  #sign(degree: number, w: number): number {
    let value = 0;
    let error = 0;
    for (let k = degree; k >= 0; k--) {
      value = value * w + this.#values[k];
      error = error * Math.abs(w) + this.#errors[k] + (2 * degree + 2) * UNIT * Math.abs(this.#values[k]);
    }
    return Math.abs(value) > error * SLACK ? Math.sign(value) : 0;
  }
}

/** Rising. Each lies between two of the derivative's, where Newton's method is kept to a bracket. */
function roughRoots(p: readonly number[]): number[] {
  const n = p.length - 1;
  if (n === 1) return [-p[0] / p[1]];
  const derivative = p.slice(1).map((c, k) => c * (k + 1));
  const bound = 1 + 2 * Math.max(...p.map((c, k) => (k < n ? Math.abs(c / p[n]) ** (1 / (n - k)) : 0)));
  const ends = [-bound, ...roughRoots(derivative), bound];
  const roots = [];
  for (let i = 1; i < ends.length; i++) {
    let low = ends[i - 1];
    let high = ends[i];
    const rises = horner(p, high) > 0;
    if (horner(p, low) > 0 === rises) continue;
    let w = (low + high) / 2;
    for (let step = 0; step < 100; step++) {
      const value = horner(p, w);
      const next = w - value / horner(derivative, w);
      if (value > 0 === rises) high = w;
      else low = w;
      const settled = Math.abs(next - w) < 1e-13 * (1 + Math.abs(w));
      w = settled || (next > low && next < high) ? next : (low + high) / 2;
      if (settled) break;
    }
    roots.push(w);
  }
  return roots;
}

function horner(p: readonly number[], w: number): number {
  let value = 0;
  for (let k = p.length - 1; k >= 0; k--) value = value * w + p[k];
  return value;
}

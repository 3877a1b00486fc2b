import { fibreConverter } from "@topo/bernstein/internal";
import { TopoError, type Budget } from "@topo/control";
import { withinLimit } from "@topo/control/internal";
import { ExactRange } from "@topo/interval";
import { abs, bitLength, scaleByPowerOfTwo } from "@topo/interval/internal";
import {
  Slice,
  regrid,
  simpleBetween,
  type Decomposition,
  type Factor,
  type Strip,
} from "@topo/stratification/internal";
import type { Distance } from "./distance";
import type { Heights } from "./heights";
import { Line, Side, doubleOf, dyadicOf, hasInside } from "./lines";
import type { Leaf } from "./leaf";

const DEEPEST = 400;

/** Cuts each strip into rectangles that no arc leaves by top or bottom, until the surface over each is within tolerance. */
export class Leaves {
  readonly leaves: Leaf[] = [];
  /** By rising s. */
  readonly lines: Line[] = [];
  #inner: Side[] = [];
  /** The cut between two sides, which rectangles that lie one above another share. */
  readonly #cuts = new Map<Side, Map<Side, Side>>();

  constructor(
    private readonly decomposition: Decomposition,
    private readonly heights: Heights,
    private readonly distance: Distance,
    private readonly budget: Budget,
  ) {}

  run(): this {
    const { budget, heights } = this;
    const { events, strips, outline } = this.decomposition;
    budget.begin("refining to the tolerance");
    const lines = events.map(({ sides, marks }, i) => {
      const side = strips[i] ? 1 : 0;
      // Where there is one event, the box holds only points over its corners.
      const kept = marks.filter(({ peak }) => peak || strips.length);
      return new Line(sides[side], strips[i - 1 + side], heights, budget, { marks: kept, side });
    });
    const top = rootBound(outline.factors, outline.frame.reach[0] + 1);
    this.lines.push(...lines.slice(0, 1));
    if (!strips.length) lines.forEach((line) => line.level(top, line.event?.marks.length ?? 0));
    strips.forEach((strip, i) => {
      budget.fraction = i / strips.length;
      const [before, after] = [events[i].sides, events[i + 1].sides];
      const left = new Side(lines[i], before[1].s, before[0].s, 1);
      const right = new Side(lines[i + 1], after[0].s, after[1].s, 0);
      this.#inner = [];
      // Every strip is cut once, so that no edge joins two corners.
      this.#cutAcross({ strip, left, right, low: -top, high: top, from: 0, to: strip.arcs.length, error: 0 }, 0);
      const inner = this.#inner.sort((a, b) => {
        const bits = Math.max(a.s[1], b.s[1]);
        return regrid(a.s, bits) < regrid(b.s, bits) ? -1 : 1;
      });
      this.lines.push(...inner.map(({ line }) => line), lines[i + 1]);
    });
    this.lines.forEach((line, rank) => (line.rank = rank));
    return this;
  }

  #visit(cell: Leaf, depth: number): void {
    const { strip, left, right, low, high, from, to } = cell;
    this.budget.spend(100);
    let isEmpty = !hasInside(strip.bands[to]);
    for (let i = from; isEmpty && i < to; i++) isEmpty = !hasInside(strip.bands[i]) && !hasInside(strip.arcs[i].roots);
    const error = isEmpty ? 0 : this.distance.bound(cell);
    if (error !== undefined) {
      for (const side of [left, right]) {
        side.level(low, from);
        side.level(high, to);
        for (let arc = from; arc < to; arc++) side.arc(arc);
      }
      cell.error = error;
      return withinLimit("cells", this.leaves.push(cell));
    }
    if (depth > DEEPEST) throw new TopoError("too-large", "the tolerance is finer than doubles resolve");
    const [width, length] = this.distance.sides(cell);
    if (length <= width || !this.#cutAlong(cell, depth)) this.#cutAcross(cell, depth);
  }

  #cutAcross(cell: Leaf, depth: number): void {
    const { strip, left, right, low, high, from, to } = cell;
    const cuts = this.#cuts.get(left) ?? new Map<Side, Side>();
    let middle = cuts.get(right);
    if (!middle) {
      const s = simpleBetween(left.s, right.s);
      middle = new Side(new Line(new Slice(s, this.budget), strip, this.heights, this.budget), s, s, 0);
      this.#inner.push(middle);
      this.#cuts.set(left, cuts.set(right, middle));
    }
    this.#visit({ strip, left, right: middle, low, high, from, to, error: 0 }, depth + 1);
    this.#visit({ strip, left: middle, right, low, high, from, to, error: 0 }, depth + 1);
  }

  /** At the simplest level that keeps well away from the arcs, and from the corners on either side. */
  #cutAlong(cell: Leaf, depth: number): boolean {
    const { strip, left, right, low, high, from, to } = cell;
    const taken: [low: number, high: number, arcs: number][] = [];
    for (let arc = from; arc < to; arc++) {
      const ends = [left.arc(arc).t, right.arc(arc).t];
      taken.push([Math.min(...ends), Math.max(...ends), 1]);
    }
    for (const { line } of [left, right])
      for (const { peak } of line.event?.marks ?? []) {
        if (!peak) continue;
        const { t } = peak.window;
        const [start, end] = [doubleOf([t.low, t.bits], "down"), doubleOf([t.high, t.bits], "up")];
        if (end > low && start < high) taken.push([start, end, 0]);
      }
    taken.sort((a, b) => a[0] - b[0]).push([high, high, 0]);

    let [start, band] = [low, from];
    let best: { t: number; step: number; band: number } | undefined;
    for (const [end, next, arcs] of taken) {
      const room = end - start;
      if (room > Math.max((high - low) / (4 * taken.length), 1e-12 * Math.abs(end), 1e-12)) {
        let step = 2 ** Math.ceil(Math.log2(room));
        const first = (): number => Math.ceil((start + room / 4) / step) * step;
        while (first() > end - room / 4) step /= 2;
        if (!best || step > best.step) best = { t: first(), step, band };
      }
      [start, band] = [Math.max(start, next), band + arcs];
    }
    if (!best || !this.#isClear(cell, best.t, strip.arcs.slice(from, to))) return false;
    this.#visit({ strip, left, right, low, high: best.t, from, to: best.band, error: 0 }, depth + 1);
    this.#visit({ strip, left, right, low: best.t, high, from: best.band, to, error: 0 }, depth + 1);
    return true;
  }

  /** Whether the exact Bernstein coefficients of the arcs' factors along a level have one sign. */
  #isClear({ left, right }: Leaf, level: number, arcs: Strip["arcs"]): boolean {
    if (!arcs.length) return true;
    const bits = Math.min(64, Math.max(left.reach[1], right.reach[1]));
    const exact = bits === right.reach[1] || bits < 64;
    const range = new ExactRange(
      regrid(left.reach, bits),
      regrid(right.reach, bits) + BigInt(!exact),
      1n << BigInt(bits),
    );
    const [t, shift] = dyadicOf(level);
    return [...new Set(arcs.map(({ factor }) => factor))].every(({ table }) => {
      const degree = Math.max(...table.map((row) => row.length)) - 1;
      const row = Array.from({ length: degree + 1 }, (_, i) =>
        table.reduceRight((sum, own, j) => sum * t + ((own[i] ?? 0n) << BigInt(shift * (table.length - 1 - j))), 0n),
      );
      fibreConverter(degree, range, this.budget)(row);
      return row.every((c) => (row[0] > 0n ? c > 0n : c < 0n));
    });
  }
}

/** A power of two past every root in t, for s up to a given size (Fujiwara). */
function rootBound(factors: readonly Factor[], reach: number): number {
  let exponent = 0;
  for (const { table } of factors) {
    const n = table.length - 1;
    const lead = bitLength(table[n][0]) - 1;
    table.slice(0, n).forEach((row, j) => {
      const size = row.reduceRight((sum, c) => sum * BigInt(Math.ceil(reach)) + abs(c), 0n);
      exponent = Math.max(exponent, Math.ceil((bitLength(size) - lead) / (n - j)));
    });
  }
  if (exponent > 100) throw new TopoError("too-large", "the outline of the surface reaches too far past the box");
  return scaleByPowerOfTwo(4, exponent);
}

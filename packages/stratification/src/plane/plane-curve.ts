// What a sweep asks of a plane curve between its events: fibres, and how often a segment meets it.
// Doubles answer where they can prove it, and else exact arithmetic. Proof: docs/proofs/plane-sweep.md.
import { AlgebraicNumber } from "@topo/algebraic";
import type { Budget } from "@topo/control";
import { ratioToDouble, type DyadicInterval } from "@topo/interval";
import { abs } from "@topo/interval/internal";
import { dense, type Dense, type Table } from "@topo/polynomial/internal";
import { Place, type Axis } from "./axis";
import { RoundedCurve } from "./rounded-curve";
import type { Cluster, RoundedFibre } from "./rounded-fibre";
import { moveX, moveY, restrict, transpose } from "./tables";

/** A tile is a square of the local coordinates, about whose centre the curve is expanded afresh. Each is this many halvings below the last. */
const TILE_STEP = 2;

/** The exact value at the low end of an interval, times a power of two that depends on its grid alone. */
const valueAt = (p: Dense, { low, bits }: DyadicInterval): bigint =>
  p.reduceRight((sum, c, j) => sum * low + (c << BigInt(bits * (p.length - 1 - j))), 0n);

/** A square-free curve with no vertical line. Its local coordinates are s and t. */
export class PlaneCurve {
  readonly rounded: RoundedCurve;
  /** The restrictions to the bottom and the top of the box. */
  readonly edges: readonly Dense[];
  /** A bit for each of those that is a part of the curve. */
  readonly lines: number;
  readonly band: number;
  readonly #turned: Table;
  readonly #local: Table;
  readonly #columns = new Map<string, Table>();
  readonly #tiles = new Map<string, RoundedCurve>();
  /** The work of a fibre or a segment in doubles. */
  readonly #work: number;

  constructor(
    readonly table: Table,
    readonly x: Axis,
    readonly y: Axis,
    /** Heights are within this of the truth; or within `band`, where two roots are close. */
    readonly error: number,
    readonly budget: Budget,
  ) {
    this.band = 16 * error;
    this.#turned = transpose(table);
    this.#local = moveY(moveX(table, x.exponent, x.origin, budget), y.exponent, y.origin, budget);
    this.rounded = new RoundedCurve(this.#local, x.floor);
    this.edges = [y.low, y.high].map((end) => restrict(this.#turned, y.ratioOf(end), budget));
    this.lines = Number(!this.edges[0].length) + 2 * Number(!this.edges[1].length);
    this.#work = 4 + (table.length + this.#turned.length) ** 2 / 20;
  }

  /** The heights of the arcs in the box over a rational place that is no event, rising. `guesses` has one for each. */
  heightsAt(place: Place, guesses?: Float64Array): Float64Array {
    const { y } = this;
    this.budget.spend(this.#work);
    const fibre = this.rounded.over(place.local);
    const followed = guesses && fibre.follow(y.low.local, y.high.local, guesses, this.error);
    return followed ?? Float64Array.from(this.#search(place, fibre, guesses?.length));
  }

  /** The same with no guesses, where their number may be known. */
  #search(place: Place, fibre: RoundedFibre, count: number | undefined): number[] {
    const { y, lines, error } = this;
    const [low, high] = [y.low.local, y.high.local];
    const found = fibre.roots(low, high, lines, error, this.band);
    const heights = found && [...(lines & 1 ? [low] : []), ...found.simple, ...(lines & 2 ? [high] : [])];
    if (heights && !found.clusters.length) return heights;
    // With two roots at most in each cluster, the count shows that each has two.
    const isPaired = (cluster: Cluster): boolean => fibre.bendOn(cluster.low, cluster.high) !== 0;
    if (heights && heights.length + 2 * found.clusters.length === count && found.clusters.every(isPaired))
      return [...heights, ...this.#pairsAt(place, found.clusters)].sort((a, b) => a - b);
    let last = low;
    return this.#rootsAt(place, y.low, y.high).map((root, i, { length }) =>
      lines & 1 && !i ? low : lines & 2 && i === length - 1 ? high : (last = Math.max(last, y.ofRoot(root).local)),
    );
  }

  /** How many of those arcs lie below a rational height, which is on none and is inside the box. */
  countBelow(place: Place, level: Place): number {
    const { y, lines } = this;
    this.budget.spend(this.#work);
    const inner = this.rounded.over(place.local).roots(y.low.local, level.local, lines & 1, 4, 0);
    return inner ? inner.simple.length + (lines & 1) : this.#rootsAt(place, y.low, level).length;
  }

  /** Those of the arcs over such a place at which none of some polynomials is negative. */
  arcsWithin(place: Place, cuts: readonly Table[]): number[] {
    const { x, y, budget } = this;
    const fibres = cuts.map((cut) => restrict(cut, x.ratioOf(place), budget));
    return this.#rootsAt(place, y.low, y.high).flatMap((root, arc) =>
      fibres.every((p) => root.signOf(p, budget) >= 0) ? arc : [],
    );
  }

  /** Whether a segment from above one place to above another meets the curve at most so often; undefined where rounding hides it. */
  meetsAtMost(a: Place, b: Place, start: number, end: number, most: number): boolean | undefined {
    const from = a.local - this.x.slack(a.local);
    const to = b.local + this.x.slack(b.local);
    this.budget.spend(this.#work);
    return this.rounded.meetsAtMost(from, to, start, end, most) ?? this.#meetsInTiles(from, to, start, end, most);
  }

  #meetsInTiles(from: number, to: number, start: number, end: number, most: number): boolean | undefined {
    let verdict;
    const size = Math.max(to - from, Math.abs(end - start), this.error * 64);
    for (let level = TILE_STEP; verdict === undefined && size * 2 ** level <= 2; level += TILE_STEP) {
      const scale = 2 ** level;
      const [i, j] = [Math.round((scale * (from + to)) / 2), Math.round((scale * (start + end)) / 2)];
      const tile = this.#tile(level, i, j);
      verdict = tile.meetsAtMost(scale * from - i, scale * to - i, scale * start - j, scale * end - j, most);
    }
    return verdict;
  }

  /** The places from a to b at which the curve meets a rational height, rising; undefined where it lies along that. */
  crossings(a: Place, b: Place, level: Place): Place[] | undefined {
    const { x, budget } = this;
    const line = restrict(this.#turned, this.y.ratioOf(level), budget);
    if (!line.length) return undefined;
    return AlgebraicNumber.isolate(dense.squareFree(line, budget), x.span(a, b), budget)
      .map((root) => x.ofRoot(root))
      .filter((place) => x.compare(a, place) <= 0 && x.compare(place, b) <= 0);
  }

  /** Guesses at the two roots in each cluster, from the exact value between them. They stay in the cluster. */
  #pairsAt(place: Place, clusters: readonly Cluster[]): number[] {
    const { x, y, budget } = this;
    const exact = restrict(this.table, x.ratioOf(place), budget);
    return clusters.flatMap(({ low, high, middle }) => {
      const [inside, outside] = [middle, high].map((local) => valueAt(exact, y.enclose(new Place(local), y.bits)));
      const share = inside * outside < 0n ? Math.sqrt(ratioToDouble(abs(inside), abs(outside - inside))) : 0;
      const reach = share * Math.min(high - middle, middle - low);
      return [middle - reach, middle + reach];
    });
  }

  #rootsAt(place: Place, low: Place, high: Place): AlgebraicNumber[] {
    const { budget } = this;
    return AlgebraicNumber.isolate(restrict(this.table, this.x.ratioOf(place), budget), this.y.span(low, high), budget);
  }

  #tile(level: number, i: number, j: number): RoundedCurve {
    const { budget } = this;
    const [key, own] = [`${level} ${i}`, `${level} ${i} ${j}`];
    let tile = this.#tiles.get(own);
    if (tile) return tile;
    // The sweep goes from left to right, so only the last few are used again.
    for (const kept of [this.#tiles, this.#columns])
      if (kept.size > 200) kept.delete(kept.keys().next().value as string);
    const column = this.#columns.get(key) ?? transpose(moveX(this.#local, -level, BigInt(i), budget));
    this.#columns.set(key, column);
    this.#tiles.set(own, (tile = new RoundedCurve(transpose(moveX(column, -level, BigInt(j), budget)))));
    return tile;
  }
}

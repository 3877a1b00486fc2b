// One side of the box, with a local coordinate in which doubles serve, and exact places along it.
// Proof: docs/proofs/plane-sweep.md#places.
import type { AlgebraicNumber } from "@topo/algebraic";
import type { Budget } from "@topo/control";
import { DyadicInterval, ExactRange, ratioToDouble } from "@topo/interval";
import { scaleByPowerOfTwo, signOf, toDyadic } from "@topo/interval/internal";
import { Fraction } from "@topo/polynomial";
import { simpleBetween } from "../fibres/bivariate-table";

/** A numerator and a positive denominator. */
export type Ratio = readonly [bigint, bigint];

/** An exact number on an axis. With neither `ratio` nor `root`, it is `local` itself. */
export class Place {
  /** Its local coordinate, within two units of roundoff of its own size or of the axis's `floor`. */
  readonly local: number = NaN;

  constructor(
    local: number,
    public ratio?: Ratio,
    readonly root?: AlgebraicNumber,
  ) {
    this.local = local;
  }
}

/** A double with few bits, near the middle. */
function shortBetween(low: number, high: number): number {
  let step = 2;
  while (step > (high - low) / 8) step /= step > 4096 * (high - low) ? 256 : 2;
  return Math.round((low + high) / 2 / step) * step;
}

/** The coordinate is 2^exponent · (origin + local). On the side, `local` is at most 2 in size. */
export class Axis {
  readonly exponent: number;
  readonly origin: bigint;
  readonly floor: number = NaN;
  /** On the grid of 2^-bits, a step is at most 2^-64 in the local coordinate. */
  readonly bits: number;
  readonly low: Place;
  readonly high: Place;
  readonly #up: bigint;
  readonly #down: bigint;
  readonly #offset: number = NaN;
  readonly #unit: number = NaN;

  constructor(
    readonly range: ExactRange,
    private readonly budget: Budget,
  ) {
    const { low, high, denominator } = range;
    const exponent = (this.exponent = Math.ceil(Math.log2(range.width)) - 1);
    [this.#up, this.#down] = [BigInt(Math.max(0, exponent)), BigInt(Math.max(0, -exponent))];
    // The origin stays where it is near: a sparse polynomial is best conditioned there.
    this.origin = ((low + high) << this.#down) / ((2n * denominator) << this.#up);
    this.floor = this.origin ? 1 / 256 : 1e-240;
    this.bits = Math.max(8, 64 - exponent);
    [this.#offset, this.#unit] = [Number(this.origin), scaleByPowerOfTwo(1, exponent)];
    [this.low, this.high] = [this.ofRatio(low, denominator), this.ofRatio(high, denominator)];
  }

  /** A length in the local coordinate. */
  toLocal(length: number): number {
    return length / this.#unit;
  }

  /** The coordinate, rounded. */
  toWorld(local: number): number {
    return (this.#offset + local) * this.#unit;
  }

  /** The same as near as doubles get. */
  valueOf({ local, ratio, root }: Place): number {
    if (!this.origin || !(ratio || root)) return this.toWorld(local);
    return ratio ? ratioToDouble(...ratio) : (root as AlgebraicNumber).toNumber({ budget: this.budget });
  }

  /** More than the error of a place's local coordinate, even after one more rounding. */
  slack(local: number): number {
    return 5e-16 * (Math.abs(local) + this.floor);
  }

  ofRatio(n: bigint, d: bigint): Place {
    const local = ratioToDouble((n << this.#down) - ((this.origin * d) << this.#up), d << this.#up);
    return new Place(local, [n, d]);
  }

  ofRoot(root: AlgebraicNumber): Place {
    const { budget, bits } = this;
    if (!this.origin) return new Place(root.toNumber({ budget }) / this.#unit, undefined, root);
    return new Place(this.ofRatio(root.enclose(bits, { budget }).low, 1n << BigInt(bits)).local, undefined, root);
  }

  /** For a place that is not held as a root. */
  ratioOf(place: Place): Ratio {
    if (place.ratio) return place.ratio;
    let [mantissa, power] = place.local ? toDyadic(place.local) : [0n, 0];
    for (; power <= -8 && !(mantissa & 255n); power += 8) mantissa >>= 8n;
    for (; power < 0 && !(mantissa & 1n); power++) mantissa >>= 1n;
    const fine = BigInt(Math.max(0, -power));
    const n = (mantissa << BigInt(Math.max(0, power))) + (this.origin << fine);
    return (place.ratio = [n << this.#up, 1n << (fine + this.#down)]);
  }

  enclose(place: Place, bits: number): DyadicInterval {
    this.budget.spend(1 + bits / 100);
    return place.root?.enclose(bits, { budget: this.budget }) ?? DyadicInterval.ofRatio(...this.ratioOf(place), bits);
  }

  /** The exact sign of a − b. */
  compare(a: Place, b: Place): number {
    const difference = a.local - b.local;
    if (Math.abs(difference) > this.slack(a.local) + this.slack(b.local)) return Math.sign(difference);
    if (a.root) return a.root.compare(b.root ?? new Fraction(...this.ratioOf(b)), { budget: this.budget });
    if (b.root) return -this.compare(b, a);
    const [[m, d], [n, e]] = [this.ratioOf(a), this.ratioOf(b)];
    return signOf(m * e - n * d);
  }

  /** A rational place with few digits, strictly between two, near the middle or this share of the way. */
  between(a: Place, b: Place, share = 1 / 2): Place {
    const width = b.local - a.local;
    if (width > 256 * (this.slack(a.local) + this.slack(b.local)) && width > 1e-200) {
      const reach = width * Math.min(share, 1 - share);
      return new Place(shortBetween(a.local + share * width - reach, a.local + share * width + reach));
    }
    for (let bits = this.bits + 1; ; bits *= 2) {
      const [from, to] = [this.enclose(a, bits).high, this.enclose(b, bits).low];
      this.budget.spend(bits / 10);
      if (to - from < 8n) continue;
      const [n, grid] = simpleBetween([from, bits], [to, bits]);
      return this.ofRatio(n, 1n << BigInt(grid));
    }
  }

  /** A closed range that holds two places, and little more. It is exact where they are rational. */
  span(a: Place, b: Place): ExactRange {
    if (a.root || b.root) {
      const { bits } = this;
      return new ExactRange(this.enclose(a, bits).low, this.enclose(b, bits).high, 1n << BigInt(bits));
    }
    const [[m, d], [n, e]] = [this.ratioOf(a), this.ratioOf(b)];
    return d === e ? new ExactRange(m, n, d) : new ExactRange(m * e, n * d, d * e);
  }
}

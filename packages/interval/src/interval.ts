import { nextDown, nextUp, ratioToDouble } from "./rounding";

/** A closed interval of doubles. Each operation's result contains the exact result for all points of its operands. */
export class Interval {
  constructor(
    readonly low: number,
    readonly high: number = low,
  ) {}

  /** The narrowest interval about n / d, for d > 0. */
  static ofRatio(n: bigint, d: bigint): Interval {
    return new Interval(ratioToDouble(n, d, "down"), ratioToDouble(n, d, "up"));
  }

  add(other: Interval): Interval {
    return outward(this.low + other.low, this.high + other.high);
  }

  sub(other: Interval): Interval {
    return outward(this.low - other.high, this.high - other.low);
  }

  mul({ low, high }: Interval): Interval {
    return hull(this.low * low, this.low * high, this.high * low, this.high * high);
  }

  /** The whole line where the divisor contains zero. */
  div({ low, high }: Interval): Interval {
    if (low <= 0 && high >= 0) return new Interval(-Infinity, Infinity);
    return hull(this.low / low, this.low / high, this.high / low, this.high / high);
  }

  contains(x: number): boolean {
    return this.low <= x && x <= this.high;
  }

  /** The sign that all points share; 0 claims nothing. */
  get sign(): -1 | 0 | 1 {
    return this.low > 0 ? 1 : this.high < 0 ? -1 : 0;
  }
}

// A NaN comes of 0 · ∞ or ∞ − ∞, where nothing is known.
const outward = (low: number, high: number): Interval =>
  low <= high ? new Interval(nextDown(low), nextUp(high)) : new Interval(-Infinity, Infinity);

const hull = (...values: number[]): Interval => outward(Math.min(...values), Math.max(...values));

// The roots of a polynomial in xᵏ, as kth roots of those of a polynomial with a kth of the degree.
// Proof: docs/proofs/roots.md#polynomials-in-a-power.
import type { Budget } from "@topo/control";
import { DyadicInterval, ExactRange } from "@topo/interval";
import { abs, bitLength, signOf } from "@topo/interval/internal";
import { dense } from "@topo/polynomial/internal";
import { digitsOf } from "./expansion";
import { IsolatedRoot } from "./isolated-root";
import { bendOf, valueAt } from "./values";

/** The number value / 2^precision. */
interface Dyadic {
  value: bigint;
  precision: number;
}

/** The greatest k for which p is a polynomial in xᵏ, or x times one; 0 for a single term. */
export const strideOf = (p: readonly bigint[]): number => dense.strideOf(p, p[0] ? 0 : 1);

/** (x / 2^bits)ᵏ for x ≥ 0, rounded down, or up, to about `length` bits at each step. */
function raise(x: bigint, bits: number, k: number, length: number, isUp: boolean): Dyadic {
  let value = x;
  let precision = bits;
  for (let i = digitsOf(k) - 2; i >= 0; i--) {
    const isOdd = (k >> i) & 1;
    value = isOdd ? value * value * x : value * value;
    const excess = Math.max(0, bitLength(value) - length);
    value = isUp ? -(-value >> BigInt(excess)) : value >> BigInt(excess);
    precision = 2 * precision + isOdd * bits - excess;
  }
  return { value, precision };
}

/** The sign of a − y / 2^bits. */
function compare(a: Dyadic, y: bigint, bits: number): number {
  const most = Math.max(a.precision, bits);
  return signOf((a.value << BigInt(most - a.precision)) - (y << BigInt(most - bits)));
}

/** About the kth root of y / 2^places > 0, over 2^bits, by Newton's method. It proves nothing. */
function guessRoot(y: bigint, places: number, k: number, bits: number): bigint {
  const size = bitLength(y);
  const whole = Math.floor((size - places) / k);
  const length = whole + bits;
  if (length <= 44) {
    const head = Number(y << BigInt(53 - size)) / 2 ** 53;
    return BigInt(Math.round(2 ** (length + (size - places - whole * k + Math.log2(head)) / k)));
  }
  const lacking = (length >> 1) - digitsOf(k) - 2;
  const x = guessRoot(y, places, k, bits - lacking) << BigInt(lacking + 4);
  const { value, precision } = raise(x, bits + 4, k, length + 32, false);
  return (x + (x * ((y << BigInt(precision - places)) - value)) / (BigInt(k) * value) + 8n) >> 4n;
}

/** The ends of an interval on one side of zero, without their sign, the smaller first. */
const sizesOf = ({ low, high }: DyadicInterval): bigint[] => (high > 0n ? [low, high] : [-high, -low]);

/** The real x of a given sign whose kth power is another root, which is not zero. */
class RootOfPower extends IsolatedRoot {
  /** It has no interval until `enter` or `mirror` gives it one. */
  constructor(
    p: readonly bigint[],
    private readonly power: IsolatedRoot,
    private readonly k: number,
    private readonly sign: 1 | -1,
  ) {
    super(p, 0n, 0n, 0, 0);
  }

  /** The opposite root, for an even k. */
  mirror(): RootOfPower {
    const other = new RootOfPower(this.coefficients, this.power, this.k, -1);
    other.low = -this.high;
    other.high = -this.low;
    other.bits = this.bits;
    return other;
  }

  /** Takes an interval whose powers are in `room`, an open interval in which the power is the only root. */
  enter(room: DyadicInterval, budget: Budget): this {
    const { k } = this;
    const [least, most] = sizesOf(room);
    const first = Math.max(0, Math.ceil((room.bits - bitLength(most)) / k)) + bitLength(most) - bitLength(most - least);
    for (let bits = first + 64; ; bits *= 2) {
      this.#follow(bits, budget);
      const [near, far] = sizesOf(this.interval);
      const length = bitLength(far) + 32;
      const isAbove = near > 0n && compare(raise(near, bits, k, length, false), least, room.bits) > 0;
      if (isAbove && compare(raise(far, bits, k, length, true), most, room.bits) < 0) return this;
    }
  }

  override refine(bits: number, budget: Budget): this {
    if (this.bits - bitLength(this.high - this.low - 1n) < bits) {
      const { low, high, bits: before } = this;
      this.#follow(Math.max(bits + 1, before), budget);
      const shift = BigInt(this.bits - before);
      if (this.low < low << shift) this.low = low << shift;
      if (this.high > high << shift) this.high = high << shift;
    }
    return this;
  }

  override shrink(budget: Budget): void {
    this.refine(this.bits + 16 + (this.bits >> 1), budget);
  }

  override compareTo(n: bigint, d: bigint, budget: Budget): -1 | 0 | 1 {
    const scaled = n << BigInt(this.bits);
    if (scaled < this.low * d) return 1;
    if (scaled > this.high * d) return -1;
    const order = this.power.compareTo(n ** BigInt(this.k), d ** BigInt(this.k), budget);
    return this.k & 1 ? order : signOf(BigInt(order * this.sign));
  }

  /** Takes an interval two steps wide on the grid of 2^-bits, which has the root strictly inside. */
  #follow(bits: number, budget: Budget): void {
    const { k, power } = this;
    for (let extra = 4; ; extra *= 2) {
      // The power needs as many significant bits as its root has.
      const rough = power.interval;
      const size = bitLength(sizesOf(rough)[1]) - rough.bits;
      const known = power.refine(bits + Math.ceil(size / k) - size + extra, budget).interval;
      const [least, most] = sizesOf(known);
      const guess = guessRoot(most, known.bits, k, bits);
      const near = guess > 0n ? guess - 1n : 0n;
      const length = bitLength(guess) + 32;
      budget.spend(digitsOf(k) * (20 + length ** 1.6 / 1000));
      if (compare(raise(near, bits, k, length, true), least, known.bits) >= 0) continue;
      if (compare(raise(near + 2n, bits, k, length, false), most, known.bits) <= 0) continue;
      [this.low, this.high, this.bits] = this.sign > 0 ? [near, near + 2n, bits] : [-near - 2n, -near, bits];
      return;
    }
  }
}

/** An open interval on one side of zero in which a root that is not zero is the only one. */
function roomOf(root: IsolatedRoot, budget: Budget): DyadicInterval {
  const { interval, coefficients: q } = root;
  if (!root.isExact) return interval;
  // The slope keeps its sign while the distance times a bound on q″ is below it.
  const { value, precision } = valueAt(dense.derivative(q), interval.low, interval.bits, 1, budget);
  const reach = bitLength(abs(interval.low) + (1n << BigInt(interval.bits))) - interval.bits;
  const bend = bendOf(q, reach);
  const room = interval.withBits(Math.max(interval.bits, bend - (bitLength(value) - 2 - precision)) + 1);
  return new DyadicInterval(room.low - 1n, room.high + 1n, room.bits);
}

/** The roots of p, whose stride is k, rising: at least those in the range. `isolate` gives those of another polynomial. */
export function rootsByPower(
  p: readonly bigint[],
  k: number,
  range: ExactRange | undefined,
  isolate: (q: readonly bigint[], range: ExactRange | undefined, isPositive: boolean) => IsolatedRoot[],
  budget: Budget,
): IsolatedRoot[] {
  const first = p[0] ? 0 : 1;
  const q = p.filter((_, i) => i % k === first);
  let image = range;
  if (range) {
    const [a, b, denominator] = [range.low, range.high, range.denominator].map((x) => x ** BigInt(k));
    const holdsZero = !(k & 1) && range.low < 0n && range.high > 0n;
    image = new ExactRange(holdsZero ? 0n : a < b ? a : b, a < b ? b : a, denominator);
  }
  const [below, above]: IsolatedRoot[][] = [[], []];
  for (const power of isolate(q, image, !(k & 1))) {
    const room = roomOf(power, budget);
    const root = new RootOfPower(p, power, k, room.high > 0n ? 1 : -1).enter(room, budget);
    (room.high > 0n ? above : below).push(root);
    if (!(k & 1)) below.unshift(root.mirror());
  }
  return below.concat(first ? [new IsolatedRoot(p, 0n, 0n, 0, 0)] : [], above);
}

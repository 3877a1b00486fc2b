// Alberti and Mourrain, Algorithm 2.1, in §2.2, "Univariate Subdivision Solver": bisection by Descartes' rule.
// Unlike theirs it has no ε: it takes a square-free polynomial and isolates every root. The halving is in doubles, and
// where they fail, a piece gets fresh ones from its own expansion. Proof: docs/proofs/roots.md#one-variable.
import type { Budget, KernelName } from "@topo/control";
import { withinLimit, type Heap } from "@topo/control/internal";
import { ExactRange } from "@topo/interval";
import { bitLength, scaleByPowerOfTwo, signOf } from "@topo/interval/internal";
import { clusterSize, isSteady, zoom } from "./cluster";
import { Expansion, digitsOf, exponentOf, type Span } from "./expansion";
import { expand, type Frame } from "./frames";
import { IsolatedRoot } from "./isolated-root";
import { rootsByPower, strideOf } from "./powers";
import { Rounded } from "./rounded";
import { withHeap, type Kernel } from "./scalar-kernel";
import { valueAt } from "./values";

/** From this degree, taking kth roots costs less than the terms that are zero do. */
const STRIDE_DEGREE = 48;
/** An expansion must be this many bits more precise than the values at the ends, besides what the degree takes. */
const NEEDED_BITS = 64;
/** The precision of the first step into a cluster. Of k roots, it can gain a kth as many bits. */
const FIRST_STEP = 128;
/** Doubles hold out long towards zero. After this many halvings there, a leap over empty decades is tried. */
const SINKING = 6;
/** In place of a count: doubles cannot tell. */
const IN_DOUBT = -1;

/** The polynomial's exact sign at the end of a piece, and about the logarithm of its size there, or beside a root. */
interface End {
  readonly sign: number;
  readonly level: number;
}

/** An open interval of positive numbers that is still to be searched. */
interface Piece extends Span {
  readonly high: bigint;
  readonly lowEnd: End;
  readonly highEnd: End;
  /** It has the same low end. */
  readonly frame: Frame;
  /** Where the heap is free for it. Its Bernstein coefficients are there if it has `rounded`, which they came from. */
  readonly at: number;
  rounded: Rounded | undefined;
  /** Whether it is known to lie in the range. */
  isInside: boolean;
  /** The bits that a step into a cluster has just gained. */
  readonly gain: number;
}

/** Every positive root is below 2^this; −Infinity where there is none. */
function rootBound({ heads, lengths, shifts }: Expansion): number {
  const n = heads.length - 1;
  const opposes = (k: number): boolean => heads[k] * Math.sign(heads[n]) < 0;
  let most = -Infinity;
  // A length comes from a rounded head, and so may be one too great.
  for (let k = 0; k < n; k++) if (opposes(k)) most = Math.max(most, Math.ceil((lengths[k] - lengths[n] + 2) / (n - k)));
  // Twice that is Kioustelidis's bound. Less will do while the leading term outweighs those of the other sign.
  for (; most > -Infinity; most--) {
    let share = 0;
    for (let k = 0; k < n; k++) {
      const exponent = shifts[k] - shifts[n] - (n - k) * most;
      if (opposes(k) && exponent > -2100) share -= scaleByPowerOfTwo(heads[k] / heads[n], exponent);
    }
    if (!(share < 0.99)) break;
  }
  return most + 1;
}

/**
 * The real roots of a square-free polynomial, rising: all, or those in a closed range. No end of an interval is a root,
 * unless the interval is that point.
 */
export function isolate(
  p: readonly bigint[],
  range: ExactRange | undefined,
  budget: Budget,
  kernel?: KernelName,
): IsolatedRoot[] {
  if (p.length < 2) return [];
  withinLimit("degree", p.length - 1);
  const search = (q: readonly bigint[], part: ExactRange | undefined, isPositive: boolean): IsolatedRoot[] =>
    withHeap((heap) => {
      const mirrored = part && new ExactRange(-part.high, -part.low, part.denominator);
      const roots = isPositive ? [] : new HalfLine(q, -1, mirrored, heap, budget).run().reverse();
      if (!q[0]) roots.push(new IsolatedRoot(q, 0n, 0n, 0, 0));
      return roots.concat(new HalfLine(q, 1, part, heap, budget).run());
    }, kernel);
  const stride = p.length > STRIDE_DEGREE ? strideOf(p) : 1;
  const roots = stride > 1 ? rootsByPower(p, stride, range, search, budget) : search(p, range, false);
  if (!range) return roots;
  const { low, high, denominator } = range;
  while (roots.length && roots[0].compareTo(low, denominator, budget) < 0) roots.shift();
  while (roots.length && roots[roots.length - 1].compareTo(high, denominator, budget) > 0) roots.pop();
  return roots;
}

/** The search for the positive roots of p(side · x): at least those in the range. */
class HalfLine {
  readonly #roots: IsolatedRoot[] = [];
  /** The lowest piece is last. */
  readonly #stack: Piece[] = [];

  constructor(
    private readonly p: readonly bigint[],
    private readonly side: 1 | -1,
    private readonly range: ExactRange | undefined,
    private readonly heap: Heap<Kernel>,
    private readonly budget: Budget,
  ) {}

  run(): IsolatedRoot[] {
    const { p, range } = this;
    if (range && range.high <= 0n) return [];
    const expansion = Expansion.exact(p, this.side);
    this.budget.spend(p.length);
    let scale = rootBound(expansion);
    if (scale === -Infinity) return [];
    if (range) scale = Math.min(scale, bitLength((range.high - 1n) / range.denominator));
    const bits = Math.max(0, -scale);
    const high = 1n << BigInt(scale + bits);
    const frame = { low: 0n, bits, scale, parent: undefined, outer: scale, isHalf: false, level: 0, expansion };
    const rounded = this.#convert(expansion, scale, 0);
    const lowEnd = { sign: signOf(p[0]), level: expansion.size(p[0] ? 0 : 1, scale) };
    const highEnd = this.#endAt(2 * rounded.terms.length - 2, rounded, scale, high, bits);
    this.#stack.push({ low: 0n, high, bits, scale, lowEnd, highEnd, frame, at: 0, rounded, isInside: !range, gain: 0 });
    for (let piece; (piece = this.#stack.pop()); ) this.#visit(piece);
    return this.#roots;
  }

  #visit(piece: Piece): void {
    if (piece.isInside || this.#meetsRange(piece)) {
      let count = this.#count(piece);
      const isSinking = count > 1 && !piece.low && (piece.rounded as Rounded).scale - piece.scale >= SINKING;
      if (count === IN_DOUBT || isSinking) {
        const expansion = this.#expand(piece, Math.min(piece.lowEnd.level, piece.highEnd.level));
        if (this.#entersCluster(piece, expansion)) return;
        piece.rounded = this.#convert(expansion, piece.scale, piece.at);
        count = this.#count(piece);
      }
      if (count === 1) this.#take(piece);
      else if (count) return this.#halve(piece);
    }
    if (!piece.highEnd.sign) this.#roots.push(this.#rootBetween(piece.high, piece.high, piece.bits, 0, undefined));
  }

  #meetsRange(piece: Piece): boolean {
    const { low, high, denominator } = this.range as ExactRange;
    const shift = BigInt(piece.bits);
    const [from, to] = [piece.low * denominator, piece.high * denominator];
    piece.isInside = from >= low << shift && to <= high << shift;
    return piece.isInside || (to > low << shift && from < high << shift);
  }

  /** The number of roots, where Descartes' rule proves it to be 0 or 1. Any more only asks for halving. */
  #count({ rounded, at, scale, lowEnd, highEnd }: Piece): number {
    if (!rounded) return IN_DOUBT;
    const { data } = this.heap;
    const noise = rounded.noise(scale);
    const size = rounded.terms.length;
    let changes = 0;
    let hidden = 0;
    let last = lowEnd.sign;
    for (let i = at + 2; i < at + 2 * size - 2; i += 2) {
      if (Math.abs(data[i]) > noise * data[i + 1]) {
        const sign = data[i] > 0 ? 1 : -1;
        if (sign === -last) changes++;
        last = sign;
      } else hidden++;
    }
    if (last * highEnd.sign < 0) changes++;
    if (!hidden) return changes;
    // With many hidden, both halves would soon need an expansion.
    return changes > 1 && 4 * hidden < size ? changes : IN_DOUBT;
  }

  #expand({ frame, at }: Piece, level: number): Expansion {
    return expand(frame, level - NEEDED_BITS - 2 * digitsOf(this.p.length), this.heap, at, this.budget);
  }

  #convert(expansion: Expansion, scale: number, at: number): Rounded {
    const rounded = new Rounded(expansion, scale, this.p.length - 1);
    this.budget.spend(5 + expansion.heads.length / 4 + rounded.terms.length ** 2 / 400);
    rounded.convert(this.heap, at);
    return rounded;
  }

  /** The end at x / 2^bits, whose coefficient is at `at`. */
  #endAt(at: number, rounded: Rounded, scale: number, x: bigint, bits: number): End {
    const { data } = this.heap;
    if (Math.abs(data[at]) > rounded.noise(scale) * data[at + 1])
      return { sign: data[at] > 0 ? 1 : -1, level: exponentOf(data[at]) + rounded.exponent };
    const { p, side, budget } = this;
    const { value, precision } = valueAt(p, side > 0 ? x : -x, bits, 0, budget, rounded.expansion);
    if (value) return { sign: signOf(value), level: bitLength(value) - precision };
    for (let finer = bits + 8; ; finer += 8) {
      const beside = (x << BigInt(finer - bits)) - 1n;
      const near = valueAt(p, side > 0 ? beside : -beside, finer, 0, budget, rounded.expansion);
      if (near.value) return { sign: 0, level: bitLength(near.value) - near.precision };
    }
  }

  #halve(piece: Piece): void {
    const { lowEnd, highEnd, frame, at, isInside } = piece;
    const rounded = piece.rounded as Rounded;
    const size = rounded.terms.length;
    this.budget.spend(5 + size / 10 + (size * size) / 600);
    this.heap.reserve(at + 4 * size);
    this.heap.kernel.halve(at, size);
    const scale = piece.scale - 1;
    let { low, high, bits } = piece;
    if (bits + scale < 0) {
      low <<= 1n;
      high <<= 1n;
      bits++;
    }
    const middle = (low + high) >> 1n;
    const end = this.#endAt(at, rounded, scale, middle, bits);
    const own = {
      low: middle,
      bits,
      scale,
      parent: frame,
      outer: scale + 1,
      isHalf: true,
      level: Math.min(end.level, highEnd.level),
      expansion: undefined,
    };
    this.#stack.push(
      { low: middle, high, bits, scale, lowEnd: end, highEnd, frame: own, at, rounded, isInside, gain: 0 },
      { low, high: middle, bits, scale, lowEnd, highEnd: end, frame, at: at + 2 * size, rounded, isInside, gain: 0 },
    );
  }

  /** Puts a far shorter piece with the same roots in this one's place, if they are a cluster. */
  #entersCluster(piece: Piece, rough: Expansion): boolean {
    const k = clusterSize(rough, piece.scale);
    if (!k) return false;
    const places = Math.max(Math.ceil(FIRST_STEP / k), 2 * piece.gain) + 12;
    const expansion = this.#expand(piece, rough.size(k, piece.scale) - k * places);
    const part = isSteady(expansion, piece.scale, k) && zoom(expansion, piece.scale, k, places, this.budget);
    if (!part) return false;
    const { start, gain, level } = part;
    const scale = piece.scale - gain;
    const bits = Math.max(piece.bits, 2 - scale);
    const [shift, step] = [BigInt(bits - piece.bits), BigInt(bits + scale - 2)];
    const low = (piece.low << shift) + (start << step);
    const high = low + (4n << step);
    // No root lies between an end and the one that it replaces, so they have one sign.
    const lowEnd = start ? { sign: piece.lowEnd.sign, level } : piece.lowEnd;
    const highEnd = high < piece.high << shift ? { sign: piece.highEnd.sign, level } : piece.highEnd;
    const { frame: parent, at, isInside } = piece;
    const frame = low
      ? { low, bits, scale, parent, outer: piece.scale, isHalf: false, level, expansion: undefined }
      : parent;
    this.#stack.push({ low, high, bits, scale, lowEnd, highEnd, frame, at, rounded: undefined, isInside, gain });
    return true;
  }

  /** Keeps the one root of a piece, in an interval that has no other at an end. */
  #take({ low, high, bits, lowEnd, highEnd, at, rounded }: Piece): void {
    const signBelow = lowEnd.sign || Math.sign(this.heap.data[at + 2]);
    const root = this.#rootBetween(low, high, bits, signBelow, rounded);
    this.#roots.push(root);
    if (lowEnd.sign && highEnd.sign) return;
    const side = BigInt(this.side);
    const touches = (end: bigint): boolean => {
      const now = root.interval;
      const x = (side * end) << BigInt(now.bits - bits);
      return now.low === x || now.high === x;
    };
    root.refine(-Infinity, this.budget);
    while ((!lowEnd.sign && touches(low)) || (!highEnd.sign && touches(high))) root.shrink(this.budget);
  }

  #rootBetween(low: bigint, high: bigint, bits: number, signBelow: number, near: Rounded | undefined): IsolatedRoot {
    return this.side > 0
      ? new IsolatedRoot(this.p, low, high, bits, signBelow, near)
      : new IsolatedRoot(this.p, -high, -low, bits, -signBelow, near);
  }
}

import { valueOn } from "@topo/algebraic/internal";
import type { Budget } from "@topo/control";
import { isolateEnclosed } from "@topo/descartes/internal";
import { DyadicInterval } from "@topo/interval";
import { bitLength } from "@topo/interval/internal";
import { tableOn } from "../table";
import { liesIn, widen } from "../window";
import type { Outline, Stack } from "./outline";

/** An exact point of the plane: s and t, on the grid of 2^-bits and at most two steps wide. */
export type Base = (bits: number) => [s: DyadicInterval, t: DyadicInterval];

const stackOn = (stack: Stack, [s, t]: readonly DyadicInterval[], budget: Budget): DyadicInterval[] =>
  stack.map((table) => tableOn(table, s, t, budget));

/** The square-free part of f over a point, where its gcd with its derivative has degree `order`; undefined for too few bits. */
export function reducedOver(
  outline: Outline,
  point: readonly DyadicInterval[],
  order: number,
  budget: Budget,
): DyadicInterval[] | undefined {
  const rest = stackOn(outline.f, point, budget);
  if (!order) return rest;
  const common = stackOn(outline.subresultants[order], point, budget);
  const monic = common.slice(0, order).flatMap((c) => c.div(common[order]) ?? []);
  if (!monic.length) return undefined;
  for (let i = rest.length - 1; i >= order; i--)
    monic.forEach((c, j) => (rest[i - order + j] = rest[i - order + j].sub(rest[i].mul(c))));
  return rest.slice(order);
}

/** The distinct real points of the surface over an exact point, by rising w. */
export class Column {
  /** An interval about each, whose ends are not roots. */
  readonly slots: DyadicInterval[];
  readonly #roots: DyadicInterval[];
  #coefficients: DyadicInterval[] = [];
  #precision = 48;

  constructor(
    private readonly outline: Outline,
    readonly base: Base,
    readonly order: number,
    private readonly budget: Budget,
  ) {
    let slots;
    do this.#sharpen();
    while (!(slots = isolateEnclosed(this.#coefficients, budget)));
    this.slots = slots;
    this.#roots = [...slots];
  }

  /** An interval about one, on the grid of 2^-bits and at most two steps wide. */
  root(index: number, bits: number): DyadicInterval {
    // The leading coefficient is exact, and every root is simple.
    const above = this.#coefficients[this.#coefficients.length - 1].sign * ((this.slots.length - index) % 2 ? 1 : -1);
    let { low, high, bits: grid } = this.#roots[index];
    while (bitLength(high - low) > grid - bits) {
      if (high - low < 8n) [low, high, grid] = [low << 8n, high << 8n, grid + 8];
      const [from, width] = [low, high - low];
      // A root at the middle hides the sign there, however many bits there are.
      const moved = [4n, 3n].some((eighths) => {
        const x = from + (width * eighths) / 8n;
        const { sign } = valueOn(this.#coefficients, new DyadicInterval(x, x, grid).withBits(this.#precision));
        if (sign === above) high = x;
        else if (sign) low = x;
        return sign;
      });
      this.budget.spend(this.#coefficients.length * (3 + this.#precision / 50));
      if (!moved) this.#sharpen();
    }
    return (this.#roots[index] = new DyadicInterval(low, high, grid)).withBits(bits);
  }

  /** A precision at which, over the rectangle about the point, no sheet meets an end of a slot. */
  calmBits(): number {
    for (let bits = 16; ; bits += bits >> 1) {
      const fine = Math.max(bits, ...this.slots.map((slot) => slot.bits)) + 16;
      const near = this.base(bits).map((x) => widen(x, 1n, 1n).withBits(fine));
      const f = stackOn(this.outline.f, near, this.budget);
      const isClear = (x: bigint, grid: number): number =>
        valueOn(f, new DyadicInterval(x, x, grid).withBits(fine)).sign;
      if (this.slots.every(({ low, high, bits: grid }) => isClear(low, grid) && isClear(high, grid))) return bits;
    }
  }

  /** The root that each root of a column in that rectangle tends to, where its sheet reaches this point. */
  limitsOf(other: Column): number[] {
    return other.slots.map((_, i) => this.slots.findIndex((slot) => liesIn((bits) => other.root(i, bits), slot)));
  }

  /** Whether a little precision shows that the surface is smooth at a root. */
  isPlainlySmooth(index: number): boolean {
    if (!this.order) return true;
    return [24, 80].some((bits) => {
      const w = this.root(index, bits).withBits(bits + 16);
      const point = this.base(bits + 16);
      return this.outline.gradient.some((stack) => valueOn(stackOn(stack, point, this.budget), w).sign);
    });
  }

  #sharpen(): void {
    let reduced;
    do reduced = reducedOver(this.outline, this.base((this.#precision *= 2)), this.order, this.budget);
    while (!reduced);
    this.#coefficients = reduced;
  }
}

// An expansion rounded to doubles: its Bernstein coefficients for Descartes' rule, and a root's first hundred bits or so.
// Proof: docs/proofs/roots.md#an-expansion-in-doubles.
import { UNIT } from "@topo/bernstein/internal";
import type { Heap } from "@topo/control/internal";
import { scaleByPowerOfTwo } from "@topo/interval/internal";
import { CUTTER, approach } from "../doubles/last-bit";
import { digitsOf, exponentOf, type Expansion } from "./expansion";
import type { Kernel } from "./scalar-kernel";

/** The largest term is scaled to 2^this, and those under 2^-this are dropped. That leaves room for sums and for rounding. */
const REACH = 900;
/** Terms this many bits below the constant one are lost even on two doubles. */
const NEGLIGIBLE = 120;

/** The interval between two integers over 2^bits. */
export interface Bracket {
  low: bigint;
  high: bigint;
  bits: number;
}

/** An expansion on the part of width 2^scale at its low end, divided by 2^exponent. */
export class Rounded {
  /** At least three. */
  readonly terms: number[] = [];
  readonly exponent: number;
  /** Bounds the sum of the sizes of what is left out, twice over. The rounding of the terms is not in it. */
  readonly error: number;
  /** What rounding took from each term. */
  #tails: number[] | undefined;

  /** `degree` is that of the whole polynomial. */
  constructor(
    readonly expansion: Expansion,
    readonly scale: number,
    private readonly degree: number,
  ) {
    const exponent = (this.exponent = Math.max(expansion.greatest(scale), expansion.error) - REACH);
    const least = Math.max(expansion.size(0, scale) - NEGLIGIBLE, exponent - REACH);
    const { heads, shifts } = expansion;
    for (let k = 0, last = expansion.degree(scale, least); k <= last || k < 3; k++) {
      const isKept = k <= last && expansion.size(k, scale) > least;
      this.terms.push(isKept ? scaleByPowerOfTwo(heads[k], shifts[k] + expansion.weight(k, scale) - exponent) : 0);
    }
    this.error = scaleByPowerOfTwo(4, Math.max(expansion.error, least + digitsOf(heads.length)) - exponent);
  }

  /** Writes pairs at `at`: a Bernstein coefficient, and a size of which `noise` is the share that it must pass. */
  convert(heap: Heap<Kernel>, at: number): void {
    const { terms, degree } = this;
    heap.reserve(at + 2 * terms.length);
    const { data } = heap;
    for (let k = 0; k < terms.length; k++) {
      data[at + 2 * k] = terms[k];
      data[at + 2 * k + 1] = Math.abs(terms[k]);
    }
    // The constant term is in every coefficient.
    data[at + 1] += (this.error * (degree + 2)) / UNIT;
    heap.kernel.toBernstein(at, terms.length);
  }

  /** That share, for a part of width 2^scale. */
  noise(scale: number): number {
    return (5 + this.scale - scale) * this.terms.length * UNIT;
  }

  /** A far narrower interval within one that isolates a root, where doubles prove one. `signBelow` is the sign below it. */
  narrow(low: bigint, high: bigint, bits: number, signBelow: number): Bracket | undefined {
    const { expansion, terms } = this;
    const isMirrored = expansion.side < 0;
    const start = expansion.offset(isMirrored ? -high : low, bits);
    const end = start + (high - low);
    const from = scaleByPowerOfTwo(Number(start), -bits - this.scale);
    const to = scaleByPowerOfTwo(Number(end), -bits - this.scale);
    if (!(from < to && to <= 1)) return undefined;
    const found = this.#enclose(approach(terms, from, to, (from + to) / 2, isMirrored ? -signBelow : signBelow));
    if (!found) return undefined;
    const places = Math.max(bits + this.scale, 2 - exponentOf(found.radius));
    if (places > 1000) return undefined;
    const near = BigInt(Math.floor(scaleByPowerOfTwo(found.t, places)));
    const middle = near - BigInt(Math.ceil(scaleByPowerOfTwo(found.move, places)));
    const radius = BigInt(Math.ceil(scaleByPowerOfTwo(found.radius, places)));
    const finer = places - this.scale;
    const shift = BigInt(finer - bits);
    // Each of the two roundings lowered the middle by less than one.
    const below = middle - radius;
    const above = middle + radius + 2n;
    if (below < start << shift || above > end << shift) return undefined;
    const origin = expansion.low << BigInt(finer - expansion.bits);
    return isMirrored
      ? { low: -origin - above, high: -origin - below, bits: finer }
      : { low: origin + below, high: origin + above, bits: finer };
  }

  /** Newton's method in twice the precision. The polynomial has opposite signs at t − move ± radius, if both are in [0, 1]. */
  #enclose(t: number): { t: number; move: number; radius: number } | undefined {
    const { terms } = this;
    const tails = (this.#tails ??= this.#roundTails());
    const n = terms.length;
    for (let step = 0; step < 8 && t > 1e-200 && t <= 1; step++) {
      const tHead = CUTTER * t - (CUTTER * t - t);
      const tTail = t - tHead;
      let value = 0;
      let lost = 0;
      let lostSize = 0;
      let size = 0;
      let slope = 0;
      let slopeSize = 0;

      for (let k = n - 1; k >= 0; k--) {
        slope = slope * t + (value + lost);
        slopeSize = slopeSize * t + size;
        const product = value * t;
        const head = CUTTER * value - (CUTTER * value - value);
        const tail = value - head;
        value = product + terms[k];
        const taken = value - product;
        const inProduct = head * tHead - product + head * tTail + tail * tHead + tail * tTail;
        const error = inProduct + (product - (value - taken) + (terms[k] - taken));
        lost = lost * t + (error + tails[k]);
        lostSize = lostSize * t + Math.abs(error) + Math.abs(tails[k]);
        size = size * t + Math.abs(terms[k]);
      }
      value += lost;
      const move = value / slope;
      const noise = this.error + UNIT * (2 * (n + 2) * lostSize + 4 * Math.abs(value) + UNIT * size);
      // Within `reach` of t, the polynomial is within `gap` of the tangent that was computed.
      const reach = 2 * Math.abs(move) + (8 * noise) / Math.abs(slope);
      const gap = noise + n * slopeSize * reach * (5 * UNIT + reach / t);
      const radius = (2 * gap) / Math.abs(slope);
      const isProved = 4 * n * reach < t && 2 * radius <= reach && radius > 1e-290;
      if (isProved && (radius < 1e-21 * t || gap < 4 * noise || Math.abs(move) < 4 * UNIT * t))
        return { t, move, radius };
      t -= move;
    }
    return undefined;
  }

  #roundTails(): number[] {
    const { expansion, scale, exponent } = this;
    const { coefficients, heads, shifts } = expansion;
    return this.terms.map((term, k) => {
      if (!term || Math.abs(heads[k]) <= Number.MAX_SAFE_INTEGER) return 0;
      const top = shifts[k] ? coefficients[k] >> BigInt(shifts[k]) : coefficients[k];
      return scaleByPowerOfTwo(Number(top - BigInt(heads[k])), shifts[k] + expansion.weight(k, scale) - exponent);
    });
  }
}

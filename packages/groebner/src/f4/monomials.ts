// The table of monomials that one computation shares, with their order and arithmetic.
import { withinLimit } from "@topo/control/internal";

/**
 * Monomials as small integers, each held once. The order compares blocks of variables in turn, each by degree reverse
 * lexicographic order: one block is that order, and blocks of one are lexicographic.
 */
export class Monomials {
  readonly variables: number;
  readonly degrees: number[] = [];
  /** Bits for exponents of at least 1, 2, …: a quick way to see that one monomial does not divide another. */
  readonly masks: number[] = [];
  /** For whoever is numbering some monomials, who must leave each at -1 again. */
  readonly places: number[] = [];
  /** Those of each monomial in turn, and then those of one that is being looked up. */
  readonly #exponents: number[] = [];
  /** Linear in the exponents. */
  readonly #hashes: number[] = [];
  /**
   * Also linear: the digits are the sums that the order compares. Below the degree `#base` no digit overflows, so keys
   * are exact, tell monomials apart, and are in their order.
   */
  #keys = new Float64Array(128);
  readonly #base: number;
  readonly #hashWeights: number[] = [];
  readonly #keyWeights: number[] = [];
  /** Each slot has a monomial plus 1, or 0. */
  #slots = new Int32Array(256);
  readonly one: number;

  /** The first `units` variables are the unit vectors of a module, so that no product of two of them is of interest. */
  constructor(
    readonly blocks: readonly number[],
    readonly units = 0,
  ) {
    let n = 0;
    for (const size of blocks) n += size;
    this.variables = n;
    this.#base = Math.min(2 ** 26, Math.floor(2 ** (52 / n)));
    for (let i = 0, x = 0x9e3779b9 | 0; i < n; i++) {
      x = Math.imul(x ^ (x >>> 15), 0x2c1b3c6d) + 1;
      this.#hashWeights.push(x >>> 2);
      this.#keyWeights.push(0);
    }
    // The digits of a block, from the lowest, are the sums of its first 1, 2, … exponents.
    for (let block = blocks.length - 1, end = n, place = 1; block >= 0; end -= blocks[block--])
      for (let i = end - blocks[block]; i < end; i++, place *= this.#base)
        for (let j = end - blocks[block]; j <= i; j++) this.#keyWeights[j] += place;
    this.one = this.of([]);
  }

  /** Missing exponents are zero. */
  of(exponents: readonly number[]): number {
    const at = this.degrees.length * this.variables;
    for (let i = 0; i < this.variables; i++) this.#exponents[at + i] = i < exponents.length ? exponents[i] : 0;
    return this.#intern();
  }

  variable(index: number): number {
    const at = this.degrees.length * this.variables;
    for (let i = 0; i < this.variables; i++) this.#exponents[at + i] = i === index ? 1 : 0;
    return this.#intern();
  }

  /** Those of `count` variables, from number `from` on. */
  exponents(m: number, count = this.variables, from = 0): number[] {
    return this.#exponents.slice(m * this.variables + from, m * this.variables + from + count);
  }

  /** The number of the first variable that appears, or the count of them all. */
  firstVariable(m: number): number {
    let i = 0;
    while (i < this.variables && !this.#exponents[m * this.variables + i]) i++;
    return i;
  }

  /** With the last variable set to 1. */
  withoutLast(m: number): number {
    const n = this.variables;
    const e = this.#exponents;
    if (!e[m * n + n - 1]) return m;
    for (let i = 0, at = this.degrees.length * n; i < n; i++) e[at + i] = i < n - 1 ? e[m * n + i] : 0;
    return this.#intern();
  }

  /** a · b, or with a sign of -1, a / b. */
  multiply(a: number, b: number, sign = 1): number {
    const degree = this.degrees[a] + sign * this.degrees[b];
    if (this.degrees[a] < this.#base && degree < this.#base) {
      const slots = this.#slots;
      const key = this.#keys[a] + sign * this.#keys[b];
      for (let slot = this.#hashes[a] + sign * this.#hashes[b], m; (m = slots[slot++ & (slots.length - 1)] - 1) >= 0; )
        if (this.#keys[m] === key && this.degrees[m] === degree) return m;
    }
    const n = this.variables;
    const e = this.#exponents;
    for (let i = 0, at = this.degrees.length * n; i < n; i++) e[at + i] = e[a * n + i] + sign * e[b * n + i];
    return this.#intern();
  }

  lcm(a: number, b: number): number {
    const n = this.variables;
    const e = this.#exponents;
    for (let i = 0, at = this.degrees.length * n; i < n; i++) e[at + i] = Math.max(e[a * n + i], e[b * n + i]);
    return this.#intern();
  }

  divides(a: number, b: number): boolean {
    if (this.masks[a] & ~this.masks[b]) return false;
    const n = this.variables;
    const e = this.#exponents;
    for (let i = 0; i < n; i++) if (e[a * n + i] > e[b * n + i]) return false;
    return true;
  }

  /** Positive where a is the greater. */
  compare(a: number, b: number): number {
    if (this.degrees[a] < this.#base && this.degrees[b] < this.#base)
      return this.#keys[a] > this.#keys[b] ? 1 : a === b ? 0 : -1;
    const { variables: n, blocks } = this;
    const e = this.#exponents;
    for (let block = 0, i = 0; block < blocks.length; block++) {
      let degree = 0;
      let last = 0;
      for (const end = i + blocks[block]; i < end; i++) {
        const difference = e[a * n + i] - e[b * n + i];
        degree += difference;
        last = difference || last;
      }
      if (last) return degree || -last;
    }
    return 0;
  }

  /** The monomial whose exponents stand just past the last one's. */
  #intern(): number {
    const { variables: n, degrees } = this;
    const e = this.#exponents;
    const at = degrees.length * n;
    let hash = 0;
    for (let i = 0; i < n; i++) hash = (hash + Math.imul(e[at + i], this.#hashWeights[i])) & 0x1fffffff;
    const slots = this.#slots;
    let slot = hash & (slots.length - 1);
    for (let m; (m = slots[slot] - 1) >= 0; slot = (slot + 1) & (slots.length - 1)) {
      if (this.#hashes[m] !== hash) continue;
      let i = 0;
      while (i < n && e[m * n + i] === e[at + i]) i++;
      if (i === n) return m;
    }
    let degree = 0;
    let mask = 0;
    let key = 0;
    for (let i = 0, bits = (30 / n) | 0 || 1; i < n; i++) {
      degree += e[at + i];
      key += e[at + i] * this.#keyWeights[i];
      mask |= ((1 << Math.min(bits, e[at + i])) - 1) << (i * bits) % 30;
    }
    this.#keys[degrees.length] = key;
    this.#hashes.push(hash);
    this.masks.push(mask);
    this.places.push(-1);
    slots[slot] = degrees.push(degree);
    if (2 * degrees.length >= slots.length) this.#grow();
    return degrees.length - 1;
  }

  #grow(): void {
    withinLimit("monomials", this.degrees.length);
    const slots = (this.#slots = new Int32Array((this.#slots.length < 2 ** 16 ? 4 : 2) * this.#slots.length));
    const keys = this.#keys;
    (this.#keys = new Float64Array(slots.length / 2)).set(keys);
    for (let m = 0; m < this.#hashes.length; m++) {
      let slot = this.#hashes[m] & (slots.length - 1);
      while (slots[slot]) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = m + 1;
    }
  }
}

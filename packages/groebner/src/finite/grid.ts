// Evaluation and interpolation in the lanes, on cosets of the roots of unity of one order. Each takes two products of
// small matrices. Proof: docs/proofs/systems.md#substitution.
import { ZERO, type Lanes } from "../lanes/lanes";

/** The order of the roots of unity. The primes must be 1 modulo this. */
export const ORDER = 32;

/** Inverts `rows` rows of cells in place, at the cost of one row of inversions; false where a lane has a zero. */
export function invertAll(lanes: Lanes, at: number, rows: number, width: number): boolean {
  const products = lanes.allocate((rows + 1) * width);
  lanes.top = products;
  const { data, kernel, fields } = lanes;
  data.fill(1, 2 * products, 2 * (products + width));
  for (let i = 0; i < rows * width; i += width)
    kernel.multiplyAdd(products + i + width, products + i, 1, at + i, ZERO, 0, width);
  const inverse = products + rows * width;
  for (let k = 2 * inverse; k < 2 * (inverse + width); k++) {
    if (!data[k]) return false;
    data[k] = fields[k & 1].invert(data[k]);
  }
  for (let i = (rows - 1) * width; i >= 0; i -= width) {
    kernel.multiplyAdd(products + i, products + i, 1, inverse, ZERO, 0, width);
    kernel.multiplyAdd(inverse, inverse, 1, at + i, ZERO, 0, width);
  }
  data.copyWithin(2 * at, 2 * products, 2 * inverse);
  return true;
}

/**
 * The points cⱼωᵏ, where ω has the order `ORDER`. On coset j, t^ORDER has one value zⱼ. So a polynomial is there one of
 * degree below `ORDER`, whose coefficients are polynomials in zⱼ.
 */
export class Grid {
  readonly points: number;
  /** ωᵏʳ and ω⁻ᵏʳ. */
  readonly #forward: number;
  readonly #backward: number;
  /** cⱼʳ and zⱼⁱ, coset after coset. */
  readonly #twists: number;
  readonly #nodePowers: number;
  /** The coefficients of Lagrange's polynomials for the zⱼ, power after power, without their denominators. */
  readonly #lagrange: number;
  /** cⱼ⁻ʳ over those denominators and over `ORDER`, power after power. */
  readonly #untwists: number;
  readonly #scratch: number;

  /** Polynomials to be evaluated have `depth · ORDER` coefficients. */
  constructor(
    private readonly lanes: Lanes,
    private readonly cosets: number,
    private readonly depth: number,
  ) {
    this.points = cosets * ORDER;
    this.#forward = lanes.allocate(ORDER * ORDER);
    this.#backward = lanes.allocate(ORDER * ORDER);
    this.#twists = lanes.allocate(this.points);
    this.#nodePowers = lanes.allocate(cosets * depth);
    this.#lagrange = lanes.allocate(cosets * cosets);
    this.#untwists = lanes.allocate(this.points);
    this.#scratch = lanes.allocate(this.points + ORDER);
  }

  /** Chooses the points for the primes of the lanes; false where two of them coincide. */
  place(): boolean {
    const { lanes, cosets, depth } = this;
    const { data, kernel, fields } = lanes;
    const roots = this.#scratch;
    const [omega0, omega1] = fields.map((field) => {
      for (let x = 2; ; x++) {
        const root = field.pow(x, (field.prime - 1) / ORDER);
        if (field.pow(root, ORDER / 2) === -1) return root;
      }
    });
    lanes.powers(roots, ORDER, omega0, omega1);
    for (let k = 0; k < ORDER; k++) {
      const row = this.#forward + k * ORDER;
      lanes.powers(row, ORDER, data[2 * (roots + k)], data[2 * (roots + k) + 1]);
      data.copyWithin(2 * (this.#backward + ((ORDER - k) % ORDER) * ORDER), 2 * row, 2 * (row + ORDER));
    }

    // The cⱼ are powers of a number that changes with the primes, so no polynomial vanishes on every grid.
    const [shifts, nodes, master] = [0, 1, 2].map((i) => this.#scratch + i * (cosets + 1) + 1);
    const g = (Math.imul(fields[0].prime, 0x2c1b3c6d) >> 11) | 1;
    lanes.powers(shifts - 1, cosets + 1, g, g);
    lanes.powers(nodes - 1, cosets + 1, fields[0].pow(g, ORDER), fields[1].pow(g, ORDER));
    // The product of the z − zⱼ, with its highest coefficient first.
    data.fill(0, 2 * master, 2 * (master + cosets + 1)).fill(1, 2 * master, 2 * master + 2);
    for (let j = 0, copy = master + cosets + 1; j < cosets; j++) {
      const [z0, z1] = [data[2 * (nodes + j)], data[2 * (nodes + j) + 1]];
      lanes.powers(this.#twists + j * ORDER, ORDER, data[2 * (shifts + j)], data[2 * (shifts + j) + 1]);
      lanes.powers(this.#nodePowers + j * depth, depth, z0, z1);
      data.copyWithin(2 * copy, 2 * master, 2 * (master + j + 1));
      kernel.combine(master + 1, master + 1, copy, -z0, -z1, copy, 0, 0, j + 1);
    }

    // Synthetic division by every z − zⱼ at once, and Horner's rule on the quotients.
    const weights = this.#untwists;
    let row = this.#lagrange + (cosets - 1) * cosets;
    data.fill(1, 2 * row, 2 * (row + cosets)).fill(1, 2 * weights, 2 * (weights + cosets));
    for (let i = 1; i < cosets; i++, row -= cosets) {
      kernel.multiplyAdd(row - cosets, row, 1, nodes, master + i, 0, cosets);
      kernel.multiplyAdd(weights, weights, 1, nodes, row - cosets, 1, cosets);
    }
    kernel.combine(weights, weights, weights, ORDER - 1, ORDER - 1, weights, 0, 0, cosets);
    for (let at = weights; at < weights + this.points - cosets; at += cosets)
      kernel.multiplyAdd(at + cosets, at, 1, shifts, ZERO, 0, cosets);
    return invertAll(lanes, weights, ORDER, cosets);
  }

  /** The coefficient of t^(i · ORDER + r) must stand at r · depth + i. */
  evaluate(out: number, coefficients: number): void {
    const { cosets, depth } = this;
    const { kernel } = this.lanes;
    const folded = this.#scratch;
    for (let j = 0; j < cosets; j++)
      kernel.dots(folded + j * ORDER, 1, coefficients, depth, ORDER, this.#nodePowers + j * depth, depth);
    kernel.multiplyAdd(folded, folded, 1, this.#twists, ZERO, 0, this.points);
    for (let at = 0; at < this.points; at += ORDER)
      kernel.dots(out + at, 1, this.#forward, ORDER, ORDER, folded + at, ORDER);
  }

  /** The polynomial of degree below `points` that has some values, with its constant term first. */
  interpolate(out: number, values: number): void {
    const { cosets } = this;
    const { kernel } = this.lanes;
    const folded = this.#scratch;
    for (let j = 0; j < cosets; j++)
      kernel.dots(folded + j, cosets, this.#backward, ORDER, ORDER, values + j * ORDER, ORDER);
    kernel.multiplyAdd(folded, folded, 1, this.#untwists, ZERO, 0, this.points);
    for (let i = 0; i < cosets; i++)
      kernel.dots(out + i * ORDER, 1, folded, cosets, ORDER, this.#lagrange + i * cosets, cosets);
  }
}

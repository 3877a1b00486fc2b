// Decides whether a polynomial is a linear combination of some others, and finds the coefficients.
// Proof: docs/proofs/algebra.md#bases.
import type { Budget } from "@topo/control";
import { bitLength } from "@topo/interval/internal";
import { Lift, fields, type Field, type Ratios, rowReduce } from "@topo/polynomial/internal-modular";
import { combine, residuesOf, type Sparse } from "./f4/sparse";

/**
 * Linearly independent polynomials. Both of its answers are proved: independence modulo a prime implies it over the
 * rationals, and a relation is checked exactly.
 */
export class Span {
  readonly #vectors: Sparse[] = [];
  readonly #places = new Map<number, number>();
  /** Their echelon form modulo one prime, which settles most questions at once. */
  #echelon: { pivot: number; row: Float64Array }[] = [];
  #field = fields().next().value;

  constructor(private readonly budget: Budget) {}

  /** Adds a polynomial that is independent of the others; or else leaves it out, and gives its coefficients in them. */
  absorb(vector: Sparse): Ratios | undefined {
    if (!this.#extend(vector)) {
      const found = this.#solve(vector);
      if ("numerators" in found) return found;
      [this.#field, this.#echelon] = [found, []];
      for (const known of [...this.#vectors, vector]) this.#extend(known);
    }
    this.#vectors.push(vector);
    return undefined;
  }

  /** A polynomial's coefficients in the others, if it has any. */
  express(vector: Sparse): Ratios | undefined {
    const found = this.#solve(vector);
    return "numerators" in found ? found : undefined;
  }

  #place({ monomials }: Sparse): number[] {
    for (const m of monomials) if (!this.#places.has(m)) this.#places.set(m, this.#places.size);
    return monomials.map((m) => this.#places.get(m) as number);
  }

  #extend(vector: Sparse): boolean {
    const field = this.#field;
    const places = this.#place(vector);
    const values = new Float64Array(this.#places.size);
    residuesOf(field, vector).forEach((x, k) => (values[places[k]] = x));
    for (const { pivot, row } of this.#echelon) {
      const factor = values[pivot];
      for (let j = pivot; factor && j < row.length; j++) values[j] = field.reduce(values[j] - factor * row[j]);
    }
    this.budget.spend((values.length * this.#echelon.length) / 30);
    const pivot = values.findIndex(Boolean);
    if (pivot < 0) return false;
    const inverse = field.invert(values[pivot]);
    this.#echelon.push({ pivot, row: values.map((x) => field.mul(x, inverse)) });
    return true;
  }

  /** The coefficients, or a field in which the target is independent. */
  #solve(target: Sparse): Ratios | Field {
    const all = [...this.#vectors, target];
    const places = all.map((vector) => this.#place(vector));
    const [count, width, height] = [this.#vectors.length, all.length, this.#places.size];
    const work = places.flat().length * (1 + bitLength(target.numerators[0] ?? 0n) / 1000);
    const lift = new Lift();
    for (let primes = fields(), used = 0, nextTry = 1; ; ) {
      const field = primes.next().value;
      const scales = all.map(({ denominator }) => field.of(denominator));
      if (scales.includes(0)) continue;
      const matrix = new Float64Array(height * width);
      all.forEach((vector, j) => residuesOf(field, vector).forEach((x, k) => (matrix[places[j][k] * width + j] = x)));
      this.budget.spend(work);
      const pivots = rowReduce(field, matrix, height, this.budget);
      if (pivots.filter((pivot) => pivot >= 0 && pivot < count).length < count) continue;
      if (pivots.includes(count)) return field;
      const solution = new Float64Array(count);
      const inverse = field.invert(scales[count]);
      pivots.forEach(
        (j, row) => j >= 0 && (solution[j] = field.mul(field.mul(matrix[row * width + count], scales[j]), inverse)),
      );
      lift.add(field, solution);
      if (++used < nextTry) continue;
      nextTry = used * 1.15;
      const guess = lift.reconstruct();
      if (guess && !combine(all, [...guess.numerators, -guess.denominator], 1n).monomials.length) return guess;
    }
  }
}

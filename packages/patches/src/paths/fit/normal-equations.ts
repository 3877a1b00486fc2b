// Symmetric, positive definite equations in which each row is kept from its first entry to the diagonal. Cholesky's
// factor has the same outline, so a band costs linear time, even with the few full rows that a closed spline adds.

export class NormalEquations {
  readonly #rows: number[][];

  /** Row i has no entry before the column `firsts[i]`. */
  constructor(private readonly firsts: readonly number[]) {
    this.#rows = firsts.map((first, i) => Array<number>(i - first + 1).fill(0));
  }

  /** Entries above the diagonal are implied, and are passed over. */
  add(i: number, j: number, value: number): void {
    if (j <= i) this.#rows[i][j - this.firsts[i]] += value;
  }

  /** Replaces each right-hand side with its solution. It can be called only once. */
  solve(sides: readonly number[][]): void {
    const [rows, firsts] = [this.#rows, this.firsts];
    const diagonal = (i: number): number => rows[i][i - firsts[i]];
    rows.forEach((row, i) => {
      for (let j = firsts[i]; j <= i; j++) {
        let rest = row[j - firsts[i]];
        for (let k = Math.max(firsts[i], firsts[j]); k < j; k++) rest -= row[k - firsts[i]] * rows[j][k - firsts[j]];
        row[j - firsts[i]] = j < i ? rest / diagonal(j) : Math.sqrt(rest);
      }
    });
    for (const x of sides) {
      for (let i = 0; i < rows.length; i++) {
        for (let j = firsts[i]; j < i; j++) x[i] -= rows[i][j - firsts[i]] * x[j];
        x[i] /= diagonal(i);
      }
      for (let i = rows.length - 1; i >= 0; i--) {
        x[i] /= diagonal(i);
        for (let j = firsts[i]; j < i; j++) x[j] -= rows[i][j - firsts[i]] * x[i];
      }
    }
  }
}

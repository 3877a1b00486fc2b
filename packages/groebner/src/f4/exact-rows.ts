// Reduces the rows of one matrix of F4 in exact arithmetic, to see that they vanish. Proof: docs/proofs/algebra.md#falls.
import type { Budget } from "@topo/control";
import { bitLength, gcd } from "@topo/interval/internal";
import type { Stage } from "./f4";

/**
 * Whether, over the rationals, each row of a stage is a combination of its reducers and of the polynomials that it made.
 * `exact` has the coefficients of each polynomial by its number, times any integer. Those that reduce must have a positive lead.
 */
export function holdsExactly(
  ints: Int32Array,
  { step, made }: Stage,
  exact: readonly (readonly bigint[])[],
  budget: Budget,
): boolean {
  const row = Array<bigint>(step.reducerCount + step.monomials.length).fill(0n);
  // What the rows are multiplied by to keep every quotient whole. That of one row mostly serves the next.
  let scale = 1n;
  let weight = 1;
  const clear = (columns: number, offset: number, values: readonly bigint[]): void => {
    const pivot = offset + ints[columns];
    if (!row[pivot]) return;
    let factor = row[pivot] / values[0];
    const rest = row[pivot] - factor * values[0];
    if (rest) {
      const lacking = values[0] / gcd(values[0], rest);
      for (let j = 0; j < row.length; j++) if (row[j]) row[j] *= lacking;
      factor = row[pivot] / values[0];
      scale *= lacking;
      weight = 1 + (bitLength(scale) * (64 + bitLength(values[0]))) / 400_000;
      budget.spend(row.length * weight);
    }
    for (let k = 0; k < values.length; k++) row[offset + ints[columns + k]] -= factor * values[k];
    budget.spend(values.length * weight);
  };
  for (let at = step.rows; at < step.rows + 4 * step.rowCount; at += 4) {
    exact[ints[at + 3]].forEach((value, k) => (row[ints[ints[at] + k]] = value * scale));
    for (let i = 0; i < step.reducerCount; i++)
      clear(ints[step.reducers + 4 * i], 0, exact[ints[step.reducers + 4 * i + 3]]);
    for (const { polynomial, columns } of made) clear(columns, step.reducerCount, exact[polynomial]);
    if (row.some(Boolean)) return false;
  }
  return true;
}

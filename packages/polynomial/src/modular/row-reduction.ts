// Linear algebra modulo a prime: Gauss–Jordan elimination and determinants.
import type { Budget } from "@topo/control";
import type { Field } from "./prime-field";
import { scratch } from "./modular-kernel";

/** Gauss–Jordan elimination in place. Gives each row's pivot column, or -1 where it depends on the rows before it. */
export function rowReduce(field: Field, matrix: Float64Array, height: number, budget: Budget): Int32Array {
  const width = matrix.length / height;
  const pivots = new Int32Array(height).fill(-1);
  for (let i = 0; i < height; ) {
    // The scratch memory is not held while the budget calls back.
    const { data, kernel } = scratch(matrix.length, field.kernel);
    data.set(matrix);
    const clear = (row: number, by: number): void => {
      const factor = data[row * width + pivots[by]];
      if (factor)
        kernel.addScaled(row * width + pivots[by], by * width + pivots[by], width - pivots[by], -factor, field.prime);
    };
    for (const stop = Math.min(height, i + 64); i < stop; i++) {
      for (let j = 0; j < i; j++) if (pivots[j] >= 0) clear(i, j);
      let column = 0;
      while (column < width && data[i * width + column] === 0) column++;
      if (column === width) continue;
      pivots[i] = column;
      const inverse = field.invert(data[i * width + column]);
      for (let at = i * width + column; at < (i + 1) * width; at++) data[at] = field.mul(data[at], inverse);
      for (let j = 0; j < i; j++) if (pivots[j] >= 0) clear(j, i);
    }
    matrix.set(data.subarray(0, matrix.length));
    budget.spend(i * width);
  }
  return pivots;
}

/** The determinant of a square matrix, given row after row. */
export function determinant(field: Field, matrix: Float64Array, n: number): number {
  const { data, kernel } = scratch(matrix.length, field.kernel);
  data.set(matrix);
  let product = 1;
  for (let k = 0; k < n; k++) {
    const at = k * (n + 1);
    // Adding a lower row, in place of a swap, keeps the sign.
    for (let i = 1; i < n - k && data[at] === 0; i++) kernel.addScaled(at, at + i * n, n - k, 1, field.prime);
    if (data[at] === 0) return 0;
    product = field.mul(product, data[at]);
    const inverse = field.invert(data[at]);
    for (let i = 1; i < n - k; i++)
      kernel.addScaled(at + i * n + 1, at + 1, n - k - 1, -field.mul(data[at + i * n], inverse), field.prime);
  }
  return product;
}

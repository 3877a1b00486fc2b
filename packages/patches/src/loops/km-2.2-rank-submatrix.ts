// Krishnan and Manocha, §2.2, "Parameterizations with base points": there Dixon's matrix is singular everywhere, and a
// maximal non-vanishing minor stands for the surface. The singular values give its order, and Gaussian elimination its
// rows and columns. It has extraneous factors, so what is found with it must be tested on the patches.
import type { Budget } from "@topo/control";
import type { Dixon } from "@topo/implicitize/internal";
import { SingularValueDecomposition } from "ml-matrix";

/** Points that are unlikely to be on a patch that is scaled to about 1. Two, in case one is close to it. */
const ANYWHERE = [
  [0.7137, -0.4219, 0.5933, 1],
  [-0.3571, 0.8291, -0.6469, 1],
];
/** Rounding control points to doubles leaves singular values below this share of the largest, in place of zeros. */
const NEAR_ZERO = 1e-12;
/** They come after a drop by this factor. Those of a nearly flat patch are as small, but fall by degrees and all matter. */
const GAP = 1e-7;

export interface Minor {
  rows: number[];
  columns: number[];
}

/** The rank of Dixon's matrix off the surface. A near base point counts as a base point. */
export function rankOf(dixon: Dixon, budget: Budget): number {
  const ranks = ANYWHERE.map((point) => {
    budget.spend(dixon.order ** 3 / 2);
    const options = { computeLeftSingularVectors: false, computeRightSingularVectors: false };
    const { diagonal } = new SingularValueDecomposition(dixon.at(point), options);
    const rank = diagonal.findIndex((x, i) => x < NEAR_ZERO * diagonal[0] && x < GAP * diagonal[i - 1]);
    return rank < 0 ? dixon.order : rank;
  });
  return Math.min(dixon.rank, Math.max(...ranks));
}

/** Elimination with complete pivoting, for `rank` steps. Gives the pivots' places, and the last of them over the first. */
function eliminate(matrix: number[][], rank: number): Minor & { firmness: number } {
  const [rows, columns, sizes]: number[][] = [[], [], []];
  while (rows.length < rank) {
    let [p, q, size] = [0, 0, -1];
    for (let i = 0; i < matrix.length; i++)
      for (let j = 0; j < matrix.length; j++)
        if (Math.abs(matrix[i][j]) > size && !rows.includes(i) && !columns.includes(j))
          [p, q, size] = [i, j, Math.abs(matrix[i][j])];
    rows.push(p);
    columns.push(q);
    sizes.push(size);
    const top = matrix[p];
    if (size) matrix = matrix.map((row) => row.map((x, j) => x - (row[q] / top[q]) * top[j]));
  }
  return { rows, columns, firmness: sizes[rank - 1] / sizes[0] };
}

/**
 * A minor of order `rank` that does not vanish at `wanted`, if any does not. So a patch or a parameter line through that
 * point does not lie in an extraneous factor, where the minor would say nothing of it.
 */
export function rankSubmatrix(dixon: Dixon, rank: number, wanted: readonly number[]): Minor {
  const all = [...Array(dixon.order).keys()];
  if (rank === dixon.order) return { rows: all, columns: all };
  const there = eliminate(dixon.at(wanted), rank);
  const { rows, columns } = there.firmness > NEAR_ZERO ? there : eliminate(dixon.at(ANYWHERE[0]), rank);
  return { rows, columns };
}

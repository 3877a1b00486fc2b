// Krishnan and Manocha, §2, "Algebraic Formulation of the curve": a point's parameters, from the kernel of the Dixon
// matrix of §2.1. Gauss–Newton steps are added to polish them. It works in doubles, and proves nothing.
import { Budget, TopoError, type BudgetOptions } from "@topo/control";
import { SingularValueDecomposition } from "ml-matrix";
import { Dixon } from "./km-2.1-dixon-matrix";
import { leastSquares } from "./least-squares";
import { homogeneous, type Parametrization } from "./parametrization";
import { RoundedPatch } from "./rounded-patch";

const STARTS = [0.05, 0.35, 0.65, 0.95].flatMap((u, _, all) => all.map((v) => [u, v]));

/** The factor by which a vector of monomials grows from the places `from` to those `step` further on. */
function growth(vector: readonly number[], step: number, from: (place: number) => boolean): number {
  return leastSquares(vector.flatMap((x, i) => (from(i) ? [[x, vector[i + step]]] : [])))[0];
}

/**
 * The real parameters at which a surface passes through a point, to about ten digits: none for a point off it. They are read
 * from the kernel of Dixon's matrix. Where base points or a self-intersection widen that, the unit square is searched too.
 */
export function invertPoint(
  surface: Parametrization,
  point: readonly number[],
  options: BudgetOptions = {},
): number[][] {
  if (!Array.isArray(point) || point.length !== 3 || !point.every(Number.isFinite))
    throw new TopoError("invalid-problem", "a point is three finite numbers");
  const coordinates = homogeneous(surface);
  const dixon = new Dixon(coordinates, Budget.from(options));
  const { order, degrees } = dixon;
  const { diagonal, leftSingularVectors, rightSingularVectors } = new SingularValueDecomposition(
    dixon.at([...point, 1]),
  );
  const n = degrees[1];
  const u = growth(leftSingularVectors.getColumn(order - 1), n, (i) => i + n < order);
  const v = growth(rightSingularVectors.getColumn(order - 1), 1, (i) => (i + 1) % (2 * n) > 0);

  const [sheet, jet] = [RoundedPatch.of(coordinates), new Float64Array(12)];
  const found: number[][] = [];
  for (let at of [[u, v], ...(diagonal[order - 2] > 1e-6 * diagonal[0] ? [] : STARTS)]) {
    let miss = Infinity;
    for (let step = 0; step < 40; step++) {
      sheet.jet(at[0], at[1], jet);
      const rows = point.map((x, k) => [1, 2, 0].map((i) => jet[3 * k + i] - x * jet[9 + i]));
      miss = Math.hypot(...rows.map((row) => row[2])) / Math.hypot(...jet);
      at = leastSquares(rows).map((change, i) => at[i] - change);
    }
    if (miss < 1e-10 && !found.some(([a, b]) => Math.hypot(a - at[0], b - at[1]) < 1e-6)) found.push(at);
  }
  return found.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

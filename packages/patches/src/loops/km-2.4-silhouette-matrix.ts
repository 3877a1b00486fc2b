// Krishnan and Manocha, §2.4, "Formulation of the Silhouette Curve": the silhouette as the singular set of the matrix of
// order 3 in equation (7), which §3 then traces. It proves nothing.
import { RoundedPatch, cross, dot } from "@topo/implicitize/internal";
import { squareFreePart, type Fraction, type Polynomial } from "@topo/polynomial";
import { readViewer, type Viewer } from "../jobs/jobs";
import type { Bezier } from "../model/bezier";
import type { Piece, Settings } from "../model/piece";
import type { MatrixCurve } from "./km-2-matrix-curve";
import { inPlane, traceInPlane } from "./km-3-complex-tracing";
import { count } from "./numerics/tally";

/**
 * X, Y and W, and their two derivatives. A projective map first sends the viewer, a point or a direction in homogeneous
 * coordinates, to infinity along z (§2.3).
 */
function silhouetteMatrix({ coordinates }: Bezier, viewer: readonly Fraction[]): Polynomial[][] {
  const z = viewer.reduce((best, x, k) => (x.abs().gt(viewer[best].abs()) ? k : best), 0);
  const image = coordinates
    .map((p, k) => p.scale(viewer[z]).sub(coordinates[z].scale(viewer[k])).primitive())
    .toSpliced(z, 1);
  return [image, ...["u", "v"].map((name) => image.map((p) => p.derivative(name)))];
}

/** Each column is rounded by itself, which scales it to about 1 and keeps the singular set. */
function rounded(rows: readonly Polynomial[][]): MatrixCurve {
  const columns = [0, 1, 2].map((j) => RoundedPatch.of(rows.map((row) => row[j])).nets);
  const [height, width] = [0, 1].map((axis) => Math.max(...rows[0].map(({ degrees }) => degrees[axis])) + 1);
  const padded = (net: number[][]): number[][] =>
    Array.from({ length: height }, (_, i) => Array.from({ length: width }, (_, j) => net[i]?.[j] ?? 0));
  const layer = (k: number): number[][] => [0, 1, 2].map((i) => [0, 1, 2].map((j) => +(3 * j + i === k)));
  return { sheet: new RoundedPatch(columns.flat().map(padded)), layers: columns.flat().map((_, k) => layer(k)) };
}

/** The same for polynomials that differ by a constant factor. */
const nameOf = (p: Polynomial): string => `${(p.sign < 0 ? p.neg() : p).primitive()}`;

/**
 * The method `tracing` for the silhouette of a patch. Where a determinant has lost a repeated factor or a pole,
 * what is left is traced as a matrix of order 1: inverse iteration hardly converges to a multiple eigenvalue.
 */
export function traceSilhouette(equation: Polynomial, patch: Bezier, viewer: Viewer, settings: Settings): Piece {
  const { budget } = settings;
  const f = squareFreePart(equation, settings);
  budget.begin("finding starting points");
  const rows = silhouetteMatrix(patch, readViewer(viewer));
  const isWhole = nameOf(dot(rows[0], cross(rows[1], rows[2], budget), budget)) === nameOf(f);
  const piece = traceInPlane(inPlane(RoundedPatch.of([f]), isWhole ? rounded(rows) : undefined), settings);
  if (isWhole) count(piece.stats, "inverse-iteration:silhouettes");
  return piece;
}

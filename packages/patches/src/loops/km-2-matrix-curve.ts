// Krishnan and Manocha, §2, "Algebraic Formulation of the curve": a plane curve as the singular set of a matrix
// polynomial M(u, v), whose determinant is never expanded. It is in doubles.
import type { RoundedPatch } from "@topo/implicitize/internal";
import { polynomialEigenvalues } from "./numerics/companion";

/** M(u, v) is a sum of constant square matrices, the layers, each times one polynomial of the sheet. */
export interface MatrixCurve {
  sheet: RoundedPatch;
  layers: number[][][];
}

/** The curve of one polynomial, as a matrix of order 1. */
export const scalarCurve = (sheet: RoundedPatch): MatrixCurve => ({ sheet, layers: [[[1]]] });

/** With u and v exchanged. */
export const turned = ({ sheet, layers }: MatrixCurve): MatrixCurve => ({ sheet: sheet.turned, layers });

/** Every complex v at which M(u, v) is singular: equations (8) and (9) of §3. */
export const eigenvaluesOver = ({ sheet, layers }: MatrixCurve, u: number): number[][] =>
  polynomialEigenvalues(
    sheet
      .line(u)
      .map((factors) =>
        layers[0].map((row, i) => row.map((_, j) => factors.reduce((sum, x, k) => sum + x * layers[k][i][j], 0))),
      ),
  );

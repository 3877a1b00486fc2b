// Makes the patch of a face some of whose sides have new rows. Proof: docs/proofs/welding.md#watertightness.
import { Bezier, transpose, type Net } from "../model/bezier";
import { sizesOf } from "../model/net-sizes";
import type { Face } from "./face";
import { SLACK, type Lazy } from "./lazy";
import { controlPoint, elevate, type Row } from "./rows";

/** `rows` has an entry for each side that changes. */
export function rebuild(face: Face, rows: readonly (Row | undefined)[]): Bezier {
  const { patch } = face;
  const degreeOf = (side: number): number => (rows[side]?.length ?? 0) - 1;
  const m = Math.max(patch.degrees[0], degreeOf(2), degreeOf(3));
  const n = Math.max(patch.degrees[1], degreeOf(0), degreeOf(1));
  const isRaised = m > patch.degrees[0] || n > patch.degrees[1];
  // A hole stands for the point that the face has now.
  const points = isRaised ? raise(face, m, n) : new Array<readonly Lazy[] | undefined>((m + 1) * (n + 1));
  for (const [side, row] of rows.entries())
    if (row)
      for (const [i, point] of elevate(row, side >> 1 ? m : n).entries())
        points[side >> 1 ? i * (n + 1) + (side & 1) * n : side * m * (n + 1) + i] = point;

  const rounded = isRaised ? new Float64Array(4 * points.length) : patch.rounded.slice();
  let { pointError, weightError } = patch;
  let weightedError = patch.error * sizesOf(patch.rounded).weighted;
  for (let index = 0; index < points.length; index++) {
    const point = points[index];
    if (!point) continue;
    const weight = point[3];
    rounded[4 * index + 3] = weight.value;
    weightError = Math.max(weightError, weight.error / (weight.value - weight.error));
    for (let k = 0; k < 3; k++) {
      rounded[4 * index + k] = point[k].value;
      weightedError = Math.max(weightedError, point[k].error);
      pointError = Math.max(pointError, point[k].div(weight).error);
    }
  }
  const exact = (): Net =>
    Array.from({ length: m + 1 }, (_, i) =>
      Array.from({ length: n + 1 }, (_, j) => points[i * (n + 1) + j]?.map((x) => x.exact) ?? patch.net[i][j]),
    );
  const { weighted, isTame } = sizesOf(rounded);
  const error = SLACK * Math.max(weightError, weightedError / weighted);
  const degrees: [number, number] = [m, n];
  const net = isTame ? { degrees, rounded, error, pointError, weightError: SLACK * weightError, exact } : exact();
  const isPolynomial =
    patch.isPolynomial &&
    patch.source?.grid.given[3] === 1 &&
    points.every((point) => !point || (point[3].value === 1 && !point[3].error));
  return new Bezier(net, { origin: patch.origin, isPlain: false, isPolynomial });
}

/** All the control points of a face at higher degrees, row after row. */
function raise(face: Face, m: number, n: number): (readonly Lazy[] | undefined)[] {
  const [rows, columns] = face.patch.degrees.map((degree) => Array.from({ length: degree + 1 }, (_, i) => i));
  const wide = rows.map((i) =>
    elevate(
      columns.map((j) => controlPoint(face, i * columns.length + j)),
      n,
    ),
  );
  return transpose(transpose(wide).map((column) => elevate(column, m))).flat();
}

// The equations of a curve on patches in doubles, with its tangent, and Newton's method onto it. It proves nothing.
import { RoundedPatch, leastSquares } from "@topo/implicitize/internal";
import { cross, dot } from "../../model/directions";

/** Equations whose zeros are a curve. At a point, each gives its gradient and then its value. */
export type System = (point: readonly number[]) => number[][];

export const distance = (a: readonly number[], b: readonly number[]): number =>
  Math.sqrt(a.reduce((sum, x, i) => sum + (x - b[i]) ** 2, 0));

export const inner = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, x, i) => sum + x * b[i], 0);

export const isInside = (point: readonly number[], margin: number): boolean =>
  point.every((x) => x >= -margin && x <= 1 + margin);

/** The residual below which a point is on the curve, for patches that are scaled to about 1. */
export const ON_CURVE = 1e-11;

const jet = new Float64Array(12);

export const planeSystem =
  (sheet: RoundedPatch): System =>
  ([u, v]) => {
    sheet.jet(u, v, jet);
    return [[jet[1], jet[2], jet[0]]];
  };

/** The two derivatives of a patch, and its point. */
function frame(sheet: RoundedPatch, u: number, v: number): number[][] {
  sheet.jet(u, v, jet);
  const point = [jet[0] / jet[9], jet[3] / jet[9], jet[6] / jet[9]];
  return [
    point.map((x, k) => (jet[3 * k + 1] - x * jet[10]) / jet[9]),
    point.map((x, k) => (jet[3 * k + 2] - x * jet[11]) / jet[9]),
    point,
  ];
}

export const pairSystem =
  ([first, second]: readonly RoundedPatch[]): System =>
  (x) => {
    const [p, q] = [frame(first, x[0], x[1]), frame(second, x[2], x[3])];
    return [0, 1, 2].map((k) => [p[0][k], p[1][k], -q[0][k], -q[1][k], p[2][k] - q[2][k]]);
  };

/** Where two patches touch. These further equations make a curve of tangency a simple one. */
export function tangencySystem(sheets: readonly RoundedPatch[]): System {
  const meeting = pairSystem(sheets);
  const leans = (x: readonly number[]): number[] => {
    const [p, q] = [frame(sheets[0], x[0], x[1]), frame(sheets[1], x[2], x[3])];
    return [0, 1].map((i) => dot(cross(p[0], p[1]), q[i]));
  };
  return (x) => {
    const around = x.map((c, i) => [leans(x.with(i, c + 1e-5)), leans(x.with(i, c - 1e-5))]);
    return [...meeting(x), ...leans(x).map((value, k) => [...around.map(([a, b]) => (a[k] - b[k]) / 2e-5), value])];
  };
}

export const residual = (system: System, point: readonly number[]): number =>
  Math.hypot(...system(point).map((row) => row[point.length]));

/** Newton's method, moving only at right angles to each of `fixed`. Undefined unless it settles. */
export function settle(
  system: System,
  start: readonly number[],
  fixed: readonly (readonly number[])[],
  steps: number,
): number[] | undefined {
  let point = [...start];
  for (let step = 0; step < steps; step++) {
    const change = leastSquares([...system(point), ...fixed.map((normal) => [...normal, 0])]);
    point = point.map((x, i) => x - change[i]);
    if (inner(change, change) < 1e-21) return residual(system, point) < ON_CURVE ? point : undefined;
  }
  return undefined;
}

export const axisOf = (dimension: number, axis: number): number[] =>
  Array.from({ length: dimension }, (_, i) => +(i === axis));

/** The same with some coordinates held, and patient enough for a multiple zero. */
export function settleWith(system: System, start: readonly number[], held: readonly number[]): number[] | undefined {
  let point = [...start];
  for (let step = 0; step < 50 && isInside(point, 2); step++) {
    const change = leastSquares(system(point).map((row) => row.map((x, i) => (held.includes(i) ? 0 : x))));
    point = point.map((x, i) => x - change[i]);
    if (inner(change, change) < 1e-26) break;
  }
  return residual(system, point) < 1e-10 ? point : undefined;
}

/** The points of the curve in the box that have the coordinates given, where NaN is free: from a few starts. */
export function complete(system: System, partial: readonly number[]): number[][] {
  const held = [...partial.keys()].filter((i) => !Number.isNaN(partial[i]));
  let starts = [[...partial]];
  for (const i of partial.keys())
    if (!held.includes(i)) starts = starts.flatMap((start) => [0.03, 0.35, 0.66, 0.98].map((x) => start.with(i, x)));
  const found: number[][] = [];
  for (const start of starts) {
    const point = settleWith(system, start, held);
    if (point && isInside(point, 1e-9) && found.every((other) => distance(other, point) > 1e-6)) found.push(point);
  }
  return found;
}

function determinant(rows: readonly (readonly number[])[]): number {
  if (rows.length === 1) return rows[0][0];
  const rest = rows.slice(1);
  return rows[0].reduce((sum, x, j) => sum + (j % 2 ? -x : x) * determinant(rest.map((row) => row.toSpliced(j, 1))), 0);
}

/**
 * The unit tangent, and how firmly the equations meet. With no spare equation its direction is that of their cross product,
 * which reverses only across a singular point; otherwise it leans toward `along`.
 */
export function tangentAt(
  system: System,
  point: readonly number[],
  along?: readonly number[],
): { tangent: number[]; firmness: number } {
  const n = point.length;
  const rows = system(point).map((row) => row.slice(0, n));
  const normal = (some: number[][]): number[] =>
    point.map((_, j) => (j % 2 ? -1 : 1) * determinant(some.map((row) => row.toSpliced(j, 1))));
  let subsets = [rows];
  while (subsets[0].length >= n) subsets = subsets.flatMap((some) => some.map((_, i) => some.toSpliced(i, 1)));
  const best = subsets.map(normal).reduce((a, b) => (inner(a, a) > inner(b, b) ? a : b));
  const firmness = Math.hypot(...best);
  const sign = along && rows.length >= n && inner(best, along) < 0 ? -1 : 1;
  return { tangent: best.map((x) => (sign * x) / firmness), firmness };
}

/** The point of the curve that a rough one stands for. */
export function project(system: System, start: readonly number[]): number[] | undefined {
  let point = [...start];
  for (let step = 0; step < 40 && isInside(point, 0.5); step++) {
    const { tangent, firmness } = tangentAt(system, point);
    if (!firmness) break;
    const change = leastSquares([...system(point), [...tangent, 0]]);
    point = point.map((x, i) => x - change[i]);
    if (inner(change, change) < 1e-26) break;
  }
  return residual(system, point) < 1e-13 ? point : undefined;
}

/** Holds the parameters of one patch, and moves those of the other toward its point. */
export function nearestOn(system: System, start: number[], held: number): number[] {
  let point = start;
  for (let step = 0; step < 4; step++) {
    const change = leastSquares(system(point).map((row) => row.map((x, i) => (i >> 1 === held ? 0 : x))));
    point = point.map((x, i) => x - change[i]);
  }
  return point;
}

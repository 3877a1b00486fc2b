// Proves that two patches lie in one plane, within a distance or exactly. Proof: docs/proofs/patches.md#areas.
import type { Fraction } from "@topo/polynomial";
import type { Bezier } from "../model/bezier";
import { cross, dot, minus, unit, type Vector } from "../model/directions";

function pointsOf({ rounded }: Bezier): Vector[] {
  const points: Vector[] = [];
  for (let i = 0; i < rounded.length; i += 4) points.push([0, 1, 2].map((k) => rounded[i + k] / rounded[i + 3]));
  return points;
}

const longestOf = (vectors: readonly Vector[]): Vector => vectors.reduce((a, b) => (dot(a, a) < dot(b, b) ? b : a));

/** The normal of a plane that all the control points of both patches are within a distance of, if one is found. */
export function commonPlane(
  patches: readonly Bezier[],
  distance: number,
): { normal: Vector; farthest: number } | undefined {
  const points = patches.flatMap(pointsOf);
  const steps = points.map((point) => minus(point, points[0]));
  const longest = longestOf(steps);
  const normal = unit(longestOf(steps.map((step) => cross(longest, step))));
  const heights = steps.map((step) => dot(step, normal));
  const farthest = (Math.max(...heights) - Math.min(...heights)) / 2;
  const error =
    2 * Math.max(...patches.map(({ pointError }) => pointError)) + 8 * Number.EPSILON * Math.hypot(...longest);
  if (!(dot(normal, normal) > 0.5 && farthest <= distance + error)) return undefined;
  if (farthest + error <= distance) return { normal, farthest: farthest > error ? farthest + error : 0 };
  return isCoplanar(patches.flatMap(({ net }) => net.flat())) ? { normal, farthest: 0 } : undefined;
}

/** Whether homogeneous points have rank at most 3, exactly. */
function isCoplanar(points: readonly Fraction[][]): boolean {
  let rows = [...points];
  for (let rank = 0; rank < 3; rank++) {
    const pivot = rows.find((row) => row.some((x) => !x.equals(0)));
    if (!pivot) return true;
    const k = pivot.findIndex((x) => !x.equals(0));
    rows = rows.map((row) => row.map((x, i) => x.sub(pivot[i].mul(row[k]).div(pivot[k]))));
  }
  return rows.every((row) => row.every((x) => x.equals(0)));
}

// Tells a face that covers its area once from one that folds back on itself, or that has no area. Only the first kind is
// outlined by its sides. Proof: docs/proofs/patches.md#areas.
import { longestSide } from "@topo/complex/internal";
import { netsOf, type DoubleNet } from "./double-net";
import type { Bezier } from "./bezier";
import { dot, restrictNet, sum, unit, type Vector } from "./directions";

/** They overlap, so that no fold can hide between them. */
const HALVES: [number, number][] = [
  [0, 0.55],
  [0.45, 1],
];
/** By then a part is about a thirtieth as wide as its face, and its normals are nearly one. */
const DEEPEST = 6;
/** Outweighs the rounding of all those cuts, as a share of the largest control vector. */
const CUT_ERROR = 1e-12;

/** Whether the control vectors of a net, or of each of its parts, lean one way. `slack` is how far one may lean back. */
function leansOneWay(net: Vector[][], error: number, slack: number, depth: number): boolean {
  const vectors = net.flat();
  const way = unit(sum(vectors));
  const leans = vectors.map((vector) => dot(vector, way));
  if (!leans.some((lean) => lean > error)) return false;
  if (leans.every((lean) => lean >= -slack)) return true;
  return (
    depth < DEEPEST &&
    HALVES.every((u) => HALVES.every((v) => leansOneWay(restrictNet(net, [u, v]), error, slack, depth + 1)))
  );
}

/** Whether a face has a normal, and that nowhere turns over by more than moving its points by `weld` could explain. */
export function isUnfolded(patch: Bezier, weld: number): boolean {
  const size = longestSide(patch.bounds);
  const { parts, weight } = netsOf(patch);
  const [du, dv] = [0, 1].map((axis) =>
    parts.map((part): DoubleNet => {
      const own = part.scaled(1 / size);
      const slope = own.derivative(axis);
      return weight ? slope.times(weight).plus(own.times(weight.derivative(axis)), -1) : slope;
    }),
  );
  const normal = [1, 2, 0].map((k) => du[k].times(dv[(k + 1) % 3]).plus(du[(k + 1) % 3].times(dv[k]), -1));
  const [{ m, n }] = normal;
  const net = Array.from({ length: m + 1 }, (_, i) =>
    Array.from({ length: n + 1 }, (_, j) => normal.map(({ values }) => values[i * (n + 1) + j])),
  );
  const error = normal.reduce((total, own) => total + own.error + CUT_ERROR * own.size, 0);
  const speed = Math.max(...[...du, ...dv].map((own) => own.size));
  return leansOneWay(net, error, error + (4 * Math.max(...patch.degrees) * speed * weld) / size, 0);
}

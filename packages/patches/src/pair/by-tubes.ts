// The common curve of two patches by tubes, with a cone at each pole that it meets, and at each plain, exact tangency.
// Proof: docs/proofs/tubes.md.
import type { Budget } from "@topo/control";
import { simplestBetween } from "@topo/curves/internal";
import { toDouble, type Fraction } from "@topo/polynomial";
import type { Bezier } from "../model/bezier";
import { pointOn } from "../model/piece";
import { netsOf } from "../model/double-net";
import { capsOf } from "../tubes/pole-caps";
import type { Field } from "../tubes/search";
import { Sheet } from "../tubes/sheet";
import { tangentCone } from "../tubes/tangent-cone";
import { Tile } from "../tubes/tile";
import { traceField, type Policy, type Traced } from "../tubes/trace-field";
import type { PairTask } from "./pair-task";

/** Newton's method finds a plain tangency this well, so the fractions that are tried have up to five digits. */
const GUESS_ERROR = 1e-11;

const roots = new WeakMap<Bezier, Tile>();

export function rootOf(patch: Bezier): Tile {
  let root = roots.get(patch);
  if (!root) {
    const { parts, weight, origin } = netsOf(patch);
    roots.set(patch, (root = Tile.whole(new Sheet(parts, weight, origin))));
  }
  return root;
}

/** The place and the two derivatives of a patch at a point, exactly; the derivatives up to a positive factor. */
function jetOf({ coordinates }: Bezier, point: readonly Fraction[]): Fraction[][] {
  const [value, ...slopes] = [undefined, "u", "v"].map((name) =>
    coordinates.map((p) => (name ? p.derivative(name) : p).evaluate(point)),
  );
  const place = value.slice(0, 3).map((x) => x.div(value[3]));
  return [place, ...slopes.map((slope) => place.map((x, k) => slope[k].sub(x.mul(slope[3]))))];
}

/** Whether the patches meet at a point, and the first one's derivatives are in the plane of the second one's. */
export function isTangentAt(first: Bezier, second: Bezier, point: readonly Fraction[]): boolean {
  const [[p, ...own], [q, a, b]] = [jetOf(first, point.slice(0, 2)), jetOf(second, point.slice(2))];
  const normal = [1, 2, 0].map((k) => a[k].mul(b[(k + 1) % 3]).sub(a[(k + 1) % 3].mul(b[k])));
  const isFlat = (vector: Fraction[]): boolean =>
    vector
      .map((x, k) => x.mul(normal[k]))
      .reduce((x, y) => x.add(y))
      .equals(0);
  return p.every((x, k) => x.equals(q[k])) && own.every(isFlat);
}

/** It gives way by throwing `too-large`, or where a lone pair's curve would have to be moved. */
export function byTubes(task: PairTask, budget: Budget): Traced | undefined {
  const { first, second, job, settings, known } = task;
  const { weld, isLone, tolerance } = settings;
  const field: Field = { roots: [rootOf(first), rootOf(second)], weld, ...known };
  const spots = (weld ? job.poles : []).flatMap((side) => {
    const [u, v] = pointOn(side & 3, 0);
    return capsOf(field, side, job.patches[side >> 2].at(u, v)).filter(({ apex }) => !field.isTrivial?.(apex));
  });
  const prove: Policy["prove"] = ({ point }) => {
    const exact = point.map((x) => simplestBetween(x - GUESS_ERROR, x + GUESS_ERROR));
    const isExact = exact.every((x) => x.gte(0) && x.lte(1)) && isTangentAt(first, second, exact);
    return isExact ? tangentCone(field, exact.map(toDouble), tolerance) : undefined;
  };
  const traced = traceField(
    field,
    { spots, isPlain: task.isPlain, prove, onArea: () => (task.seemsToOverlap = true) },
    { ...settings, budget },
  );
  return isLone && !traced.isSharp ? undefined : traced;
}

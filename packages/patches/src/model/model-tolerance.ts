// Turns a tolerance in model units into the lengths in parameters that prove it.
// Proof: docs/proofs/modelling.md#the-polyline.
import { TopoError } from "@topo/control";
import type { Bezier } from "./bezier";
import { derivativeBounds } from "./derivative-bounds";

/** The polyline takes this share of `modelTolerance`. The rest is left for the splines that may be fitted to it. */
export const POLYLINE_SHARE = 1 / 2;
/** No edge is longer than this in a parameter, so that one that is straight in them still bends in space. */
export const LONGEST = 1 / 32;
/** Of the polyline's share, the most for the bending of an edge. Cutting an edge is cheaper than tracing more finely. */
const BENDING = 3 / 8;
/** Of the polyline's share, this much is kept for rounding, and as much for an end that is placed by the other patch. */
const RESERVE = 1 / 16;

/**
 * For one patch or one pair: the tolerance in its parameters, and the longest step in a parameter that an edge may have. With
 * those, the polyline on any of the patches is within `POLYLINE_SHARE` of `modelTolerance` of the true curve, in space.
 */
export function lengthsFor(patches: readonly Bezier[], modelTolerance: number): { tolerance: number; longest: number } {
  const allowed = POLYLINE_SHARE * modelTolerance;
  let [speed, bend, rounding] = [0, 0, 0];
  for (const own of patches.map(derivativeBounds)) {
    speed = Math.max(speed, Math.hypot(own.u, own.v));
    bend = Math.max(bend, (own.uu + 2 * own.uv + own.vv) / 8);
    rounding = Math.max(rounding, own.rounding);
  }
  if (!(rounding <= RESERVE * allowed && speed + bend < Infinity)) {
    const finest = rounding / RESERVE / POLYLINE_SHARE;
    const advice = finest + speed + bend < Infinity ? `; it must be at least 1e${Math.ceil(Math.log10(finest))}` : "";
    throw new TopoError(
      "too-large",
      `doubles cannot place the points of this model within \`modelTolerance\`${advice}`,
    );
  }
  const longest = Math.min(LONGEST, Math.sqrt((BENDING * allowed) / bend));
  const left = (1 - 2 * RESERVE) * allowed - bend * longest ** 2;
  // A patch that is one point would allow any tolerance.
  return { tolerance: Math.min(1, left / speed), longest };
}

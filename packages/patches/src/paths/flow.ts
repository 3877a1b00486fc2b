// The way that a curve should run at one of its vertices, from the derivatives of its patches there.
// The rules are in docs/modelling.md#direction.
import { cross, dot, scaled, unit, type Vector } from "../model/directions";
import { jetAt, type Jet } from "./jet";
import type { Leg } from "./legs";
import type { CurveKind } from "./path";

/** A tangent of the curve. `strength` is the sine of the angle at which the sheets cross, or its like; 0 where they touch. */
export interface Flow {
  tangent: Vector;
  strength: number;
  /** One for each patch. */
  jets: Jet[];
}

/** Sheets that cross at less than this are taken to touch. Models that are printed to six decimals are no better. */
export const TOUCHING = 1e-6;
/** How far into a patch its facing is read, from a side on which that may be zero. */
const INSIDE = 1e-3;

export const lengthOf = (a: Vector): number => Math.sqrt(dot(a, a));

export const between = (a: Vector, b: Vector): Vector => [b[0] - a[0], b[1] - a[1], b[2] - a[2]];

function crossing(first: Vector, second: Vector, jets: Jet[]): Flow {
  const tangent = cross(unit(first), unit(second));
  return { tangent: unit(tangent), strength: lengthOf(tangent), jets };
}

/** The normal, unless the patch is so pinched there that it is only rounding. */
const normalOf = ({ du, dv, normal }: Jet): Vector =>
  lengthOf(normal) > 1e-12 * (dot(du, du) + dot(dv, dv)) ? normal : [0, 0, 0];

/** Along the side in which a leg lies, with the patch on the left, seen from the tip of its normal. */
function alongSide({ fixed, parameters }: Leg, jets: readonly Jet[]): Vector {
  const k = 31 - Math.clz32(fixed & -fixed);
  const { du, dv } = jets[k >> 1];
  return scaled(unit(k & 1 ? du : dv), parameters[0][k] === (k & 1) ? -1 : 1);
}

/** With the part that faces the viewer on the left. Turning the patch over changes both, and so not the direction. */
function outline(leg: Leg, jet: Jet, viewer: Vector): Flow {
  const { point, du, dv, second } = jet;
  const sight = unit(between(scaled(point, viewer[3]), viewer));
  const size = lengthOf(normalOf(jet)) || Infinity;
  const slope = (a: Vector, b: Vector): number => (dot(cross(a, dv), sight) + dot(cross(du, b), sight)) / size;
  const fu = slope(second[0], second[1]);
  const fv = slope(second[1], second[2]);
  if (!leg.fixed)
    return { tangent: unit(between(scaled(dv, fu), scaled(du, fv))), strength: Math.hypot(fu, fv), jets: [jet] };
  // On a crease the facing does not pass through zero, but jumps.
  const axis = leg.fixed & 1 ? 0 : 1;
  const inward = (leg.parameters[0][axis] ? -1 : 1) * (axis ? fv : fu);
  const facing = dot(jet.normal, sight) / size / INSIDE + inward;
  return { tangent: scaled(alongSide(leg, [jet]), facing < 0 ? -1 : 1), strength: Math.abs(facing), jets: [jet] };
}

/** The outline of a face that lies in the plane has the face on its left, as the section of a solid has the solid. */
function roundFace(leg: Leg, jets: Jet[], normal: Vector): Flow | undefined {
  const middle = crossing(normal, normalOf(jetAt(leg.patches[0], 0.5, 0.5)), jets);
  if (middle.strength > TOUCHING) return undefined;
  const side = dot(unit(normalOf(jets[0])), unit(normal));
  return { tangent: scaled(alongSide(leg, jets), Math.sign(side)), strength: Math.abs(side), jets };
}

/** At the vertex with this place in a leg. */
export function flowAt(leg: Leg, place: number, curves: CurveKind): Flow {
  const at = leg.parameters[place];
  const first = jetAt(leg.patches[0], at[0], at[1], curves.kind === "silhouette" ? 2 : 1);
  if (curves.kind === "silhouette") return outline(leg, first, curves.viewer);
  if (curves.kind === "section") {
    const flow = crossing(curves.normal, normalOf(first), [first]);
    return (leg.fixed && flow.strength <= TOUCHING && roundFace(leg, flow.jets, curves.normal)) || flow;
  }
  const second = jetAt(leg.patches[1], at[2], at[3]);
  return crossing(normalOf(first), normalOf(second), [first, second]);
}

/** The curve's unit tangent, in either direction, if the derivatives show it. */
export function tangentOf(leg: Leg, { tangent, strength, jets }: Flow): Vector | undefined {
  if (strength > TOUCHING) return tangent;
  return leg.fixed && jets.every((jet) => lengthOf(normalOf(jet))) ? alongSide(leg, jets) : undefined;
}

// What happens where one leg of a path meets the next: whether it turns a corner, in space or in a surface's parameters.
// A wrong answer costs a spline some control points or some smoothness, and never its tolerance.
import { dot, scaled, unit, type Vector } from "../model/directions";
import { between, flowAt, lengthOf, tangentOf } from "./flow";
import type { Jet } from "./jet";
import { goesOn, type Leg } from "./legs";
import type { CurveKind } from "./path";

export interface Joint {
  isCorner: boolean;
  /** For each sheet. At a break, one trimming curve ends and another begins. */
  sheets: ("smooth" | "corner" | "break")[];
}

/** In radians. Modellers take faces that meet at under a degree or so to be tangent. */
const CORNER = 0.01;
/** The same between two chords, which serve where there is no tangent. Those of a smooth curve seldom turn by half of this. */
const CORNER_OF_CHORDS = 0.25;

/** How fast a surface's own u and v change, for a unit of length along a tangent. */
function ratesOf({ patches }: Leg, sheet: number, { du, dv }: Jet, tangent: Vector): number[] {
  const { u, v } = patches[sheet].origin;
  const e = dot(du, du);
  const f = dot(du, dv);
  const g = dot(dv, dv);
  const a = dot(du, tangent) / (e * g - f * f);
  const b = dot(dv, tangent) / (e * g - f * f);
  return [(g * a - f * b) * (u[1] - u[0]), (e * b - f * a) * (v[1] - v[0])];
}

const chordOf = ({ vertices }: Leg, edge: number, points: readonly Vector[]): Vector =>
  unit(between(points[vertices[edge]], points[vertices[edge + 1]]));

export function jointOf(before: Leg, after: Leg, points: readonly Vector[], curves: CurveKind): Joint {
  const last = before.vertices.length - 1;
  const arriving = flowAt(before, last, curves);
  const leaving = flowAt(after, 0, curves);
  const a = tangentOf(before, arriving);
  const b = tangentOf(after, leaving);
  const inward = a ?? chordOf(before, last - 1, points);
  const either = b ?? chordOf(after, 0, points);
  // A tangent's sign depends on which way its patches face.
  const outward = (a || b) && dot(inward, either) < 0 ? scaled(either, -1) : either;
  const most = a && b ? CORNER : CORNER_OF_CHORDS;
  const isCorner = !(lengthOf(between(inward, outward)) < most);

  const sheets = before.patches.map((patch, sheet) => {
    if (!goesOn(before, after, sheet)) return "break";
    if (isCorner || patch === after.patches[sheet]) return isCorner ? "corner" : "smooth";
    const jet = arriving.jets[sheet];
    const from = ratesOf(before, sheet, jet, inward);
    const to = ratesOf(after, sheet, leaving.jets[sheet], outward);
    const { u, v } = patch.origin;
    const inU = (Math.abs(to[0] - from[0]) * lengthOf(jet.du)) / (u[1] - u[0]);
    const inV = (Math.abs(to[1] - from[1]) * lengthOf(jet.dv)) / (v[1] - v[0]);
    return inU + inV < most ? "smooth" : "corner";
  });
  return { isCorner, sheets };
}

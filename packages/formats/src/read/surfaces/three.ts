// Reads three.js's `NURBSSurface`, live or from its JSON.
import type { Numeral } from "../numeral";
import { unsupported } from "../text";
import { refuseTrimmed } from "./trims";

/** A `NURBSSurface` of three.js, or what `JSON.stringify` makes of one. Its `w` is a weight, by which x, y and z are not multiplied. */
export interface ThreeSurface {
  degree1: Numeral;
  degree2: Numeral;
  knots1: ArrayLike<Numeral>;
  knots2: ArrayLike<Numeral>;
  controlPoints: readonly (readonly ({ x: Numeral; y: Numeral; z?: Numeral; w?: Numeral } | readonly Numeral[])[])[];
}

function coordinatesOf(point: ThreeSurface["controlPoints"][0][0]): Numeral[] {
  const isObject = typeof point === "object" && !!point;
  // The defaults are those of `Vector4`.
  const [x, y, z = 0, w = 1, ...rest] = !isObject
    ? []
    : "length" in point
      ? point
      : [point.x, point.y, point.z, point.w];
  if (x === undefined || y === undefined || rest.length)
    throw unsupported("a control point of a three.js surface needs x and y, and may have z and w");
  return [x, y, z, w];
}

/** The surface, as `@topo/patches` takes it. It shares nothing with the one given. */
export function fromThree(surface: ThreeSurface) {
  const { degree1, degree2, knots1, knots2, controlPoints } = surface ?? {};
  const isList = (knots: unknown): boolean => Array.isArray(knots) || ArrayBuffer.isView(knots);
  const isGrid = (rows: unknown): boolean => Array.isArray(rows) && rows.every(Array.isArray);
  if (!degree1 || !degree2 || !isList(knots1) || !isList(knots2) || !isGrid(controlPoints))
    throw unsupported("a three.js surface needs degree1, degree2, knots1, knots2 and rows of controlPoints");
  refuseTrimmed(surface);
  const net = controlPoints.map((row) => row.map(coordinatesOf));
  return {
    degreeU: degree1,
    degreeV: degree2,
    knotsU: Array.from(knots1),
    knotsV: Array.from(knots2),
    controlPoints: net.map((row) => row.map((point) => point.slice(0, 3))),
    weights: net.map((row) => row.map((point) => point[3])),
  };
}

// Turns one free-form surface of a Wavefront file into a NURBS surface, over the range that its `surf` names.
import { withinLimit } from "@topo/control/internal";
import { toFraction } from "@topo/polynomial";
import { unsupported } from "../text";
import { subRange } from "./sub-range";
import { quote } from "./words";

/** A NURBS surface, with its decimals kept as they were written. */
export interface NurbsText {
  degreeU: number;
  degreeV: number;
  knotsU: string[];
  knotsV: string[];
  controlPoints: string[][][];
  weights?: string[][];
}

/** What the statements of a file say about a surface. Each pair is for u, and then v. */
export interface FreeForm {
  name: string;
  /** The words after `cstype`. */
  type: string[];
  degrees: number[];
  ranges: string[][];
  parameters: (string[] | undefined)[];
}

const transpose = <T>(rows: T[][]): T[][] => rows[0].map((_, j) => rows.map((row) => row[j]));

/** A Bézier surface lists only the ends of its segments, which share their borders' control points. */
function knotsOf({ name, type, degrees, ranges, parameters }: FreeForm, axis: number): string[] {
  const [degree, given, [start, end], letter] = [degrees[axis], parameters[axis], ranges[axis], "uv"[axis]];
  const isBezier = type.at(-1) === "bezier";
  withinLimit("patchDegree", degree);
  const least = isBezier ? 2 : 2 * degree + 2;
  if (!given || given.length < least)
    throw unsupported(`${name} needs \`parm ${letter}\` with ${least} or more values`);
  const values = given.map(toFraction);
  if (values.some((value, i) => i && (isBezier ? value.lte(values[i - 1]) : value.lt(values[i - 1]))))
    throw unsupported(`${name} needs \`parm ${letter}\` with values that ${isBezier ? "rise" : "never fall"}`);
  const knots = isBezier
    ? [given[0], ...given.flatMap((value) => Array<string>(degree).fill(value)), given[given.length - 1]]
    : given;
  const ends = [knots[degree], start, end, knots[knots.length - 1 - degree]];
  const [low, from, to, high] = ends.map(toFraction);
  if (from.lt(low) || from.gte(to) || to.gt(high)) {
    const [a, b, c, d] = ends.map((text) => text.slice(0, 30));
    throw unsupported(`${name} runs from ${b} to ${c} in ${letter}, and needs a range that rises within ${a} to ${d}`);
  }
  return knots;
}

/** `points` are [x, y, z] or [x, y, z, weight], with u running fastest. Only a rational surface heeds the weights. */
export function toNurbs(surface: FreeForm, points: string[][]): NurbsText {
  const { name, type, degrees, ranges } = surface;
  if (!type.length) throw unsupported(`${name} needs a \`cstype\` before it`);
  if (!/^(?:rat )?(?:bezier|bspline)$/.test(type.join(" ")))
    throw unsupported(
      `${name} has the cstype ${quote(type.join(" "))}; only bezier and bspline are read, rational or not`,
    );
  if (degrees.length !== 2 || degrees.includes(0))
    throw unsupported(`${name} needs a \`deg\` before it, with two degrees of 1 or more`);
  const knots = [0, 1].map((axis) => knotsOf(surface, axis));
  const [m, n] = knots.map(({ length }, axis) => length - degrees[axis] - 1);
  if (points.length !== m * n)
    throw unsupported(`${name} has ${points.length} control points, and its degrees and \`parm\` call for ${m} × ${n}`);
  const isRational = type[0] === "rat";
  const weighted = points.map(([x, y, z, w = "1"]) => [x, y, z, isRational ? w : "1"]);
  if (isRational && weighted.some((point) => toFraction(point[3]).lte(0)))
    throw unsupported(`${name} has a weight that is not positive`);

  const cut = (axis: number, rows: string[][][]) =>
    subRange({ degree: degrees[axis], knots: knots[axis], rows }, ranges[axis][0], ranges[axis][1]);
  const alongV = cut(
    1,
    Array.from({ length: n }, (_, j) => weighted.slice(j * m, (j + 1) * m)),
  );
  const alongU = cut(0, transpose(alongV.rows));
  return {
    degreeU: degrees[0],
    degreeV: degrees[1],
    knotsU: alongU.knots,
    knotsV: alongV.knots,
    controlPoints: alongU.rows.map((row) => row.map((point) => point.slice(0, 3))),
    ...(isRational && { weights: alongU.rows.map((row) => row.map((point) => point[3])) }),
  };
}

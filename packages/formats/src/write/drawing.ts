// What every writer takes, and the parts that they share: its caption, polylines and singular points.
import { Complex, polylines, type Bounds, type ComplexLists, type Polyline } from "@topo/complex";
import { hullOf, longestSide } from "@topo/complex/internal";
import type { Rational } from "@topo/polynomial";

/** What the writers need of a result. */
export interface Drawing extends ComplexLists {
  box: Bounds;
  /** For curves on patches, the places in space that are drawn for the vertices. */
  points?: number[][];
  /** Splines in space that stand for the edges. DXF holds these in their place. */
  splines?: readonly { degree: number; knots: number[]; controlPoints: number[][]; closed: boolean }[];
  singular?: number[];
  /** For a surface, which of those are points, and which form curves. */
  strata?: { points: number[]; curves: Polyline[] };
  unproved?: Bounds[];
  equations?: string[];
  certified?: boolean;
  /** A picture is seen as a silhouette's `direction` or `eye`, or a section's `plane`, suggests. */
  problem?: { kind: string; direction?: readonly Rational[]; eye?: readonly Rational[]; plane?: readonly Rational[] };
}

/** Curves on patches, in the box in space that holds them. Unproved boxes are in parameters, so are not drawn. */
export function inSpace(drawing: Drawing): Drawing {
  const { points } = drawing;
  if (!points) return drawing;
  const hull = hullOf((points.length ? points : [[0, 0, 0]]).map((point) => point.map((x) => [x, x])));
  const margin = longestSide(hull) / 10 || 1;
  return { ...drawing, vertices: points, box: hull.map(([low, high]) => [low - margin, high + margin]), unproved: [] };
}

const LONGEST_CAPTION = 200;

/** One line that names a drawing, without control characters or anything else that a file cannot hold. */
export function caption({ equations = [], certified }: Drawing): string {
  const characters = [
    ...equations
      .join("; ")
      .slice(0, 2 * LONGEST_CAPTION + 2)
      .replace(/[\p{C}\s]+/gu, " ")
      .trim(),
  ];
  const text = characters.slice(0, LONGEST_CAPTION).join("") + (characters.length > LONGEST_CAPTION ? "…" : "");
  return `${text} (${certified ? "certified" : "not certified"})`.trim();
}

/** The same, for a header that must be ASCII. */
export const asciiCaption = (drawing: Drawing): string => caption(drawing).replace(/[^ -~]/g, "?");

export const singularPoints = ({ strata, singular }: Drawing): number[] => strata?.points ?? singular ?? [];

/** The edges, as polylines that stop at singular points. */
export const linesOf = (drawing: Drawing): Polyline[] =>
  polylines(Complex.fromLists({ vertices: drawing.vertices, edges: drawing.edges }), singularPoints(drawing));

/** Twice the area of a triangle in space, as a vector at right angles to it. */
export function normalOf([a, b, c]: readonly (readonly number[])[]): number[] {
  return [1, 2, 0].map(
    (i) => (b[i] - a[i]) * (c[(i + 1) % 3] - a[(i + 1) % 3]) - (b[(i + 1) % 3] - a[(i + 1) % 3]) * (c[i] - a[i]),
  );
}

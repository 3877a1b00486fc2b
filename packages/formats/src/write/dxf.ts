// Writes a result as DXF.
import { TopoError } from "@topo/control";
import { inThree } from "./buffers";
import { asciiCaption, linesOf, singularPoints, type Drawing } from "./drawing";
import { sectionsOf2000, type Entity } from "./dxf-2000";
import { group, place, section } from "./dxf-groups";

type Spline = NonNullable<Drawing["splines"]>[number];

/** The faces and the points, which both releases hold alike. */
function facesAndPoints(drawing: ReturnType<typeof inThree>): Entity[] {
  const { vertices, triangles, lone } = drawing;
  const point = (layer: string) => (vertex: number) => ({
    type: "POINT",
    layer,
    subclass: "AcDbPoint",
    groups: place(vertices[vertex]),
  });
  const faces = triangles.map(([a, b, c]) => group(...[a, b, c, c].map((vertex, i) => place(vertices[vertex], i))));
  return [
    ...faces.map((groups) => ({ type: "3DFACE", layer: "SURFACE", subclass: "AcDbFace", groups })),
    ...lone.map(point("POINTS")),
    ...singularPoints(drawing).map(point("SINGULAR")),
  ];
}

function sectionsOf12(drawing: Drawing, others: readonly Entity[]): string[] {
  const { vertices, box } = drawing;
  const inSpace = Number(box.length === 3);
  return [
    section("HEADER", [group(9, "$ACADVER", 1, "AC1009")]),
    section("ENTITIES", [
      ...linesOf(drawing).flatMap((line) => [
        group(0, "POLYLINE", 8, "CURVES", 66, 1, place([0, 0, 0]), 70, Number(line.closed) + 8 * inSpace),
        ...line.vertices.map((vertex) => group(0, "VERTEX", 8, "CURVES", place(vertices[vertex]), 70, 32 * inSpace)),
        group(0, "SEQEND", 8, "CURVES"),
      ]),
      ...others.map(({ type, layer, groups }) => group(0, type, 8, layer, groups)),
    ]),
  ];
}

const areNumbers = (list: unknown, count: number): boolean =>
  Array.isArray(list) && list.length === count && list.every(Number.isFinite);

const isSpline = (spline: Spline): boolean =>
  Array.isArray(spline?.controlPoints) &&
  spline.controlPoints.every((point) => areNumbers(point, 3)) &&
  Number.isInteger(spline.degree) &&
  areNumbers(spline.knots, spline.controlPoints.length + spline.degree + 1);

function entityOf({ degree, knots, controlPoints, closed }: Spline): Entity {
  const groups = [
    group(70, closed ? 1 : 0, 71, degree, 72, knots.length, 73, controlPoints.length, 74, 0),
    ...knots.map((knot) => group(40, knot)),
    ...controlPoints.map((point) => place(point)),
  ];
  return { type: "SPLINE", layer: "CURVES", subclass: "AcDbSpline", groups: groups.join("\n") };
}

/**
 * DXF of release 12, which CAD programs and cutters all read. Its layers are CURVES, SURFACE, POINTS and SINGULAR.
 * A drawing's `splines` take the place of its polylines, and need release 2000.
 */
export function toDxf(given: Drawing): string {
  const drawing = inThree(given, "DXF");
  const { splines } = drawing;
  if (splines !== undefined && !(Array.isArray(splines) && splines.every(isSpline)))
    throw new TopoError("invalid-problem", "`splines` must be a list of splines in space, as `fitSplines` gives");
  const others = facesAndPoints(drawing);
  const sections = splines ? sectionsOf2000([...splines.map(entityOf), ...others]) : sectionsOf12(drawing, others);
  return [group(999, asciiCaption(drawing)), ...sections, group(0, "EOF\n")].join("\n");
}

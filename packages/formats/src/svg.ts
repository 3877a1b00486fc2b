import { Complex, polylines, type Bounds } from "@topo/complex";
import { UnionFind, centreOf, hullOf, longestSide } from "@topo/complex/internal";
import { caption, type Drawing } from "./drawing";
import { viewOf, type View } from "./view";

const INK = "#1d4e89";
const MARK = "#c8321e";
const DOUBT = "#e69500";
/** A feature fewer pixels across than this gets a mark. */
const VISIBLE = 4;

const number = (x: number): string => String(Math.round(100 * x) / 100);
const path = (points: readonly number[][]): string =>
  `M${points.map(([x, y]) => `${number(x)} ${number(y)}`).join("L")}`;
const circle = (name: string, [x, y]: readonly number[], radius: number, paint: string): string =>
  `<circle class="${name}" cx="${number(x)}" cy="${number(y)}" r="${radius}" ${paint}/>`;
const escape = (text: string): string => text.replace(/[&<>"']/g, (c) => `&#${c.charCodeAt(0)};`);
const extentOf = (points: readonly number[][]): Bounds =>
  hullOf(
    points.map(([x, y]) => [
      [x, x],
      [y, y],
    ]),
  );

/**
 * A picture. Singular points are red dots, lone points are dots, a component too small to see is ringed, and unproved
 * boxes are shaded in orange. Each mark has a class: `singular`, `lone`, `tiny` or `unproved`.
 */
export function toSvg(drawing: Drawing): string {
  const { box, singular = [], unproved = [], triangles = [] } = drawing;
  const view = viewOf(box);
  const points = drawing.vertices.map(view.project);
  const lines = polylines(Complex.fromLists(drawing), singular).map(
    ({ vertices, closed }) => path(vertices.map((i) => points[i])) + (closed ? "Z" : ""),
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${view.width}" height="${view.height}" viewBox="0 0 ${view.width} ${view.height}" stroke-linejoin="round" stroke-linecap="round">`,
    `<title>${escape(caption(drawing))}</title>`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    `<path d="${outline(box, view)}" fill="none" stroke="#bbb"/>`,
    ...(box.length === 2 ? [`<path d="${axes(box, view)}" stroke="#e4e4e4"/>`] : []),
    ...shade(triangles.map((triangle) => triangle.map((i) => points[i]))),
    ...unproved.map((bounds) => doubt(bounds, view)),
    ...lines.map((d) => `<path class="curve" d="${d}" fill="none" stroke="${INK}" stroke-width="2"/>`),
    ...smallParts(drawing, points),
    ...singular.map((i) => circle("singular", points[i], 3.5, `fill="${MARK}"`)),
    "</svg>\n",
  ].join("\n");
}

function corners(box: Bounds, view: View): number[][] {
  const sides = box.slice(0, 3);
  return Array.from({ length: 1 << sides.length }, (_, bits) =>
    view.project(sides.map((ends, i) => ends[(bits >> i) & 1])),
  );
}

function outline(box: Bounds, view: View): string {
  const points = corners(box, view);
  return points
    .flatMap((point, i) =>
      [1, 2, 4].map((bit) => (!(i & bit) && points[i | bit] ? path([point, points[i | bit]]) : "")),
    )
    .join("");
}

function axes(box: Bounds, view: View): string {
  return box.map(([low, high], i) => (low < 0 && high > 0 ? path(corners(box.with(i, [0, 0]), view)) : "")).join("");
}

function doubt(box: Bounds, view: View): string {
  const points = corners(box, view);
  const extent = extentOf(points);
  const paint = `fill="${DOUBT}" fill-opacity="0.25" stroke="${DOUBT}"`;
  if (longestSide(extent) < VISIBLE) return circle("unproved", centreOf(extent), 7, paint);
  return `<path class="unproved" d="${box.length === 2 ? `${path([0, 1, 3, 2].map((i) => points[i]))}Z` : outline(box, view)}" ${paint}/>`;
}

function smallParts({ edges = [], triangles = [] }: Drawing, points: number[][]): string[] {
  const sets = new UnionFind(points.length);
  for (const cell of [...edges, ...triangles]) for (const vertex of cell) sets.unite(cell[0], vertex);
  return sets.groups(points).flatMap((part) => {
    if (part.length === 1) return circle("lone", part[0], 3, `fill="${INK}"`);
    return longestSide(extentOf(part)) < VISIBLE ? circle("tiny", part[0], 6, `fill="none" stroke="${INK}"`) : [];
  });
}

/** Triangles from the back to the front, the positive side blue and the negative one amber. */
function shade(triangles: number[][][]): string[] {
  const depth = ([a, b, c]: number[][]): number => a[2] + b[2] + c[2];
  return triangles
    .sort((s, t) => depth(s) - depth(t))
    .map((triangle) => {
      const [u, v] = [1, 2].map((i) => triangle[i].map((x, k) => x - triangle[0][k]));
      const normal = [0, 1, 2].map((k) => u[(k + 1) % 3] * v[(k + 2) % 3] - u[(k + 2) % 3] * v[(k + 1) % 3]);
      const light =
        (Math.sign(normal[2]) * (0.8 * normal[2] - 0.36 * normal[0] - 0.48 * normal[1])) / Math.hypot(...normal) || 0;
      // The picture's axes are left-handed.
      const tint = normal[2] < 0 ? [110, 170, 240] : [240, 185, 100];
      const colour = `#${tint
        .map((c) =>
          Math.round(c * (0.35 + 0.65 * Math.max(0, light)))
            .toString(16)
            .padStart(2, "0"),
        )
        .join("")}`;
      return `<path d="${path(triangle)}Z" fill="${colour}" stroke="${colour}" stroke-width="0.6"/>`;
    });
}

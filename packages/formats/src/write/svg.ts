// Writes a result as SVG, with marks on what is singular, unproved or too small to see.
import type { Bounds } from "@topo/complex";
import { UnionFind, centreOf, hullOf, longestSide } from "@topo/complex/internal";
import type { PictureOptions } from "./camera";
import { caption, inSpace, linesOf, singularPoints, type Drawing } from "./drawing";
import { UNPROVED, INK, MARK, circle, path } from "./marks";
import { paintSurface } from "./painter";
import { viewOf, type View } from "./view";

/** A feature fewer pixels across than this gets a mark. */
const VISIBLE = 4;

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
export function toSvg(given: Drawing): string;
// eslint-disable-next-line @typescript-eslint/unified-signatures -- apart, so that `results.map(toSvg)` has a type
export function toSvg(given: Drawing, options?: PictureOptions): string;
export function toSvg(given: Drawing, options: PictureOptions = {}): string {
  const drawing = inSpace(given);
  const { box, unproved = [], triangles = [] } = drawing;
  const singular = singularPoints(drawing);
  const view = viewOf(drawing, options);
  const points = drawing.vertices.map(view.project);
  const isFlat = !triangles.length;
  const lines = (isFlat ? linesOf(drawing) : []).map(
    ({ vertices, closed }) => path(vertices.map((i) => points[i])) + (closed ? "Z" : ""),
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${view.width}" height="${view.height}" viewBox="0 0 ${view.width} ${view.height}" stroke-linejoin="round" stroke-linecap="round">`,
    `<title>${escape(caption(drawing))}</title>`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    ...(view.hasBox ? [`<path d="${outline(box, view)}" fill="none" stroke="#bbb"/>`] : []),
    ...(box.length === 2 ? [`<path d="${axes(box, view)}" stroke="#e4e4e4"/>`] : []),
    ...(isFlat ? [] : paintSurface(drawing, view)),
    ...unproved.filter((bounds) => longestSide(bounds) < 1e300).map((bounds) => unprovedMark(bounds, view)),
    ...lines.map((d) => `<path class="curve" d="${d}" fill="none" stroke="${INK}" stroke-width="2"/>`),
    ...smallParts(drawing, points),
    ...(isFlat ? singular : []).map((i) => circle("singular", points[i], 3.5, `fill="${MARK}"`)),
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

function unprovedMark(box: Bounds, view: View): string {
  const points = corners(box, view);
  const extent = extentOf(points);
  const paint = `fill="${UNPROVED}" fill-opacity="0.25" stroke="${UNPROVED}"`;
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

// Renders a result as PNG, with a depth buffer.
import { encode } from "fast-png";
import type { PictureOptions } from "./camera";
import { inSpace, singularPoints, type Drawing } from "./drawing";
import { INK, MARK, channelsOf, shade } from "./marks";
import { splitNormals } from "./normals";
import { viewOf } from "./view";

/** Samples along each side of a pixel. */
const FINE = 2;

/** A shaded preview, 600 pixels across, seen as `toSvg` sees it. Singular points and curves are red. */
export function toPng(given: Drawing): Uint8Array;
// eslint-disable-next-line @typescript-eslint/unified-signatures -- apart, so that `results.map(toPng)` has a type
export function toPng(given: Drawing, options?: PictureOptions): Uint8Array;
export function toPng(given: Drawing, options: PictureOptions = {}): Uint8Array {
  const drawing = inSpace(given);
  const { triangles = [], edges = [], strata } = drawing;
  const view = viewOf(drawing, options);
  const projected = drawing.vertices.map(view.project);
  const points = projected.map((point) => point.map((x) => FINE * x));
  const [width, height] = [FINE * view.width, FINE * view.height];
  const depths = new Float32Array(width * height).fill(-Infinity);
  const colours = new Uint8Array(3 * width * height).fill(255);
  /** Offers each sample in a rectangle to `depthAt`, and paints those that are in front. */
  const cover = (
    xs: number[],
    ys: number[],
    depthAt: (x: number, y: number) => number,
    colour: () => number[],
  ): void => {
    for (let y = Math.max(0, Math.ceil(Math.min(...ys))); y <= Math.min(height - 1, Math.max(...ys)); y++)
      for (let x = Math.max(0, Math.ceil(Math.min(...xs))); x <= Math.min(width - 1, Math.max(...xs)); x++) {
        const depth = depthAt(x, y);
        if (!(depth > depths[y * width + x])) continue;
        depths[y * width + x] = depth;
        colours.set(colour(), 3 * (y * width + x));
      }
  };

  const { normals, corners } = splitNormals({ ...drawing, vertices: projected });
  triangles.forEach((triangle, t) => {
    const [a, b, c] = triangle.map((vertex) => points[vertex]);
    const area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    const [p, q, r] = corners[t].map((i) => normals[i]);
    let [u, v] = [0, 0];
    const depthAt = (x: number, y: number): number => {
      u = ((x - a[0]) * (c[1] - a[1]) - (y - a[1]) * (c[0] - a[0])) / area;
      v = ((b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0])) / area;
      return Math.min(u, v, 1 - u - v) > -1e-9 ? a[2] + u * (b[2] - a[2]) + v * (c[2] - a[2]) : NaN;
    };
    cover([a[0], b[0], c[0]], [a[1], b[1], c[1]], depthAt, () =>
      shade(
        p.map((x, k) => x + u * (q[k] - x) + v * (r[k] - x)),
        area,
      ),
    );
  });

  const [ink, mark] = [INK, MARK].map(channelsOf);
  const dot = ([cx, cy, depth]: readonly number[], radius: number, colour: number[]): void =>
    cover(
      [cx - radius, cx + radius],
      [cy - radius, cy + radius],
      (x, y) => (Math.hypot(x - cx, y - cy) <= radius ? depth + 3 * radius : NaN),
      () => colour,
    );
  const stroke = (from: number, to: number, colour: number[]): void => {
    const [a, b] = [points[from], points[to]];
    const steps = Math.ceil(Math.hypot(a[0] - b[0], a[1] - b[1])) || 1;
    for (let k = 0; k <= steps; k++)
      dot(
        a.map((x, i) => x + (k / steps) * (b[i] - x)),
        colour === mark ? 1.25 * FINE : FINE,
        colour,
      );
  };
  const used = new Set([...edges.flat(), ...triangles.flat()]);
  for (const [from, to] of edges) stroke(from, to, ink);
  for (const { vertices, closed } of strata?.curves ?? [])
    vertices.forEach((vertex, i) => (i || closed) && stroke(vertices.at(i - 1) as number, vertex, mark));
  points.forEach((point, vertex) => used.has(vertex) || dot(point, 3 * FINE, ink));
  for (const vertex of singularPoints(drawing)) dot(points[vertex], 3.5 * FINE, mark);

  const data = new Uint8Array(3 * view.width * view.height).map((_, i) => {
    const [x, y] = [Math.floor(i / 3) % view.width, Math.floor(i / 3 / view.width)];
    let sum = 0;
    for (let k = 0; k < FINE * FINE; k++)
      sum += colours[3 * ((FINE * y + Math.floor(k / FINE)) * width + FINE * x + (k % FINE)) + (i % 3)];
    return sum / (FINE * FINE);
  });
  return encode({ width: view.width, height: view.height, channels: 3, data });
}

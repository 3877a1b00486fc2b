import { ComplexBuilder } from "@topo/complex/internal";
import type { Span, Tick } from "@topo/subdivision/internal";

interface Entry {
  /** The shortest span known to hold this crossing and no other. */
  span: Span;
  vertex: number;
}

/** The points at which the surface crosses lines of the grid. Each is one vertex, whichever cells meet at it. */
export class Vertices {
  readonly builder = new ComplexBuilder(3);
  /** For each vertex, a bit for each face of the box that it lies in: bit 2 · axis + side. */
  readonly walls: number[] = [];
  readonly #lines = new Map<Tick, Map<Tick, Entry[]>>();

  add(point: ArrayLike<number>, walls = 0): number {
    this.walls.push(walls);
    return this.builder.addVertex(point);
  }

  /**
   * The vertex of the one crossing in `span`, on the line through two ticks, or -1 where `locate` fails. Two such spans
   * have the same crossing exactly when they are nested. It is placed by the shortest, so it lies within them all.
   */
  crossing(axis: number, span: Span, u: Tick, v: Tick, locate: () => number | undefined): number {
    let plane = this.#lines.get(u);
    if (!plane) this.#lines.set(u, (plane = new Map()));
    let line = plane.get(v);
    if (!line) plane.set(v, (line = []));
    let entry: Entry | undefined;
    const [low, high] = [span.low.share, span.high.share];
    for (const known of line) {
      if (known.span.high.share < low || known.span.low.share > high) continue;
      if (span.contains(known.span)) return known.vertex;
      if (known.span.contains(span)) entry = known;
    }
    const t = locate();
    if (t === undefined) return -1;
    if (!entry) {
      const [i, j] = [axis ? 0 : 1, axis === 2 ? 1 : 2];
      const point = [0, 0, 0];
      [point[i], point[j]] = [u.value, v.value];
      const walls = (u.outer ? 1 << (2 * i + u.share) : 0) | (v.outer ? 1 << (2 * j + v.share) : 0);
      line.push((entry = { span, vertex: this.add(point, walls) }));
    }
    entry.span = span;
    this.builder.vertices[3 * entry.vertex + axis] = span.at(t);
    return entry.vertex;
  }
}

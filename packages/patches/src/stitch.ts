import { Complex, components, type Bounds, type Component } from "@topo/complex";
import { UnionFind } from "@topo/complex/internal";
import type { Bezier } from "./bezier";
import type { Part } from "./piece";
import { Seams, isOnBorder } from "./seams";

/** Curves on patches. */
export interface PatchCurves {
  /** [u, v] on one patch, or [u, v, r, s] on two. */
  vertices: number[][];
  /** Each vertex's place in space. */
  points: number[][];
  /** Each vertex's patch, or two patches. A vertex on a seam names just one of those that meet there. */
  owners: number[][];
  edges: number[][];
  /** The vertices that are singular, that lie on a border of a patch, and that are cuspidal points. */
  singular: number[];
  boundary: number[];
  cuspidal: number[];
  components: Component[];
  /** Whether the curves are proved, on every patch. */
  certified: boolean;
  /** The boxes of parameters where they are not, and the patches of each. */
  unproved: Bounds[];
  unprovedOwners: number[][];
  /** Counts of the work done. */
  stats: Record<string, number>;
}

/** No edge is longer than this in a parameter, so that one that is straight in them still bends in space. */
const LONGEST = 1 / 32;
/** Two vertices on a seam are one where they are this near. Each is far nearer than that to the truth. */
const SAME = 1e-9;

interface Place {
  key: string;
  at: number[];
}

/** Names the cell of a model that a point of a patch lies in, the same from every patch that has it. */
function placeOf(patch: Bezier, owner: number, [u, v]: readonly number[]): Place {
  const sides = [u === 0, u === 1, v === 0, v === 1].flatMap((yes, side) => (yes ? side : []));
  if (sides.length !== 1) return sides.length ? { key: patch.corner(u, v), at: [] } : { key: `#${owner}`, at: [u, v] };
  const { key, reversed, collapsed } = patch.borders[sides[0]];
  const t = sides[0] < 2 ? v : u;
  return { key, at: collapsed ? [] : [reversed ? 1 - t : t] };
}

/** An unordered pair, in the order that is nearer to another. */
function aligned(pair: number[], other: readonly number[]): number[] {
  const swapped = pair.map((_, i) => pair[i ^ 2]);
  const gap = (own: number[]): number => Math.hypot(...own.map((x, i) => x - other[i]));
  return gap(swapped) < gap(pair) ? swapped : pair;
}

/** Joins the pieces at their vertices on seams. With `unordered`, the two patches of a pair may change places. */
export function stitch(parts: readonly Part[], dimension: number, isModel: boolean, unordered: boolean): PatchCurves {
  const nodes = parts.flatMap((part) => part.piece.vertices.map((vertex) => ({ part, vertex })));
  const sets = new UnionFind(nodes.length);
  const doubts = parts.flatMap(({ piece, owners }) => piece.unproved.map((box) => ({ box, owners })));
  const cells = new Map<string, { node: number; at: number[] }[]>();
  nodes.forEach(({ part, vertex }, node) => {
    if (!isModel || !isOnBorder(vertex)) return;
    const places = part.patches.map((patch, k) => placeOf(patch, part.owners[k], vertex.slice(2 * k)));
    if (unordered) places.sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : a.at[0] - b.at[0]));
    const [key, at] = [places.map((place) => place.key).join("|"), places.flatMap((place) => place.at)];
    const known = cells.get(key) ?? [];
    for (const other of known.filter((own) => own.at.every((x, i) => Math.abs(x - at[i]) <= SAME))) {
      sets.unite(node, other.node);
      const twin = nodes[other.node];
      if (twin.part === part && twin.vertex.every((x, i) => Math.abs(x - vertex[i]) <= SAME))
        doubts.push({ box: vertex.map((x) => [Math.max(0, x - SAME), Math.min(1, x + SAME)]), owners: part.owners });
    }
    cells.set(key, [...known, { node, at }]);
  });

  const result: PatchCurves = {
    ...{ vertices: [], points: [], owners: [], edges: [], singular: [], boundary: [], cuspidal: [], components: [] },
    certified: !doubts.length,
    unproved: doubts.map(({ box }) => box),
    unprovedOwners: doubts.map(({ owners }) => owners),
    stats: { pieces: parts.length },
  };
  const add = ({ patches, owners }: Part, vertex: number[]): number => {
    result.points.push(patches[0].at(vertex[0], vertex[1]));
    result.owners.push(owners);
    if (isOnBorder(vertex)) result.boundary.push(result.vertices.length);
    return result.vertices.push(vertex) - 1;
  };
  const numbers: number[] = [];
  nodes.forEach(({ part, vertex }, node) =>
    numbers.push(sets.find(node) === node ? add(part, vertex) : numbers[sets.find(node)]),
  );

  const seams = new Seams(isModel);
  let first = 0;
  for (const part of parts) {
    const { vertices, edges, singular, cuspidal, stats } = part.piece;
    const own = numbers.slice(first, (first += vertices.length));
    seams.note(part, own);
    for (const [a, b] of edges) {
      if (own[a] === own[b] || seams.take(part, vertices[a], vertices[b])) continue;
      const end = part.patches[0] === part.patches[1] ? aligned(vertices[b], vertices[a]) : vertices[b];
      link(part, vertices[a], end, own[a], own[b]);
    }
    result.singular.push(...singular.map((vertex) => own[vertex]));
    result.cuspidal.push(...cuspidal.map((vertex) => own[vertex]));
    for (const name of ["cells", "fibres"]) result.stats[name] = (result.stats[name] ?? 0) + (stats[name] ?? 0);
  }
  for (const edge of seams.edges()) link(...edge);

  function link(part: Part, from: readonly number[], to: readonly number[], start: number, end: number): void {
    const count = Math.ceil(from.reduce((most, x, i) => Math.max(most, Math.abs(x - to[i])), 0) / LONGEST);
    for (let k = 1; k < count; k++) {
      const vertex = from.map((x, i) => x + (k / count) * (to[i] - x));
      result.edges.push([start, (start = add(part, vertex))]);
    }
    result.edges.push([start, end]);
  }

  result.singular = [...new Set(result.singular)];
  result.components = components(Complex.fromLists(result, dimension), result.singular);
  return result;
}

// Puts the curves of single patches, or of pairs, together as the curves of a model. A join that is not proved is reported.
// Proof: docs/proofs/patches.md#stitching.
import { Complex, components, type Bounds, type Component } from "@topo/complex";
import { TopoError } from "@topo/control";
import { LONGEST } from "../model/model-tolerance";
import type { Part } from "../model/piece";
import type { Shell, Welding } from "../model/shell";
import { findPaths } from "../paths/find-paths";
import type { CurveKind, PatchEdge, Path } from "../paths/path";
import type { Seams } from "./seams";
import { maskOf } from "./stars";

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
  /** The polylines of the components again, each oriented, and with its trimming curves. */
  paths: Path[];
  /** The patches that lie in the plane or are seen edge on, or the pairs that overlap. Their outline is drawn. */
  areas: number[][];
  /** What was moved to join the patches. A result that an earlier release saved has none. */
  welding?: Welding;
  /** Whether the curves are proved, on every patch. */
  certified: boolean;
  /** The boxes of parameters where they are not, and the patches of each. */
  unproved: Bounds[];
  unprovedOwners: number[][];
  /** What was assumed, and what was given but not used. */
  notes: string[];
  /** Counts of the work done. */
  stats: Record<string, number>;
}

/** A vertex takes about a kilobyte on its way to the result. */
const MOST_VERTICES = 2_000_000;

/** An unordered pair, in the order that is nearer to another. */
function aligned(pair: number[], other: readonly number[]): number[] {
  const swapped = pair.map((_, i) => pair[i ^ 2]);
  const gap = (own: number[]): number => Math.hypot(...own.map((x, i) => x - other[i]));
  return gap(swapped) < gap(pair) ? swapped : pair;
}

/** `shells` has one for each patch of a part. A lone patch or pair has no `seams`. */
export function stitch(
  parts: readonly Part[],
  shells: readonly Shell[],
  seams: Seams | undefined,
  kind: CurveKind,
): PatchCurves {
  const result: PatchCurves = {
    ...{ vertices: [], points: [], owners: [], edges: [], singular: [], boundary: [], cuspidal: [], components: [] },
    areas: parts.filter(({ piece }) => piece.isArea).map(({ owners }) => owners),
    ...{ paths: [], certified: false, unproved: [], unprovedOwners: [], notes: [] },
    stats: { pieces: parts.length, cells: 0, fibres: 0 },
  };
  const add = ({ patches, owners }: Part, vertex: number[]): number => {
    result.points.push(patches[0].at(vertex[0], vertex[1]));
    result.owners.push(owners);
    if (maskOf(vertex)) result.boundary.push(result.vertices.length);
    return result.vertices.push(vertex) - 1;
  };
  const find = (node: number): number => seams?.find(node) ?? node;
  const edgesOf = (index: number): number[][] => seams?.edges[index] ?? parts[index].piece.edges;

  const firsts = [0];
  for (const { piece } of parts) firsts.push(firsts[firsts.length - 1] + piece.vertices.length);
  const isWanted = new Uint8Array(firsts[parts.length]).fill(1);
  for (const node of seams?.spare ?? []) isWanted[find(node)] = 0;
  for (const { ends } of seams?.runs ?? []) for (const end of ends) isWanted[find(end)] = 1;
  parts.forEach((_, i) =>
    edgesOf(i).forEach(([a, b]) => (isWanted[find(firsts[i] + a)] = isWanted[find(firsts[i] + b)] = 1)),
  );
  const numbers: number[] = [];
  for (const part of parts)
    for (const vertex of part.piece.vertices) {
      const same = find(numbers.length);
      numbers.push(same < numbers.length ? numbers[same] : isWanted[same] ? add(part, vertex) : -1);
    }

  const inPatches: PatchEdge[] = [];
  const chords = new Set<string>();
  /** `isJoined` tells that both ends are on borders. */
  function link(part: Part, from: number[], to: number[], start: number, end: number, isJoined: boolean): void {
    let step = 0;
    for (let k = 0; k < from.length; k++) step = Math.max(step, Math.abs(from[k] - to[k]));
    let count = Math.ceil(step / part.longest);
    if (part.longest < LONGEST && result.vertices.length + count > MOST_VERTICES)
      throw new TopoError("too-large", `this \`modelTolerance\` needs more than ${MOST_VERTICES} vertices`);
    if (isJoined) {
      // Joining may have given an arc one vertex for both ends, or the ends of another arc.
      const name = `${Math.min(start, end)} ${Math.max(start, end)}`;
      count = Math.max(count, start === end ? 3 : chords.has(name) ? 2 : 1);
      chords.add(name);
    }
    const { patches } = part;
    let last = from;
    for (let k = 1; k < count; k++) {
      const vertex = from.map((x, i) => x + (k / count) * (to[i] - x));
      result.edges.push([start, (start = add(part, vertex))]);
      inPatches.push({ patches, from: last, to: (last = vertex) });
    }
    result.edges.push([start, end]);
    inPatches.push({ patches, from: last, to });
  }

  parts.forEach((part, index) => {
    const { vertices, singular, cuspidal, stats } = part.piece;
    const numberOf = (vertex: number): number => numbers[firsts[index] + vertex];
    for (const [a, b] of edgesOf(index)) {
      const end = part.patches[0] === part.patches[1] ? aligned(vertices[b], vertices[a]) : vertices[b];
      link(part, vertices[a], end, numberOf(a), numberOf(b), !!seams && !!maskOf(end) && !!maskOf(vertices[a]));
    }
    result.singular.push(...singular.map(numberOf));
    result.cuspidal.push(...cuspidal.map(numberOf));
    for (const name in stats) result.stats[name] = (result.stats[name] ?? 0) + stats[name];
  });
  for (const { part, points, ends } of seams?.runs ?? []) {
    const chain = [numbers[ends[0]], ...points.slice(1, -1).map((point) => add(part, point)), numbers[ends[1]]];
    for (let i = 1; i < chain.length; i++)
      link(part, points[i - 1], points[i], chain[i - 1], chain[i], chain.length < 4);
  }

  // Such an edge may pass from one part to another, so only its start is known in the first one's parameters.
  for (const [a, b] of seams?.threads ?? [])
    link(a.part, a.vertex, a.part === b.part ? b.vertex : a.vertex, numbers[a.node], numbers[b.node], false);

  const unprovedBoxes = parts.flatMap(({ piece: { unproved, blurred = [] }, owners }) =>
    [...unproved, ...(seams ? blurred : [])].map((box) => ({ box, owners })),
  );
  for (const { box, owners } of [...unprovedBoxes, ...(seams?.unproved ?? [])]) {
    result.unproved.push(box);
    result.unprovedOwners.push(owners);
  }
  result.certified = !result.unproved.length;
  result.singular = [...new Set(result.singular)].filter((vertex) => vertex >= 0);
  result.components = components(Complex.fromLists(result, 2 * shells.length), result.singular);
  result.paths = findPaths(result, inPatches, kind);
  return result;
}

// A self-intersection is traced twice, as (p, q) and as (q, p). This keeps each pair once, and where the choice is not
// proved, it reports the box as unproved. Proof: docs/proofs/patches.md.
import { polylines, type Polyline } from "@topo/complex";
import { UnionFind } from "@topo/complex/internal";
import type { Arcs, Traced } from "@topo/curves/internal";
import type { Cell } from "@topo/subdivision/internal";
import { CUSPIDAL_ERROR } from "./cuspidal-points";
import { sidesOf } from "../model/patch-equations";
import { toPiece, type Piece } from "../model/piece";

const swap = ([u, v, r, s]: readonly number[]): number[] => [r, s, u, v];

/** The edge that stands for a point of the curve, known to within `error`; undefined where there may be several. */
function edgeAt(root: Cell<Arcs>, point: readonly number[], error: number): number[] | undefined {
  const ends: number[] = [];
  root.forEachLeaf(
    ({ leaf = [] }) => ends.push(...leaf.map(({ vertex }) => vertex)),
    ({ spans }) => spans.every(({ low, high }, i) => point[i] + error >= low.value && point[i] - error <= high.value),
  );
  return ends.length === 2 ? ends : undefined;
}

/**
 * The ordered pairs form a curve that swapping maps to itself. This keeps one of each two components that change places,
 * and half of each that stays. `cuspidalPoints` are the points that stay.
 */
export function keepUnorderedPairs(traced: Traced, cuspidalPoints: () => number[][] | undefined): Piece {
  const piece = toPiece(traced);
  const halves = traced.certified ? chooseHalves(traced, piece.vertices, cuspidalPoints) : undefined;
  // Where something is unproved, so is the choice.
  const lean = ([u, v, r, s]: number[]): number => u - r + Math.SQRT2 * (v - s);
  const edges =
    halves?.edges ??
    withoutMesh(
      piece.edges.filter(([a, b]) => lean(piece.vertices[a]) + lean(piece.vertices[b]) > 0),
      traced.guesses,
    );
  const lone = [...Array(traced.guesses).keys()].filter((vertex) => lean(piece.vertices[vertex]) >= 0);
  const kept = [...new Set([...edges.flat(), ...lone])];
  const places = new Map(kept.map((vertex, i) => [vertex, i]));
  const renumber = (list: readonly number[]): number[] => list.map((vertex) => places.get(vertex) as number);
  return {
    ...piece,
    vertices: kept.map((vertex) => piece.vertices[vertex]),
    edges: edges.map(renumber),
    cuspidal: renumber(halves?.cuspidal ?? []),
    unproved: halves || !traced.certified ? piece.unproved : [sidesOf(4)],
  };
}

/** Where pairs fill an area, the guesses make a mesh of loops that mean nothing. This leaves a tree of them. */
function withoutMesh(edges: readonly number[][], guesses: number): number[][] {
  const sets = new UnionFind(guesses);
  return edges.filter(([a, b]) => {
    if (a >= guesses || b >= guesses) return true;
    const isNew = sets.find(a) !== sets.find(b);
    sets.unite(a, b);
    return isNew;
  });
}

function chooseHalves(
  { root, complex }: Traced,
  vertices: number[][],
  cuspidalPoints: () => number[][] | undefined,
): { edges: number[][]; cuspidal: number[] } | undefined {
  const lines = polylines(complex);
  const lineOf = new Map(lines.flatMap((line, i) => line.vertices.map((vertex) => [vertex, i])));
  const images: { vertex: number; edge: number[] }[] = [];
  root.forEachLeaf(({ leaf = [], size }) => {
    for (const { vertex, point, radius } of leaf) {
      const i = lineOf.get(vertex) as number;
      const edge = images[i] ? undefined : edgeAt(root, swap(point), 2 * radius * size + 1e-15);
      if (edge) images[i] = { vertex, edge };
    }
  });
  if (lines.some((_, i) => !images[i])) return undefined;
  const partners = images.map(({ edge }) => lineOf.get(edge[0]) as number);

  const fixed = partners.some((partner, i) => partner === i) ? cuspidalPoints() : [];
  const cuts = fixed?.map(([u, v]) => ({
    point: [u, v, u, v],
    edge: edgeAt(root, [u, v, u, v], CUSPIDAL_ERROR) ?? [],
  }));
  if (!cuts || cuts.some(({ edge }) => !edge.length)) return undefined;
  const cuspidal: number[] = [];
  const chains: number[][] = [];
  for (const [i, line] of lines.entries()) {
    const own = cuts.filter(({ edge }) => lineOf.get(edge[0]) === i);
    const ends = own.map(({ point }) => vertices.push(point) - 1);
    cuspidal.push(...ends);
    if (partners[i] > i) chains.push(line.closed ? [...line.vertices, line.vertices[0]] : line.vertices);
    if (partners[i] !== i) continue;
    const from = own.length ? placeOf(line, own[0].edge) : line.vertices.indexOf(images[i].vertex);
    const turned = [...line.vertices.slice(from), ...(line.closed ? line.vertices.slice(0, from) : [])];
    const until = (edge: number[]): number[] =>
      turned.slice(0, (placeOf(line, edge) - from + turned.length) % turned.length);
    if (!line.closed) chains.push([ends[0], ...turned]);
    else if (own.length) chains.push([ends[0], ...until(own[1].edge), ends[1]]);
    else chains.push([...until(images[i].edge), turned[0]]);
    if (line.closed && chains[chains.length - 1].length < 4) return undefined;
  }
  return { edges: chains.flatMap((chain) => chain.slice(1).map((vertex, k) => [chain[k], vertex])), cuspidal };
}

/** The place in a polyline of the later end of one of its edges. */
function placeOf({ vertices }: Polyline, edge: readonly number[]): number {
  const [a, b] = edge.map((vertex) => vertices.indexOf(vertex));
  return Math.abs(a - b) > 1 ? 0 : Math.max(a, b);
}

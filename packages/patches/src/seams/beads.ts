// Threads the beads that pieces have guessed along curves of tangency into one curve in space. Neighbours guess the same
// stretch at other points, so incidence cannot join them. It proves nothing, and all of it lies in unproved boxes.
import type { Bounds } from "@topo/complex";
import { UnionFind } from "@topo/complex/internal";
import type { Part } from "../model/piece";
import { touchingPairs } from "../model/touching-pairs";

/** In steps between the beads of one piece: beads this near are one, and those this near may be neighbours. */
const SAME = 0.3;
const BESIDE = 1.7;

export interface Bead {
  /** Nodes are numbered through all the parts, in order. */
  node: number;
  part: Part;
  vertex: number[];
  point: number[];
  step: number;
}

const distance = (a: readonly number[], b: readonly number[]): number =>
  Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

export function beadsOf(part: Part, first: number): Bead[] {
  const { patches, piece } = part;
  return (piece.chains ?? []).flatMap((chain) => {
    const points = chain.map((i) => patches[0].at(piece.vertices[i][0], piece.vertices[i][1]));
    return chain.map((i, k) => {
      const step = Math.max(...[k - 1, k + 1].map((other) => distance(points[k], points[other] ?? points[k])));
      return { node: first + i, part, vertex: piece.vertices[i], point: points[k], step };
    });
  });
}

/** Gives the edges of a least spanning tree, and those that close a long loop. `unite` hears of beads that are one. */
export function threadBeads(given: readonly Bead[], unite: (a: number, b: number) => void): [Bead, Bead][] {
  // Of two that are one, the first is kept, and a bead with no neighbour in its piece has no step to go by.
  const beads = given.toSorted((a, b) => b.step - a.step);
  const boxes = beads.map(({ point, step }): Bounds => point.map((x) => [x - BESIDE * step, x + BESIDE * step]));
  const pairs = (beads.length ? touchingPairs(boxes, boxes) : [])
    .filter(([i, j]) => i < j)
    .map(([i, j]) => ({
      i,
      j,
      length: distance(beads[i].point, beads[j].point),
      step: Math.max(beads[i].step, beads[j].step),
    }));
  const isMerged = beads.map(() => false);
  for (const { i, j, length, step } of pairs) {
    if (isMerged[i] || isMerged[j] || length > SAME * step) continue;
    isMerged[j] = true;
    unite(beads[i].node, beads[j].node);
  }

  const near = pairs.filter(({ i, j, length, step }) => !isMerged[i] && !isMerged[j] && length <= BESIDE * step);
  const sets = new UnionFind(beads.length);
  const neighbours = beads.map((): number[] => []);
  const edges: [Bead, Bead][] = [];
  for (const { i, j } of near.sort((a, b) => a.length - b.length)) {
    const isShortCut = neighbours[i].some((k) => k === j || neighbours[k].includes(j));
    if (sets.find(i) === sets.find(j) && (isShortCut || neighbours[i].length > 1 || neighbours[j].length > 1)) continue;
    sets.unite(i, j);
    neighbours[i].push(j);
    neighbours[j].push(i);
    edges.push([beads[i], beads[j]]);
  }
  return edges;
}

// Finds the pairs of patches whose bounding boxes touch, by a tree of boxes. No other pair can meet.
import type { Bounds } from "@topo/complex";
import { BoxTree } from "./box-tree";

function append(ends: number[], box: Bounds): number[] {
  for (const side of box) ends.push(side[0], side[1]);
  return ends;
}

/** The pairs of one box from each list that touch, in order. */
export function touchingPairs(first: readonly Bounds[], second: readonly Bounds[]): [number, number][] {
  if (!second.length) return [];
  const tree = new BoxTree(second.reduce(append, []), 2 * second[0].length);
  const pairs: [number, number][] = [];
  for (let i = 0; i < first.length; i++)
    for (const j of tree.search(append([], first[i])).sort((a, b) => a - b)) pairs.push([i, j]);
  return pairs;
}

// Finds, for each tangency with the box's boundary, a cell of the grid in which the surface is proved to be a cone.
// Proof: docs/proofs/cones.md#tangencies.
import type { Converter } from "@topo/bernstein";
import { SLACK } from "@topo/bernstein/internal";
import type { Budget } from "@topo/control";
import type { ExactRange } from "@topo/interval";
import { Subdivision, type Cell } from "@topo/subdivision/internal";
import type { Cone } from "../cone-cells";
import { sideOf, type Tangency } from "../search/tangencies";
import { isTangentCone } from "./tangent-cone";

/** Past this many halvings, doubles would not place a point in its cell well enough. */
const LEVELS = 22;

/** The cell of each ordinary tangency, no more than `diagonal` across. */
export function fitTangencies(
  tangencies: readonly Tangency[],
  converter: Converter,
  box: readonly ExactRange[],
  diagonal: number,
  budget: Budget,
): Cone[] {
  const candidates = new Map<Cell<Cone> | undefined, number[]>([[undefined, [...tangencies.keys()]]]);
  const tree = new Subdivision<Cone>(
    converter,
    box,
    () => (cell) => {
      const { depth, spans, tensors } = cell;
      const local = (i: number, axis: number): number =>
        (tangencies[i].shares[axis] - spans[axis].low.share) / (spans[axis].high.share - spans[axis].low.share);
      const isWithin = (i: number, reach: number): boolean =>
        spans.every((_, axis) => Math.abs(local(i, axis) - 0.5) <= reach);
      const near = (candidates.get(cell.parent) as number[]).filter((i) => isWithin(i, 2.5));
      if (!near.some((i) => isWithin(i, 0.5))) return "empty";
      candidates.set(cell, near);
      if (near.length > 1 || cell.diagonal * SLACK > diagonal) return "irregular";
      const { point: apex, walls } = tangencies[near[0]];
      const outer = spans.reduce((sum, { low, high }, k) => sum | ((+low.outer + 2 * +high.outer) << (2 * k)), 0);
      const centre = [0, 1, 2].flatMap((axis) => (sideOf(walls, axis) < 0 ? local(near[0], axis) : []));
      if (outer !== walls || !isTangentCone(tensors[0], walls, centre)) return "irregular";
      const bounds = spans.map(({ range }) => range.outward);
      return { apex, walls, shares: cell.shares, bounds, depth, error: diagonal };
    },
    { tolerance: 0, epsilon: 0, levels: LEVELS, mostUndecided: [Infinity, Infinity] },
    budget,
  ).run();
  const cones: Cone[] = [];
  tree.root.forEachLeaf(({ leaf }) => leaf && cones.push(leaf));
  return cones;
}

import { Complex } from "@topo/complex";
import type { Budget } from "@topo/control";
import { withinLimit } from "@topo/control/internal";
import type { Cell } from "./cell";

/** One of the cells of a given depth, by the halves that lead to it, the first in the lowest bit. */
export interface Block {
  depth: number;
  index: number;
}

/** What lies in one block. It is plain data, so that it can cross between threads. */
export interface Portion {
  vertices: Float64Array;
  /** The edges of a curve, or the triangles of a surface. */
  cells: Uint32Array;
  /** Where it meets other blocks: the vertices of a curve, or the edges of a surface. */
  seams: Uint32Array;
  stats: Record<string, number>;
}

/** The faces of a cell that lie between a block and another, as bits 2 · axis + side; −1 for a cell outside the block. */
export function seamsOf<Leaf>({ spans }: Cell<Leaf>, block: Cell<Leaf>): number {
  let faces = 0;
  for (let axis = 0; axis < spans.length; axis++) {
    const own = spans[axis];
    const { low, high } = block.spans[axis];
    if (own.low === high || own.high === low || own.low.share < low.share || own.high.share > high.share) return -1;
    if (own.low === low && !low.outer) faces |= 1 << (2 * axis);
    if (own.high === high && !high.outer) faces |= 2 << (2 * axis);
  }
  return faces;
}

/**
 * Finds a large curve or surface block by block, on as many threads as the budget has, and welds the portions. Undefined
 * where a block is not proved, or its seams are not exactly those of its neighbours. `corners` is 2 for edges, 3 for triangles.
 */
export function inBlocks(
  depth: number,
  [dimension, corners]: readonly number[],
  budget: Budget,
  find: (block: Block) => Portion | undefined,
): { complex: Complex; stats: Record<string, number> } | undefined {
  const portions = budget.spread("blocks", 1 << depth, (index) => find({ depth, index }));
  if (!portions) return undefined;
  budget.begin("joining the blocks");
  const total = (name: "vertices" | "cells"): number =>
    portions.reduce((sum, portion) => sum + portion[name].length, 0);
  const [vertices, cells] = [new Float64Array(total("vertices")), new Uint32Array(total("cells"))];
  const shared = new Map<string, { vertex: number; owner: Portion }>();
  const meetings = new Map<number, number>();
  const stats: Record<string, number> = {};
  let [count, filled] = [0, 0];
  for (const portion of portions) {
    budget.spend(portion.cells.length / 10);
    const places = new Int32Array(portion.vertices.length / dimension).fill(-1);
    const place = (own: number): number => {
      for (let k = 0; k < dimension; k++) vertices[count * dimension + k] = portion.vertices[own * dimension + k];
      return count++;
    };
    for (const own of new Set(portion.seams)) {
      const key = portion.vertices.subarray(own * dimension, (own + 1) * dimension).join();
      const known = shared.get(key);
      if (known?.owner === portion) return undefined;
      shared.set(key, { vertex: (places[own] = known?.vertex ?? place(own)), owner: portion });
    }
    for (let own = 0; own < places.length; own++) if (places[own] < 0) places[own] = place(own);
    for (const own of portion.cells) cells[filled++] = places[own];
    for (let i = 0; i < portion.seams.length; i += corners - 1) {
      const [a, b] = [places[portion.seams[i]], places[portion.seams[i + corners - 2]]];
      const key = Math.min(a, b) * vertices.length + Math.max(a, b);
      meetings.set(key, (meetings.get(key) ?? 0) + 1);
    }
    for (const [name, value] of Object.entries(portion.stats))
      stats[name] = name === "depth" ? Math.max(stats[name] ?? 0, value) : (stats[name] ?? 0) + value;
    withinLimit("cells", stats.leaves);
  }
  if ([...meetings.values()].some((times) => times !== 2)) return undefined;
  const points = vertices.slice(0, count * dimension);
  return {
    complex: corners === 2 ? new Complex(dimension, points, cells) : new Complex(dimension, points, undefined, cells),
    stats,
  };
}

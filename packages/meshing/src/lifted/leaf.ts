import type { Strip } from "@topo/stratification/internal";
import type { Side, Spot } from "./lines";

/** A rectangle in a strip, between two levels of t. The arcs `from` up to `to` cross it from side to side. */
export interface Leaf {
  strip: Strip;
  left: Side;
  right: Side;
  low: number;
  high: number;
  from: number;
  to: number;
  /** A bound on the distance between the surface over it and the mesh. */
  error: number;
}

/** The lower or upper vertex of a band on one side of a leaf, and the root there at which each sheet ends. */
export function cornerOf(leaf: Leaf, side: Side, band: number, upper: boolean): [Spot, (sheet: number) => number] {
  if (band === (upper ? leaf.to : leaf.from)) return [side.level(upper ? leaf.high : leaf.low, band), (sheet) => sheet];
  const arc = upper ? band : band - 1;
  const limits = leaf.strip.arcs[arc].limits[upper ? 0 : 1];
  return [side.arc(arc), (sheet) => side.limit(arc, limits[sheet])];
}

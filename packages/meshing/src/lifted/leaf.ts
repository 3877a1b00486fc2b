import type { Strip } from "@topo/stratification/internal";
import { Place, type Side, type Spot } from "./lines";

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

/** A vertex of a piece of a band, and the root there at which each sheet in the box ends. */
export interface Stop {
  spot: Spot;
  end: (sheet: number) => number;
}

const same = (sheet: number): number => sheet;

/** A vertex on the side of a band, between its corners. */
export function within(spot: Spot): Stop {
  const peak = spot.place === Place.Corner ? spot.line.event?.marks[spot.order >> 1].peak : undefined;
  return { spot, end: peak ? (sheet) => peak.limits[sheet] : same };
}

/** The lower or upper vertex of a band on one side of a leaf. */
export function cornerOf(leaf: Leaf, side: Side, band: number, upper: boolean): Stop {
  if (band === (upper ? leaf.to : leaf.from))
    return { spot: side.level(upper ? leaf.high : leaf.low, band), end: same };
  const arc = upper ? band : band - 1;
  const limits = leaf.strip.arcs[arc].limits[upper ? 0 : 1];
  return { spot: side.arc(arc), end: (sheet) => side.limit(arc, limits[sheet]) };
}

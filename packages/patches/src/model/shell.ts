// A welded model: its faces, and the edges and corners along which they are joined. Curves join by this incidence.
import type { Bezier } from "./bezier";

/** A stretch of one side of a face. Side 2 · axis + end is where that parameter is 0 or 1. */
export interface EdgeUse {
  face: number;
  side: number;
  /** The side's own parameter where the edge begins and ends. `from` may be the greater. */
  from: number;
  to: number;
  /** The edge's point x is at the share weight · x / (1 − x + weight · x) of the way from `from` to `to`. */
  weight: number;
}

/** A curve that some faces have in common, with no corner inside. With one use, it is a free border. */
export interface Edge {
  uses: EdgeUse[];
  /** The corners at 0 and at 1. */
  ends: [number, number];
}

/** Where a face has a corner of the model: at its own corner, inside a side (a T-junction), or along a collapsed side. */
export interface CornerUse {
  face: number;
  /** [u, v]. For a collapsed side, its start. */
  at: [number, number];
  /** The collapsed side, if it is one. */
  pole?: number;
}

/** One change that welding made. */
export interface Move {
  /** "border": put on another. "corner": put on another, or on a border. "pole": collapsed. "contact": put on the curve. */
  kind: "border" | "corner" | "pole" | "contact";
  /** 0, or 1 for the second model of an intersection. */
  model: number;
  patch: number;
  /** 0 and 1 are u = 0 and u = 1; 2 and 3 are v = 0 and v = 1. */
  side: number;
  /** No point moved farther. */
  distance: number;
}

/** Two borders of one model that run close together, and were left apart. */
export interface Gap {
  model: number;
  patches: [number, number];
  sides: [number, number];
  /** About how far apart they are, at most. */
  distance: number;
}

/** What welding did. The certificate is for the model as it left it. */
export interface Welding {
  /** Borders within this distance of each other were joined. */
  distance: number;
  moved: Move[];
  /** The greatest distance in `moved`. */
  farthest: number;
  left: Gap[];
}

export interface Shell {
  /** Numbered as `bezierPatches` gives them. The uses of an edge or a corner are exactly the same points. */
  faces: Bezier[];
  edges: Edge[];
  corners: CornerUse[][];
  /** At 4 · face + side, the edges that cover it, by rising parameter; none if it is collapsed. */
  edgesOn: number[][];
  /** At 4 · face + side, the corner that it is collapsed to, or −1. */
  poles: Int32Array;
  /** Stretches within the distance of another border that could not be made one with it. A curve is unproved there. */
  loose: EdgeUse[];
  welding: Welding;
}

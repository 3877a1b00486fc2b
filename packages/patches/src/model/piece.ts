// A piece: the curve that one patch or one pair gives in its own parameters, before the pieces are stitched together.
import type { Bounds, Topology } from "@topo/complex";
import type { Budget, KernelName } from "@topo/control";
import type { Bezier } from "./bezier";
import type { Shell } from "./shell";

/** The curve of one patch or one pair, in its parameters. */
export interface Piece {
  vertices: number[][];
  edges: number[][];
  singular: number[];
  cuspidal: number[];
  unproved: Bounds[];
  /** The sides on which rounding hides which vertices lie. They are unproved where pieces are joined. */
  blurred?: Bounds[];
  /** For a vertex on a border, how far in each parameter the same point may be from it. By default that is only rounding. */
  radii?: Record<number, number[]>;
  /** The sides, 0 to 3 and 4 to 7 for a second patch, that welding put on the curve, and how far. */
  contacts?: [side: number, distance: number][];
  /** The vertices that are guessed along each curve of tangency, in order. No edges join them yet. */
  chains?: number[][];
  /** Whether it is the outline of an area. */
  isArea?: boolean;
  /** Whether it may have the same point of a border more than once. */
  repeats?: boolean;
  /** For a silhouette, the Bernstein coefficients along each side of the function whose zeros it is, and their error. */
  facing?: { sides: number[][]; error: number };
  stats: Record<string, number>;
}

/** What finding any piece needs, besides its patches. */
export interface Settings {
  tolerance: number;
  /** The longest step in a parameter that an edge may make, so that one that is straight in them still bends in space. */
  longest: number;
  /** 0 for none. */
  epsilon: number;
  /** A border that comes this near to the curve is put on it. */
  weld: number;
  /** Whether the patches are all that there is, so that their parameters are what the answer is about. */
  isLone: boolean;
  /** Whether a draft will do for now, since other jobs are waiting. */
  mayDefer?: boolean;
  kernel?: KernelName;
  budget: Budget;
}

/** Ends the refusal of a lone patch or pair whose curve would be only that of its rounding. */
export const ROUNDED = ", but for rounding; `weld: 0` takes the numbers exactly";

export const emptyPiece = (): Piece => ({
  vertices: [],
  edges: [],
  singular: [],
  cuspidal: [],
  unproved: [],
  stats: {},
});

export function toPiece({ complex, singular, unproved, stats }: Topology): Piece {
  const { vertices, edges } = complex.toLists();
  // The pieces' counts are summed, which the others would not bear.
  const counts = Object.entries(stats).filter(([name]) => /^(cells|fibres|route:)/.test(name));
  return { vertices, edges, singular, cuspidal: [], unproved, stats: Object.fromEntries(counts) };
}

/** Adds a point or a segment. Its ends are shared with any vertex that is exactly there. */
export function addSegment({ vertices, edges }: Piece, ends: readonly number[][]): void {
  const [a, b] = ends.map((end) => {
    const known = vertices.findIndex((vertex) => vertex.every((x, i) => x === end[i]));
    return known < 0 ? vertices.push(end) - 1 : known;
  });
  if (b !== undefined) edges.push([a, b]);
}

/** One patch or a pair, with their numbers and their own lengths. */
export interface Job extends Pick<Settings, "tolerance" | "longest" | "weld"> {
  owners: number[];
  patches: Bezier[];
  /** The sides that are collapsed: 0 to 3, and 4 to 7 for the second patch. */
  poles: number[];
  /** In a self-intersection, the model that has both. */
  shell?: Shell;
}

export interface Part extends Job {
  piece: Piece;
}

/** Side 2 · axis + end is where that parameter is 0 or 1. */
export const pointOn = (side: number, t: number): number[] => (side >> 1 ? [t, side & 1] : [side & 1, t]);

/** For pieces that are apart. */
export function joinPieces(first: Piece, second: Piece): Piece {
  const moved = (list: readonly number[]): number[] => list.map((vertex) => vertex + first.vertices.length);
  return {
    ...first,
    vertices: [...first.vertices, ...second.vertices],
    edges: [...first.edges, ...second.edges.map(moved)],
    singular: [...first.singular, ...moved(second.singular)],
  };
}

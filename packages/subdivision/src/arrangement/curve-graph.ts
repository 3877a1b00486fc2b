// The curves of several factors in one square, which is a cell of the plane or a face of a cell in space.
// Proof: docs/proofs/factors.md#a-square.
import type { Tensor } from "@topo/bernstein";
import type { Location } from "@topo/descartes";
import { countAlong, locateAlong } from "@topo/descartes/internal";
import { Krawczyk } from "@topo/projected-polyhedron/internal";
import { cornerSign } from "./arrangement";

/** An end of an arc, or a crossing of two. */
export interface GraphVertex {
  /** Local coordinates, each within `radius` of the true one. */
  readonly local: readonly number[];
  readonly radius: number;
  /** For an end, its side of the square: 2 · axis + 0 or 1. For a crossing, −1. */
  readonly side: number;
  /** A bit for each tensor that vanishes at it. */
  readonly zeros: number;
}

/** The zeros of one tensor. */
export interface Arc {
  /** The tensor's place in the list. */
  readonly index: number;
  /** From one end, through its crossings, to the other. */
  readonly nodes: readonly GraphVertex[];
  /** For each piece between two vertices, a bit for each other tensor that is negative on it. */
  readonly negatives: readonly number[];
}

/** The arcs in a square, with their crossings and ends, all in proved order. */
export interface CurveGraph {
  readonly arcs: readonly Arc[];
  readonly crossings: readonly GraphVertex[];
  /** The ends on each side, in rising order. */
  readonly sides: readonly (readonly GraphVertex[])[];
}

/** Of tensors, so that a bit for each fits in a word and their pairs stay few. */
export const MOST_LIVE = 8;

/** The corners at which each side starts and ends. */
const STARTS = [0, 1, 0, 2];
const ENDS = [2, 3, 1, 3];

const NONE: readonly GraphVertex[] = [];
const BLANK: CurveGraph = { arcs: [], crossings: NONE, sides: [NONE, NONE, NONE, NONE] };
/** Graphs are kept until the drawing, and a list that has grown has room to spare. */
const trimmed = (nodes: readonly GraphVertex[]): readonly GraphVertex[] => (nodes.length ? nodes.slice() : NONE);

const krawczyk = new Krawczyk(2);
const location: Location = { point: new Float64Array(1), radius: 0 };
const slopes = new Float64Array(2);

/** Proves that each tensor vanishes on one arc at most, and that two arcs cross once at most, transversally. */
export function curveGraphOf(tensors: readonly Tensor[]): CurveGraph | undefined {
  const sides: GraphVertex[][] = [[], [], [], []];
  const drafts: { index: number; nodes: GraphVertex[]; along: number }[] = [];
  for (let index = 0; index < tensors.length; index++) {
    const tensor = tensors[index];
    if (tensor.sign) continue;
    const nodes = endsOf(tensor, index);
    const along = isMonotone(tensor, 1) ? 0 : isMonotone(tensor, 0) ? 1 : -1;
    if (!nodes || nodes.length > 2 || along < 0) return undefined;
    for (const end of nodes) sides[end.side].push(end);
    if (nodes.length) drafts.push({ index, nodes, along });
  }
  if (!drafts.length) return BLANK;
  if (!sides.every((ends, side) => sortAlong(ends, 1 - (side >> 1)))) return undefined;

  const crossings: GraphVertex[] = [];
  for (const [i, first] of drafts.entries())
    for (const second of drafts.slice(0, i)) {
      const verdict = krawczyk.test([tensors[first.index], tensors[second.index]]);
      if (verdict === "unknown") return undefined;
      if (verdict === "none") continue;
      const zeros = (1 << first.index) | (1 << second.index);
      const crossing = { local: [...krawczyk.point], radius: krawczyk.radius, side: -1, zeros };
      crossings.push(crossing);
      for (const { nodes } of [first, second]) nodes.splice(1, 0, crossing);
    }

  const arcs: Arc[] = [];
  for (const { index, nodes, along } of drafts) {
    // An arc is a graph over this axis, so its vertices come in the order of their coordinates.
    if (nodes.length > 3 && !sortAlong(nodes, along)) return undefined;
    let negative = negativesAt(nodes[0], tensors, sides[nodes[0].side]);
    const negatives = nodes.slice(0, -1).map(({ zeros }) => (negative = (negative ^ zeros) & ~(1 << index)));
    arcs.push({ index, nodes: trimmed(nodes), negatives });
  }
  return { arcs: arcs.slice(), crossings: trimmed(crossings), sides: sides.map(trimmed) };
}

/** The one simple zero on each side that has any; undefined where that is not proved. */
function endsOf(tensor: Tensor, index: number): GraphVertex[] | undefined {
  const ends: GraphVertex[] = [];
  for (let side = 0; side < 4; side++) {
    const along = 1 - (side >> 1);
    const first = tensor.at + tensor.shape.corners[STARTS[side]];
    const [from, to] = [cornerSign(tensor, STARTS[side]), cornerSign(tensor, ENDS[side])];
    if (!from || !to || (!isMonotone(tensor, along) && countAlong(tensor, first, along) === "unknown"))
      return undefined;
    if (from === to) continue;
    locateAlong(tensor, first, along, location);
    const local = along ? [side & 1, location.point[0]] : [location.point[0], side & 1];
    ends.push({ local, radius: location.radius, side, zeros: 1 << index });
  }
  return ends;
}

/** Whether the slope along an axis is proved to keep its sign. */
export function isMonotone(tensor: Tensor, axis: number): boolean {
  tensor.slope(axis, slopes, 0);
  return slopes[0] > 0 || slopes[1] < 0;
}

/** Whether the order is proved. */
function sortAlong(nodes: GraphVertex[], axis: number): boolean {
  nodes.sort((a, b) => a.local[axis] - b.local[axis]);
  return nodes.every(
    ({ local, radius }, i) =>
      !i || local[axis] - nodes[i - 1].local[axis] > radius + nodes[i - 1].radius + 4 * Number.EPSILON,
  );
}

/** From the signs at the start of a side, and the zeros on it before an end. */
function negativesAt(end: GraphVertex, tensors: readonly Tensor[], ends: readonly GraphVertex[]): number {
  const negatives = tensors.reduce((bits, tensor, i) => bits | (+(cornerSign(tensor, STARTS[end.side]) < 0) << i), 0);
  return ends.slice(0, ends.indexOf(end)).reduce((bits, { zeros }) => bits ^ zeros, negatives);
}

/**
 * Whether straight segments between its vertices draw the curve graph faithfully, wherever within `drift` of `placeOf`
 * those are: the ends keep their order, and pieces with no vertex in common stay apart.
 */
export function isFaithful(
  graph: CurveGraph,
  placeOf: (vertex: GraphVertex) => readonly number[],
  drift: number,
): boolean {
  const isInOrder = graph.sides.every((ends, side) => {
    const along = ends.map((end) => placeOf(end)[1 - (side >> 1)]);
    return along.every((x, i) => !i || x - along[i - 1] > 2.1 * drift);
  });
  // Chords whose ends do not alternate are apart, and so are the segments from one point to four ends.
  if (!isInOrder || !graph.crossings.length || graph.arcs.length < 3) return isInOrder;
  const pieces = graph.arcs.flatMap(({ nodes }) => nodes.slice(1).map((vertex, i) => [nodes[i], vertex]));
  return pieces.every((piece, i) =>
    pieces
      .slice(0, i)
      .every(
        (other) =>
          piece.some((vertex) => other.includes(vertex)) || areApart(piece.map(placeOf), other.map(placeOf), drift),
      ),
  );
}

/** Whether a line across or along one of two segments has them on opposite sides. */
function areApart(first: (readonly number[])[], second: (readonly number[])[], drift: number): boolean {
  const separates = (u: number, v: number): boolean => {
    const size = Math.abs(u) + Math.abs(v);
    const [a, b, c, d] = [...first, ...second].map(([x, y]) => (u / size) * x + (v / size) * y);
    return Math.max(Math.min(a, b) - Math.max(c, d), Math.min(c, d) - Math.max(a, b)) > 2.1 * drift;
  };
  return [first, second].some(([[x, y], [u, v]]) => separates(y - v, u - x) || separates(u - x, v - y));
}

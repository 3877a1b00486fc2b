// The link of an unproved cell: the surface's curve on its boundary, facet by facet. It is an estimate.
// Two cells of one size share the facet between them. See docs/polar.md#the-link.
import type { Tensor } from "@topo/bernstein";
import type { Span, Tick } from "@topo/subdivision/internal";
import type { Link } from "../../cells/junction";
import { FIXED } from "../../mesh/measures";
import type { Vertices } from "../../mesh/vertices";
import { traceFacet, type Sides } from "./am-3.2-facet-curve";
import type { Node } from "./square-graph";
import { GridLines, sideOf, signChanges } from "./grid-lines";

export interface Facet extends Link {
  /** Whether a singular point stands for a long stretch of curve, or for an area. */
  isBlurred: boolean;
  /** Whether a singular point is too near an inner edge of the grid to tell on which side it lies. */
  isUnclear: boolean;
}

const EMPTY: Facet = { segments: [], marks: [], isBlurred: false, isUnclear: false };

const tickOf = (span: Span, side: number): Tick => (side ? span.high : span.low);

/** Traces the facets of cells, and remembers each. */
export class Boundaries {
  readonly #lines: GridLines;
  /** Each runs as it does for the cell below it. */
  readonly #facets = new Map<string, Facet>();

  constructor(private readonly vertices: Vertices) {
    this.#lines = new GridLines(vertices);
  }

  /** The six facets of a cell, each searched to at most this many halvings. */
  of(spans: readonly Span[], tensor: Tensor, halvings: number): Facet[] {
    return [0, 1, 2, 3, 4, 5].map((face) => {
      const [axis, side] = [face >> 1, face & 1];
      const key = spans
        .map(({ low, high }, k) => (k === axis ? (side ? high : low).id : `${low.id}-${high.id}`))
        .join();
      const facet = this.#facets.get(key) ?? this.#trace(spans, axis, side, tensor.face(axis, side), halvings);
      this.#facets.set(key, facet);
      return side || facet === EMPTY ? facet : { ...facet, segments: facet.segments.toReversed() };
    });
  }

  #trace(spans: readonly Span[], normal: number, side: number, tensor: Tensor, halvings: number): Facet {
    if (tensor.sign) return (tensor.release(), EMPTY);
    const axes = [normal ? 0 : 1, normal === 2 ? 1 : 2];
    const plane = tickOf(spans[normal], side);
    const ticksAt = (corner: number[]): Tick[] =>
      axes.map((axis, k) => tickOf(spans[axis], corner[k])).toSpliced(normal, 0, plane);
    const { error } = tensor;
    const sides: Sides = [0, 1, 2, 3].map((index) => {
      const [k, end] = [index >> 1, index & 1];
      const [first, last] = [0, 1].map((along) => ticksAt(k ? [end, along] : [along, end]));
      const [u, v] = first.toSpliced(axes[k], 1);
      const crossings = this.#lines.crossings(axes[k], spans[axes[k]], u, v, () => {
        const values = sideOf(tensor, k, end);
        const starts = this.#lines.isPositive(values[0], error, first);
        return signChanges(values, error, starts, this.#lines.isPositive(values[values.length - 1], error, last));
      });
      return crossings.map(({ at, vertex }) => (k ? { u: end, v: at, vertex } : { u: at, v: end, vertex }));
    });
    // Only tensors that disagree at a corner leave an odd count.
    if (sides.flat().length % 2) sides.find((nodes) => nodes.length)?.pop();
    const isPositive = this.#lines.isPositive(tensor.coefficients[0], error, ticksAt([0, 0]));
    const { edges, singular, isBlurred, touched } = traceFacet(tensor, sides, isPositive, halvings);
    const vertexOf = (node: Node): number => {
      if (node.vertex >= 0) return node.vertex;
      const [x, y, z] = [spans[axes[0]].at(node.u), spans[axes[1]].at(node.v)].toSpliced(normal, 0, plane.value);
      return (node.vertex = this.vertices.add(x, y, z, FIXED | (plane.outer ? 1 << (2 * normal + side) : 0)));
    };
    // Seen from above, the facet's axes turn anticlockwise, but for x and z.
    const segments = edges.flatMap((edge) => (normal === 1 ? edge.toReversed() : edge).map(vertexOf));
    const isUnclear = !plane.outer && touched.some((index) => !tickOf(spans[axes[1 - (index >> 1)]], index & 1).outer);
    return { segments, marks: singular.map(vertexOf), isBlurred, isUnclear };
  }
}

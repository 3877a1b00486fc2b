// Takes a cell of a subdivision as a leaf where it holds one disc, and places the vertices of the disc's rim.
// Proof: docs/proofs/surface-cells.md#a-cell-of-a-surface.
import type { Tensor } from "@topo/bernstein";
import { SLACK } from "@topo/bernstein/internal";
import type { Location } from "@topo/descartes";
import { locateAlong } from "@topo/descartes/internal";
import type { Cell, Obstacle } from "@topo/subdivision/internal";
import { COARSE, DISC, DiscTest, EMPTY, VERTEX_SHARE } from "./disc-test";
import { startOf } from "./rims";
import type { Vertices } from "../mesh/vertices";

/** A cell in which the surface is one disc. Faces are numbered 2 · axis + side. */
export interface Disc {
  /** For each face, the vertices at which the rim enters and leaves it, or -1. The rim runs anticlockwise seen from f > 0. */
  readonly arcs: number[];
  /** A bound on the distance between the disc and any triangulation of its rim. */
  readonly error: number;
  /** For assembling: what lies across each face, where that is finer. */
  across: (Across | undefined)[] | undefined;
}

/** The arcs of smaller cells, turned to this cell's direction: the end of each, by its start. */
export type Across = Map<number, number>;

export class DiscCriterion {
  readonly #location: Location = { point: new Float64Array(1), radius: 0 };
  readonly #test: DiscTest;

  constructor(
    private readonly vertices: Vertices,
    private readonly tolerance: number,
  ) {
    this.#test = new DiscTest(tolerance);
  }

  examine(cell: Cell<unknown>, fresh: boolean, tensor = cell.tensors[0]): Disc | Obstacle {
    const test = this.#test;
    for (let axis = 0; axis < 3; axis++) test.widths[axis] = cell.spans[axis].width;
    const verdict = test.examine(tensor, 0);
    if (verdict !== DISC) return verdict === COARSE ? "coarse" : verdict === EMPTY ? "empty" : "irregular";
    const { rims, signs } = test;
    const arcs = [-1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1];
    for (let count = rims.lengthOf(signs), i = 0; i < count; i++) {
      const vertex = this.#vertexOn(cell, tensor, rims.edgeOf(signs, i));
      if (vertex < 0) return fresh ? "irregular" : "swamped";
      arcs[2 * rims.faceOf(signs, i)] = arcs[2 * rims.faceOf(signs, (i || count) - 1) + 1] = vertex;
    }
    return { arcs, error: test.error, across: undefined };
  }

  /** −1 where the crossing cannot be placed well enough. */
  #vertexOn({ spans }: Cell<unknown>, tensor: Tensor, edge: number): number {
    const axis = edge >> 2;
    const u = spans[axis ? 0 : 1];
    const v = spans[axis === 2 ? 1 : 2];
    const known = this.vertices.find(axis, spans[axis], edge & 1 ? u.high : u.low, edge & 2 ? v.high : v.low);
    if (known >= 0) return known;
    const location = this.#location;
    locateAlong(tensor, tensor.at + tensor.shape.corners[startOf(edge)], axis, location);
    const isNear = location.radius * spans[axis].width * SLACK <= VERTEX_SHARE * this.tolerance;
    return isNear ? this.vertices.place(axis, spans[axis], location.point[0]) : -1;
  }
}

import { Tensor } from "@topo/bernstein";
import { SLACK } from "@topo/bernstein/internal";
import { countRoots, locateRoot, type Location } from "@topo/descartes";
import type { Cell, Obstacle } from "@topo/subdivision/internal";
import type { Vertices } from "./vertices";

/** A cell in which the surface is one disc. Faces are numbered 2 · axis + side. */
export interface Disc {
  /** For each face, the vertices at which the rim enters and leaves it, or -1. The rim runs anticlockwise seen from f > 0. */
  readonly arcs: number[];
  /** A bound on the distance between the disc and any triangulation of its rim. */
  readonly error: number;
  /** Where the cell holds a cone in place of a disc: its singular vertex. It has no arcs of its own. */
  readonly apex?: number;
}

/** Shares of the tolerance: for a disc, and for the place of a vertex. The rest is for improving triangles. */
export const DISC_SHARE = 0.7;
const VERTEX_SHARE = 1 / 1024;

// A corner has bit k set where coordinate k is 1. An edge is 4 · axis + the two other bits.
const edgeBetween = (a: number, b: number): number => {
  const axis = (a ^ b) >> 1;
  return 4 * axis + [a >> 1, (a & 1) | ((a >> 1) & 2), a & 3][axis];
};
/** Each face's corners and edges, anticlockwise seen from outside. */
const CORNERS = [0, 1, 2, 3, 4, 5].map((face) => {
  const [own, u, v] = [0, 1, 2].map((k) => 1 << ((face >> 1) + k) % 3);
  return face & 1 ? [own, own | u, own | u | v, own | v] : [0, v, u | v, u];
});
const EDGES = CORNERS.map((corners) => corners.map((corner, i) => edgeBetween(corner, corners[(i + 1) % 4])));

/** The test of a cell for a smooth surface (Alberti and Mourrain §5.1). Its argument is in docs/proofs.md. */
export class Smoothness {
  readonly #slopes = new Float64Array(6);
  readonly #weights = new Float64Array(4);
  readonly #location: Location = { point: new Float64Array(1), radius: 0 };
  readonly #faces: Tensor[] = [];
  /** The edges that the surface crosses. */
  readonly #edges = Array<Tensor | undefined>(12).fill(undefined);
  readonly #widths = new Float64Array(3);
  /** The axis that `#thickness` chose. */
  #axis = 0;

  constructor(
    private readonly vertices: Vertices,
    private readonly tolerance: number,
  ) {}

  examine(cell: Cell<Disc>, fresh: boolean): Disc | Obstacle {
    const verdict = this.#examine(cell, fresh);
    for (let face; (face = this.#faces.pop()); ) face.release();
    for (const edge of this.#edges) edge?.release();
    this.#edges.fill(undefined);
    return verdict;
  }

  #examine(cell: Cell<Disc>, fresh: boolean): Disc | Obstacle {
    const { spans, diagonal, tensors } = cell;
    for (let axis = 0; axis < 3; axis++) this.#widths[axis] = spans[axis].width;
    const thickness = this.#thickness(tensors[0], -1);
    if (thickness === Infinity) return "irregular";
    const allowed = DISC_SHARE * this.tolerance;
    if (Math.min(thickness, diagonal) > allowed) return "coarse";
    const axis = this.#axis;

    for (let face = 0; face < 6; face++) this.#faces.push(tensors[0].face(face >> 1, face & 1));
    if (!this.#findEdges()) return "irregular";
    const arcs = this.#findArcs(tensors[0]);
    if (!arcs) return "irregular";
    // The four other faces contain the axis, so the curve on them is a graph already.
    let rim = 0;
    for (let face = 2 * axis; face < 2 * axis + 2; face++) {
      const strip = this.#faces[face].sign ? 0 : this.#thickness(this.#faces[face], axis);
      if (strip === Infinity) return "irregular";
      if (arcs[2 * face] >= 0) rim = Math.max(rim, strip);
    }
    if (!this.#edges.some(Boolean)) return "empty";
    const error = Math.min(Math.hypot(thickness, rim), diagonal) * SLACK;
    if (error > allowed) return "coarse";

    const vertices = this.#edges.map((edge, i) => (edge ? this.#vertexOn(cell, i, edge) : 0));
    if (vertices.includes(-1)) return fresh ? "irregular" : "swamped";
    return { arcs: arcs.map((edge) => (edge < 0 ? -1 : vertices[edge])), error: error + VERTEX_SHARE * this.tolerance };
  }

  /**
   * The zeros lie in a slab about a linear function. Gives its thickness along the steepest axis on which the tensor is
   * monotone, or infinity where there is none. `normal` is the axis that a face lacks.
   */
  #thickness(tensor: Tensor, normal: number): number {
    const { shape } = tensor;
    const slopes = this.#slopes;
    const weights = this.#weights;
    const terms = [tensor];
    let steepest = 0;
    weights[0] = 1;
    for (let k = 0; k < shape.degrees.length; k++) {
      tensor.slope(k, slopes, 0);
      weights[k + 1] = -(slopes[0] + slopes[1]) / 2;
      terms.push(shape.ramp(k));
      const axis = normal >= 0 && k >= normal ? k + 1 : k;
      const steepness = Math.abs(weights[k + 1]) / this.#widths[axis];
      if (!((slopes[0] > 0 || slopes[1] < 0) && steepness > steepest)) continue;
      steepest = steepness;
      this.#axis = axis;
    }
    if (!(steepest > 0 && steepest < Infinity)) return Infinity;
    const rest = Tensor.combine(terms, weights);
    rest.release();
    return Math.min((rest.max - rest.min + 2 * rest.error) / steepest, Number.MAX_VALUE);
  }

  /** Proves that each edge is crossed once or not at all. */
  #findEdges(): boolean {
    for (let edge = 0; edge < 12; edge++) {
      const axis = edge >> 2;
      const first = this.#faces[(axis ? 0 : 2) + (edge & 1)];
      const second = (axis === 2 ? 2 : 4) + ((edge >> 1) & 1);
      if (first.sign || this.#faces[second].sign) continue;
      const tensor = first.face(axis === 2 ? 0 : 1, second & 1);
      const verdict = countRoots(tensor);
      if (verdict === "one") this.#edges[edge] = tensor;
      else tensor.release();
      if (verdict === "unknown") return false;
    }
    return true;
  }

  /** The edges at the ends of each face's arc, where no face has two arcs, and the arcs form at most one cycle. */
  #findArcs({ at, shape }: Tensor): number[] | undefined {
    const { degrees, strides, pool } = shape;
    const arcs = Array<number>(12).fill(-1);
    let count = 0;
    let start = -1;
    for (let face = 0; face < 6; face++)
      for (let i = 0; i < 4; i++) {
        if (!this.#edges[EDGES[face][i]]) continue;
        let corner = at;
        for (let k = 0; k < 3; k++) corner += ((CORNERS[face][i] >> k) & 1) * degrees[k] * strides[k];
        const end = 2 * face + (pool.heap.data[corner] > 0 ? 0 : 1);
        if (arcs[end] >= 0) return undefined;
        arcs[end] = start = EDGES[face][i];
        count++;
      }
    for (let edge = start; count; ) {
      let face = 0;
      while (arcs[2 * face] !== edge) face++;
      edge = arcs[2 * face + 1];
      count -= 2;
      if (edge === start && count) return undefined;
    }
    return arcs;
  }

  #vertexOn({ spans }: Cell<Disc>, edge: number, tensor: Tensor): number {
    const axis = edge >> 2;
    const u = spans[axis ? 0 : 1];
    const v = spans[axis === 2 ? 1 : 2];
    return this.vertices.crossing(axis, spans[axis], edge & 1 ? u.high : u.low, edge & 2 ? v.high : v.low, () => {
      const location = this.#location;
      locateRoot(tensor, location);
      return location.radius * spans[axis].width * SLACK <= VERTEX_SHARE * this.tolerance
        ? location.point[0]
        : undefined;
    });
  }
}

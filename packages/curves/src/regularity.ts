import type { Tensor } from "@topo/bernstein";
import { SLACK } from "@topo/bernstein/internal";
import type { Verdict } from "@topo/descartes";
import { Krawczyk, Straightener } from "@topo/projected-polyhedron/internal";
import type { Cell, Obstacle } from "@topo/subdivision/internal";

/** The one point at which the curve crosses a face of a cell. */
export interface Crossing {
  /** 2 · axis + side. */
  readonly face: number;
  readonly point: number[];
  /** Bounds of its local coordinate along the axis over which the curve is a graph. */
  readonly from: number;
  readonly to: number;
  /** A bound on the error of its local coordinates. */
  readonly radius: number;
  /** Its vertex, once it has one. */
  vertex: number;
}

/** A regular cell's crossings, in order along the curve: the first two bound an arc, and so on. */
export type Arcs = Crossing[];

/** Of the tolerance, the share for the error of a vertex; the rest is for the distance from arc to chord. */
const VERTEX_SHARE = 1 / 32;
/** The error of an end, as a share of the box's longest side. */
const END_ERROR = 1e-11;

/** The test of a cell for a curve in n variables. Its argument is in docs/proofs.md. */
export class Regularity {
  readonly #straightener: Straightener;
  readonly #krawczyk: Krawczyk;
  readonly #faces: Tensor[] = [];

  constructor(
    private readonly equations: number,
    private readonly n: number,
    private readonly tolerance: number,
    private readonly side: number,
  ) {
    this.#straightener = new Straightener(equations, n);
    this.#krawczyk = new Krawczyk(n - 1);
  }

  /** `tensors` are the equations to use in this cell. */
  examine(cell: Cell<Arcs>, fresh: boolean, tensors: readonly Tensor[]): Arcs | Obstacle {
    const verdict = this.#straightener.straighten(tensors, this.n - 1)
      ? this.#examineStraightened(cell, fresh)
      : "empty";
    this.#straightener.release();
    return verdict;
  }

  #examineStraightened(cell: Cell<Arcs>, fresh: boolean): Arcs | Obstacle {
    const system = this.#straightener;
    if (!fresh && system.swamped) return "swamped";
    // No enclosure can show that a further equation vanishes along the curve too.
    if (system.rank < this.n - 1 || this.equations >= this.n) return "irregular";
    const rho = system.dominance();
    if (!(rho < 1)) return "irregular";
    if (!(Math.min(cell.diagonal, this.#sag(cell, rho)) * SLACK <= (1 - VERTEX_SHARE) * this.tolerance))
      return "coarse";

    const arcs: Arcs = [];
    for (let face = 0; face < 2 * this.n; face++) {
      const verdict = this.#testFace(face);
      if (verdict === "unknown") return "irregular";
      if (verdict === "none") continue;
      const { low, high } = cell.spans[face >> 1];
      const allowed = Math.min(
        VERTEX_SHARE * this.tolerance,
        (face & 1 ? high : low).outer ? END_ERROR * this.side : Infinity,
      );
      if (!(this.#krawczyk.radius * cell.diagonal * SLACK <= allowed)) return fresh ? "irregular" : "swamped";
      arcs.push(this.#crossing(cell, face));
    }
    if (arcs.length <= 2) return arcs.length ? arcs : "empty";
    arcs.sort((a, b) => a.from - b.from);
    return arcs.every((crossing, i) => !i || arcs[i - 1].to < crossing.from) ? arcs : "irregular";
  }

  /** A bound on the distance between an arc and its chord, from the range of its slopes. */
  #sag({ spans }: Cell<Arcs>, rho: number): number {
    const system = this.#straightener;
    const { slopes, scales, pivots } = system;
    const m = this.n - 1;
    const typical = (i: number): number => (slopes[2 * (i * this.n + m)] + slopes[2 * (i * this.n + m) + 1]) / 2;
    let residual = 0;
    let width = 0;
    for (let i = 0; i < m; i++) {
      let sum = system.spread(i, m, typical(i));
      for (let j = 0; j < m; j++)
        sum += system.spread(i, j, i === j ? scales[i] : 0) * Math.abs(typical(j) / scales[j]);
      residual = Math.max(residual, sum / scales[i]);
      width = Math.hypot(width, spans[pivots[i]].width);
    }
    return (width * residual) / (2 * (1 - rho));
  }

  #testFace(face: number): Verdict {
    const faces = this.#faces;
    let clear = false;
    for (const row of this.#straightener.rows)
      if (!clear) clear = faces[faces.push(row.face(face >> 1, face & 1)) - 1].sign !== 0;
    const verdict = clear ? "none" : this.#krawczyk.test(faces);
    for (let tensor; (tensor = faces.pop()); ) tensor.release();
    return verdict;
  }

  #crossing({ spans }: Cell<Arcs>, face: number): Crossing {
    const { point: found, radius } = this.#krawczyk;
    const normal = face >> 1;
    const local = (axis: number): number => (axis === normal ? face & 1 : found[axis < normal ? axis : axis - 1]);
    const point = spans.map((span, axis) =>
      axis === normal ? (face & 1 ? span.high : span.low).value : span.at(local(axis)),
    );
    const along = this.#straightener.pivots[this.n - 1];
    const error = along === normal ? 0 : radius + Number.EPSILON;
    return { face, point, from: local(along) - error, to: local(along) + error, radius, vertex: -1 };
  }
}

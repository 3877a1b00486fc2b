// A factor that is a plane through an edge of the box, as x = y is in a cube. In a cell on that edge it is a rectangle.
// Proof: docs/proofs/factors.md#a-cell-in-space.
import type { Tensor } from "@topo/bernstein";
import { SLACK } from "@topo/bernstein/internal";
import type { Budget } from "@topo/control";
import type { Location } from "@topo/descartes";
import { locateAlong } from "@topo/descartes/internal";
import type { ExactRange } from "@topo/interval";
import { Fraction, type Polynomial } from "@topo/polynomial";
import { cornerSign, valueAt, type Cell, type Obstacle, type Tick } from "@topo/subdivision/internal";
import { FIXED } from "../mesh/measures";
import type { Disc } from "../smooth/disc-criterion";
import type { Vertices } from "../mesh/vertices";

const location: Location = { point: new Float64Array(1), radius: 0 };

/** One such edge of one factor. */
export class Hinge {
  /** The vertex at each tick along it. */
  readonly #vertices: number[] = [];

  constructor(
    private readonly axis: number,
    /** The corner at which it starts, which has bit k set where coordinate k is high. */
    private readonly corner: number,
  ) {}

  isOn({ spans }: Cell<unknown>): boolean {
    return spans.every((span, k) => k === this.axis || ((this.corner >> k) & 1 ? span.high : span.low).outer);
  }

  /** The rectangle in a cell on the edge, with vertices that are within `accuracy`. */
  examine(cell: Cell<unknown>, tensor: Tensor, vertices: Vertices, accuracy: number): Disc | Obstacle {
    const { axis, corner } = this;
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    const [pastU, pastV, far] = [1 << u, 1 << v, (1 << u) | (1 << v)].map((step) => cornerSign(tensor, corner ^ step));
    // Otherwise it only touches the box, is a wall, or may hold another edge of the cell.
    if (pastU * pastV >= 0 || !far) return "irregular";
    const [across, along] = far === pastU ? [v, u] : [u, v];
    const sideOf = (bits: number, k: number): number => (bits >> k) & 1;
    const ticksAt = (bits: number): Tick[] => cell.spans.map(({ low, high }, k) => (sideOf(bits, k) ? high : low));
    const ends = [corner, corner | (1 << axis)];
    const outer = ends.map((end) => {
      const start = (end ^ (1 << across)) & ~(1 << along);
      const [first, second] = ticksAt(start).toSpliced(along, 1);
      const span = cell.spans[along];
      const known = vertices.find(along, span, first, second);
      if (known >= 0) return known;
      locateAlong(tensor, tensor.at + tensor.shape.corners[start], along, location);
      return location.radius * span.width * SLACK <= accuracy ? vertices.place(along, span, location.point[0]) : -1;
    });
    if (outer.includes(-1)) return "swamped";
    const [low, high] = ends.map((end) => this.#vertexAt(ticksAt(end), vertices));

    const rim = [low, outer[0], outer[1], high];
    const faces = [2 * axis, 2 * across + 1 - sideOf(corner, across), 2 * axis + 1, 2 * u + sideOf(corner, u)];
    const isForward = pastU > 0 === (sideOf(corner, u) === sideOf(corner, v));
    const arcs = Array<number>(12).fill(-1);
    faces.forEach((face, i) => {
      arcs[2 * face + +!isForward] = rim[i];
      arcs[2 * face + +isForward] = rim[(i + 1) % 4];
    });
    return { arcs, error: accuracy, across: undefined };
  }

  #vertexAt(ticks: readonly Tick[], vertices: Vertices): number {
    const { id } = ticks[this.axis];
    if (id in this.#vertices) return this.#vertices[id];
    const walls = ticks.reduce((bits, { outer, share }, k) => bits | (outer ? 1 << (2 * k + share) : 0), FIXED);
    const vertex = vertices.add(ticks[0].value, ticks[1].value, ticks[2].value, walls);
    ticks.forEach((tick, k) => (vertices.ticks[3 * vertex + k] = tick.id));
    return (this.#vertices[id] = vertex);
  }
}

/** The edges of a box that lie in a factor, if that is a plane. */
export function hingesOf(factor: Polynomial, box: readonly ExactRange[], budget: Budget): Hinge[] {
  const isZeroAt = (corner: number): boolean => {
    const point = box.map(({ low, high, denominator }, k) => new Fraction((corner >> k) & 1 ? high : low, denominator));
    return valueAt(factor, point, budget).isZero;
  };
  return [0, 1, 2]
    .filter((axis) => factor.totalDegree === 1 && !factor.degrees[axis])
    .flatMap((axis) =>
      [0, 1, 2, 3, 4, 5, 6, 7]
        .filter((corner) => !((corner >> axis) & 1) && isZeroAt(corner))
        .map((corner) => new Hinge(axis, corner)),
    );
}

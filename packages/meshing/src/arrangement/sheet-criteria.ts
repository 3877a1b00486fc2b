// The tests that accept a cell of an arrangement in space: it holds one disc, discs that cross or pass by each other,
// or a cone at a meeting point. Proof: docs/proofs/factors.md#a-cell-in-space.
import type { Pool, Tensor } from "@topo/bernstein";
import { SLACK } from "@topo/bernstein/internal";
import type { Budget } from "@topo/control";
import type { ExactRange } from "@topo/interval";
import type { Polynomial } from "@topo/polynomial";
import {
  MOST_LIVE,
  type Cell,
  type Live,
  type Obstacle,
  type SheetCriteria,
  type Signs,
} from "@topo/subdivision/internal";
import type { Leaf } from "../cells/junction";
import { DiscCriterion, type Disc } from "../smooth/disc-criterion";
import { DISC_SHARE } from "../smooth/disc-test";
import { apexOf } from "./apex-criterion";
import { hingesOf, type Hinge } from "./hinges";
import { Apex, Crossing, type ArrangementDrawing } from "./sheet-junctions";
import { meetingOf, pairsOf, triplesOf, type Triple } from "./meeting";
import { MeetingPoints } from "./meeting-points";

/** The error of a singular vertex: as a share of the box's longest side, and of the tolerance, as for any vertex of a disc. */
const CREASE_ERROR = 1e-11;
const VERTEX_SHARE = 1 / 1024;
/** Cells in which sheets may be undecided together. Each takes about 30 µs. */
const PATIENCE = 3000;

const isOnWall = ({ spans }: Cell<Leaf>): boolean => spans.some(({ low, high }) => low.outer || high.outer);

/** Those tests, in the form that `Arrangement` takes. */
export class SheetTests implements SheetCriteria<Disc, Leaf> {
  readonly patience = PATIENCE;
  readonly #discs: DiscCriterion;
  readonly #special: MeetingPoints;
  readonly #hinges: Hinge[][];
  readonly #accuracy: number;

  constructor(
    factors: readonly Polynomial[],
    box: readonly ExactRange[],
    private readonly tolerance: number,
    private readonly canvas: ArrangementDrawing,
    private readonly pool: Pool,
    private readonly budget: Budget,
  ) {
    this.#discs = new DiscCriterion(canvas.vertices, tolerance);
    this.#special = new MeetingPoints(factors, box, canvas.drift, budget);
    this.#hinges = factors.map((factor) => hingesOf(factor, box, budget));
    this.#accuracy = Math.min(CREASE_ERROR * Math.max(...box.map(({ width }) => width)), VERTEX_SHARE * tolerance);
  }

  get isHopeless(): boolean {
    return this.#special.isDegenerate;
  }

  alone(cell: Cell<Leaf>, fresh: boolean, tensor: Tensor, factor: number): Disc | Obstacle {
    const { vertices, factors } = this.canvas;
    vertices.factor = factor;
    const hinge = this.#hinges[factor].find((edge) => edge.isOn(cell));
    const disc =
      hinge?.examine(cell, tensor, vertices, VERTEX_SHARE * this.tolerance) ?? this.#discs.examine(cell, fresh, tensor);
    while (factors.length < vertices.walls.length) factors.push(factor);
    return disc;
  }

  together(cell: Cell<Leaf>, fresh: boolean, live: Live<Disc>[], signs: Signs): Leaf | Obstacle {
    let isTurned = false;
    for (const sign of signs) if (sign < 0) isTurned = !isTurned;
    if (live.length === 1) return isTurned ? turn(live[0].sheet) : live[0].sheet;
    if (live.length > MOST_LIVE) return "irregular";
    this.budget.spend(100 * live.length);
    const tensors = live.map(({ tensor }) => tensor);
    const pairs = pairsOf(tensors);
    if (pairs.some(({ along }) => along < 0)) {
      const factors = live.map(({ factor }) => factor);
      const error = Math.max(...live.map(({ sheet }) => sheet.error));
      return isOnWall(cell) ? "irregular" : this.#cone(cell, factors, error);
    }
    const triples = triplesOf(cell, tensors, pairs, (members) => this.#triple(cell, live, members));
    const meeting = meetingOf(cell, tensors, pairs, triples);
    if (!meeting) return "irregular";
    const located = [
      ...meeting.faceGraphs.flatMap(({ crossings }) => crossings),
      ...meeting.bundles.flatMap(({ centre }) => centre ?? []),
    ];
    if (!located.every(({ radius }) => radius * cell.diagonal * SLACK <= this.#accuracy))
      return fresh ? "irregular" : "swamped";
    return new Crossing(this.canvas, cell, live, meeting, isTurned);
  }

  /** A cell on a wall may hold a point at which the sheets are not transversal to the box. */
  lastly(cell: Cell<Leaf>, signs: Signs): Leaf | "irregular" {
    if (!isOnWall(cell) || cell.diagonal * SLACK > DISC_SHARE * this.tolerance) return "irregular";
    const factors = signs.flatMap((sign, factor) => (sign ? [] : factor));
    const error = (DISC_SHARE + VERTEX_SHARE) * this.tolerance;
    return factors.length > MOST_LIVE ? "irregular" : this.#cone(cell, factors, error);
  }

  #cone(cell: Cell<Leaf>, factors: readonly number[], error: number): Leaf | "irregular" {
    const point = apexOf(cell, factors, this.#special, this.pool, this.budget);
    return point ? new Apex(this.canvas, cell, point, factors.length > 1, error) : "irregular";
  }

  #triple({ spans }: Cell<Leaf>, live: Live<Disc>[], members: number): Triple {
    const three = live.filter((_, i) => (members >> i) & 1).map(({ factor }) => factor);
    const found = this.#special.soleIn(
      three,
      spans.map(({ range }) => range),
    );
    if (typeof found !== "object") return found;
    const zeros = live.reduce((bits, { factor }, i) => bits | (+found.isZero[factor] << i), 0);
    return { point: found.point, radius: 0, zeros };
  }
}

/** The same disc, facing the other way. */
function turn(disc: Disc): Disc {
  const { arcs } = disc;
  for (let at = 0; at < 12; at += 2) {
    const from = arcs[at];
    arcs[at] = arcs[at + 1];
    arcs[at + 1] = from;
  }
  return disc;
}

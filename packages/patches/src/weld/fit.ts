// Places bundles on one curve: finds the parameters of their corners, and their paces. Any choice gives an exact join,
// so this is a guess in doubles, which is judged by how far it would move the faces.
import type { Budget } from "@topo/control";
import type { Edge } from "../model/shell";
import type { Bundle } from "./bundles";
import { layOn, type Carrier, type Node, type Placement, type Shape } from "./carrier";
import type { Corner } from "./corners";
import type { Curve, Pair } from "./curve";
import { edgeBetween, type Cover } from "./edges";
import { distanceAt } from "./face";
import { Lazy } from "./lazy";
import type { Overlap } from "./overlaps";
import { END, START, rowOf, shiftOf } from "./rows";
import { isEven } from "./sameness";
import { stationsOf, type Stations } from "./stations";

/** Control points may be several times as far apart as their curves. A side may move this many tolerances to a carrier. */
const FIT_TOLERANCES = 4;
/** A fit within this share of the tolerance is not worth improving. */
export const GOOD = 1 / 2;
/** A closed curve has one corner at two parameters. They are told apart by the sine of the angle between their pairs. */
const SAME_NODE = 1e-2;
/** A pair whose sum is less than this share of its length is too near infinity to be written as [1 − t, t]. */
const FINITE = 1 / 8;

/** Each bundle's overlaps with others. */
export type Neighbours = Map<Bundle, Overlap[]>;

const cross = (p: Pair, q: Pair): number => p[0] * q[1] - p[1] * q[0];
const combine = (a: number, p: Pair, b: number, q: Pair): Pair => [a * p[0] + b * q[0], a * p[1] + b * q[1]];

/** A guess at the carrier's parameter for a bundle's. */
type Guess = (t: number) => Pair;

export const guessBy =
  ({ start, end, ratio }: Placement): Guess =>
  (t) =>
    combine(1 - t, start.at, t * ratio, end.at);

export class Fit implements Carrier {
  readonly row;
  readonly isEven;
  readonly nodes: Node[] = [];
  readonly placements = new Map<Bundle, Placement>();
  readonly covers = new Map<Bundle, Cover[]>();
  /** The greatest move so far, in tolerances. */
  worst = 0;
  /** The nodes at 0 and 1, if the curve was made between two corners. */
  readonly #ends: Node[];
  readonly #nodesAt = new Map<Corner, Node[]>();
  /** The edges that leave each node by rising parameter, with their other ends, and multiples of both that pace them. */
  readonly #edgesFrom = new Map<Node, { to: Node; edge: Edge; ends: Pair[] }[]>();

  constructor(
    readonly own: Bundle | undefined,
    shape: Shape,
    readonly curve: Curve,
    ends: readonly Corner[],
    private readonly cuts: Stations,
  ) {
    this.row = shape.row;
    this.isEven = shape.isEven;
    this.#ends = ends.map((corner, t): Node => ({ corner, at: [1 - t, t], exact: t ? END : START, isAffine: true }));
    for (const node of this.#ends) this.#keep(node);
  }

  /**
   * The outermost nodes, where other carriers are likely to end too. Pins besides those would raise a line's degree.
   * A conic may go round through infinity, where a correction would be huge, so it keeps its master's ends.
   */
  get anchors(): Node[] {
    if (!this.isEven && this.curve.degree > 1) return this.#ends;
    const reached = new Set([...this.#edgesFrom.values()].flat().map(({ to }) => to));
    return this.nodes.filter((node) => !reached.has(node) || !this.#edgesFrom.has(node));
  }

  /** Places a bundle if it fits, and tells whether it did. */
  place(bundle: Bundle, guess: Guess): boolean {
    const limit = FIT_TOLERANCES * bundle.tolerance;
    const stations = stationsOf(bundle, this.cuts);
    const nodes = stations.map(({ corner, t }) =>
      bundle === this.own && (t === 0 || t === 1) ? this.#ends[t] : this.#nodeFor(corner, guess(t)),
    );
    const [start, end] = [nodes[0], nodes[nodes.length - 1]];
    const gaps = nodes.map(({ corner, at }) => distanceAt(this.curve.atPair(at), 0, corner.point, 0));
    if (!gaps.every((gap) => gap <= limit)) return false;
    const { ratio, shift } =
      bundle === this.own ? { ratio: 1, shift: 0 } : this.#bestRatio(bundle, start, end, guess(0.5));
    if (!(shift <= limit)) return false;
    const last = combine(0, end.at, ratio, end.at);
    const inBundle = (at: Pair): Pair => [cross(at, last), cross(start.at, at)];
    const shares = nodes.map(({ at }, i) => (!i ? 0 : i === nodes.length - 1 ? 1 : shareOf(inBundle(at))));
    if (!shares.every((t, i) => !i || t > shares[i - 1])) return false;

    for (const node of nodes) this.#keep(node);
    this.worst = Math.max(this.worst, shift / bundle.tolerance);
    this.placements.set(bundle, { start, end, ratio });
    const isRising = cross(start.at, last) > 0;
    const cover = nodes.slice(1).map((_, i): Cover => {
      const [a, b] = isRising ? [i, i + 1] : [i + 1, i];
      const paced = [a, b].map((k) => combine(1 - shares[k], start.at, shares[k], last));
      const { edge, ends } = this.#edgeFor(nodes[a], nodes[b], paced);
      const [before, after] = ends.map(inBundle).map(([p, q]) => p + q);
      const isEvenly = ratio === 1 && [start, end].every(({ isAffine }) => isAffine) && ends.every(isOnLine);
      return { edge, from: shares[a], to: shares[b], weight: isEvenly ? 1 : after / before };
    });
    this.covers.set(bundle, cover);
    return true;
  }

  /** Places all that can be reached through overlaps from what is placed. */
  spread(open: ReadonlySet<Bundle>, neighbours: Neighbours, budget: Budget): void {
    // A map's iterator goes on to the entries that are added meanwhile.
    for (const [bundle, placement] of this.placements)
      for (const { arcs, marks } of neighbours.get(bundle) ?? []) {
        const k = arcs[0].bundle === bundle ? 1 : 0;
        const next = arcs[k].bundle;
        if (!open.has(next) || this.placements.has(next)) continue;
        budget.spend(100 * (next.master.degree + 1) ** 2);
        this.place(next, through(marks[k], marks[1 - k].map(guessBy(placement))));
      }
  }

  #nodeFor(corner: Corner, guess: Pair): Node {
    const [a, b] = this.curve.project(corner.point, guess);
    const known = this.#nodesAt
      .get(corner)
      ?.find(({ at }) => Math.abs(cross(at, [a, b])) < SAME_NODE * Math.hypot(...at));
    if (known) return known;
    if (!this.isEven && Math.abs(a + b) < FINITE)
      return { corner, at: [a, b], exact: [a, b].map(Lazy.of), isAffine: false };
    const t = b / (a + b);
    return { corner, at: [1 - t, t], exact: [Lazy.ONE.sub(Lazy.of(t)), Lazy.of(t)], isAffine: true };
  }

  #keep(node: Node): void {
    const known = this.#nodesAt.get(node.corner) ?? [];
    if (known.includes(node)) return;
    this.#nodesAt.set(node.corner, [...known, node]);
    this.nodes.push(node);
  }

  #edgeFor(from: Node, to: Node, ends: Pair[]): { edge: Edge; ends: Pair[] } {
    const known = this.#edgesFrom.get(from) ?? [];
    this.#edgesFrom.set(from, known);
    return (
      known.find((entry) => entry.to === to) ??
      known[known.push({ to, edge: edgeBetween(from.corner, to.corner), ends }) - 1]
    );
  }

  /** Tries an even pace, the pace that the end weights ask for, and the one that takes the middle to its nearest point. */
  #bestRatio(bundle: Bundle, start: Node, end: Node, guess: Pair): { ratio: number; shift: number } {
    const { master, members, curve, tolerance } = bundle;
    const middle = this.curve.project(curve.at(0.5), guess);
    const byMiddle = cross(start.at, middle) / cross(middle, end.at);
    const power =
      (master.weight(master.degree) * this.curve.atPair(start.at)[3]) /
      (master.weight(0) * this.curve.atPair(end.at)[3]);
    const byWeights = Math.sign(byMiddle) * Math.abs(power) ** (1 / this.curve.degree);
    const isSegment = master.degree === 1 && this.curve.degree === 1;
    const isAffine = this.isEven && isEven(master);
    const own = rowOf(master);
    let best = { ratio: NaN, shift: Infinity };
    for (const ratio of isSegment ? [isAffine ? 1 : byWeights] : [1, byWeights, byMiddle]) {
      if (!(ratio * byMiddle > 0 && Number.isFinite(ratio))) continue;
      const shift = shiftOf(own, layOn(this, { start, end, ratio }, members[0], own), master.face);
      if (shift < best.shift) best = { ratio, shift };
      // An even pace keeps a polynomial face polynomial, and its degree low.
      if (shift <= (isAffine ? FIT_TOLERANCES : GOOD) * tolerance) break;
    }
    return best;
  }
}

const shareOf = ([a, b]: Pair): number => b / (a + b);

/** Whether a pair adds up to 1, but for rounding. */
const isOnLine = ([a, b]: Pair): boolean => Math.abs(a + b - 1) <= 4 * Number.EPSILON * (Math.abs(a) + Math.abs(b));

/** The Möbius map that takes three parameters to three pairs. */
function through([low, middle, high]: readonly number[], [first, inner, last]: readonly Pair[]): Guess {
  const [a, b] = [cross(inner, last) / (high - middle), cross(first, inner) / (middle - low)];
  return (t) => combine(a * (high - t), first, b * (t - low), last);
}

// Settles where corners go. A corner inside a carrier moves onto it; a carrier bends through the corners that cannot move.
// Proof: docs/proofs/welding.md#carriers.
import { LIMITS, type Budget } from "@topo/control";
import type { Carrier, Node } from "./carrier";
import type { Corner } from "./corners";
import { Lazy } from "./lazy";
import { END, START, controlPoint, elevate, multiply, pointAt, withWeight, type Parameter, type Row } from "./rows";

/** The places of corners, each as x·w, y·w, z·w and w. */
export class Places {
  /** The carrier onto which a corner was moved. */
  readonly movedBy = new Map<Corner, Carrier>();
  readonly #points = new Map<Corner, readonly Lazy[]>();

  /** Its leader, unless it has been moved. From now on it stays. */
  of(corner: Corner): readonly Lazy[] {
    let point = this.#points.get(corner);
    if (!point) this.#points.set(corner, (point = controlPoint(corner.face, corner.index)));
    return point;
  }

  isSettled(corner: Corner): boolean {
    return this.#points.has(corner);
  }

  move(corner: Corner, point: readonly Lazy[], carrier: Carrier): void {
    this.#points.set(corner, withWeight(point, Lazy.ONE));
    this.movedBy.set(corner, carrier);
  }
}

/**
 * The final row of each carrier, but for those with more pins than any degree can meet. `isAtLeader` tells whether a
 * master's end is known to be its corner's leader.
 */
export function pinCarriers(
  carriers: readonly Carrier[],
  places: Places,
  isAtLeader: (slot: number) => boolean,
  budget: Budget,
): Map<Carrier, Row> {
  const rows = new Map<Carrier, Row>();
  for (const carrier of inOrder(carriers)) {
    const { own, anchors, nodes } = carrier;
    const seen = new Set<Corner>();
    for (const { corner } of anchors) places.of(corner);
    for (const { corner } of nodes) {
      if (seen.has(corner)) places.of(corner);
      seen.add(corner);
    }
    const pins = nodes.filter(({ corner }) => places.isSettled(corner));
    if (pins.length > LIMITS.patchDegree + 1) continue;
    const isMet = (node: Node): boolean => {
      const end = [START, END].indexOf(node.exact);
      return !!own && end >= 0 && isAtLeader(own.master.slot(end)) && !places.movedBy.has(node.corner);
    };
    budget.spend(20 * pins.length ** 3 + 100 * nodes.length);
    const row = bend(carrier.row, pins, isMet, places);
    for (const { corner, exact } of nodes)
      if (!places.isSettled(corner)) places.move(corner, pointAt(row, exact), carrier);
    rows.set(carrier, row);
  }
  return rows;
}

/** A carrier comes after those that have its anchors inside them, as far as cycles allow. */
function inOrder(carriers: readonly Carrier[]): Carrier[] {
  const holders = new Map<Corner, Carrier>();
  const anchorsOf = new Map(carriers.map((carrier) => [carrier, carrier.anchors]));
  for (const [carrier, anchors] of anchorsOf)
    for (const node of carrier.nodes) if (!anchors.includes(node)) holders.set(node.corner, carrier);
  const [entered, done] = [new Set<Carrier>(), new Set<Carrier>()];
  const stack = carriers.toReversed();
  for (let top; (top = stack.at(-1)); ) {
    entered.add(top);
    const first = anchorsOf
      .get(top)
      ?.map(({ corner }) => holders.get(corner))
      .find((holder) => holder && !entered.has(holder));
    if (first) stack.push(first);
    else done.add(stack.pop() as Carrier);
  }
  return [...done];
}

const cross = (p: Parameter, q: Parameter): Lazy => p[0].mul(q[1]).sub(p[1].mul(q[0]));

/** Adds to x·w, y·w and z·w the polynomials of Lagrange that take a curve through its pins. Its degree rises if it must. */
function bend(given: Row, pins: readonly Node[], isMet: (node: Node) => boolean, places: Places): Row {
  const start = elevate(given, pins.length - 1);
  let row = start;
  for (const pin of pins) {
    if (isMet(pin)) continue;
    const now = pointAt(start, pin.exact);
    const wanted = withWeight(places.of(pin.corner), now[3]);
    let basis: Row = [[Lazy.ONE]];
    for (const { exact } of pins.filter((other) => other !== pin)) {
      const value = cross(pin.exact, exact);
      basis = multiply(basis, [exact[1].div(value), Lazy.ZERO.sub(exact[0]).div(value)]);
    }
    const filler = pin.isAffine ? Lazy.ONE : Lazy.ONE.div(pin.exact[0].add(pin.exact[1]));
    while (basis.length < start.length) basis = multiply(basis, [filler, filler]);
    const shift = [0, 1, 2].map((k) => wanted[k].sub(now[k]));
    row = row.map((point, i) => point.map((x, k) => (k < 3 ? x.add(shift[k].mul(basis[i][0])) : x)));
  }
  return row;
}

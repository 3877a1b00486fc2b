// Adds to a silhouette each stretch of a seam at which the faces turn opposite ways, so that both lie on one side of it
// in the picture. Proof: docs/proofs/patches.md#creases.
import type { Bounds } from "@topo/complex";
import { pointOn, type Part, type Piece } from "../model/piece";
import type { Edge, EdgeUse, Shell } from "../model/shell";
import { EXACT_RADIUS, toEdge, toSide } from "./stars";

/** On which side of an edge a face lies in the picture, at one of its points; 0 where rounding hides that. */
function leanOf({ facing }: Piece, use: EdgeUse, x: number): number {
  if (!facing) return 0;
  const values = facing.sides[use.side].slice();
  const t = toSide(use, x);
  for (let end = values.length - 1; end > 0; end--)
    for (let i = 0; i < end; i++) values[i] = (1 - t) * values[i] + t * values[i + 1];
  const isAnticlockwise = (use.side === 1 || use.side === 2) === use.to > use.from;
  return Math.abs(values[0]) > facing.error ? Math.sign(values[0]) * (isAnticlockwise ? 1 : -1) : 0;
}

/** The ranges of an edge about the points at which some face's own silhouette meets it, apart and in order. */
function stopsOn({ uses }: Edge, parts: readonly Part[]): { low: number; high: number; at: number; count: number }[] {
  const found = uses.flatMap((use) => {
    const { vertices, radii } = parts[use.face].piece;
    const [across, along] = [use.side >> 1, 1 - (use.side >> 1)];
    return vertices.flatMap((vertex, i) => {
      if (vertex[across] !== (use.side & 1)) return [];
      const radius = radii?.[i]?.[along] ?? EXACT_RADIUS;
      const [at, a, b] = [0, -radius, radius].map((step) => toEdge(use, vertex[along] + step));
      return Math.max(a, b) < 0 || Math.min(a, b) > 1
        ? []
        : { low: Math.min(a, b), high: Math.max(a, b), at, count: 1 };
    });
  });
  const stops = [{ low: 0, high: 0, at: 0, count: 0 }];
  for (const stop of [...found.sort((a, b) => a.low - b.low), { low: 1, high: 1, at: 1, count: 0 }]) {
    const last = stops[stops.length - 1];
    if (stop.low > last.high) stops.push(stop);
    else
      Object.assign(last, {
        high: Math.max(last.high, stop.high),
        at: stop.at === 1 ? 1 : last.at,
        count: last.count + stop.count,
      });
  }
  return stops;
}

/** `parts` has one for each face. With `isExact`, ends that are too near to tell apart are not taken as one. */
export function addCreases(parts: readonly Part[], { edges }: Shell, isExact: boolean): void {
  const added: (() => void)[] = [];
  for (const edge of edges) {
    const { uses } = edge;
    const pieces = uses.map(({ face }) => parts[face].piece);
    // A side that is seen edge on from end to end is drawn by its own face.
    if (uses.length < 2 || uses.some(({ side }, k) => pieces[k].facing?.sides[side].length === 0)) continue;
    const [use, piece] = [uses[0], pieces[0]];
    const pointsAt = (xs: number[]): number[][] =>
      xs.map((x) => pointOn(use.side, toSide(use, Math.min(1, Math.max(0, x)))));
    const report = (low: number, high: number): void => {
      const [a, b] = pointsAt([low, high]);
      piece.unproved.push(a.map((x, k): Bounds[0] => [Math.min(x, b[k]), Math.max(x, b[k])]));
    };
    const stops = stopsOn(edge, parts);
    let wasOn = false;
    for (let i = 1; i < stops.length; i++) {
      const [from, to] = [stops[i - 1], stops[i]];
      const leans = uses.map((own, k) => leanOf(pieces[k], own, (from.high + to.low) / 2));
      const isOn = leans.every((lean) => lean && lean === leans[0]);
      if (leans.includes(0) && pieces.every(({ unproved }) => !unproved.length)) report(from.at, to.at);
      if (isExact && isOn && wasOn && from.count > 1) report(from.low, from.high);
      if (isOn) added.push(() => addRun(piece, pointsAt([from.at, to.at])));
      wasOn = isOn;
    }
  }
  for (const add of added) add();
}

function addRun({ vertices, edges }: Piece, ends: readonly number[][]): void {
  edges.push(ends.map((end) => vertices.push(end) - 1));
}

// Decides which way a path runs: each leg votes with its length. The rules are in docs/modelling.md#direction.
import { cross, dot, sum, type Vector } from "../model/directions";
import { TOUCHING, between, flowAt, lengthOf } from "./flow";
import type { Leg } from "./legs";
import type { CurveKind } from "./path";

/** The middle of a leg may be a thousandth off the curve, where sheets that touch seem to cross at about a tenth of this. */
const CLEARLY_CROSSING = 1e-2;

/** Positive if the leg runs as it should, negative if against that, and 0 if its patches do not tell. */
function agreement(leg: Leg, points: readonly Vector[], curves: CurveKind): number {
  const { vertices } = leg;
  const last = vertices.length - 1;
  const at = (place: number): number => {
    const { tangent, strength } = flowAt(leg, place, curves);
    const chord = between(points[vertices[Math.max(0, place - 1)]], points[vertices[Math.min(last, place + 1)]]);
    return strength * Math.sign(dot(tangent, chord)) || 0;
  };
  const middle = at(last >> 1);
  if (Math.abs(middle) > CLEARLY_CROSSING) return Math.sign(middle);
  // The ends are on the curve, but may be nodes.
  const ends = at(0) + at(last);
  return Math.abs(ends) > TOUCHING ? Math.sign(ends) : 0;
}

function lengthAlong({ vertices }: Leg, points: readonly Vector[]): number {
  let length = 0;
  for (let i = 1; i < vertices.length; i++) length += lengthOf(between(points[vertices[i - 1]], points[vertices[i]]));
  return length;
}

/** The same from its shape alone: from the way between its ends, or from the area vector of a loop. */
function agreementOfShape(legs: readonly Leg[], points: readonly Vector[], curves: CurveKind): number {
  const vertices = legs.flatMap((leg) => leg.vertices);
  const spokes = vertices.map((vertex) => between(points[vertices[0]], points[vertex]));
  const isLoop = vertices[0] === vertices.at(-1);
  const way = isLoop ? sum(spokes.slice(1).map((spoke, i) => cross(spokes[i], spoke))) : spokes[spokes.length - 1];
  if (isLoop && curves.kind === "section") return dot(way, curves.normal);
  return way.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
}

export function runsBackward(legs: readonly Leg[], points: readonly Vector[], curves: CurveKind): boolean {
  const votes = legs.map((leg) => agreement(leg, points, curves));
  const [isFor, isAgainst] = [votes.includes(1), votes.includes(-1)];
  if (isFor !== isAgainst) return isAgainst;
  const total = legs.reduce((all, leg, i) => all + votes[i] * lengthAlong(leg, points), 0);
  return (total || agreementOfShape(legs, points, curves)) < 0;
}

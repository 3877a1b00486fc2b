// Cuts a polyline into legs, each in one patch or pair. A path can break or turn a corner only between two legs, so all
// that is costly is done once for a leg, and not for each vertex.
import type { Polyline } from "@topo/complex";
import type { Bezier } from "../model/bezier";
import { dot, unit } from "../model/directions";
import { jetAt } from "./jet";
import type { PatchEdge } from "./path";

export interface Leg {
  patches: readonly Bezier[];
  /** Two or more, with their parameters in those patches. */
  vertices: number[];
  parameters: (readonly number[])[];
  /** Bit k is set if parameter k stays at 0 or at 1, so that the leg lies in a side. */
  fixed: number;
}

/**
 * Two legs are at one place of a surface if they are within this share of a knot span. Vertices on borders are located far
 * better, welding moves them by less, and only a curve that nearly turns back at a pole jumps by less.
 */
const SAME_PLACE = 1e-4;

/** The edges at each vertex, as linked lists of half-edges: 2 · edge at its first end, and one more at its second. */
export class Incidence {
  readonly #first: Int32Array;
  readonly #next: Int32Array;
  readonly #taken: Uint8Array;

  constructor(
    private readonly edges: readonly (readonly number[])[],
    vertexCount: number,
  ) {
    this.#first = new Int32Array(vertexCount).fill(-1);
    this.#next = new Int32Array(2 * edges.length);
    this.#taken = new Uint8Array(edges.length);
    for (let half = 0; half < this.#next.length; half++) {
      const vertex = edges[half >> 1][half & 1];
      this.#next[half] = this.#first[vertex];
      this.#first[vertex] = half;
    }
  }

  degree(vertex: number): number {
    let count = 0;
    for (let half = this.#first[vertex]; half >= 0; half = this.#next[half]) count++;
    return count;
  }

  /** A half-edge from one vertex to another, whose edge has not been taken before. There must be one. */
  take(from: number, to: number): number {
    let half = this.#first[from];
    while (this.#taken[half >> 1] || this.edges[half >> 1][~half & 1] !== to) half = this.#next[half];
    this.#taken[half >> 1] = 1;
    return half;
  }
}

function fixedIn(from: readonly number[], to: readonly number[]): number {
  let fixed = 0;
  for (let k = 0; k < from.length; k++) if (from[k] === to[k] && (from[k] === 0 || from[k] === 1)) fixed |= 1 << k;
  return fixed;
}

function endsAt(leg: Leg, patches: readonly Bezier[], place: readonly number[]): boolean {
  if (leg.patches !== patches && leg.patches.some((patch, sheet) => patch !== patches[sheet])) return false;
  const end = leg.parameters[leg.parameters.length - 1];
  for (let k = 0; k < end.length; k++) if (end[k] !== place[k]) return false;
  return true;
}

export function legsOf({ vertices, closed }: Polyline, incidence: Incidence, edges: readonly PatchEdge[]): Leg[] {
  const legs: Leg[] = [];
  let leg: Leg | undefined;
  for (let i = 1; i < vertices.length + Number(closed); i++) {
    const vertex = vertices[i < vertices.length ? i : 0];
    const half = incidence.take(vertices[i - 1], vertex);
    const { patches, from, to } = edges[half >> 1];
    const start = half & 1 ? to : from;
    const fixed = fixedIn(from, to);
    if (leg?.fixed !== fixed || !endsAt(leg, patches, start))
      legs.push((leg = { patches, vertices: [vertices[i - 1]], parameters: [start], fixed }));
    leg.vertices.push(vertex);
    leg.parameters.push(half & 1 ? from : to);
  }
  return legs;
}

export function reverse(legs: Leg[]): void {
  for (const { vertices, parameters } of legs.reverse()) {
    vertices.reverse();
    parameters.reverse();
  }
}

/** A parameter of a patch as one of its surface. The ends of the span come out exactly. */
export const inKnots = (span: readonly number[], t: number): number =>
  t < 1 ? Math.min(span[1], span[0] + t * (span[1] - span[0])) : span[1];

/** Whether a sheet of one leg goes on as a sheet of the next, in one surface and without a jump in its parameters. */
export function goesOn(before: Leg, after: Leg, sheet: number, next = sheet): boolean {
  const a = before.patches[sheet].origin;
  const b = after.patches[next].origin;
  const end = before.parameters[before.parameters.length - 1];
  const isNear = (from: readonly number[], to: readonly number[], axis: number): boolean =>
    Math.abs(inKnots(from, end[2 * sheet + axis]) - inKnots(to, after.parameters[0][2 * next + axis])) <=
    SAME_PLACE * Math.min(from[1] - from[0], to[1] - to[0]);
  return a.surface === b.surface && isNear(a.u, b.u, 0) && isNear(a.v, b.v, 1);
}

function changesSheets(before: Leg, after: Leg): boolean {
  const kept = (swap: number): number =>
    Number(goesOn(before, after, 0, swap)) + Number(goesOn(before, after, 1, 1 - swap));
  const lead = kept(1) - kept(0);
  if (lead) return lead > 0;
  // Both sheets cross seams at once, so only their tangent planes tell them apart.
  const normalsAt = ({ patches }: Leg, place: readonly number[]) =>
    patches.map((patch, sheet) => unit(jetAt(patch, place[2 * sheet], place[2 * sheet + 1]).normal));
  const a = normalsAt(before, before.parameters[before.parameters.length - 1]);
  const b = normalsAt(after, after.parameters[0]);
  const likeness = (swap: number): number => Math.abs(dot(a[0], b[swap])) + Math.abs(dot(a[1], b[1 - swap]));
  return likeness(1) > likeness(0);
}

/** In a self-intersection the two patches come in any order. This makes each sheet keep its place. */
export function alignSheets(legs: Leg[]): void {
  legs.forEach((leg, i) => {
    if (!i || !changesSheets(legs[i - 1], leg)) return;
    leg.patches = leg.patches.toReversed();
    leg.parameters = leg.parameters.map((place) => [place[2], place[3], place[0], place[1]]);
    leg.fixed = (leg.fixed >> 2) | ((leg.fixed & 3) << 2);
  });
}

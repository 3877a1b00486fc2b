// Fills a cell with a cone on each of some parts of its link, and proves that the cones do not run into each other.
// Proof: docs/proofs/factors.md#drawing-a-cell.
import { quality } from "../mesh/measures";
import type { Clearance } from "./clearance";

/** A connected graph, and the vertices from which it may be joined. */
export interface Part {
  readonly segments: readonly number[];
  /** Whether some segments run through the cell. Then a cone on them need not be embedded. */
  readonly hasChords: boolean;
  /** Vertices of the part itself. */
  readonly candidates: readonly number[];
  /** Makes a vertex inside the cell. */
  inner(): number;
}

/** The triangles that join an apex to the segments of one part. */
export interface Cone {
  readonly apex: number;
  readonly triangles: readonly (readonly number[])[];
}

/** Cones that may be tried in one cell. */
const MOST_TRIES = 200;

/**
 * A cone on each part, the best shaped first, such that triangles meet only in what they share.
 * `facesOf` gives a bit for each face of the cell that a vertex lies in.
 */
export function fillParts(
  parts: readonly Part[],
  points: number[],
  facesOf: (vertex: number) => number,
  clearance: Clearance,
): Cone[] | undefined {
  const choices = parts.map((part) => conesFromRim(part, points, facesOf));
  const inner: Cone[] = [];
  const chosen: Cone[] = [];
  const areClear = (first: Cone, second: Cone): boolean =>
    first.triangles.every((a) => second.triangles.every((b) => a === b || clearance.areClear(a, b)));
  let room = MOST_TRIES;
  const choose = (i: number): boolean => {
    if (i === parts.length) return true;
    for (let k = 0; k <= choices[i].length && room-- > 0; k++) {
      const cone = choices[i][k] ?? (inner[i] ??= coneFrom(parts[i].inner(), parts[i].segments));
      if ((parts[i].hasChords && !areClear(cone, cone)) || !chosen.every((other) => areClear(cone, other))) continue;
      chosen.push(cone);
      if (choose(i + 1)) return true;
      chosen.pop();
    }
    return false;
  };
  return choose(0) ? chosen : undefined;
}

function coneFrom(apex: number, segments: readonly number[]): Cone {
  const triangles: number[][] = [];
  for (let i = 0; i < segments.length; i += 2)
    if (segments[i] !== apex && segments[i + 1] !== apex) triangles.push([apex, segments[i], segments[i + 1]]);
  return { apex, triangles };
}

/** A cone from the boundary stays off the faces if its apex shares one only with its neighbours. */
function conesFromRim({ segments, candidates }: Part, points: number[], facesOf: (v: number) => number): Cone[] {
  const faces = segments.map(facesOf);
  const found: { worst: number; cone: Cone }[] = [];
  for (const apex of candidates) {
    const own = facesOf(apex);
    const neighbours = segments.filter((_, i) => segments[i ^ 1] === apex);
    if (segments.some((vertex, i) => faces[i] & own && vertex !== apex && !neighbours.includes(vertex))) continue;
    const cone = coneFrom(apex, segments);
    const worst = cone.triangles.reduce((least, [a, b, c]) => Math.min(least, quality(points, a, b, c)), 1);
    found.push({ worst, cone });
  }
  return found.sort((a, b) => b.worst - a.worst).map(({ cone }) => cone);
}

import type { Budget } from "@topo/control";
import type { Status } from "@topo/stratification/internal";
import { cornerOf, type Leaf } from "./leaf";
import { Place, type Line, type Spot } from "./lines";

/** A chord of an arc, with the edges over it. */
export interface Chord {
  ends: [number, number];
  /** For each root in the box, its point at each end. */
  lifts: number[];
  /** For each, whether it is singular, and whether no sheet in the box ends at it. */
  kinds: readonly { singular: boolean; lone: boolean }[];
  error: number;
}

/** A triangulation of the plane, with a triangle of the surface over it for each sheet in the box. */
export interface StackedMesh {
  spots: Spot[];
  /** Anticlockwise in s and t. */
  triangles: number[];
  /** For each of them, three points for each sheet. */
  lifts: number[][];
  /** For each of them, whether each of those sheets has an odd number of others above it. */
  parities: (readonly boolean[])[];
  errors: number[];
  /** The two chords at each vertex of an arc, and those at each corner. */
  chords: Chord[][];
  /** The points of the surface in the box. */
  points: { spot: Spot; w: number; status: Spot["roots"][0] }[];
}

/** A vertex of a piece of a band, and its point on each sheet in the box. */
interface Stop {
  spot: Spot;
  points: number[];
}

const insideOf = (roots: readonly Status[]): number[] => roots.flatMap(({ inside }, i) => (inside ? i : []));

/** Triangulates the leaves. No edge joins two points of the outline, but for the chords of its arcs. */
export function stack(leaves: readonly Leaf[], lines: readonly Line[], budget: Budget): StackedMesh {
  budget.begin("triangulating");
  const spots = lines.flatMap((line) => line.finish());
  const mesh: StackedMesh = { spots, triangles: [], lifts: [], parities: [], errors: [], chords: [], points: [] };
  const levels = new Map<number, Spot[]>();
  const numbers = spots.map((spot, index) => {
    spot.index = index;
    mesh.chords.push([]);
    if (spot.place === Place.Band && !levels.get(spot.t)?.push(spot)) levels.set(spot.t, [spot]);
    return spot.roots.map((status, i) =>
      status.inside ? mesh.points.push({ spot, w: spot.heights[i], status }) - 1 : -1,
    );
  });

  for (const leaf of leaves) {
    const { strip, left, right, from, to, error } = leaf;
    budget.spend(50);
    for (let band = from; band <= to; band++) {
      const sheets = insideOf(strip.bands[band]);
      const parities = sheets.map((sheet) => (strip.bands[band].length - sheet) % 2 === 0);
      const stop = (spot: Spot, end = (sheet: number): number => sheet): Stop => ({
        spot,
        points: sheets.map((sheet) => numbers[spot.index][end(sheet)]),
      });
      const within = (spot: Spot): Stop => {
        const peak = spot.place === Place.Corner ? spot.line.event?.marks[spot.order >> 1].peak : undefined;
        return stop(spot, peak && ((sheet) => peak.limits[sheet]));
      };
      const [a, b] = [left, right].map((side) => {
        const [first, last] = [false, true].map((upper) => stop(...cornerOf(leaf, side, band, upper)));
        if (first.spot === last.spot) return [first];
        return [first, ...spots.slice(first.spot.index + 1, last.spot.index).map(within), last];
      });
      const hanging = (t: number): Stop[] => between(levels.get(t) as Spot[], left.line, right.line).map(within);
      const rails = [band === from ? hanging(leaf.low) : [], band === to ? hanging(leaf.high) : []];
      for (const corners of fill(a, b, rails, !left.line.event)) {
        mesh.triangles.push(...corners.map(({ spot }) => spot.index));
        mesh.lifts.push(sheets.flatMap((_, k) => corners.map(({ points }) => points[k])));
        mesh.parities.push(parities);
        mesh.errors.push(sheets.length ? error : 0);
      }
    }
    for (let arc = from; arc < to; arc++) {
      const { roots, limits } = strip.arcs[arc];
      const inside = insideOf(roots);
      const borders = (root: number): boolean =>
        limits.some((ends, k) => insideOf(strip.bands[arc + k]).some((sheet) => ends[sheet] === root));
      const chord: Chord = {
        ends: [left.arc(arc).index, right.arc(arc).index],
        lifts: inside.flatMap((root) =>
          [left, right].map((side) => numbers[side.arc(arc).index][side.limit(arc, root)]),
        ),
        kinds: inside.map((root) => ({ singular: roots[root].singular, lone: !borders(root) })),
        error,
      };
      for (const end of chord.ends) mesh.chords[end].push(chord);
    }
  }
  return mesh;
}

/** Of the vertices on a level, by rising s, those strictly between two lines. */
function between(spots: readonly Spot[], left: Line, right: Line): Spot[] {
  let [low, high] = [0, spots.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (spots[middle].line.rank <= left.rank) low = middle + 1;
    else high = middle;
  }
  for (high = low; spots[high].line.rank < right.rank; ) high++;
  return spots.slice(low, high);
}

/**
 * Triangles between a left and a right chain, with further vertices along the bottom and the top. The chain that is not
 * over an event has a vertex off the outline, from which the triangles at both ends are made.
 */
function fill(left: Stop[], right: Stop[], [bottom, top]: Stop[][], leftIsPlain: boolean): Stop[][] {
  const [plain, other] = leftIsPlain ? [left, right] : [right, left];
  const triangles: Stop[][] = [];
  for (let i = 0, j = 0; i + 1 < plain.length || j + 1 < other.length; ) {
    const [p, q] = [plain[i + 1], other[j + 1]];
    const advances =
      !q || (p && (plain[i].spot.place !== Place.Band || (p.spot.place === Place.Band && p.spot.t <= q.spot.t)));
    const [a, b] = leftIsPlain ? [plain[i], other[j]] : [other[j], plain[i]];
    triangles.push([a, b, advances ? plain[++i] : other[++j]]);
  }
  const fan = (apex: Stop, chain: Stop[]): Stop[][] => chain.slice(1).map((stop, i) => [chain[i], stop, apex]);
  const [first] = triangles;
  triangles.splice(0, 1, ...fan(first[2], [first[0], ...bottom, first[1]]));
  if (!top.length) return triangles;
  const [p, q] = [right[right.length - 1], left[left.length - 1]];
  const at = triangles.findIndex((corners) => corners.includes(p) && corners.includes(q));
  const apex = triangles[at].find((stop) => stop !== p && stop !== q) as Stop;
  return triangles.toSpliced(at, 1, ...fan(apex, [p, ...top.toReversed(), q]));
}

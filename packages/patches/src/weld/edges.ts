// Lists the edges and corners of a welded model, from the edges that cover each bundle's master.
import type { CornerUse, Edge, EdgeUse, Shell } from "../model/shell";
import type { Bundle, Member, Pole } from "./bundles";
import type { Corner, Corners } from "./corners";
import type { Face } from "./face";

/** An edge as it lies on a bundle's master. The other fields are those of an `EdgeUse`. */
export interface Cover {
  edge: Edge;
  from: number;
  to: number;
  weight: number;
}

/** By rising parameter. A bundle that is absent is one whole edge. */
export type Covers = Map<Bundle, Cover[]>;

/** Its uses are filled in by `listIncidence`. */
export const edgeBetween = (start: Corner, end: Corner): Edge => ({ uses: [], ends: [start.id, end.id] });

/** A stretch of a master, in the parameter of another side of its bundle. */
export function useOf(
  { side, match: { isReversed, ratio } }: Member,
  from: number,
  to: number,
  weight: number,
): EdgeUse {
  const start = isReversed ? 1 - from : from;
  const end = isReversed ? 1 - to : to;
  const use = { face: side.face.index, side: side.side, from: start, to: end, weight };
  if (ratio === 1) return use;
  const [before, after] = [ratio * (1 - start) + start, ratio * (1 - end) + end];
  return { ...use, from: start / before, to: end / after, weight: (weight * after) / before };
}

const placeOn = (side: number, t: number): [number, number] => (side >> 1 ? [t, side & 1] : [side, t]);

export function listIncidence(
  faces: readonly Face[],
  { all, seats }: Corners,
  bundles: readonly Bundle[],
  collapsed: readonly Pole[],
  covers: Covers,
): Pick<Shell, "edges" | "corners" | "edgesOn" | "poles"> {
  const corners = all.map((): CornerUse[] => []);
  const poles = new Int32Array(4 * faces.length).fill(-1);
  const edgesOn = new Array<number[]>(poles.length);
  for (const { side, corner } of collapsed) {
    poles[side.id] = corner.id;
    edgesOn[side.id] = [];
    corners[corner.id].push({ face: side.face.index, at: placeOn(side.side, 0), pole: side.side });
  }
  for (let slot = 0; slot < poles.length; slot++) {
    const face = slot >> 2;
    const u = (slot >> 1) & 1;
    const v = slot & 1;
    // The ends of a collapsed side are part of it.
    if (poles[4 * face + u] < 0 && poles[4 * face + 2 + v] < 0)
      corners[seats[slot].corner.id].push({ face, at: [u, v] });
  }
  const edges: Edge[] = [];
  const numbers = new Map<Edge, number>();
  for (const bundle of bundles) {
    const parts = covers.get(bundle);
    if (!parts) {
      const edge = edgeBetween(bundle.ends[0], bundle.ends[1]);
      for (const member of bundle.members) {
        edge.uses.push(useOf(member, 0, 1, 1));
        edgesOn[member.side.id] = [edges.length];
      }
      edges.push(edge);
      continue;
    }
    for (const member of bundle.members)
      edgesOn[member.side.id] = (member.match.isReversed ? parts.toReversed() : parts).map(
        ({ edge, from, to, weight }, i) => {
          const use = useOf(member, from, to, weight);
          const number = numbers.get(edge) ?? edges.push(edge) - 1;
          numbers.set(edge, number);
          edge.uses.push(use);
          const start = edge.ends[use.from < use.to ? 0 : 1];
          if (i) corners[start].push({ face: use.face, at: placeOn(use.side, Math.min(use.from, use.to)) });
          return number;
        },
      );
  }
  return { edges, corners, edgesOn, poles };
}

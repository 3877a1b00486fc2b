// Puts a piece together from its trails and its spots. A trail that dangles where no spot is makes the route give way.
import type { Bounds } from "@topo/complex";
import { emptyPiece, type Piece } from "../model/piece";
import { contains, type Spot } from "./spot";
import type { Trail } from "./trails";
import { giveWay } from "./tube";

export const withinCube = (box: Bounds): Bounds =>
  box.map((ends) => ends.map((x) => Math.min(1, Math.max(0, x))) as Bounds[0]);

const distance = (a: readonly number[], b: readonly number[]): number => Math.hypot(...a.map((x, k) => x - b[k]));

export function draw(trails: readonly Trail[], spots: readonly Spot[], weld: number): Piece {
  const piece = { ...emptyPiece(), radii: {} as Record<number, number[]>, contacts: [] as [number, number][] };
  const { vertices, edges, radii } = piece;
  const add = (point: number[], radius?: number[]): number => {
    if (radius) radii[vertices.length] = radius;
    return vertices.push(point) - 1;
  };
  const drawn = spots.filter((spot) => !spot.chain || spot.chain.includes(spot));
  const apexes = new Map(drawn.map((spot) => [spot, { vertex: add(spot.apex, spot.radius), branches: 0 }]));
  const apexOf = (spot: Spot) => apexes.get(spot) as { vertex: number; branches: number };
  const spotOf = (point: readonly number[]): Spot | undefined =>
    drawn
      .filter(({ box }) => contains(box, point))
      .sort((a, b) => distance(a.apex, point) - distance(b.apex, point))[0];

  for (const { points, radii: own, isClosed, dangles, contacts } of trails) {
    // Tubes may lie scattered among the cells that a spot skips.
    const isCovered = spots.some(({ box }) => points.every((point) => contains(box, point)));
    const isGuessed = points.every((point) => spots.some(({ box, isProved }) => !isProved && contains(box, point)));
    if (isGuessed || (isCovered && dangles[0] && dangles[1])) continue;
    const first = vertices.length;
    points.forEach((point, i) => add(point, own.get(i)));
    for (let i = first + 1; i < vertices.length; i++) edges.push([i - 1, i]);
    const ends = [first, vertices.length - 1];
    if (isClosed) edges.push([ends[1], first]);
    for (const end of ends.filter((_, k) => dangles[k])) {
      const spot = spotOf(vertices[end]);
      if (!spot && spots.some(({ box }) => contains(box, vertices[end]))) continue;
      if (!spot) throw giveWay("a strand ends for no reason");
      const { keeps, apex, radius } = spot;
      apexOf(spot).branches++;
      edges.push([
        end,
        keeps === undefined ? apexOf(spot).vertex : add(apex.with(keeps, vertices[end][keeps]), radius),
      ]);
    }
    for (const [face, share] of contacts) piece.contacts.push([face, share * weld]);
  }

  for (const [spot, { vertex, branches }] of apexes) {
    if (spot.keeps !== undefined) piece.contacts.push([2 * (spot.keeps ^ 1) + spot.apex[spot.keeps ^ 1], weld]);
    if (spot.branches === undefined) continue;
    if (branches !== spot.branches) throw giveWay("the branches at a tangency are not all found");
    piece.singular.push(vertex);
  }
  for (const { box, isProved } of spots)
    if (!isProved && box.every(([low, high]) => low <= 1 && high >= 0)) piece.unproved.push(withinCube(box));
  const chains = [...new Set(drawn.flatMap(({ chain }) => (chain ? [chain] : [])))];
  return chains.length ? { ...piece, chains: chains.map((chain) => chain.map((spot) => apexOf(spot).vertex)) } : piece;
}

// The tests that a cell of two faces of one model holds only their seam, their shared corner, or, for a face against
// itself, the diagonal. Those are no self-intersection. Proof: docs/proofs/patches.md#shared-borders-and-points.
import type { Bezier } from "../model/bezier";
import type { Job } from "../model/piece";
import type { CornerUse, EdgeUse, Shell } from "../model/shell";
import { maskOf, toEdge } from "../seams/stars";
import type { Field } from "../tubes/search";
import { CORE, type Tile } from "../tubes/tile";
import { Tangents, leansOneWay, turnsOneWay, type Fan } from "./tangent-fans";

/** A tangency this near to what the faces share, in the parameters, is taken for that. It only saves a useless search. */
const BESIDE = 1 / 16;

const clamp = (x: number): number => Math.min(1, Math.max(0, x));

/** The part in the unit square of a share of a tile's range. */
const rectangleOf = ({ u, v, hu, hv }: Tile, share: number): number[] => [
  clamp(u - share * hu),
  clamp(u + share * hu),
  clamp(v - share * hv),
  clamp(v + share * hv),
];

/** Far from a side, the criterion's own tests do better. */
function isNear(tile: Tile, mask: number): boolean {
  for (let side = 0; side < 4; side++)
    if (mask & (1 << side) && Math.abs(tile.centre(side >> 1) - (side & 1)) > 2 * tile.half(side >> 1)) return false;
  return true;
}

/** The fans of one face. Each tile meets many others, so its fans are kept. */
class Face {
  readonly tangents: Tangents;
  readonly #fans = new WeakMap<Tile, Fan[]>();

  constructor(patch: Bezier, poles: readonly number[]) {
    this.tangents = new Tangents(patch, poles);
  }

  /** The directions away from a side, times `sign`, on a tile that is stretched to reach all the sides of a mask. */
  leaving(tile: Tile, side: number, mask: number, sign: number): Fan {
    return (this.#fansOf(tile)[8 * mask + 2 * side + Number(sign > 0)] ??= this.tangents.over(
      side >> 1,
      rectangleOf(tile, CORE).map((x, own) => (mask & (1 << own) ? own & 1 : x)),
      side & 1 ? -sign : sign,
    ));
  }

  /** The directions of an edge, over all of a tile's range. */
  along(tile: Tile, { side, from, to }: EdgeUse): Fan {
    return (this.#fansOf(tile)[2 * side + Number(to > from)] ??= this.tangents.over(
      1 - (side >> 1),
      rectangleOf(tile, 1).map((x, own) => (own >> 1 === side >> 1 ? side & 1 : x)),
      Math.sign(to - from),
    ));
  }

  #fansOf(tile: Tile): Fan[] {
    const known = this.#fans.get(tile) ?? [];
    if (!known.length) this.#fans.set(tile, known);
    return known;
  }
}

const faces = new WeakMap<Bezier, Face>();

function faceOf({ patches, poles }: Job, k: number): Face {
  const own = poles.flatMap((side) => (side >> 2 === k ? side & 3 : []));
  const face = faces.get(patches[k]) ?? new Face(patches[k], own);
  faces.set(patches[k], face);
  return face;
}

/** Whether the ranges of two tiles overlap on an edge, so that a path along it can pass from one to the other. */
function meetOnEdge(first: Tile, a: EdgeUse, second: Tile, b: EdgeUse): boolean {
  let [low, high] = [0, 1];
  for (let k = 0; k < 2; k++) {
    const [tile, use] = k ? [second, b] : [first, a];
    const along = 1 - (use.side >> 1);
    const reach = 0.99 * tile.half(along);
    const [x, y] = [toEdge(use, tile.centre(along) - reach), toEdge(use, tile.centre(along) + reach)];
    low = Math.max(low, Math.min(x, y));
    high = Math.min(high, Math.max(x, y));
  }
  return low < high;
}

/** The sides that meet at a corner of a face, or the one that is collapsed there. None for a point inside a side. */
function sidesAt({ at, pole }: CornerUse): { mask: number; sides: number[] } {
  const mask = pole === undefined ? maskOf(at) : 1 << pole;
  const sides = [0, 1, 2, 3].filter((side) => mask & (1 << side));
  return { mask, sides: pole === undefined && sides.length < 2 ? [] : sides };
}

/** The pairs of different uses, one by each face, of the same edge or corner. */
function pairsOf<Use extends { face: number }>(lists: readonly Use[][], [i, j]: readonly number[]): [Use, Use][] {
  return lists.flatMap((uses) =>
    uses.flatMap((a) =>
      a.face === i ? uses.flatMap((b): [Use, Use][] => (b.face === j && a !== b ? [[a, b]] : [])) : [],
    ),
  );
}

/** What subdivision must know of two faces of one model; nothing where they share no point. */
export function neighbourRules(job: Job, shell: Shell): Pick<Field, "explains" | "isTrivial"> {
  const { owners } = job;
  const isSame = owners[0] === owners[1];
  const edges = [...new Set(shell.edgesOn.slice(4 * owners[0], 4 * owners[0] + 4).flat())].map(
    (edge) => shell.edges[edge],
  );
  const seams = pairsOf(
    edges.map(({ uses }) => uses),
    owners,
  );
  const corners = [...new Set(edges.flatMap(({ ends }) => ends))].map((corner) => shell.corners[corner]);
  const points = pairsOf(corners, owners)
    .map((pair) => pair.map(sidesAt))
    .filter((pair) => pair.every(({ sides }) => sides.length));
  // Two wedges of one pole share its tip too.
  for (const side of isSame ? job.poles.filter((own) => own < 4) : [])
    points.push([0, 1].map(() => ({ mask: 1 << side, sides: [side] })));
  if (!isSame && !seams.length && !points.length) return {};
  const [p, q] = [faceOf(job, 0), faceOf(job, 1)];

  const holdsDiagonal = (first: Tile, second: Tile): boolean => {
    if (
      Math.abs(first.u - second.u) > 2 * (first.hu + second.hu) ||
      Math.abs(first.v - second.v) > 2 * (first.hv + second.hv)
    )
      return false;
    const other = rectangleOf(second, CORE);
    const both = rectangleOf(first, CORE).map((x, k) => (k & 1 ? Math.max : Math.min)(x, other[k]));
    return turnsOneWay([p.tangents.over(0, both, 1)], [p.tangents.over(1, both, 1)]);
  };
  const explains = (first: Tile, second: Tile): boolean => {
    for (const [a, b] of seams) {
      if (!isNear(first, 1 << a.side) || !isNear(second, 1 << b.side) || !meetOnEdge(first, a, second, b)) continue;
      const away = [p.leaving(first, a.side, 1 << a.side, 1), q.leaving(second, b.side, 1 << b.side, -1)];
      if (turnsOneWay(away, [p.along(first, a), q.along(second, b)])) return true;
    }
    for (const [a, b] of points) {
      if (!isNear(first, a.mask) || !isNear(second, b.mask)) continue;
      const away = [
        ...a.sides.map((side) => p.leaving(first, side, a.mask, 1)),
        ...b.sides.map((side) => q.leaving(second, side, b.mask, -1)),
      ];
      if (leansOneWay(away)) return true;
    }
    return isSame && holdsDiagonal(first, second);
  };

  const masks = [
    ...seams.map(([a, b]) => (1 << a.side) | (16 << b.side)),
    ...points.map(([a, b]) => a.mask | (b.mask << 4)),
  ];
  const isTrivial = (point: readonly number[]): boolean => {
    const near = maskOf(point.map((x) => (x < BESIDE ? 0 : x > 1 - BESIDE ? 1 : x)));
    return (
      masks.some((mask) => !(mask & ~near)) || (isSame && Math.hypot(point[0] - point[2], point[1] - point[3]) < BESIDE)
    );
  };
  return { explains, isTrivial };
}

// The boxes about special points in which the surface is proved to be a cone, and how a subdivision takes them as
// leaves. Proof: docs/proofs/cones.md#the-test.
import type { Bounds } from "@topo/complex";
import type { Cell } from "@topo/subdivision/internal";
import { drawCone, type Junction, type Link } from "../cells/junction";
import { FIXED } from "../mesh/measures";
import type { Mesh } from "../mesh/mesh";
import type { Vertices } from "../mesh/vertices";
import { drawNeck, type Neck } from "./criteria/near-node";

/** A box, made of cells of the grid, in which the surface is a cone on one point, or a smoothing of one. */
export interface Cone {
  apex: number[];
  /** A bit for each face of the whole box that the apex lies in. With none and no neck, it is a singular point. */
  walls: number;
  /** Its place, where the whole box runs from 0 to 1; the same in the box's units, rounded outward; and its cells' depth. */
  shares: Bounds;
  bounds: Bounds;
  depth: number;
  /** A bound on the distance of its triangles from the surface, where its neighbours are discs within `DISC_SHARE`. */
  error: number;
  neck?: Neck & { size: number };
}

/** Some cones that do not touch each other, for one subdivision. */
export class ConeCells {
  /** After drawing: the cones whose necks could not be proved to fit their links. Those boxes are unproved. */
  readonly undrawn: Bounds[] = [];
  readonly #near = new WeakMap<Cell<unknown>, readonly Cone[]>();
  readonly #junctions = new Map<Cone, Junction>();

  /** `top` is the depth of the first cells that will be examined. */
  constructor(
    private readonly cones: readonly Cone[],
    private readonly top = 0,
  ) {}

  /**
   * The leaf for a cell in a cone; `coarse` for one that shares a face with a cone and is larger than its cells, since the link
   * comes from the neighbours; and otherwise undefined. Ask it first, of every cell that is not empty, from the root down.
   */
  examine(cell: Cell<unknown>): Junction | "coarse" | undefined {
    const candidates =
      cell.parent && cell.depth > this.top && this.cones.length ? this.#near.get(cell.parent) : this.cones;
    if (!candidates?.length) return undefined;
    const near = candidates.filter((cone) => abuts(cell, cone.shares));
    const own = near.find((cone) => liesIn(cell, cone.shares));
    if (!own && near.some(({ depth }) => depth > cell.depth)) {
      this.#near.set(cell, near);
      return "coarse";
    }
    return own && (this.#junctions.get(own) ?? this.#junctionOf(own));
  }

  #junctionOf(cone: Cone): Junction {
    const junction: Junction = {
      draw: (link, mesh, vertices) => void (drawInCone(cone, link, mesh, vertices) || this.undrawn.push(cone.bounds)),
    };
    this.#junctions.set(cone, junction);
    return junction;
  }
}

/** Adds a cone's triangles, given its whole link. False where they are a guess, since its neck could not be proved to fit. */
export function drawInCone(
  { apex, walls, error, neck }: Cone,
  link: Link,
  mesh: Mesh,
  vertices: Pick<Vertices, "add">,
): boolean {
  if (neck && drawNeck(neck, link, { centre: apex, size: neck.size, error, mesh, vertices })) return true;
  const vertex = vertices.add(apex[0], apex[1], apex[2], FIXED | walls);
  if (!neck && !walls) mesh.singular.push(vertex);
  drawCone(link, vertex, neck ? Infinity : error, mesh);
  return !neck;
}

/** Whether they have more than an edge in common. */
function abuts({ spans }: Cell<unknown>, box: Bounds): boolean {
  let flat = 0;
  for (let axis = 0; axis < 3; axis++) {
    const overlap = Math.min(spans[axis].high.share, box[axis][1]) - Math.max(spans[axis].low.share, box[axis][0]);
    if (overlap <= 0) flat += overlap ? 2 : 1;
  }
  return flat < 2;
}

const liesIn = ({ spans }: Cell<unknown>, box: Bounds): boolean =>
  spans.every(({ low, high }, axis) => box[axis][0] <= low.share && high.share <= box[axis][1]);

export const holds = (outer: Bounds, inner: Bounds): boolean =>
  outer.every(([low, high], i) => low <= inner[i][0] && inner[i][1] <= high);

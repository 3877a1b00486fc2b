// From the leaves of a subdivision to one mesh, with no cracks: cells that share a face draw the same curve on it.
// Proof: docs/proofs/surface-cells.md#a-cell-of-a-surface.
import type { Budget } from "@topo/control";
import { forEachContact, seamsOf, type Cell } from "@topo/subdivision/internal";
import { isDisc, type Junction, type Leaf, type Link } from "./junction";
import { FIXED, apexOf } from "../mesh/measures";
import type { Mesh } from "../mesh/mesh";
import type { Across, Disc } from "../smooth/disc-criterion";
import type { Vertices } from "../mesh/vertices";

const hasCurves = (leaf: Leaf | undefined): boolean => !!leaf && "curveIn" in leaf;

/** Triangulates each leaf. A face's curve comes from the smallest cells on it, so both sides have the same. With a block, only its own leaves are drawn. */
export function assembleMesh(
  root: Cell<Leaf>,
  vertices: Vertices,
  drift: number,
  budget: Budget,
  block?: Cell<Leaf>,
  /** Whether finished blocks are left out of the tree, so that the surface may leave by a face with no leaf across. */
  isPartial = false,
): Mesh {
  budget.begin("triangulating");
  const mesh: Mesh = {
    points: vertices.points,
    walls: vertices.walls,
    triangles: [],
    errors: [],
    edges: [],
    nodes: [],
    creases: [],
    singular: [],
    seams: [],
    drift,
    ticks: vertices.ticks,
  };
  const links = new Map<Junction, Link>();
  const linkOf = (junction: Junction): Link =>
    links.get(junction) ?? (links.set(junction, { segments: [], marks: [] }).get(junction) as Link);
  const acrossOf = (disc: Disc, face: number): Across => ((disc.across ??= [])[face] ??= new Map());
  /** Gives a leaf the curve in one of its faces. `turn` is 1 where that comes from the other side. */
  const give = (leaf: Leaf, face: number, { segments, marks }: Link, turn: number): void => {
    for (let i = 0; i < segments.length; i += 2) {
      const [from, to] = [segments[i + turn], segments[i + 1 - turn]];
      if (isDisc(leaf)) acrossOf(leaf, face).set(from, to);
      else linkOf(leaf).segments.push(from, to);
    }
    if (!isDisc(leaf)) linkOf(leaf).marks.push(...marks);
  };
  /** `face` is that of `source`, which lies within the face of `other`. */
  const share = (source: Cell<Leaf>, other: Cell<Leaf>, face: number): void => {
    const [own, leaf] = [source.leaf as Leaf, other.leaf as Leaf];
    if (isDisc(own)) {
      if (own.arcs[2 * face] < 0 || (isDisc(leaf) && source.depth === other.depth)) return;
      if (isDisc(leaf)) acrossOf(leaf, face ^ 1).set(own.arcs[2 * face + 1], own.arcs[2 * face]);
      else linkOf(leaf).segments.push(own.arcs[2 * face + 1], own.arcs[2 * face]);
    } else if (own.curveIn && own !== leaf) {
      const curve = own.curveIn(face, source);
      give(own, face, curve, 0);
      give(leaf, face ^ 1, curve, 1);
    }
  };
  const rank = ({ depth, leaf }: Cell<Leaf>): number =>
    3 * depth + (isDisc(leaf as Leaf) ? 2 : hasCurves(leaf) ? 1 : 0);
  /** For the cells that have curves of their own, a bit for each face that a leaf lies across. */
  const met = new Map<Cell<Leaf>, number>();
  forEachContact(root, (low, high, axis) => {
    budget.spend(2);
    if (isPartial && hasCurves(low.leaf)) met.set(low, (met.get(low) ?? 0) | (2 << (2 * axis)));
    if (isPartial && hasCurves(high.leaf)) met.set(high, (met.get(high) ?? 0) | (1 << (2 * axis)));
    if (rank(low) >= rank(high)) share(low, high, 2 * axis + 1);
    else share(high, low, 2 * axis);
  });

  const junctions = new Set<Junction>();
  // The vertices of one rim, and a bit for each face of the cell that each lies in.
  const rim: number[] = [];
  const faces: number[] = [];
  root.forEachLeaf((cell) => {
    const { leaf } = cell;
    const seams = block ? seamsOf(cell, block) : 0;
    if (!leaf || seams < 0) return;
    budget.spend(10);
    if (!isDisc(leaf)) {
      junctions.add(leaf);
      cell.spans.forEach(({ low, high }, axis) =>
        [low, high].forEach(({ outer }, side) => {
          const face = 2 * axis + side;
          const isFree = outer || (isPartial && !(((met.get(cell) ?? 0) >> face) & 1));
          if (isFree && leaf.curveIn) give(leaf, face, leaf.curveIn(face, cell), 0);
        }),
      );
      return;
    }
    const { arcs } = leaf;
    let start = 0;
    for (let face = 1; face < 6; face++) if (arcs[2 * face] > arcs[2 * start]) start = face;
    let count = 0;
    let shared = 0;
    for (let face = start; !count || face !== start; ) {
      const end = arcs[2 * face + 1];
      const across = leaf.across?.[face];
      const first = count;
      rim[count++] = arcs[2 * face];
      // No path is longer than the arcs are many, even where they are guesses.
      for (let at = across?.get(rim[first]), left = across?.size ?? 0; at !== undefined && at !== end && left--; ) {
        rim[count++] = at;
        at = across?.get(at);
      }
      for (let i = first; i < count; i++, shared = 0) {
        faces[i] = (1 << face) | shared;
        if ((seams >> face) & 1) mesh.seams.push(rim[i], i + 1 < count ? rim[i + 1] : end);
      }
      shared = 1 << face;
      for (face = 0; arcs[2 * face] !== end; ) face++;
    }
    faces[0] |= shared;
    fill(mesh, vertices, rim, faces, count, leaf.error);
  });
  for (const junction of junctions) junction.draw(linkOf(junction), mesh, vertices);
  for (const vertex of mesh.seams) mesh.walls[vertex] |= FIXED;
  return mesh;
}

/** A cone on a rim is embedded in the cell: from a vertex of the rim that has no diagonal in a face, or else from inside. */
function fill(
  { points, triangles, errors }: Mesh,
  vertices: Vertices,
  rim: number[],
  faces: number[],
  n: number,
  error: number,
): void {
  const apex = apexOf(points, rim, faces, n);
  const tip = apex < 0 ? vertices.addCentre(rim.slice(0, n)) : rim[apex];
  for (let i = n - 1, j = 0; j < n; i = j++) {
    if (i === apex || j === apex) continue;
    triangles.push(tip, rim[i], rim[j]);
    errors.push(error);
  }
}

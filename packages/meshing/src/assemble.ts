import type { Budget } from "@topo/control";
import { forEachContact, seamsOf, type Cell, type Doubts } from "@topo/subdivision/internal";
import { FIXED, distance, type Mesh } from "./mesh";
import type { Across, Disc } from "./smoothness";
import type { Vertices } from "./vertices";

/** A segment of a rim that has an unproved cell on its other side. */
type OpenArc = [from: number, to: number, node: number];

/** Triangulates each disc. A face's curve comes from the smallest cells on it, so both sides have the same. With a block, only its own discs are drawn. */
export function assemble(
  root: Cell<Disc>,
  vertices: Vertices,
  doubts: Doubts,
  budget: Budget,
  block?: Cell<Disc>,
): Mesh {
  budget.begin("triangulating");
  const nodes = doubts.nodes.map(([x, y, z]) => vertices.add(x, y, z));
  const mesh: Mesh = {
    points: vertices.points,
    walls: vertices.walls,
    triangles: [],
    errors: [],
    edges: [],
    nodes,
    creases: [],
    singular: [],
    seams: [],
  };
  const rims = new Map<Disc, number[][]>();
  const note = ({ leaf, depth }: Cell<Disc>, other: Cell<Disc>, face: number): void => {
    if (!leaf || (leaf.arcs[2 * face] < 0 && leaf.apex === undefined)) return;
    const to = other.leaf ? other.leaf.arcs[2 * (face ^ 1)] : -1;
    const from = other.leaf ? other.leaf.arcs[2 * (face ^ 1) + 1] : -1;
    if (leaf.apex !== undefined) {
      if (from >= 0) rims.set(leaf, [...(rims.get(leaf) ?? []), [leaf.apex, from, to]]);
      return;
    }
    if (other.leaf && (other.depth <= depth || from < 0)) return;
    const across: Across = ((leaf.across ??= [])[face] ??= { arcs: new Map(), nodes: [] });
    if (other.leaf) across.arcs.set(from, to);
    else across.nodes.push(nodes[other.index]);
  };
  forEachContact(root, (low, high, axis) => {
    budget.spend(2);
    note(low, high, 2 * axis + 1);
    note(high, low, 2 * axis);
  });

  const open: OpenArc[] = [];
  root.forEachLeaf((cell) => {
    const { leaf } = cell;
    const seams = block ? seamsOf(cell, block) : 0;
    if (!leaf || seams < 0) return;
    budget.spend(10);
    const { arcs, apex } = leaf;
    if (apex !== undefined) {
      if (mesh.walls[apex] === FIXED) mesh.singular.push(apex);
      if (!rims.has(leaf)) mesh.nodes.push(apex);
      for (const corners of rims.get(leaf) ?? []) mesh.errors[mesh.triangles.push(...corners) / 3 - 1] = leaf.error;
      return;
    }
    const rim: number[] = [];
    const faces: number[] = [];
    let start = -1;
    for (let end = 0; end < 12; end += 2) start = Math.max(start, arcs[end]);
    let previous = 0;
    do {
      const from = rim.length ? arcs[2 * previous + 1] : start;
      let face = 0;
      while (arcs[2 * face] !== from) face++;
      const across = leaf.across?.[face];
      const first = rim.length;
      faces.push((1 << face) | (rim.length ? 1 << previous : 0));
      rim.push(from);
      if (across) followChain(mesh.points, rim, arcs[2 * face + 1], across, open);
      while (faces.length < rim.length) faces.push(1 << face);
      for (let i = first; (seams >> face) & 1 && i < rim.length; i++)
        mesh.seams.push(rim[i], rim[i + 1] ?? arcs[2 * face + 1]);
      previous = face;
    } while (arcs[2 * previous + 1] !== start);
    faces[0] |= 1 << previous;
    fill(mesh, vertices, rim, faces, leaf.error);
  });
  for (const vertex of mesh.seams) mesh.walls[vertex] |= FIXED;
  closeDoubts(mesh, open, doubts);
  return mesh;
}

/** Extends a rim across a face, up to but not including `end`. Gaps, which unproved cells leave, are bridged. */
function followChain(points: number[], rim: number[], end: number, { arcs, nodes }: Across, open: OpenArc[]): void {
  for (let at = rim[rim.length - 1]; ; rim.push(at)) {
    let next = arcs.get(at);
    arcs.delete(at);
    if (next === undefined) {
      const nearest = (list: number[]): number =>
        list.reduce((a, b) => (distance(points, at, b) < distance(points, at, a) ? b : a));
      const tails = new Set(arcs.values());
      const heads = [...arcs.keys()].filter((head) => !tails.has(head));
      // The piece that reaches the end must come last.
      const reachesEnd = (vertex: number | undefined): boolean =>
        vertex === end || (vertex !== undefined && reachesEnd(arcs.get(vertex)));
      const early = heads.filter((head) => !reachesEnd(head));
      next = early.length ? nearest(early) : (heads[0] ?? end);
      open.push([at, next, nearest(nodes)]);
    }
    if ((at = next) === end) return;
  }
}

/** A cone on a rim is embedded in the cell: from a vertex of the rim that has no diagonal in a face, or else from inside. */
function fill(
  { points, triangles, errors }: Mesh,
  vertices: Vertices,
  rim: number[],
  faces: number[],
  error: number,
): void {
  const n = rim.length;
  let apex = -1;
  let shortest = Infinity;
  for (let i = 0; i < n; i++) {
    let length = 0;
    for (let k = 2; k < n - 1 && length < shortest; k++)
      length += faces[i] & faces[(i + k) % n] ? Infinity : distance(points, rim[i], rim[(i + k) % n]);
    if (length < shortest) [apex, shortest] = [i, length];
  }
  const centre = (axis: number): number =>
    rim.reduce((mean, vertex, i) => mean + (points[3 * vertex + axis] - mean) / (i + 1), 0);
  const tip = apex < 0 ? vertices.add(centre(0), centre(1), centre(2)) : rim[apex];
  for (let i = 0; i < n; i++) {
    if (i === apex || (i + 1) % n === apex) continue;
    triangles.push(tip, rim[i], rim[(i + 1) % n]);
    errors.push(error);
  }
}

/** Leads the sheets into the nodes of the unproved cells, and draws what joins those. */
function closeDoubts({ triangles, errors, edges, nodes }: Mesh, open: OpenArc[], { links, faces }: Doubts): void {
  const drawn = new Set<string>();
  const key = (...cell: number[]): string => cell.sort((a, b) => a - b).join();
  const guess = (a: number, b: number, c: number): void => {
    if (drawn.has(key(a, b, c))) return;
    drawn
      .add(key(a, b, c))
      .add(key(a, b))
      .add(key(b, c))
      .add(key(c, a));
    triangles.push(a, b, c);
    errors.push(Infinity);
  };
  const leaving = new Map(open.map(([from, , node]) => [from, node]));
  for (const [from, to, node] of open) {
    guess(to, from, node);
    const next = leaving.get(to) ?? node;
    if (next !== node) guess(to, node, next);
  }
  for (const [a, b, c] of faces) guess(nodes[a], nodes[b], nodes[c]);
  for (const [a, b] of links) if (!drawn.has(key(nodes[a], nodes[b]))) edges.push(nodes[a], nodes[b]);
}

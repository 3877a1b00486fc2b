// Draws the leaves that hold several sheets: the curves on their faces, and the triangles that fill them.
// A leaf whose drawing is not proved embedded is marked to be split. Proof: docs/proofs/factors.md#drawing-a-cell.
import { isFaithful, type Cell, type GraphVertex } from "@topo/subdivision/internal";
import { drawCone, type Junction, type Leaf, type Link } from "../cells/junction";
import { FIXED } from "../mesh/measures";
import type { Mesh } from "../mesh/mesh";
import type { Disc } from "../smooth/disc-criterion";
import { Vertices } from "../mesh/vertices";
import { Clearance } from "./clearance";
import { fillParts, type Part } from "./fill-cell";
import { inCellAt, placeIn, type Bundle, type Meeting } from "./meeting";
import { piecesOf } from "./pieces";

/** What the leaves of one arrangement draw on. */
export class ArrangementDrawing {
  readonly vertices = new Vertices();
  /** For each vertex that is not the apex of several sheets, a factor that vanishes there. */
  readonly factors: number[] = [];
  /** For each mark, the other factor. */
  readonly seconds = new Map<number, number>();
  /** The leaves that could not be drawn faithfully, and must be split. */
  readonly flawed = new Set<Cell<Leaf>>();
  readonly clearance: Clearance;

  constructor(readonly drift: number) {
    this.clearance = new Clearance(this.vertices.points, drift);
  }

  /** Adds a vertex of a factor inside a face of a cell. */
  addInFace(point: readonly number[], { spans }: Cell<Leaf>, face: number, factor: number, flags: number): number {
    const axis = face >> 1;
    const { id, value, outer } = face & 1 ? spans[axis].high : spans[axis].low;
    const [x, y, z] = point.with(axis, value);
    const vertex = this.vertices.add(x, y, z, flags | (+outer << face));
    this.vertices.ticks[3 * vertex + axis] = id;
    this.factors[vertex] = factor;
    return vertex;
  }

  pointOf(vertex: number): number[] {
    return this.vertices.points.slice(3 * vertex, 3 * vertex + 3);
  }

  /** A bit for each face of a cell that a vertex of its link lies in. */
  facesOf(vertex: number, { spans }: Cell<Leaf>): number {
    let faces = 0;
    for (let axis = 0; axis < 3; axis++) {
      const tick = this.vertices.ticks[3 * vertex + axis];
      faces |= (+(tick === spans[axis].low.id) + 2 * +(tick === spans[axis].high.id)) << (2 * axis);
    }
    return faces;
  }
}

/** A live factor, and its disc. */
export interface Sheet {
  readonly factor: number;
  readonly sheet: Disc;
}

/** A part of a link, the marks from which creases run to its apex, and a bound on its cone's distance from the surface. */
type Patch = Part & { spokes: readonly number[]; error: number };

const isOdd = (bits: number): boolean => !!bits && !isOdd(bits & (bits - 1));

/** Sheets that pass by each other, or cross transversally. */
export class Crossing implements Junction {
  constructor(
    private readonly canvas: ArrangementDrawing,
    private readonly cell: Cell<Leaf>,
    private readonly sheets: readonly Sheet[],
    private readonly meeting: Meeting,
    /** Whether the product of the factors that are not live is negative. */
    private readonly isTurned: boolean,
  ) {}

  curveIn(face: number): Link {
    const { canvas, cell, sheets } = this;
    const graph = this.meeting.faceGraphs[face];
    const axis = face >> 1;
    const link: Link = { segments: [], marks: [] };
    if (!graph.arcs.length) return link;
    const vertices = new Map<GraphVertex, number>();
    for (const node of graph.crossings) {
      const { factor } = sheets[31 - Math.clz32(node.zeros)];
      const mark = canvas.addInFace(placeIn(cell, inCellAt(node.local, axis, 0)), cell, face, factor, FIXED);
      canvas.seconds.set(mark, sheets[31 - Math.clz32(node.zeros & -node.zeros)].factor);
      vertices.set(node, mark);
      link.marks.push(mark);
    }
    for (const { index, nodes, negatives } of graph.arcs) {
      const { factor, sheet } = sheets[index];
      const [from, to] = sheet.arcs.slice(2 * face, 2 * face + 2);
      const [{ side }] = nodes;
      const isForward = !!(canvas.facesOf(from, cell) & (1 << (side >> 1 < axis ? side : side + 2)));
      vertices.set(nodes[0], isForward ? from : to).set(nodes[nodes.length - 1], isForward ? to : from);
      negatives.forEach((negative, i) => {
        const ends = [nodes[i], nodes[i + 1]].map((node) => vertices.get(node) as number);
        const [a, b] = isForward === (this.isTurned === isOdd(negative)) ? ends : ends.reverse();
        if (nodes[i].side >= 0 || nodes[i + 1].side >= 0) return void link.segments.push(a, b);
        // Strata are read from the mesh, where only a crease may join two singular vertices.
        const halfway = canvas.pointOf(a).map((x, k) => x / 2 + canvas.vertices.points[3 * b + k] / 2);
        const middle = canvas.addInFace(halfway, cell, face, factor, FIXED);
        link.segments.push(a, middle, middle, b);
      });
    }
    const placeOf = (node: GraphVertex): number[] => canvas.pointOf(vertices.get(node) as number).toSpliced(axis, 1);
    if (!isFaithful(graph, placeOf, canvas.drift)) canvas.flawed.add(cell);
    return link;
  }

  draw(link: Link, mesh: Mesh): void {
    const { canvas, cell } = this;
    const parts: Patch[] = [];
    for (const bundle of this.meeting.bundles)
      if (!this.#addParts(bundle, link, parts)) return void canvas.flawed.add(cell);
    const cones = fillParts(parts, mesh.points, (vertex) => canvas.facesOf(vertex, cell), canvas.clearance);
    if (!cones) return void canvas.flawed.add(cell);
    const chorded = new Set(link.marks);
    cones.forEach(({ apex, triangles }, i) => {
      const { spokes, error } = parts[i];
      for (const triangle of triangles) {
        mesh.triangles.push(...triangle);
        mesh.errors.push(error);
      }
      for (const mark of spokes) if (chorded.delete(mark) && mark !== apex) mesh.creases.push(apex, mark);
      if (spokes.length > 2) mesh.singular.push(apex);
    });
    for (const mark of link.marks) {
      const partner = this.#partnerOf(mark, link);
      if (chorded.has(mark) && mark < partner) mesh.creases.push(mark, partner);
      if (mesh.walls[mark] !== FIXED) mesh.singular.push(mark);
    }
  }

  /** The other end of the crease that starts at a vertex, or −1. */
  #partnerOf(vertex: number, { marks }: Link): number {
    const { factors, seconds } = this.canvas;
    const isLike = (mark: number): boolean =>
      mark !== vertex && factors[mark] === factors[vertex] && seconds.get(mark) === seconds.get(vertex);
    return marks.find(isLike) ?? -1;
  }

  /** A bundle with a centre is one part. Any other has a part for each piece of each sheet. */
  #addParts({ members, centre }: Bundle, link: Link, parts: Patch[]): boolean {
    const { vertices, factors, seconds } = this.canvas;
    const own = this.sheets.filter((_, i) => (members >> i) & 1);
    const isSmooth = (vertex: number): boolean => !seconds.has(vertex);
    const rimOf = ({ factor }: Sheet): number[] =>
      link.segments.filter((vertex, i) => factors[isSmooth(vertex) ? vertex : link.segments[i ^ 1]] === factor);
    if (centre) {
      const [x, y, z] = centre.point;
      const spokes = link.marks.filter((mark) => own.some(({ factor }) => factor === factors[mark]));
      parts.push({
        segments: own.flatMap(rimOf),
        hasChords: false,
        candidates: own.length === 2 ? spokes : [],
        inner: () => vertices.add(x, y, z, FIXED),
        spokes,
        error: Math.max(...own.map(({ sheet }) => sheet.error)),
      });
      return true;
    }
    const hasChords = own.length > 1;
    return own.every((sheet) => {
      const pieces = hasChords ? piecesOf(rimOf(sheet), (vertex) => this.#partnerOf(vertex, link)) : [rimOf(sheet)];
      for (const segments of pieces ?? []) {
        const rim = segments.filter((_, i) => i & 1);
        const inner = (): number => {
          factors[vertices.walls.length] = sheet.factor;
          return vertices.addCentre(rim);
        };
        parts.push({
          segments,
          hasChords,
          candidates: rim.filter(isSmooth),
          inner,
          spokes: [],
          error: sheet.sheet.error,
        });
      }
      return pieces;
    });
  }
}

/** A cone from a meeting point, which lies in each wall that its cell touches. Its link comes from its neighbours, so none may be larger. */
export class Apex implements Junction {
  constructor(
    private readonly canvas: ArrangementDrawing,
    private readonly cell: Cell<Leaf>,
    private readonly point: readonly number[],
    private readonly isSingular: boolean,
    private readonly error: number,
  ) {}

  draw(link: Link, mesh: Mesh): void {
    const { spans } = this.cell;
    const walls = spans.reduce((bits, { low, high }, k) => bits | ((+low.outer + 2 * +high.outer) << (2 * k)), 0);
    const [x, y, z] = spans.map(({ low, high }, k) =>
      low.outer ? low.value : high.outer ? high.value : this.point[k],
    );
    const apex = this.canvas.vertices.add(x, y, z, FIXED | walls);
    if (this.isSingular) mesh.singular.push(apex);
    drawCone(link, apex, this.error, mesh);
  }
}

// A mesh that is built whole, from exact algebra, and is left as it is.
import type { ExactRange } from "@topo/interval";
import { FIXED } from "../mesh/measures";
import { roundingIn, type Mesh } from "../mesh/mesh";

export class ExactMesh implements Mesh {
  readonly points: number[] = [];
  readonly walls: number[] = [];
  readonly triangles: number[] = [];
  readonly errors: number[] = [];
  readonly edges: number[] = [];
  readonly nodes: number[] = [];
  readonly creases: number[] = [];
  readonly singular: number[] = [];
  readonly seams: number[] = [];
  readonly drift: number;

  constructor(
    box: readonly ExactRange[],
    private readonly tolerance: number,
  ) {
    this.drift = roundingIn(box);
  }

  addVertex(point: readonly number[]): number {
    this.points.push(...point);
    return this.walls.push(FIXED) - 1;
  }

  /** Adds the mean of some vertices. */
  addCentre(vertices: readonly number[]): number {
    const mean = (axis: number): number =>
      vertices.reduce((sum, vertex, i) => sum + (this.points[3 * vertex + axis] - sum) / (i + 1), 0);
    return this.addVertex([0, 1, 2].map(mean));
  }

  /** The triangle claims the whole tolerance, which leaves none for changing it. */
  addTriangle(a: number, b: number, c: number): void {
    this.triangles.push(a, b, c);
    this.errors.push(this.tolerance);
  }
}

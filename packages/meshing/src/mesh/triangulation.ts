// Adjacency for triangles that are changed in place: the corners at each vertex, and the triangle on each side. Portable.
import { following, preceding } from "@topo/complex/internal";
import type { int, Ints } from "../portable/words";

/** A triangle that is removed has -1 as its corners. */
export class Triangulation {
  /** The corners at each vertex, as a list that ends with −1. */
  readonly first: Int32Array;
  readonly next: Int32Array;

  constructor(
    readonly triangles: Ints,
    vertices: int,
  ) {
    this.first = new Int32Array(vertices).fill(-1);
    this.next = new Int32Array(triangles.length);
    for (let corner = triangles.length - 1; corner >= 0; corner--) this.#link(corner);
  }

  /** Whether its triangles go all round a vertex. */
  isSurrounded(vertex: int): boolean {
    for (let corner = this.first[vertex]; corner >= 0; corner = this.next[corner])
      if (this.leftOf(this.triangles[following(corner)], vertex) < 0) return false;
    return this.first[vertex] >= 0;
  }

  /** Which corner of a triangle a vertex is. */
  cornerOf(t: int, vertex: int): int {
    return this.triangles[3 * t] === vertex ? 0 : this.triangles[3 * t + 1] === vertex ? 1 : 2;
  }

  /** The corner of a triangle that comes `steps` after a vertex. */
  after(t: int, vertex: int, steps: int): int {
    return this.triangles[3 * t + ((this.cornerOf(t, vertex) + steps) % 3)];
  }

  /** The triangle that has the side from a to b, or -1. */
  leftOf(a: int, b: int): int {
    for (let corner = this.first[a]; corner >= 0; corner = this.next[corner])
      if (this.triangles[following(corner)] === b) return (corner / 3) | 0;
    return -1;
  }

  adjacent(a: int, b: int): boolean {
    const triangles = this.triangles;
    const next = this.next;
    for (let corner = this.first[a]; corner >= 0; corner = next[corner])
      if (triangles[following(corner)] === b || triangles[preceding(corner)] === b) return true;
    return false;
  }

  /** Gives a triangle new corners, or removes it if they are −1. */
  set(t: int, a: int, b: int, c: int): void {
    this.move(3 * t, a);
    this.move(3 * t + 1, b);
    this.move(3 * t + 2, c);
  }

  /** Gives one corner of a triangle to another vertex. */
  move(corner: int, vertex: int): void {
    const triangles = this.triangles;
    const first = this.first;
    const next = this.next;
    const old = triangles[corner];
    if (old === vertex) return;
    let before = first[old];
    if (before === corner) first[old] = next[corner];
    else {
      while (next[before] !== corner) before = next[before];
      next[before] = next[corner];
    }
    triangles[corner] = vertex;
    this.#link(corner);
  }

  #link(corner: int): void {
    const vertex = this.triangles[corner];
    if (vertex < 0) return;
    this.next[corner] = this.first[vertex];
    this.first[vertex] = corner;
  }
}

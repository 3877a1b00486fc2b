/** Triangles that can be changed in place, with those at each vertex. One that is removed has -1 as its corners. */
export class Triangulation {
  readonly stars: number[][];

  constructor(
    readonly triangles: number[],
    vertices: number,
  ) {
    this.stars = Array.from({ length: vertices }, () => []);
    triangles.forEach((vertex, corner) => this.stars[vertex].push((corner / 3) | 0));
  }

  /** Which corner of a triangle a vertex is. */
  cornerOf(t: number, vertex: number): number {
    return this.triangles[3 * t] === vertex ? 0 : this.triangles[3 * t + 1] === vertex ? 1 : 2;
  }

  /** The corner of a triangle that comes `steps` after a vertex. */
  after(t: number, vertex: number, steps: number): number {
    return this.triangles[3 * t + ((this.cornerOf(t, vertex) + steps) % 3)];
  }

  /** The triangle that has the side from a to b, or -1. */
  leftOf(a: number, b: number): number {
    for (const t of this.stars[a]) if (this.after(t, a, 1) === b) return t;
    return -1;
  }

  adjacent(a: number, b: number): boolean {
    return this.leftOf(a, b) >= 0 || this.leftOf(b, a) >= 0;
  }

  /** Gives a triangle new corners, or removes it. */
  set(t: number, a = -1, b = -1, c = -1): void {
    const { triangles, stars } = this;
    for (let k = 0; k < 3; k++) {
      const star = stars[triangles[3 * t + k]];
      star[star.indexOf(t)] = star[star.length - 1];
      star.pop();
    }
    triangles[3 * t] = a;
    triangles[3 * t + 1] = b;
    triangles[3 * t + 2] = c;
    for (let k = 0; a >= 0 && k < 3; k++) stars[triangles[3 * t + k]].push(t);
  }
}

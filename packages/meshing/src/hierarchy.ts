import type { Mesh } from "./mesh";

/** A box as six numbers: the low ends, then the high ones. */
export function enclose(points: readonly number[], vertices: readonly number[], box: Float64Array): void {
  for (let k = 0; k < 3; k++) {
    let low = Infinity;
    let high = -Infinity;
    for (const vertex of vertices) {
      const x = points[3 * vertex + k];
      if (x < low) low = x;
      if (x > high) high = x;
    }
    box[k] = low;
    box[k + 3] = high;
  }
}

/** A tree of boxes over the triangles in their own order, which follows the cells and so keeps neighbours together. */
export class Hierarchy {
  readonly #boxes: Float64Array;
  readonly #leaves: number;
  readonly #stack = new Int32Array(64);

  constructor(private readonly mesh: Pick<Mesh, "points" | "triangles">) {
    const count = mesh.triangles.length / 3;
    this.#leaves = 1 << (32 - Math.clz32(count));
    const boxes = (this.#boxes = new Float64Array(12 * this.#leaves));
    for (let node = 2 * this.#leaves - 1; node; node--) {
      if (node >= this.#leaves) this.#fit(node - this.#leaves);
      else
        for (let k = 0; k < 3; k++) {
          boxes[6 * node + k] = Math.min(boxes[12 * node + k], boxes[12 * node + 6 + k]);
          boxes[6 * node + 3 + k] = Math.max(boxes[12 * node + 3 + k], boxes[12 * node + 9 + k]);
        }
    }
  }

  /** Takes in a change to one triangle. */
  update(triangle: number): void {
    const boxes = this.#boxes;
    const leaf = this.#leaves + triangle;
    this.#fit(triangle);
    for (let node = leaf >> 1, grew = true; node && grew; node >>= 1) {
      grew = false;
      for (let k = 0; k < 6; k++) {
        const x = boxes[6 * leaf + k];
        if (k < 3 ? x >= boxes[6 * node + k] : x <= boxes[6 * node + k]) continue;
        boxes[6 * node + k] = x;
        grew = true;
      }
    }
  }

  /** Whether every triangle whose box meets this one passes `test`. */
  every(box: Float64Array, test: (triangle: number) => boolean): boolean {
    const boxes = this.#boxes;
    const stack = this.#stack;
    stack[0] = 1;
    for (let top = 1; top; ) {
      const node = stack[--top];
      const at = 6 * node;
      if (boxes[at] > box[3] || boxes[at + 1] > box[4] || boxes[at + 2] > box[5]) continue;
      if (boxes[at + 3] < box[0] || boxes[at + 4] < box[1] || boxes[at + 5] < box[2]) continue;
      if (node < this.#leaves) {
        stack[top++] = 2 * node;
        stack[top++] = 2 * node + 1;
      } else if (!test(node - this.#leaves)) return false;
    }
    return true;
  }

  #fit(triangle: number): void {
    const { points, triangles } = this.mesh;
    const at = 6 * (this.#leaves + triangle);
    const present = 3 * triangle < triangles.length && triangles[3 * triangle] >= 0;
    for (let k = 0; k < 3; k++) {
      const a = present ? points[3 * triangles[3 * triangle] + k] : 0;
      const b = present ? points[3 * triangles[3 * triangle + 1] + k] : 0;
      const c = present ? points[3 * triangles[3 * triangle + 2] + k] : 0;
      this.#boxes[at + k] = present ? Math.min(a, b, c) : Infinity;
      this.#boxes[at + 3 + k] = present ? Math.max(a, b, c) : -Infinity;
    }
  }
}

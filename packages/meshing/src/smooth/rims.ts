// The rim of the surface on a cell, from the signs at its corners: the edges that it crosses and the faces between, in order.
// A corner has bit k set where coordinate k is 1. An edge is 4 · axis + the two other bits, and a face 2 · axis + side.
// Proof: docs/proofs/surface-cells.md#one-disc. Portable.
import type { int } from "../portable/words";

/** The corner at which an edge starts. */
export function startOf(edge: int): int {
  const below = (1 << (edge >> 2)) - 1;
  return (edge & below) | ((edge & 3 & ~below) << 1);
}

function edgeBetween(a: int, b: int): int {
  const below = (a ^ b) - 1;
  return 4 * ((a ^ b) >> 1) + ((a & below) | ((a >> 1) & ~below));
}

/** A face's corners, anticlockwise seen from outside. */
function cornerOf(face: int, i: int): int {
  const axis = face >> 1;
  const step = (face & 1 ? i : 4 - i) & 3;
  return ((face & 1) << axis) | (((step ^ (step >> 1)) & 1) << (axis + 1) % 3) | ((step >> 1) << (axis + 2) % 3);
}

/** For each pattern: whether it is known, the rim's length, a bit for each face with an arc, and an edge and a face for each arc. */
const ROW = 16;

/** `signs` has a bit for each positive corner. A rim runs anticlockwise seen from that side. */
export class Rims {
  readonly #rows: Int32Array = new Int32Array(256 * ROW);
  /** For each face, the edges at which its arc starts and ends. */
  readonly #ends: Int32Array = new Int32Array(12);

  /** The count of arcs; −1 where a face has two, or they form two cycles. Ask it before the rest. */
  lengthOf(signs: int): int {
    const rows = this.#rows;
    if (!rows[ROW * signs]) {
      rows[ROW * signs] = 1;
      rows[ROW * signs + 1] = this.#trace(signs);
    }
    return rows[ROW * signs + 1];
  }

  hasArc(signs: int, face: int): boolean {
    return ((this.#rows[ROW * signs + 2] >> face) & 1) !== 0;
  }

  /** The edge at which an arc starts. */
  edgeOf(signs: int, arc: int): int {
    return this.#rows[ROW * signs + 3 + 2 * arc];
  }

  faceOf(signs: int, arc: int): int {
    return this.#rows[ROW * signs + 4 + 2 * arc];
  }

  #trace(signs: int): int {
    const ends = this.#ends.fill(-1);
    const rows = this.#rows;
    let crossings = 0;
    let start = -1;
    for (let face = 0; face < 6; face++)
      for (let i = 0; i < 4; i++) {
        const from = cornerOf(face, i);
        const to = cornerOf(face, i + 1);
        const isEnd = (signs >> to) & 1;
        if (((signs >> from) & 1) === isEnd) continue;
        if (ends[2 * face + isEnd] >= 0) return -1;
        start = edgeBetween(from, to);
        ends[2 * face + isEnd] = start;
        crossings++;
      }
    let count = 0;
    for (let edge = start; 2 * count < crossings; count++) {
      if (count && edge === start) return -1;
      let face = 0;
      while (ends[2 * face] !== edge) face++;
      rows[ROW * signs + 2] |= 1 << face;
      rows[ROW * signs + 3 + 2 * count] = edge;
      rows[ROW * signs + 4 + 2 * count] = face;
      edge = ends[2 * face + 1];
    }
    return count;
  }
}

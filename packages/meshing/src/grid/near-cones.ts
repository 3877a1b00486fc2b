// The cones that each cell on the way down a walk abuts, and the links that their neighbours give them.
// Proof: docs/proofs/cones.md#the-test. Portable.
import { greater, lesser, real, type int } from "../portable/words";
import { Grid } from "./grid";
import { IntList } from "./int-list";

/** What a cell is to the cones, where it lies in none. A cell is `LARGER` than the cells of a cone with which it shares a face. */
export const FREE = -1;
export const LARGER = -2;

export class NearCones {
  /** Triples of a cone and the two ends of a segment of its link. */
  readonly links: IntList = new IntList();
  /** The cones that each cell abuts, those of the current one last. The first run has them all. */
  readonly near: IntList = new IntList();

  /** For each cone, seven numbers: its ends along each axis, where the box runs from 0 to 1, and the depth of its cells. */
  constructor(
    private readonly cones: Float64Array,
    private readonly grid: Grid,
  ) {
    for (let cone = 0; 7 * cone < cones.length; cone++) this.near.push(cone);
  }

  /** Appends those from a place of `near` on that the grid's cell abuts. It gives the cone that holds the cell, if one does. */
  narrow(from: int, depth: int): int {
    const cones = this.cones;
    const end = this.near.length;
    let verdict = FREE;
    for (let i = from; i < end; i++) {
      const cone = this.near.items[i];
      let flat = 0;
      let isWithin = true;
      for (let axis = 0, at = 7 * cone; axis < 3 && flat < 2; axis++, at += 2) {
        const low = this.#side(2 * axis);
        const high = this.#side(2 * axis + 1);
        const overlap = lesser(high, cones[at + 1]) - greater(low, cones[at]);
        if (overlap <= 0) flat += overlap < 0 ? 2 : 1;
        isWithin = isWithin && cones[at] <= low && high <= cones[at + 1];
      }
      if (flat > 1) continue;
      if (isWithin) return cone;
      this.near.push(cone);
      if (cones[7 * cone + 6] > real(depth)) verdict = LARGER;
    }
    return verdict;
  }

  /** Gives an arc of the cell's disc to the cone that lies across its face, if one from that place of `near` on does. */
  offer(from: int, face: int, start: int, end: int): void {
    for (let i = from; i < this.near.length; i++) {
      const cone = this.near.items[i];
      if (this.cones[7 * cone + (face ^ 1)] !== this.#side(face)) continue;
      this.links.push(cone);
      this.links.push(end);
      this.links.push(start);
    }
  }

  #side(face: int): number {
    return this.grid.share(face >> 1, this.grid.cell[face]);
  }
}

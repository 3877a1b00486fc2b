// The discs that a walk has found, and their triangles. A face's curve comes from the smallest cells on it, so both
// sides have the same. Proof: docs/proofs/surface-cells.md#the-triangles. Portable.
import { FIXED, apexOf } from "../mesh/measures";
import { real, resizedReals, type int } from "../portable/words";
import { Crossings } from "./crossings";
import { IntList } from "./int-list";

export class Discs {
  /** These three are as in a `Mesh`, once it is drawn. `errors` has room to spare. */
  readonly triangles: IntList = new IntList();
  readonly seams: IntList = new IntList();
  errors: Float64Array = new Float64Array(0);
  /** For each disc: its count of arcs, its faces that are seams, and for each arc its first vertex and its face. */
  readonly #records: IntList = new IntList();
  #bounds: Float64Array = new Float64Array(64);
  #count: int = 0;
  /** The vertices of one rim, and a bit for each face of the cell that each lies in. */
  readonly #rim: IntList = new IntList();
  readonly #faces: IntList = new IntList();

  constructor(private readonly crossings: Crossings) {}

  /** Begins a disc, whose arcs follow in order. */
  add(arcs: int, seams: int, error: number): void {
    if (this.#count === this.#bounds.length) this.#bounds = resizedReals(this.#bounds, 4 * this.#count);
    this.#bounds[this.#count++] = error;
    this.#records.push(arcs);
    this.#records.push(seams);
  }

  addArc(from: int, face: int): void {
    this.#records.push(from);
    this.#records.push(face);
  }

  draw(): void {
    const records = this.#records.items;
    for (let disc = 0, at = 0; disc < this.#count; disc++) {
      const end = at + 2 + 2 * records[at];
      this.#rim.length = 0;
      this.#faces.length = 0;
      for (let arc = at + 2, before = records[end - 1]; arc < end; before = records[arc + 1], arc += 2) {
        const first = this.#rim.length;
        const to = records[arc + 2 < end ? arc + 2 : at + 2];
        this.#follow(records[arc], to, records[arc + 1]);
        this.#faces.items[first] |= 1 << before;
        if ((records[at + 1] >> records[arc + 1]) & 1) this.#sew(first, to);
      }
      this.#fill(this.#bounds[disc]);
      at = end;
    }
    for (let i = 0; i < this.seams.length; i++) this.crossings.walls[this.seams.items[i]] |= FIXED;
  }

  /** Adds the path in a face to the rim, without its end. Paths run as the rims of the cells below them do. */
  #follow(from: int, to: int, face: int): void {
    const rim = this.#rim;
    const crossings = this.crossings;
    const axis = face >> 1;
    const isBelow = (face & 1) !== 0;
    const end = isBelow ? to : from;
    rim.push(from);
    const first = rim.length;
    // No path is longer than the vertices are many.
    for (let at = crossings.after(isBelow ? from : to, axis); at !== end && rim.length - first < crossings.count; ) {
      rim.push(at);
      at = crossings.after(at, axis);
    }
    for (let i = first, j = rim.length - 1; i < j && !isBelow; i++, j--) {
      const vertex = rim.items[i];
      rim.items[i] = rim.items[j];
      rim.items[j] = vertex;
    }
    while (this.#faces.length < rim.length) this.#faces.push(1 << face);
  }

  /** Notes the rim's edges from a place on, up to a vertex, as seams. */
  #sew(first: int, end: int): void {
    const rim = this.#rim;
    for (let i = first; i < rim.length; i++) {
      this.seams.push(rim.items[i]);
      this.seams.push(i + 1 < rim.length ? rim.items[i + 1] : end);
    }
  }

  #fill(error: number): void {
    const rim = this.#rim.items;
    const n = this.#rim.length;
    const apex = apexOf(this.crossings.points, rim, this.#faces.items, n);
    const tip = apex < 0 ? this.crossings.add(this.#mean(0), this.#mean(1), this.#mean(2)) : rim[apex];
    const triangles = this.triangles;
    let count = triangles.length / 3;
    if (count + n > this.errors.length) this.errors = resizedReals(this.errors, 2 * (count + n + this.#count));
    for (let i = n - 1, j = 0; j < n; i = j++) {
      if (i === apex || j === apex) continue;
      triangles.push(tip);
      triangles.push(rim[i]);
      triangles.push(rim[j]);
      this.errors[count++] = error;
    }
  }

  /** A running mean, which stays in the range of its terms. */
  #mean(axis: int): number {
    let mean = 0.0;
    for (let i = 0; i < this.#rim.length; i++)
      mean += (this.crossings.points[3 * this.#rim.items[i] + axis] - mean) / real(i + 1);
    return mean;
  }
}

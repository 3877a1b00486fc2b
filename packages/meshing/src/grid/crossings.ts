// The vertices of a walk, in flat arrays. A crossing of a grid line is one vertex for all its cells, so no crack opens.
// Proof: docs/proofs/surface-cells.md#the-walk. Portable.
import type { Tensor } from "@topo/bernstein";
import { bit, lesser, resizedInts, resizedReals, times, type int } from "../portable/words";
import { VERTEX_SHARE } from "../smooth/disc-test";
import { EdgeRoot } from "./edge-root";
import { Grid, LAST_TICK } from "./grid";

const FIRST_BITS = 10;
const FIRST_ROOM = 1 << FIRST_BITS;

export class Crossings {
  count: int = 0;
  /** These three are as in a `Mesh`. */
  points: Float64Array = new Float64Array(3 * FIRST_ROOM);
  walls: Int32Array = new Int32Array(FIRST_ROOM);
  ticks: Int32Array = new Int32Array(3 * FIRST_ROOM);
  /** For each vertex and axis, in the grid's plane across that axis: the end of the finest arc from it, and 1 + that arc's depth. */
  #arcs: Int32Array = new Int32Array(6 * FIRST_ROOM);
  /** For each: the ticks of the shortest edge that is known to hold it, and the vertex before it in its bucket. */
  #records: Int32Array = new Int32Array(3 * FIRST_ROOM);
  /** The last vertex in each bucket of a hash table of lines, or −1. */
  #buckets: Int32Array = new Int32Array(2 * FIRST_ROOM).fill(-1);
  /** The bits of a hash that are too many for it. */
  #shift: int = 31 - FIRST_BITS;
  readonly #line: Int32Array = new Int32Array(3);
  readonly #root: EdgeRoot = new EdgeRoot();

  constructor(
    private readonly grid: Grid,
    private readonly tolerance: number,
  ) {}

  /**
   * The vertex of the one crossing on an edge of the grid's cell; −1 where it cannot be placed well enough. Two such edges of
   * a line have the same crossing exactly when they are nested. It is placed by the shortest, so it lies within them all.
   */
  on(edge: int, tensor: Tensor): int {
    const grid = this.grid;
    const cell = grid.cell;
    const line = this.#line;
    const axis = edge >> 2;
    const u = bit(axis === 0);
    const v = 2 - bit(axis === 2);
    line[axis] = -1;
    line[u] = cell[2 * u + (edge & 1)];
    line[v] = cell[2 * v + ((edge >> 1) & 1)];
    const low = cell[2 * axis];
    const high = cell[2 * axis + 1];
    const ticks = this.ticks;
    const records = this.#records;
    let vertex = this.#buckets[this.#bucketOf(line, 0)];
    for (; vertex >= 0; vertex = records[3 * vertex + 2]) {
      const at = 3 * vertex;
      if ((ticks[at] ^ line[0]) | (ticks[at + 1] ^ line[1]) | (ticks[at + 2] ^ line[2])) continue;
      if (records[at] >= low && records[at + 1] <= high) return vertex;
      if (records[at] <= low && records[at + 1] >= high) break;
    }

    // A quarter of what is allowed: the rest outweighs the rounding.
    const t = this.#root.place(tensor, edge, (VERTEX_SHARE * this.tolerance) / (4 * grid.width(axis)));
    if (t < 0) return -1;
    if (vertex < 0) {
      vertex = this.add(0, 0, 0);
      this.#lay(vertex, u);
      this.#lay(vertex, v);
      this.#file(vertex);
    }
    const start = grid.value(axis, low);
    const end = grid.value(axis, high);
    this.points[3 * vertex + axis] = lesser(start + t * (end - start), end);
    this.#records[3 * vertex] = low;
    this.#records[3 * vertex + 1] = high;
    return vertex;
  }

  /** A vertex on no line. */
  add(x: number, y: number, z: number): int {
    if (this.count === this.walls.length) this.#grow();
    const at = 3 * this.count;
    this.points[at] = x;
    this.points[at + 1] = y;
    this.points[at + 2] = z;
    for (let k = 0; k < 3; k++) this.ticks[at + k] = -1;
    return this.count++;
  }

  /** Notes an arc of a cell of some depth, in a face across an axis. It runs as the rim of the cell below that face would. */
  join(from: int, to: int, axis: int, depth: int): void {
    const at = 6 * from + 2 * axis;
    if (this.#arcs[at + 1] > depth) return;
    this.#arcs[at] = to;
    this.#arcs[at + 1] = depth + 1;
  }

  /** Where the finest such arc from a vertex ends. */
  after(vertex: int, axis: int): int {
    return this.#arcs[6 * vertex + 2 * axis];
  }

  /** Puts a vertex on the current line's tick of an axis. */
  #lay(vertex: int, axis: int): void {
    const tick = this.#line[axis];
    this.ticks[3 * vertex + axis] = tick;
    this.points[3 * vertex + axis] = this.grid.value(axis, tick);
    this.walls[vertex] |= (bit(tick === 0) + 2 * bit(tick === LAST_TICK)) << (2 * axis);
  }

  #file(vertex: int): void {
    const bucket = this.#bucketOf(this.ticks, 3 * vertex);
    this.#records[3 * vertex + 2] = this.#buckets[bucket];
    this.#buckets[bucket] = vertex;
  }

  #bucketOf(ticks: Int32Array, at: int): int {
    // A tick's bits are mostly its high ones.
    const key = ticks[at] ^ (ticks[at + 1] >> 10) ^ (ticks[at + 2] >> 20);
    return times(key ^ (key >>> 15), 0x2c1b3c6d) >>> this.#shift;
  }

  #grow(): void {
    const room = 4 * this.count;
    this.#shift -= 2;
    this.points = resizedReals(this.points, 3 * room);
    this.walls = resizedInts(this.walls, room);
    this.ticks = resizedInts(this.ticks, 3 * room);
    this.#arcs = resizedInts(this.#arcs, 6 * room);
    this.#records = resizedInts(this.#records, 3 * room);
    this.#buckets = new Int32Array(2 * room).fill(-1);
    for (let vertex = 0; vertex < this.count; vertex++) this.#file(vertex);
  }
}

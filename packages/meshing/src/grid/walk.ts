// The walk: a depth-first subdivision that keeps no tree, and draws the surface if every leaf is a disc or in a cone.
// Proof: docs/proofs/surface-cells.md#the-walk. Portable.
import type { Tensor } from "@topo/bernstein";
import { bit, resizedInts, resizedReals, real, type int } from "../portable/words";
import { COARSE, DISC, DiscTest, EMPTY, IRREGULAR } from "../smooth/disc-test";
import { Crossings } from "./crossings";
import { Discs } from "./discs";
import { Grid, LAST_TICK } from "./grid";
import { IntList } from "./int-list";
import { FREE, LARGER, NearCones } from "./near-cones";

/** What is to be walked, and when to give way. */
export interface Plan {
  /** How many polynomials there are. The surface is that of their product. */
  readonly factors: int;
  /** As `Grid` and `NearCones` take them. */
  readonly sides: Float64Array;
  readonly cones: Float64Array;
  /** For each depth at which a cell may be split: the axis, and the most undecided cells. */
  readonly axes: Int32Array;
  readonly crowds: Float64Array;
  /** The ticks of the block that is drawn, and its depth. */
  readonly block: Int32Array;
  readonly tolerance: number;
  /** The undecided cells that may be split in all, from some depth on. */
  readonly room: number;
  readonly countedFrom: int;
}

/** The walk's line to exact arithmetic and to the budget. */
export abstract class Guide {
  /** A factor's tensor on the cell with these ticks; null where there is no time. */
  abstract enclose(factor: int, cell: Int32Array): Tensor | null;
  /** Whether there is time for more. It is told the counts so far, and the share of the box that is done. */
  abstract goesOn(cells: int, leaves: int, fraction: number): boolean;
}

/** How a walk ends. It has `STOPPED` for too many undecided cells or too little time, or met a cell too deep for it. */
export const PROVED = 0;
export const STOPPED = 1;
const TOO_DEEP = 2;
export const TOO_DEEP_AT_WALL = 3;

/** All but `counts` are empty unless it is `PROVED`. The first six are as in a `Mesh`. */
export interface Walked {
  readonly points: Float64Array;
  readonly errors: Float64Array;
  readonly walls: Int32Array;
  readonly ticks: Int32Array;
  readonly triangles: Int32Array;
  readonly seams: Int32Array;
  /** As `NearCones` has them. */
  readonly links: Int32Array;
  /** For each leaf of the block: its six ticks, and its cone or −1. */
  readonly leaves: Int32Array;
  /** How it ended, the cells, the leaves, the greatest depth and the conversions. */
  readonly counts: Int32Array;
}

/** Further verdicts on a cell: rounding is in the way, or it has become a leaf. */
const SWAMPED = 4;
const TAKEN = 5;
/** The relative error at which a cell by a cone is converted afresh, to spare the many below that would each be swamped. */
const WORN = 1e-10;
/** A conversion counts as this many undecided cells. */
const CONVERSION = 25;
/** The guide is asked once in so many cells. */
const STRIDE = 256;

export class Walk {
  readonly #grid: Grid;
  readonly #test: DiscTest;
  readonly #crossings: Crossings;
  readonly #discs: Discs;
  readonly #cones: NearCones;
  readonly #leaves: IntList = new IntList();
  readonly #rim: Int32Array = new Int32Array(7);
  /** The undecided cells of each depth. */
  readonly #crowds: Float64Array;
  /** The factors that may vanish in each cell on the way down, and their tensors, until there is only one. */
  readonly #factors: IntList = new IntList();
  readonly #tensors: Tensor[] = [];
  /** That one, and whether the product of the rest is negative. */
  #factor: int = 0;
  #isTurned: boolean = false;
  /** What `DiscTest` has shown of the current cell, or of one that holds it. */
  #trends: int = 0;
  #ending: int = PROVED;
  #cells: int = 0;
  #leafCount: int = 0;
  #depth: int = 0;
  #conversions: int = 0;
  #counted: int = 0;
  #done: number = 0;

  constructor(
    private readonly plan: Plan,
    private readonly guide: Guide,
  ) {
    const grid = (this.#grid = new Grid(plan.sides));
    const crossings = (this.#crossings = new Crossings(grid, plan.tolerance));
    this.#test = new DiscTest(plan.tolerance);
    this.#discs = new Discs(crossings);
    this.#cones = new NearCones(plan.cones, grid);
    this.#crowds = new Float64Array(plan.axes.length + 1);
  }

  run(): Walked {
    for (let axis = 0; axis < 3; axis++) this.#test.widths[axis] = this.#grid.width(axis);
    for (let factor = 0; factor < this.plan.factors; factor++) {
      const tensor = this.#convert(factor);
      if (tensor) this.#keep(factor, tensor);
    }
    if (this.#ending === PROVED) this.#visitFactors(0, false, 0, 1);
    if (this.#ending === PROVED && !this.guide.goesOn(this.#cells, this.#leafCount, 1)) this.#ending = STOPPED;
    const discs = this.#discs;
    const crossings = this.#crossings;
    if (this.#ending === PROVED) discs.draw();
    const vertices = this.#ending === PROVED ? crossings.count : 0;
    const counts = new IntList();
    counts.push(this.#ending);
    counts.push(this.#cells);
    counts.push(this.#leafCount);
    counts.push(this.#depth);
    counts.push(this.#conversions);
    return {
      points: resizedReals(crossings.points, 3 * vertices),
      errors: resizedReals(discs.errors, discs.triangles.length / 3),
      walls: resizedInts(crossings.walls, vertices),
      ticks: resizedInts(crossings.ticks, 3 * vertices),
      triangles: discs.triangles.toArray(),
      seams: discs.seams.toArray(),
      links: this.#cones.links.toArray(),
      leaves: this.#leaves.toArray(),
      counts: counts.toArray(),
    };
  }

  #keep(factor: int, tensor: Tensor): void {
    this.#factors.push(factor);
    this.#tensors.push(tensor);
  }

  /** A cell with the factors from a place on, which it takes off the lists. `share` is about its part of the box. */
  #visitFactors(first: int, isTurned: boolean, depth: int, share: number): void {
    const factors = this.#factors;
    const tensors = this.#tensors;
    let end = first;
    for (let i = first; i < factors.length; i++) {
      const tensor = tensors[i];
      if (tensor.sign < 0) isTurned = !isTurned;
      if (tensor.sign) tensor.release();
      else {
        factors.items[end] = factors.items[i];
        tensors[end++] = tensor;
      }
    }
    this.#drop(end);
    if (end === first + 1) {
      this.#factor = factors.items[first];
      this.#isTurned = isTurned;
      this.#trends = 0;
      this.#visit(tensors[first], depth === 0, 0, depth, share);
    } else if (this.#count() && end > first) this.#splitFactors(first, isTurned, depth, share);
    else this.#done += share;
    this.#drop(first);
  }

  #splitFactors(first: int, isTurned: boolean, depth: int, share: number): void {
    // Sheets that are this close may well meet, and other routes are made for that.
    if (depth >= this.plan.countedFrom) this.#ending = STOPPED;
    if (!this.#maySplit(depth)) return;
    const tensors = this.#tensors;
    const end = tensors.length;
    const axis = this.plan.axes[depth];
    const cut = this.#grid.cut(axis);
    // The high halves take the place of the wholes, and the low ones go above them.
    for (let i = first; i < end; i++) {
      const whole = tensors[i];
      this.#keep(this.#factors.items[i], whole.shape.allocate());
      tensors[i] = whole.shape.allocate();
      whole.split(axis, cut, tensors[end + i - first], tensors[i]);
      whole.release();
    }
    const low = this.#grid.cell[2 * axis];
    const high = this.#grid.cell[2 * axis + 1];
    const middle = low + ((high - low) >> 1);
    this.#enter(axis, low, middle);
    this.#visitFactors(end, isTurned, depth + 1, share / 2);
    this.#enter(axis, middle, high);
    this.#visitFactors(first, isTurned, depth + 1, share / 2);
    this.#enter(axis, low, high);
  }

  #drop(length: int): void {
    this.#factors.length = length;
    while (this.#tensors.length > length) this.#tensors.pop();
  }

  /** A cell with one factor, whose tensor it releases. Its parent abuts the cones from a place of their list on. */
  #visit(tensor: Tensor, isFresh: boolean, near: int, depth: int, share: number): void {
    const own = this.#cones.near.length;
    let verdict = this.#count() ? this.#examine(tensor, isFresh, near, depth) : EMPTY;
    if (verdict === SWAMPED && !isFresh) {
      const fresh = this.#convert(this.#factor);
      this.#cones.near.length = own;
      verdict = fresh ? this.#examine(fresh, true, near, depth) : EMPTY;
      tensor.release();
      if (!fresh) return;
      tensor = fresh;
    }
    if (verdict === IRREGULAR || verdict === SWAMPED) this.#countUndecided(depth);
    if (verdict === EMPTY || verdict === TAKEN || !this.#maySplit(depth)) {
      tensor.release();
      this.#done += share;
    } else {
      const axis = this.plan.axes[depth];
      const first = tensor.shape.allocate();
      const second = tensor.shape.allocate();
      tensor.split(axis, this.#grid.cut(axis), first, second);
      tensor.release();
      const low = this.#grid.cell[2 * axis];
      const high = this.#grid.cell[2 * axis + 1];
      const middle = low + ((high - low) >> 1);
      const trends = this.#trends;
      this.#enter(axis, low, middle);
      this.#visit(first, false, own, depth + 1, share / 2);
      this.#trends = trends;
      this.#enter(axis, middle, high);
      this.#visit(second, false, own, depth + 1, share / 2);
      this.#enter(axis, low, high);
    }
    this.#cones.near.length = own;
  }

  #examine(tensor: Tensor, isFresh: boolean, near: int, depth: int): int {
    const block = this.plan.block;
    if (tensor.sign || (block[6] && !this.#touchesBlock())) return EMPTY;
    const own = this.#cones.near.length;
    const cone = near < own ? this.#cones.narrow(near, depth) : FREE;
    if (depth < block[6]) return COARSE;
    if (!isFresh && tensor.swamped) return SWAMPED;
    if (cone === LARGER) return !isFresh && tensor.error > WORN * tensor.magnitude ? SWAMPED : COARSE;
    if (cone !== FREE) {
      this.#addLeaf(cone);
      return TAKEN;
    }
    const verdict = this.#test.examine(tensor, this.#trends);
    this.#trends = this.#test.trends;
    return verdict === DISC ? this.#takeDisc(tensor, own, depth) : verdict;
  }

  #takeDisc(tensor: Tensor, near: int, depth: int): int {
    const rims = this.#test.rims;
    const rim = this.#rim;
    const signs = this.#isTurned ? 255 ^ this.#test.signs : this.#test.signs;
    const count = rims.lengthOf(signs);
    for (let i = 0; i < count; i++) {
      rim[i] = this.#crossings.on(rims.edgeOf(signs, i), tensor);
      if (rim[i] < 0) return SWAMPED;
    }
    rim[count] = rim[0];
    const seams = this.#addLeaf(FREE);
    if (seams >= 0) this.#discs.add(count, seams, this.#test.error);
    for (let i = 0; i < count; i++) {
      const face = rims.faceOf(signs, i);
      const side = face & 1;
      this.#crossings.join(rim[i + 1 - side], rim[i + side], face >> 1, depth);
      this.#cones.offer(near, face, rim[i], rim[i + 1]);
      if (seams >= 0) this.#discs.addArc(rim[i], face);
    }
    return TAKEN;
  }

  /** It gives a bit for each face that lies between the block and another; −1 for a cell outside the block. */
  #addLeaf(cone: int): int {
    const cell = this.#grid.cell;
    const block = this.plan.block;
    this.#leafCount++;
    let seams = 0;
    for (let face = 0; face < 6 && block[6]; face++) {
      if (face & 1 ? cell[face] > block[face] : cell[face] < block[face]) return -1;
      seams |= bit(cell[face] === block[face] && cell[face] > 0 && cell[face] < LAST_TICK) << face;
    }
    for (let face = 0; face < 6; face++) this.#leaves.push(cell[face]);
    this.#leaves.push(cone);
    return seams;
  }

  #touchesBlock(): boolean {
    const cell = this.#grid.cell;
    const block = this.plan.block;
    for (let at = 0; at < 6; at += 2) if (cell[at] > block[at + 1] || cell[at + 1] < block[at]) return false;
    return true;
  }

  #enter(axis: int, low: int, high: int): void {
    this.#grid.cell[2 * axis] = low;
    this.#grid.cell[2 * axis + 1] = high;
    this.#test.widths[axis] = this.#grid.width(axis);
  }

  #convert(factor: int): Tensor | null {
    this.#conversions++;
    const tensor = this.guide.enclose(factor, this.#grid.cell);
    if (!tensor) this.#ending = STOPPED;
    return tensor;
  }

  /** Counts a cell, unless the walk has ended. */
  #count(): boolean {
    if (this.#ending !== PROVED) return false;
    if (++this.#cells % STRIDE || this.guide.goesOn(this.#cells, this.#leafCount, this.#done)) return true;
    this.#ending = STOPPED;
    return false;
  }

  #countUndecided(depth: int): void {
    const plan = this.plan;
    if (depth === plan.axes.length) return;
    this.#crowds[depth] += 1;
    this.#counted += bit(depth >= plan.countedFrom);
    if (this.#crowds[depth] > plan.crowds[depth] || real(this.#counted + CONVERSION * this.#conversions) > plan.room)
      this.#ending = STOPPED;
  }

  #maySplit(depth: int): boolean {
    if (this.#ending !== PROVED) return false;
    if (depth < this.plan.axes.length) {
      if (depth >= this.#depth) this.#depth = depth + 1;
      return true;
    }
    const cell = this.#grid.cell;
    this.#ending = TOO_DEEP;
    for (let at = 0; at < 6; at += 2) if (cell[at] === 0 || cell[at + 1] === LAST_TICK) this.#ending = TOO_DEEP_AT_WALL;
    return false;
  }
}

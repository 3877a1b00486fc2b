// A tree of bounding boxes, by which the isotopy test finds the triangles near a change. Portable.
import {
  areSixWithin,
  bit,
  greater,
  lesser,
  lowerSix,
  resizedInts,
  type int,
  type Ints,
  type Reals,
} from "../portable/words";

/** The most triangles in a leaf. */
const LEAF = 8;

/**
 * A box is six numbers: the low ends, then the high ones, which the tree keeps negated so that all six are alike. Each triangle has some bits as
 * its `labels`, and a search asks for one of them.
 */
export class TriangleTree {
  /** The triangles that `search` found. */
  readonly found: Int32Array;
  /** The triangles in the order of the leaves, with the box of each place; and the place and leaf of each triangle. */
  readonly #order: Int32Array;
  readonly #own: Float64Array;
  readonly #places: Int32Array;
  readonly #leaves: Int32Array;
  /** Nodes are in preorder, with four links each: the parent, the node after the subtree, and a leaf's run of places. */
  #links: Int32Array = new Int32Array(256);
  #nodes: int = 0;
  /** A box meets the one that is sought where none of its numbers is above these. */
  readonly #limits: Float64Array = new Float64Array(6);
  #boxes: Float64Array = new Float64Array(0);
  /** For each node, the labels that its triangles have had. */
  #labels: Int32Array = new Int32Array(0);

  constructor(
    private readonly points: Reals,
    private readonly triangles: Ints,
    private readonly labels: Int32Array,
    /** Whether neighbours are listed near each other already, as those from the leaves of a tree are. */
    private readonly isOrdered: boolean,
  ) {
    const count = triangles.length / 3;
    this.found = new Int32Array(count);
    this.#order = new Int32Array(count);
    this.#places = new Int32Array(count);
    this.#leaves = new Int32Array(count);
    this.#own = new Float64Array(6 * count);
    for (let t = 0; t < count; t++) this.#order[t] = t;
    this.#divide(0, count, -1, 0);
    const links = this.#links;
    const boxes = (this.#boxes = new Float64Array(6 * this.#nodes));
    this.#labels = new Int32Array(this.#nodes);
    boxes.fill(Infinity);
    for (let node = this.#nodes - 1; node >= 0; node--) {
      if (links[4 * node + 2] < links[4 * node + 3]) this.#fillLeaf(node);
      if (node) this.#grow(links[4 * node], boxes, node, this.#labels[node]);
    }
  }

  /** Takes in a change to one triangle. */
  update(triangle: int): void {
    this.#fit(triangle);
    const place = this.#places[triangle];
    const label = this.labels[triangle];
    for (let node = this.#leaves[triangle]; node >= 0 && this.#grow(node, this.#own, place, label); )
      node = this.#links[4 * node];
  }

  /** Puts the triangles that have a label, and whose boxes meet this one, at the start of `found`, and counts them. */
  search(box: Float64Array, label: int): int {
    const links = this.#links;
    const order = this.#order;
    const nodeLabels = this.#labels;
    const limits = this.#limits;
    for (let k = 0; k < 3; k++) {
      limits[k] = box[k + 3];
      limits[k + 3] = -box[k];
    }
    let count = 0;
    for (let node = 0; node < this.#nodes; ) {
      if (!(nodeLabels[node] & label && areSixWithin(this.#boxes, 6 * node, limits, 0))) {
        node = links[4 * node + 1];
        continue;
      }
      for (let place = links[4 * node + 2], end = links[4 * node + 3]; place < end; place++) {
        // Without a branch, which a processor could not foresee.
        this.found[count] = order[place];
        count += bit((this.labels[order[place]] & label) !== 0) & bit(areSixWithin(this.#own, 6 * place, limits, 0));
      }
      node++;
    }
    return count;
  }

  #divide(start: int, end: int, parent: int, depth: int): void {
    const node = this.#nodes++;
    if (4 * node === this.#links.length) this.#links = resizedInts(this.#links, 8 * node);
    const isLeaf = end - start <= LEAF;
    this.#links[4 * node] = parent;
    this.#links[4 * node + 2] = start;
    this.#links[4 * node + 3] = isLeaf ? end : start;
    if (!isLeaf) {
      let cut = this.isOrdered || depth > 200 ? start : this.#partition(start, end);
      if (cut === start || cut === end) cut = (start + end) >> 1;
      this.#divide(start, cut, node, depth + 1);
      this.#divide(cut, end, node, depth + 1);
    }
    this.#links[4 * node + 1] = this.#nodes;
  }

  /** Cuts a run of places in the middle of its longest side, by each triangle's first corner. Any cut would be correct. */
  #partition(start: int, end: int): int {
    const points = this.points;
    const triangles = this.triangles;
    const order = this.#order;
    let axis = 0;
    let longest = 0.0;
    let middle = 0.0;
    for (let k = 0; k < 3; k++) {
      let low = Infinity;
      let high = -Infinity;
      for (let place = start, step = 1 + ((end - start) >> 4); place < end; place += step) {
        const x = points[3 * triangles[3 * order[place]] + k];
        if (x < low) low = x;
        if (x > high) high = x;
      }
      if (!(high - low > longest)) continue;
      axis = k;
      longest = high - low;
      middle = low + longest / 2;
    }
    let cut = start;
    for (let place = start; place < end; place++) {
      const t = order[place];
      order[place] = order[cut];
      order[cut] = t;
      cut += bit(points[3 * triangles[3 * t] + axis] < middle);
    }
    return cut;
  }

  #fillLeaf(node: int): void {
    const start = this.#links[4 * node + 2];
    const end = this.#links[4 * node + 3];
    for (let place = start; place < end; place++) {
      const t = this.#order[place];
      this.#places[t] = place;
      this.#leaves[t] = node;
      this.#labels[node] |= this.labels[t];
      this.#fit(t);
      lowerSix(this.#boxes, 6 * node, this.#own, 6 * place);
    }
  }

  /** Widens a node to hold another box and its labels, and tells whether it had to. */
  #grow(node: int, others: Float64Array, index: int, labels: int): boolean {
    if (!(labels & ~this.#labels[node]) && areSixWithin(this.#boxes, 6 * node, others, 6 * index)) return false;
    this.#labels[node] |= labels;
    lowerSix(this.#boxes, 6 * node, others, 6 * index);
    return true;
  }

  #fit(triangle: int): void {
    const points = this.points;
    const triangles = this.triangles;
    const at = 6 * this.#places[triangle];
    const a = 3 * triangles[3 * triangle];
    const b = 3 * triangles[3 * triangle + 1];
    const c = 3 * triangles[3 * triangle + 2];
    for (let k = 0; k < 3; k++) {
      this.#own[at + k] = a < 0 ? Infinity : lesser(lesser(points[a + k], points[b + k]), points[c + k]);
      this.#own[at + 3 + k] = a < 0 ? Infinity : -greater(greater(points[a + k], points[b + k]), points[c + k]);
    }
  }
}

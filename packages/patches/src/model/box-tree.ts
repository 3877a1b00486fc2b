// A tree of boxes in flat arrays, which finds those that touch a given box.

/** Testing this many boxes costs about as much as one more level. */
const LEAF = 4;

export class BoxTree {
  /** The boxes' numbers, so ordered that each node holds a run of them. */
  readonly #order: Int32Array;
  /** Each node's hull, laid out as a box is. Nodes are in the order of a walk that goes down first. */
  readonly #hulls: number[] = [];
  /** For each node, its run's start and end, and the first node that is not below it. */
  readonly #nodes: number[] = [];

  /** `boxes` has `width` numbers to a box: the low and high end in each coordinate. */
  constructor(
    private readonly boxes: ArrayLike<number>,
    private readonly width: number,
  ) {
    this.#order = new Int32Array(boxes.length / width);
    for (let i = 0; i < this.#order.length; i++) this.#order[i] = i;
    this.#build(0, this.#order.length);
  }

  /** The boxes that touch one, in no order. A node is skipped if `mayHold` refuses its hull, which starts at `at`. */
  search(box: readonly number[], mayHold?: (hulls: readonly number[], at: number) => boolean): number[] {
    const { boxes, width } = this;
    const [nodes, hulls, order] = [this.#nodes, this.#hulls, this.#order];
    const found: number[] = [];
    for (let node = 0; 3 * node < nodes.length; ) {
      const start = nodes[3 * node];
      const end = nodes[3 * node + 1];
      const isLeaf = end - start <= LEAF;
      const isMet = touchesAt(box, hulls, node * width) && (isLeaf || !mayHold || mayHold(hulls, node * width));
      if (isMet && isLeaf)
        for (let i = start; i < end; i++) if (touchesAt(box, boxes, order[i] * width)) found.push(order[i]);
      node = isMet ? node + 1 : nodes[3 * node + 2];
    }
    return found;
  }

  #build(start: number, end: number): void {
    const { boxes, width } = this;
    const order = this.#order;
    const node = this.#nodes.push(start, end, 0);
    let [axis, spread, middle] = [0, 0, 0];
    for (let k = 0; k < width; k += 2) {
      let [low, high, least, most] = [Infinity, -Infinity, Infinity, -Infinity];
      for (let i = start; i < end; i++) {
        const a = boxes[order[i] * width + k];
        const b = boxes[order[i] * width + k + 1];
        if (a < low) low = a;
        if (b > high) high = b;
        if (a + b < least) least = a + b;
        if (a + b > most) most = a + b;
      }
      this.#hulls.push(low, high);
      if (most - least > spread) [axis, spread, middle] = [k, most - least, (least + most) / 2];
    }
    if (end - start > LEAF) {
      let cut = start;
      for (let i = start; i < end; i++) {
        const box = order[i];
        if (!(boxes[box * width + axis] + boxes[box * width + axis + 1] < middle)) continue;
        order[i] = order[cut];
        order[cut++] = box;
      }
      // Boxes with one centre cannot be told apart, but must still be divided.
      if (cut === start || cut === end) cut = (start + end) >> 1;
      this.#build(start, cut);
      this.#build(cut, end);
    }
    this.#nodes[node - 1] = this.#nodes.length / 3;
  }
}

function touchesAt(box: readonly number[], boxes: ArrayLike<number>, at: number): boolean {
  for (let k = 0; k < box.length; k += 2)
    if (!(box[k] <= boxes[at + k + 1] && boxes[at + k] <= box[k + 1])) return false;
  return true;
}

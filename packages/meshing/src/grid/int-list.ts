// A list of integers that grows. Portable.
import { resizedInts, type int } from "../portable/words";

export class IntList {
  items: Int32Array = new Int32Array(64);
  length: int = 0;

  push(item: int): void {
    if (this.length === this.items.length) this.items = resizedInts(this.items, 4 * this.length);
    this.items[this.length++] = item;
  }

  toArray(): Int32Array {
    return resizedInts(this.items, this.length);
  }
}

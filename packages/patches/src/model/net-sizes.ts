// The sizes of a net in doubles, against which its rounding is measured.
import { isInRange } from "./control-grid";

export interface NetSizes {
  /** The largest of the |x·w|, |y·w| and |z·w|. */
  weighted: number;
  /** The largest of the |x|, |y| and |z|. */
  coordinate: number;
  /** Whether relative bounds on rounding hold, since nothing is near overflow or underflow. */
  isTame: boolean;
}

/** Of `rows` runs of `columns` points, the first at point `start` and each `stride` points after the last. */
export function sizesOf(net: Float64Array, start = 0, rows = 1, columns = net.length / 4, stride = 0): NetSizes {
  let [weighted, coordinate, isTame] = [0, 0, true];
  for (let i = 0; i < rows; i++)
    for (let j = 0, at = 4 * (start + i * stride); j < columns; j++, at += 4) {
      const size = Math.max(Math.abs(net[at]), Math.abs(net[at + 1]), Math.abs(net[at + 2]));
      weighted = Math.max(weighted, size);
      coordinate = Math.max(coordinate, size / net[at + 3]);
      isTame &&= isInRange(net[at + 3]);
    }
  return { weighted, coordinate, isTame: isTame && isInRange(coordinate) };
}

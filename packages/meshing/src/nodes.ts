import type { AlgebraicPoint } from "@topo/algebraic";
import type { Converter, Tensor } from "@topo/bernstein";
import { SLACK, UNIT } from "@topo/bernstein/internal";
import type { Bounds } from "@topo/complex";
import { touches } from "@topo/complex/internal";
import type { Budget } from "@topo/control";
import { ratioToDouble, type ExactRange } from "@topo/interval";
import { Subdivision, type Cell } from "@topo/subdivision/internal";

/** A cell of the grid in which the surface is a cone on one singular point. */
export interface Cone {
  apex: number[];
  shares: Bounds;
  depth: number;
}

/** Past this many halvings, doubles would not place a point in its cell well enough. */
const LEVELS = 22;
/** A point must be this far inside its cell. */
const MARGIN = 0.02;

/** The cell of each singular point that is an ordinary node inside the box, no more than `diagonal` across. */
export function findCones(
  points: readonly AlgebraicPoint[],
  converter: Converter,
  box: readonly ExactRange[],
  diagonal: number,
  budget: Budget,
): Cone[] {
  const bits = 64 + Math.max(...box.map(({ narrowness }) => narrowness));
  const nodes = points.map((point) => ({
    point,
    shares: point.enclose(bits, { budget }).map(({ low: x }, i) => {
      const { low, high, denominator } = box[i];
      return ratioToDouble(x * denominator - (low << BigInt(bits)), (high - low) << BigInt(bits));
    }),
  }));
  const tree = new Subdivision<Cone>(
    converter,
    box,
    (cell) => {
      const { shares, depth, spans, tensors } = cell;
      const near = nodes
        .map(({ point, shares: at }) => ({
          point,
          local: shares.map(([low, high], i) => (at[i] - low) / (high - low)),
        }))
        .filter(({ local }) => local.every((x) => x > -2 && x < 3));
      if (!near.some(({ local }) => local.every((x) => x >= 0 && x <= 1))) return "empty";
      const isAlone = near.length === 1 && !spans.some(({ low, high }) => low.outer || high.outer);
      if (!isAlone || cell.diagonal * SLACK > diagonal || !isCone(tensors[0], near[0].local)) return "irregular";
      return { apex: near[0].point.toNumbers({ budget }), shares, depth };
    },
    { tolerance: 0, epsilon: 0, levels: LEVELS, crowd: [Infinity, Infinity] },
    budget,
  ).run();
  const cones: Cone[] = [];
  tree.root.forEachLeaf(({ leaf }) => leaf && cones.push(leaf));
  return cones;
}

/** Finds the cones that touch each cell, from those that touch its parent. */
export class ConeIndex<Leaf> {
  readonly #near = new Map<Cell<Leaf>, readonly Cone[]>();

  constructor(private readonly cones: readonly Cone[]) {}

  touching(cell: Cell<Leaf>): readonly Cone[] | undefined {
    const candidates = cell.parent && this.cones.length ? this.#near.get(cell.parent) : this.cones;
    if (!candidates?.length) return undefined;
    const { shares } = cell;
    const near = candidates.filter((cone) => touches(cone.shares, shares));
    if (near.length) this.#near.set(cell, near);
    return near;
  }
}

/** The middle of the Hessian's range on the cell, and a bound on the distance from it in the spectral norm. */
function hessianOf(tensor: Tensor): { middle: number[][]; spread: number } {
  const { coefficients: c, shape, error, magnitude } = tensor;
  const { degrees, strides } = shape;
  let squares = 0;
  const middle = [0, 1, 2].map((i) =>
    [0, 1, 2].map((j) => {
      const factor = (degrees[i] * (degrees[j] - Number(i === j))) / magnitude;
      if (!factor) return 0;
      const room = (at: number, k: number): number => degrees[k] - (Math.floor(at / strides[k]) % (degrees[k] + 1));
      let [least, most] = [Infinity, -Infinity];
      for (let at = 0; at < shape.size; at++) {
        if (room(at, i) < 1 || room(at, j) < 1 + Number(i === j)) continue;
        const difference = c[at + strides[i] + strides[j]] + c[at] - (c[at + strides[i]] + c[at + strides[j]]);
        [least, most] = [Math.min(least, difference), Math.max(most, difference)];
      }
      squares += (factor * ((most - least) / 2 + 4 * error + 32 * UNIT * magnitude)) ** 2;
      return (factor * (least + most)) / 2;
    }),
  );
  // The last term outweighs the error in the node's place, and all the rounding in `isCone`.
  return { middle, spread: Math.sqrt(squares) + 1e-4 * Math.hypot(...middle.flat()) };
}

const dot = (a: readonly number[], b: readonly number[]): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** Whether the surface can be deformed to the cone of its Hessian at a node, never touching the cell's boundary. See docs/surfaces.md. */
function isCone(tensor: Tensor, node: readonly number[]): boolean {
  const depth = Math.min(...node, ...node.map((x) => 1 - x));
  if (depth < MARGIN) return false;
  const { middle: m, spread } = hessianOf(tensor);
  const cofactors = m.map((_, i) => {
    const [a, b] = [m[(i + 1) % 3], m[(i + 2) % 3]];
    return m.map((_, j) => a[(j + 1) % 3] * b[(j + 2) % 3] - a[(j + 2) % 3] * b[(j + 1) % 3]);
  });
  const least =
    (Math.abs(dot(m[0], cofactors[0])) - 1e-14 * Math.hypot(...m.flat()) ** 3) / Math.hypot(...cofactors.flat());
  if (!((least - spread) * depth > 2 * spread * Math.hypot(...node.map((x) => Math.max(x, 1 - x))))) return false;

  /** Along an edge, within `half` of a point: whether the value or the slope keeps off zero. */
  const isCrossedWell = (point: number[], axis: number, half: number): boolean => {
    const v = point.map((x, i) => x - node[i]);
    const gradient = m.map((row) => dot(row, v));
    const [slope, bend, size] = [Math.abs(gradient[axis]), Math.abs(m[axis][axis]), Math.hypot(...v) + half];
    if (Math.abs(dot(gradient, v)) > half * (2 * slope + half * bend) + spread * size * size) return true;
    if (!half || slope > half * bend + spread * size) return half > 0;
    const part = (sign: number): boolean =>
      isCrossedWell(point.with(axis, point[axis] + (sign * half) / 2), axis, half / 2);
    return half > 1e-3 && part(-1) && part(1);
  };
  return [0, 1, 2, 3, 4, 5, 6, 7].every((bits) => {
    const corner = [0, 1, 2].map((k) => (bits >> k) & 1);
    return isCrossedWell(corner, 0, 0) && corner.every((x, k) => x || isCrossedWell(corner.with(k, 0.5), k, 0.5));
  });
}

// Bounds on the first and second derivatives of a rational patch, from its control net in doubles.
// Proof: docs/proofs/modelling.md#derivatives.
import type { Bezier } from "./bezier";

/** No derivative of the patch is longer, anywhere on it. They are infinite where doubles cannot tell. */
export interface DerivativeBounds {
  u: number;
  v: number;
  uu: number;
  uv: number;
  vv: number;
  /** How far rounding may move a point that is evaluated in doubles. */
  rounding: number;
}

/** The quotient rule overestimates by about the square of the ratio of the weights, so a part is halved until that is under this. */
const EVEN_WEIGHTS = 1.1;
/** At most 1,024 parts, which takes some milliseconds. Only weights that differ a thousandfold need so many. */
const MOST_HALVINGS = 10;
/** Outweighs the rounding of the few dozen operations from a part's net to its bounds. */
const SLACK = 1 + 2 ** -40;

/** A part of a patch: its net, and how many times it fits into the patch in u and in v. */
interface Tile {
  net: Float64Array;
  counts: [number, number];
}

/** The layout of a net, and the errors of its x·w, y·w and z·w as a vector, and of its w. */
interface Grid {
  degrees: readonly number[];
  strides: readonly number[];
  errors: readonly number[];
}

function halve({ net, counts }: Tile, axis: number, { degrees, strides }: Grid): Tile[] {
  const [degree, stride] = [degrees[axis], strides[axis]];
  const [low, high] = [net.slice(), net.slice()];
  for (let line = 0; line <= degrees[1 - axis]; line++)
    for (let first = line * strides[1 - axis], end = first + 4; first < end; first++)
      for (let round = 1; round <= degree; round++) {
        for (let i = 0, at = first; i <= degree - round; i++, at += stride)
          high[at] = (high[at] + high[at + stride]) / 2;
        low[first + round * stride] = high[first];
      }
  const doubled: Tile["counts"] = axis ? [counts[0], 2 * counts[1]] : [2 * counts[0], counts[1]];
  return [low, high].map((half) => ({ net: half, counts: doubled }));
}

/** The greatest ratio of two weights on one line of the net along an axis. */
function unevenness(net: Float64Array, axis: number, { degrees, strides }: Grid): number {
  let most = 1;
  for (let line = 0; line <= degrees[1 - axis]; line++) {
    let [low, high] = [Infinity, 0];
    for (let i = 0; i <= degrees[axis]; i++) {
      const weight = net[line * strides[1 - axis] + i * strides[axis] + 3];
      low = Math.min(low, weight);
      high = Math.max(high, weight);
    }
    most = Math.max(most, high / low);
  }
  return most;
}

/** The weights of a forward difference of each order. */
const DIFFERENCES = [[1], [-1, 1], [1, -2, 1]];

/** Bounds on a derivative of the numerator, about `centre`, and of the denominator. Its orders are a in u and b in v. */
function derivative({ net, counts }: Tile, centre: readonly number[], a: number, b: number, grid: Grid): number[] {
  const [{ degrees, strides, errors }, orders] = [grid, [a, b]];
  // In this unit, no square that matters underflows.
  const unit = errors[0] || 1;
  let [top, bottom, factor] = [0, 0, 1];
  for (let axis = 0; axis < 2; axis++)
    for (let k = 0; k < orders[axis]; k++) factor *= (degrees[axis] - k) * counts[axis];
  for (let i = 0; i <= degrees[0] - a; i++)
    for (let j = 0; j <= degrees[1] - b; j++) {
      let x = 0;
      let y = 0;
      let z = 0;
      let w = 0;
      for (let di = 0; di <= a; di++)
        for (let dj = 0; dj <= b; dj++) {
          const at = (i + di) * strides[0] + (j + dj) * strides[1];
          const times = DIFFERENCES[a][di] * DIFFERENCES[b][dj];
          x += times * net[at];
          y += times * net[at + 1];
          z += times * net[at + 2];
          w += times * net[at + 3];
        }
      top = Math.max(
        top,
        ((x - centre[0] * w) / unit) ** 2 + ((y - centre[1] * w) / unit) ** 2 + ((z - centre[2] * w) / unit) ** 2,
      );
      bottom = Math.max(bottom, Math.abs(w));
    }
  const terms = 2 ** (a + b);
  const moved = errors[0] + Math.hypot(centre[0], centre[1], centre[2]) * errors[1];
  return [factor * (unit * Math.sqrt(top) + terms * moved), factor * (bottom + terms * errors[1])];
}

/** The quotient rule, in lengths. It is tight where the weights are nearly even and the part is small. */
function boundsOn(tile: Tile, grid: Grid): DerivativeBounds {
  const { net } = tile;
  const sums = [0, 0, 0, 0];
  let lightest = Infinity;
  for (let i = 0; i < net.length; i++) sums[i & 3] += net[i];
  for (let i = 3; i < net.length; i += 4) lightest = Math.min(lightest, net[i]);
  const weight = Math.max(0, lightest - grid.errors[1]) / SLACK;
  const centre = sums.slice(0, 3).map((x) => x / sums[3]);
  const [[reach], [au, wu], [av, wv], [auu, wuu], [auv, wuv], [avv, wvv]] = [0, 3, 1, 6, 4, 2].map((orders) =>
    derivative(tile, centre, Math.floor(orders / 3), orders % 3, grid),
  );
  const radius = reach / weight;
  const [u, v] = [(au + radius * wu) / weight, (av + radius * wv) / weight];
  return {
    u,
    v,
    uu: (auu + 2 * u * wu + radius * wuu) / weight,
    uv: (auv + u * wv + v * wu + radius * wuv) / weight,
    vv: (avv + 2 * v * wv + radius * wvv) / weight,
    rounding: (grid.errors[0] + (Math.hypot(...centre) + radius) * grid.errors[1]) / weight,
  };
}

function gridOf({ rounded, degrees, error }: Bezier): Grid {
  const largest = [0, 0];
  rounded.forEach((x, i) => (largest[Number(i % 4 === 3)] = Math.max(largest[Number(i % 4 === 3)], Math.abs(x))));
  // Each halving rounds once for each degree. Eight more cover a difference, and moving it to the centre.
  const share = error + (Number.EPSILON / 2) * (MOST_HALVINGS * Math.max(...degrees) + 8);
  return { degrees, strides: [4 * (degrees[1] + 1), 4], errors: [2 * share * largest[0], share * largest[1]] };
}

const known = new WeakMap<Bezier, DerivativeBounds>();

export function derivativeBounds(patch: Bezier): DerivativeBounds {
  const found = known.get(patch);
  if (found) return found;
  const grid = gridOf(patch);
  const bounds: DerivativeBounds = { u: 0, v: 0, uu: 0, uv: 0, vv: 0, rounding: 0 };
  const visit = (tile: Tile, halvings: number): void => {
    const [inU, inV] = [0, 1].map((axis) => unevenness(tile.net, axis, grid));
    // Past degree 2, the control points of a whole patch stand well off its derivatives.
    const whole = [0, 1].find((axis) => grid.degrees[axis] > 2 && tile.counts[axis] === 1);
    const axis = whole ?? (Math.max(inU, inV) > EVEN_WEIGHTS ? Number(inV > inU) : undefined);
    if (axis !== undefined && halvings < MOST_HALVINGS)
      return halve(tile, axis, grid).forEach((half) => visit(half, halvings + 1));
    const own = boundsOn(tile, grid);
    for (const name of Object.keys(own) as (keyof DerivativeBounds)[])
      bounds[name] = Number.isNaN(own[name]) ? Infinity : Math.max(bounds[name], own[name]);
  };
  visit({ net: patch.rounded, counts: [1, 1] }, 0);
  known.set(patch, bounds);
  return bounds;
}

// Fits one curve to all the bundles that lie on it, by damped least squares. It is a guess. A single master, carried far
// beyond its ends, would magnify its rounding by the power of its degree.
import type { Budget } from "@topo/control";
import type { Bundle } from "./bundles";
import type { Node, Placement } from "./carrier";
import { Curve, type Pair } from "./curve";

/** The start is good to several digits, and each step about doubles them. */
const STEPS = 3;
/** Of a difference quotient. The unknowns are scaled to about 1. */
const NUDGE = 1e-7;
/** Holds the unknowns that change only the curve's parameter, which the points do not fix. */
const DAMPING = 1e-12;

/** The curve with its weights kept if it `isEven`. Its parameter stays about the same. */
export function refit(
  curve: Curve,
  isEven: boolean,
  placements: ReadonlyMap<Bundle, Placement>,
  budget: Budget,
): Curve {
  const placed = [...placements];
  const nodes = [...new Set(placed.flatMap(([, { start, end }]) => [start, end]))];
  const size = Math.max(...placed.map(([{ master }]) => master.face.diameter));
  const shares = Array.from({ length: 2 * curve.degree + 1 }, (_, i) => i / (2 * curve.degree));
  const targets = placed.map(([bundle]) => shares.map((t) => bundle.curve.at(t)));
  const firstNode = curve.points.length;
  const firstRatio = firstNode + nodes.length;

  // The unknowns are changes: to the control points, then to the nodes, then to the ratios.
  const curveOf = (changes: readonly number[]): Curve =>
    new Curve(
      curve.points.map((x, at) => ((at & 3) < 3 ? x + size * changes[at] : isEven ? x : x * (1 + changes[at]))),
    );
  const missesOf = (changes: readonly number[]): number[] => {
    const changed = curveOf(changes);
    const pairOf = (node: Node): Pair => {
      const [[a, b], step] = [node.at, changes[firstNode + nodes.indexOf(node)]];
      return isEven ? [a - step, b + step] : [a - step * b, b + step * a];
    };
    return placed.flatMap(([, { start, end, ratio }], i) => {
      const [p, q] = [pairOf(start), pairOf(end)];
      const pace = isEven && ratio === 1 ? 1 : ratio * (1 + changes[firstRatio + i]);
      return shares.flatMap((t, j) => {
        const point = changed.atPair([(1 - t) * p[0] + t * pace * q[0], (1 - t) * p[1] + t * pace * q[1]]);
        return [0, 1, 2].map((k) => (point[k] - targets[i][j][k]) / size);
      });
    });
  };

  let changes = Array<number>(firstRatio + placed.length).fill(0);
  for (let step = 0; step < STEPS; step++) {
    const [now, misses] = [changes, missesOf(changes)];
    budget.spend(now.length * misses.length * (1 + now.length / 50));
    const slopes = now.map((x, k) => missesOf(now.with(k, x + NUDGE)).map((miss, i) => (miss - misses[i]) / NUDGE));
    changes = leastSquares(slopes, misses).map((x, k) => now[k] - x);
  }
  return curveOf(changes);
}

const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, x, i) => sum + x * b[i], 0);

/** The combination of columns that is nearest to a target, by elimination in the normal equations. */
function leastSquares(columns: readonly number[][], target: readonly number[]): number[] {
  const rows = columns.map((a, i) => [
    ...columns.map((b, j) => dot(a, b) + (i === j ? DAMPING * (1 + dot(a, a)) : 0)),
    dot(a, target),
  ]);
  for (const [i, pivot] of rows.entries())
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[i] / pivot[i];
      for (let j = i; factor && j < row.length; j++) row[j] -= factor * pivot[j];
    }
  return rows.map((row, i) => row[rows.length] / row[i]);
}

// Follows a curve's complex points across the unit box, to find where loops begin (Krishnan and Manocha §3).
// It works in doubles, and may miss a loop.
import type { Budget } from "@topo/control";
import type { RoundedPatch } from "@topo/implicitize/internal";
import { solveComplex } from "./eigenvalues";
import { distance } from "./newton";

/** A curve in complex space, over its first coordinate. */
export interface ComplexCurve {
  dimension: number;
  /** Writes a row for each equation: its derivatives by the other coordinates, then by the first, and then its value. */
  linearize(point: Float64Array, rows: Float64Array): void;
  /** Rough points over one real value of a coordinate: all of them, or those that may be real and in the box. */
  fibre(axis: number, value: number, onlyReal: boolean): Float64Array[];
}

/**
 * Paths run this far beside the real axis of u, so that they go round the turning points and never meet. They pass one at
 * the square root of this in v, which is the paper's ε. Nearer, they would come too close to their poles for doubles.
 */
export const EPSILON = 1e-4;
/** The error that rounding may leave in a point of a path, and in the eigenvalue that it starts from, for their size. */
const NOISE = 1e-9;
const ROUGH = 1e-6;
/** A real path steps over a gap narrower than `EPSILON` to another component, so it leaves a point this often. */
const STRIDE = 0.1;
const MOST_STEPS = 3000;
const RESTARTS = 3;

export const realPart = (point: Float64Array): number[] => [...point].filter((_, i) => i % 2 === 0);

export function planeRows(sheet: RoundedPatch): ComplexCurve["linearize"] {
  const jet = new Float64Array(6);
  return (point, rows) => {
    sheet.complexJet(point, 0, jet);
    for (let i = 0; i < 6; i++) rows[i] = jet[4 - (i & 6) + (i & 1)];
  };
}

export function pairRows([first, second]: readonly RoundedPatch[]): ComplexCurve["linearize"] {
  const [p, q] = [new Float64Array(24), new Float64Array(24)];
  // For each column, which derivative of each patch it takes.
  const [own, other] = [
    [4, 0, 0, 2, 0],
    [0, 2, 4, 0, 0],
  ];
  return (point, rows) => {
    first.complexJet(point, 0, p);
    second.complexJet(point, 4, q);
    for (let k = 0; k < 3; k++)
      for (let j = 0; j < 5; j++) {
        const a = 6 * k + own[j],
          b = 18 + other[j],
          c = 18 + own[j],
          d = 6 * k + other[j];
        rows[10 * k + 2 * j] = p[a] * q[b] - p[a + 1] * q[b + 1] - p[c] * q[d] + p[c + 1] * q[d + 1];
        rows[10 * k + 2 * j + 1] = p[a] * q[b + 1] + p[a + 1] * q[b] - p[c] * q[d + 1] - p[c + 1] * q[d];
      }
  };
}

/** One Newton step with the first coordinate held. It gives the step's length, and the path's derivative in `slope`. */
export function newtonStep({
  dimension,
  linearize,
}: Omit<ComplexCurve, "fibre">): (point: Float64Array, slope?: Float64Array) => number {
  const n = dimension - 1;
  const rows = new Float64Array(2 * n * (n + 2));
  return (point, slope) => {
    linearize(point, rows);
    solveComplex(rows, n, n + 2);
    let square = 0;
    for (let i = 0; i < 2 * n; i++) {
      const at = (i >> 1) * 2 * (n + 2) + 2 * n + (i & 1);
      if (slope) slope[i + 2] = -rows[at];
      point[i + 2] -= rows[at + 2];
      square += rows[at + 2] ** 2;
    }
    return Math.sqrt(square);
  };
}

/**
 * Moves a predicted point to its path, with the first coordinate held, and writes the path's derivative in `slope`. It gives
 * how far the point moved, or Infinity if that is over `room` or the point may be on another path. `noise` is forgiven.
 */
export type PathCorrector = (point: Float64Array, slope: Float64Array, room: number, noise: number) => number;

export function newtonCorrector(curve: ComplexCurve): PathCorrector {
  const correct = newtonStep(curve);
  return (point, slope, room, noise) => {
    const first = correct(point);
    if (!(first <= room + noise && correct(point) <= 0.1 * first + noise)) return Infinity;
    correct(point, slope);
    return first;
  };
}

export interface Path {
  /** Rough points at which it was real, in the box or near it: the first and last of each stretch, and some between. */
  landings: number[][];
  wasReal: boolean;
  /** Where its steps shrank to nothing; Infinity if it reached u = 1. */
  lostAt: number;
}

/** Follows a path from a point, which is overwritten, to u = 1. */
export function followPath(point: Float64Array, correct: PathCorrector, budget: Budget, mostSteps = MOST_STEPS): Path {
  const [slope, next, nextSlope] = [0, 1, 2].map(() => new Float64Array(point.length));
  const path: Path = { landings: [], wasReal: false, lostAt: Infinity };
  const lost = (): Path => ({ ...path, wasReal: true, lostAt: point[0] });
  const rough = ROUGH * Math.hypot(1, ...point);
  if (correct(point, slope, Infinity, rough) === Infinity) return lost();
  // The start is over a real u, and the path over u + iε.
  for (let i = 2; i < point.length; i++) point[i] += EPSILON * (i & 1 ? slope[i - 1] : -slope[i + 1]);
  point[1] = EPSILON;
  if (correct(point, slope, Infinity, rough) === Infinity) return lost();
  let latest: number[] | undefined;
  for (let steps = 0, length = 0.01; point[0] < 1; steps++) {
    budget.spend(30);
    let speed = 0,
      height = 0,
      away = 0,
      size = 1;
    for (let i = 2; i < point.length; i++) {
      speed += slope[i] ** 2;
      size += point[i] ** 2;
      if (i & 1) height += point[i] ** 2;
      else away += Math.max(0, -point[i], point[i] - 1) ** 2;
    }
    [speed, height, away, size] = [Math.sqrt(speed), Math.sqrt(height), Math.sqrt(away), Math.sqrt(size)];
    const noise = NOISE * size;
    const isReal = height <= 4 * EPSILON * speed + noise;
    const here = isReal && away < 0.01 ? realPart(point) : undefined;
    if (latest && !here) path.landings.push(latest);
    if (here && (!latest || distance(here, path.landings[path.landings.length - 1]) > STRIDE)) path.landings.push(here);
    [path.wasReal, latest] = [path.wasReal || isReal, here];
    // A path comes down to the box by halves, so that no step passes over a small loop.
    length = Math.min(length, 0.1, (isReal ? size : 0.7 * Math.hypot(height, away)) / speed);
    if (!(length > 1e-13) || steps > mostSteps) return lost();
    for (let i = 2; i < point.length; i++) next[i] = point[i] + length * slope[i];
    [next[0], next[1]] = [point[0] + length, EPSILON];
    const room = 0.2 * length * (speed + 0.01);
    const moved = correct(next, nextSlope, room, noise);
    if (moved < Infinity) {
      point.set(next);
      slope.set(nextSlope);
      length *= moved < room / 3 ? 2 : 1;
    } else length /= 2;
  }
  return path;
}

/**
 * Rough real points, one or more on every loop in the unit box (Krishnan and Manocha, §3). Over each u the curve has the same
 * number of complex points. They are followed from u = 0 to u = 1, and a loop begins where two of them become real.
 * If a path is lost, all are begun again just past that place.
 */
export function sweepPaths(curve: ComplexCurve, follow: (start: Float64Array) => Path): number[][] {
  const found: number[][] = [];
  for (let round = 0, from = -0.0137; round <= RESTARTS && from < 1; round++) {
    const paths = curve.fibre(0, from, false).flatMap((point) => {
      const lean = point.reduce((sum, x, i) => sum + (i & 1) * x * Math.sqrt(i), 0);
      if (!(lean > -1e-7)) return [];
      const mirror = point.map((x, i) => (i & 1 ? -x : x));
      const path = follow(point);
      // A path that is never real has a conjugate path that is never real either.
      return path.wasReal && lean > 1e-7 ? [path, follow(mirror)] : path;
    });
    found.push(...paths.flatMap(({ landings }) => landings));
    from = Math.min(...paths.map(({ lostAt }) => lostAt + 1e-3));
  }
  return found;
}

/** The same by Newton's method alone. */
export const loopSeeds = (curve: ComplexCurve, budget: Budget): number[][] =>
  sweepPaths(curve, (start) => followPath(start, newtonCorrector(curve), budget));

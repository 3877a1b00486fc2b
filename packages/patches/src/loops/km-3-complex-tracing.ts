// Krishnan and Manocha, §3, "Loop Detection": starting points on the boundary by eigenvalues, and on loops by following
// complex paths. Those paths and the real curve are both traced by inverse power iteration. It proves nothing.
// Where it departs from the paper is in docs/methods.md#tracing.
import type { Budget } from "@topo/control";
import type { RoundedPatch } from "@topo/implicitize/internal";
import type { Piece, Settings } from "../model/piece";
import { eigenvaluesOver, scalarCurve, turned, type MatrixCurve } from "./km-2-matrix-curve";
import { InverseIteration } from "./km-3-inverse-iteration";
import {
  EPSILON,
  followPath,
  newtonCorrector,
  newtonStep,
  planeRows,
  realPart,
  sweepPaths,
  type ComplexCurve,
  type PathCorrector,
} from "./numerics/complex-paths";
import { march, type Course } from "./numerics/march";
import { ON_CURVE, distance, isInside, planeSystem, project, residual, settle, settleWith } from "./numerics/newton";
import { count, type Tally } from "./numerics/tally";

/** A curve in two or four parameters, with the matrix of its projection on the first two. */
export interface Projection {
  matrix: MatrixCurve;
  curve: ComplexCurve;
  course: Course;
  /** The curve's point over that of a guess, given the matrix's kernel there. */
  lift(guess: number[], kernel: Float64Array): number[];
  /** Rough points over a rough one of the plane, where there is no guess. */
  liftAll(point: number[]): number[][];
}

/** A complex path needs only this share of the predictor's error removed, since the next step corrects again. */
const PATH_SHARE = 0.01;
/** A step that needs more iterations has another eigenvalue almost as near, and is halved so as not to jump to it. */
const PATH_ITERATIONS = 5;
/** Further out than this, the matrix's eigenvalues at infinity may spoil a path's tangent. */
const FAR = 4;
/** The last chord then takes the place of a tangent that differs from it by this share, which is more than curvature would. */
const ASTRAY = 0.3;
/** A few times what a path takes. One that needs more is in the noise of an ill-conditioned matrix. */
const PATH_STEPS = 600;
/** Enough to gain twelve digits, where the next eigenvalue is five times as far as the nearest. */
const CURVE_ITERATIONS = 18;
/** The change at which a real point is taken as found. The next would be far less. */
const SETTLED = 1e-12;
/** An ill-conditioned matrix may put a point this far from the patches. One further off is on an extraneous factor. */
const POLISHABLE = 1e-5;

/** A double root is found only to about the square root of the precision. */
export const mayBeReal = ([re, im]: readonly number[]): boolean => Math.abs(im) < 1e-3 && isInside([re], 1e-3);

/** The zeros of a polynomial, which is the matrix's determinant. */
export function planeCurve(sheet: RoundedPatch, matrix = scalarCurve(sheet)): ComplexCurve {
  const linearize = planeRows(sheet);
  const correct = newtonStep({ dimension: 2, linearize });
  // Rounding brings eigenvalues in from infinity, where a matrix has a higher degree than its determinant.
  const isZero = (point: Float64Array): boolean =>
    matrix.layers.length === 1 || !(correct(point.slice()) > 1e-3 * Math.hypot(1, ...point));
  const fibre: ComplexCurve["fibre"] = (axis, value, onlyReal) =>
    eigenvaluesOver(axis ? turned(matrix) : matrix, value)
      .filter((t) => !onlyReal || mayBeReal(t))
      .map((t) => Float64Array.from(axis ? [...t, value, 0] : [value, 0, ...t]))
      .filter((point) => onlyReal || isZero(point));
  return { dimension: 2, linearize, fibre };
}

/** A plane curve is its own projection. */
export const inPlane = (sheet: RoundedPatch, matrix = scalarCurve(sheet)): Projection => ({
  matrix,
  curve: planeCurve(sheet, matrix),
  course: { system: planeSystem(sheet) },
  lift: (guess) => guess,
  liftAll: (point) => [point],
});

/** The real points in the box that have one coordinate given. */
export const pointsOver = ({ curve, course }: Projection, axis: number, value: number): number[][] =>
  curve
    .fibre(axis, value, true)
    .map((point) => settleWith(course.system, realPart(point), [axis]))
    .filter((point) => point !== undefined);

export const boundaryPoints = (projection: Projection): number[][] =>
  Array.from({ length: 2 * projection.curve.dimension }, (_, k) => pointsOver(projection, k >> 1, k & 1)).flat();

/** The corrector for one complex path. */
function pathCorrector(iteration: InverseIteration): PathCorrector {
  let [error, last] = [0, [NaN, NaN, NaN]];
  iteration.forget();
  return (point, slope, room, noise) => {
    const [re, im] = [point[2], point[3]];
    const change = iteration.converge(point, PATH_ITERATIONS, PATH_SHARE, noise);
    const moved = Math.hypot(point[2] - re, point[3] - im);
    if (!(change < Infinity && moved <= room + noise + error)) return Infinity;
    error = change;
    iteration.keep();
    const tangent = iteration.slope(point);
    const chord = [2, 3].map((i) => (point[i] - last[i - 1]) / (point[0] - last[0]));
    const isSpoilt =
      point[0] > last[0] && Math.hypot(re, im) > FAR && distance(tangent, chord) > ASTRAY * Math.hypot(...chord);
    slope.set(isSpoilt ? chord : tangent, 2);
    last = [point[0], point[2], point[3]];
    return moved;
  };
}

/** Points near the turning points of loops. A path that inverse iteration loses is followed again by Newton's method. */
export function loopPoints(projection: Projection, tally: Tally, budget: Budget): number[][] {
  const { matrix, curve, course, liftAll } = projection;
  const [iteration, across] = [matrix, turned(matrix)].map((own) => new InverseIteration(own, tally, budget));
  // By a turning point the curve is a graph over v, so u is the eigenvalue.
  const land = ([u, v]: readonly number[]): number[][] => {
    const place = Float64Array.of(v, 0, u, 0);
    const isFound = across.converge(place, PATH_ITERATIONS, 0, SETTLED) < Infinity;
    return liftAll([isFound && Math.abs(place[2] - u) < 10 * EPSILON ? place[2] : u, v]);
  };
  const landings = sweepPaths(curve, (start) => {
    const path = followPath(start.slice(0, 4), pathCorrector(iteration), budget, PATH_STEPS);
    const isLost = path.lostAt < Infinity;
    count(tally, isLost ? "newton:paths" : "inverse-iteration:paths");
    return isLost
      ? followPath(start.slice(), newtonCorrector(curve), budget)
      : { ...path, landings: path.landings.flatMap(land) };
  });
  return landings.map((point) => project(course.system, point)).filter((point) => point !== undefined);
}

/** Traces the real curve. Each step holds whichever of u and v changes faster, and finds the other as an eigenvalue. */
export function traceFrom(projection: Projection, seeds: number[][], tally: Tally, settings: Settings): Piece {
  const { matrix, curve, course, lift } = projection;
  const iterations = [matrix, turned(matrix)].map((own) => new InverseIteration(own, tally, settings.budget));
  const correct: Course["correct"] = (guess, tangent) => {
    const held = Math.abs(tangent[0]) < Math.abs(tangent[1]) ? 1 : 0;
    const [iteration, place] = [iterations[held], Float64Array.of(guess[held], 0, guess[1 - held], 0)];
    const isFound = iteration.converge(place, CURVE_ITERATIONS, 0, SETTLED) < Infinity;
    if (isFound) iteration.keep();
    else iteration.forget();
    const point = lift(guess.with(1 - held, place[2]), iteration.kernel);
    const miss = residual(course.system, point);
    if (isFound && miss < ON_CURVE) return { point, by: "inverse-iteration:steps" };
    const polished = miss < POLISHABLE ? settle(course.system, point, [tangent], 4) : undefined;
    return polished && { point: polished, by: "newton:polished" };
  };
  return march({ ...course, correct }, seeds, curve.dimension, settings, tally);
}

/** Every component of a plane curve in the unit square. */
export function traceInPlane(projection: Projection, settings: Settings): Piece {
  const tally: Tally = {};
  const seeds = [...boundaryPoints(projection), ...loopPoints(projection, tally, settings.budget)];
  return traceFrom(projection, seeds, tally, settings);
}

// Chooses the knots of a spline so that it keeps within its tolerance of a polyline, with few control points.
// Only a spline that deviation.ts has passed is returned, or else the polyline itself.
import type { Budget } from "@topo/control";
import { deviations } from "./deviation";
import { leastSquares } from "./least-squares";
import { clampedKnots, type Course, type Spline } from "./spline";

interface Fit {
  breaks: number[];
  controlPoints: number[][];
  /** For each span, as a share of the tolerance. */
  errors: number[];
}

type Piece = Pick<Spline, "knots" | "controlPoints">;

/** Fewer spans than this make a poor loop, and their B-splines would overlap themselves. */
const LEAST_IN_LOOP = 4;
/** Knots are spread again for errors of this share of the tolerance, since the estimate is rough and a miss costs a knot. */
const AIM = 0.8;
/** Spreading them a third time saves about one knot in a hundred. */
const SPREADINGS = 2;
/** The parameter runs from 0 to 2 at most, and a shorter span would leave too few of its digits. */
const SHORTEST_SPAN = 2 ** -44;

/** Halves the spans that fail until none does. It gives up at `most` spans. */
function refine(given: number[], most: number, course: Course, isLoop: boolean, budget: Budget): Fit | undefined {
  for (let breaks = given; breaks.length - 1 <= most; ) {
    budget.spend(2 * course.times.length + 40 * breaks.length);
    const controlPoints = leastSquares(breaks, course, isLoop);
    const errors = deviations(breaks, controlPoints, course);
    if (errors.every((error) => error <= 1)) return { breaks, controlPoints, errors };
    const finer = [breaks[0]];
    for (const [span, error] of errors.entries()) {
      const [low, high] = [breaks[span], breaks[span + 1]];
      if (!(error <= 1) && high - low < SHORTEST_SPAN) return undefined;
      if (!(error <= 1)) finer.push((low + high) / 2);
      finer.push(high);
    }
    breaks = finer;
  }
  return undefined;
}

/** Knots at which the errors should be even, since a cubic's goes as the fourth power of its span (de Boor's NEWNOT). */
function spread({ breaks, errors }: Fit, least: number): number[] {
  const needs = errors.map((error) => (error / AIM) ** 0.25);
  const total = needs.reduce((a, b) => a + b);
  const count = Math.max(least, Math.ceil(total));
  const even = [breaks[0]];
  let before = 0;
  needs.forEach((need, span) => {
    for (let due; even.length < count && (due = (even.length * total) / count) < before + need; )
      even.push(breaks[span] + ((due - before) / need) * (breaks[span + 1] - breaks[span]));
    before += need;
  });
  return [...even, breaks[breaks.length - 1]];
}

/** The polyline itself, with a cubic for each edge. */
function exactly({ times, points }: Course): Piece {
  const thirds = points
    .slice(1)
    .flatMap((to, i) => [...[1 / 3, 2 / 3].map((share) => points[i].map((x, k) => x + share * (to[k] - x))), [...to]]);
  const knots = [times[0], ...times.flatMap((t) => [t, t, t]), times[times.length - 1]];
  return { knots, controlPoints: [[...points[0]], ...thirds] };
}

/** For a course with no corner. */
function fitSmooth(course: Course, isLoop: boolean, budget: Budget): Piece {
  const { times } = course;
  const [first, last] = [times[0], times[times.length - 1]];
  const least = isLoop ? LEAST_IN_LOOP : 1;
  const even = Array.from({ length: least }, (_, i) => first + (i / least) * (last - first));
  // With more spans, it would have more control points than the polyline needs.
  let best = refine([...even, last], 3 * (times.length - 1), course, isLoop, budget);
  if (!best) return exactly(course);
  for (let round = 0; round < SPREADINGS; round++) {
    const breaks = spread(best, least);
    if (breaks.length <= least) break;
    const fewer = refine(breaks, best.errors.length - 1, course, isLoop, budget);
    if (!fewer) break;
    best = fewer;
  }
  return { knots: clampedKnots(best.breaks), controlPoints: best.controlPoints };
}

/**
 * A spline that is twice differentiable but at `corners`, which are rising places in the course, and which it passes through.
 * A closed course repeats its first point. That is a corner too, if it has any.
 */
export function fitCourse(course: Course, corners: readonly number[], closed: boolean, budget: Budget): Spline {
  const { times, points, scales, domain } = course;
  const ends = [...new Set([0, ...corners, times.length - 1])];
  const pieces = ends.slice(1).map((to, i) => {
    const from = ends[i];
    const part = {
      times: times.slice(from, to + 1),
      points: points.slice(from, to + 1),
      scales: scales.slice(from, to),
      domain,
    };
    return fitSmooth(part, closed && !corners.length, budget);
  });
  return {
    degree: 3,
    knots: [...pieces.flatMap(({ knots }, i) => knots.slice(i ? 4 : 0, -1)), times[times.length - 1]],
    controlPoints: pieces.flatMap(({ controlPoints }, i) => controlPoints.slice(i ? 1 : 0)),
    closed,
  };
}

// Fits splines to paths and to their trimming curves, all by one parameter. See docs/modelling.md#splines.
// Proof: docs/proofs/modelling.md#a-spline-and-its-polyline.
import { Budget, type BudgetOptions } from "@topo/control";
import type { Rational } from "@topo/polynomial";
import { readLength } from "@topo/polynomial/internal";
import type { Bezier } from "../../model/bezier";
import { POLYLINE_SHARE } from "../../model/model-tolerance";
import { invalid, readModel, type Model } from "../../model/model";
import { between, lengthOf } from "../flow";
import type { Path, Trim } from "../path";
import { fitCourse } from "./fit-course";
import type { Spline } from "./spline";
import { SurfaceSpeeds } from "./surface-speeds";

/** A trimming curve in the [u, v] of one surface. Its knots are in the parameter of its path. */
export interface TrimSpline extends Spline {
  surface: number;
}

/** A path in space. Its parameter runs from 0 to 1, about in proportion to length. */
export interface PathSpline extends Spline {
  /** One for each of the path's own. */
  trims: TrimSpline[][];
}

/** Without a `modelTolerance`, the distance from the polyline as a share of the model's size: like the default in parameters. */
const USUAL_SHARE = 1e-3;
/** Of the distance, what is not kept for rounding. */
const BEFORE_ROUNDING = 15 / 16;
/** An edge of no length still takes this share of the distance, and this share of its path, so that the parameter always rises. */
const LEAST_OF_DISTANCE = 2 ** -10;
const LEAST_OF_PATH = 2 ** -40;

/** The longest side of the box about the control points. */
function sizeOf(patches: readonly Bezier[]): number {
  const [low, high] = [Array<number>(3).fill(Infinity), Array<number>(3).fill(-Infinity)];
  for (const { rounded } of patches)
    for (let at = 0; at < rounded.length; at += 4)
      for (let k = 0; k < 3; k++) {
        low[k] = Math.min(low[k], rounded[at + k] / rounded[at + 3]);
        high[k] = Math.max(high[k], rounded[at + k] / rounded[at + 3]);
      }
  return Math.max(...between(low, high));
}

/** What finds each surface of a model by its number. */
function surfacesOf(patches: readonly Bezier[], fastest: number): (surface: number) => SurfaceSpeeds {
  const groups: Bezier[][] = [];
  for (const patch of patches) (groups[patch.origin.surface] ??= []).push(patch);
  const known: SurfaceSpeeds[] = [];
  return (surface) => {
    if (!groups[surface]) throw invalid(`a trimming curve is on surface ${surface}, which the result's problem lacks`);
    return (known[surface] ??= new SurfaceSpeeds(groups[surface], fastest));
  };
}

/** The parameter at each point, from 0 to 1. */
function timesOf(points: readonly number[][], distance: number): number[] {
  const lengths = points.slice(1).map((point, i) => lengthOf(between(points[i], point)));
  const least = Math.max(LEAST_OF_DISTANCE * distance, LEAST_OF_PATH * lengths.reduce((a, b) => a + b)) || 1;
  const sums = [0];
  for (const length of lengths) sums.push(sums[sums.length - 1] + Math.max(least, length));
  if (!(sums[lengths.length] < Infinity)) throw invalid("a path is too long for its length to be a double");
  return sums.map((sum) => sum / sums[lengths.length]);
}

function placesOf(corners: readonly number[], vertices: readonly number[]): number[] {
  const wanted = new Set(corners);
  return corners.length ? [...vertices.keys()].filter((place) => wanted.has(vertices[place])) : [];
}

function fitTrim(
  { surface, start, points, closed, corners }: Trim,
  { vertices }: Path,
  pathTimes: readonly number[],
  speeds: SurfaceSpeeds,
  distance: number,
  budget: Budget,
): TrimSpline {
  const own = placesOf(
    corners,
    points.map((_, k) => vertices[(start + k) % vertices.length]),
  );
  // A loop that has corners begins at one, so that it needs no other.
  const shift = closed ? (own[0] ?? 0) : 0;
  const turned = closed ? [...points.slice(shift), ...points.slice(0, shift + 1)] : points;
  const edges = pathTimes.length - 1;
  const times = turned.map((_, k) => Math.floor((start + shift + k) / edges) + pathTimes[(start + shift + k) % edges]);
  const scales = turned.slice(1).map((to, k) => speeds.scalesNear(turned[k], to, distance, budget));
  const course = { times, points: turned, scales, domain: speeds.domain };
  return {
    surface,
    ...fitCourse(
      course,
      own.map((place) => place - shift),
      closed,
      budget,
    ),
  };
}

/** One spline for each path of the curves that were found on these models, at this tolerance if they had one. */
export function fitPaths(
  curves: { points: readonly number[][]; paths: readonly Path[] },
  models: readonly Model[],
  modelTolerance: Rational | undefined,
  options: BudgetOptions = {},
): PathSpline[] {
  const budget = Budget.from(options);
  const tolerance = readLength(modelTolerance, "modelTolerance");
  if (!curves.paths.length) return [];
  const patches = models.map((model) => readModel(model, budget));
  const allowed = tolerance ? (1 - POLYLINE_SHARE) * tolerance : USUAL_SHARE * Math.min(...patches.map(sizeOf));
  const distance = BEFORE_ROUNDING * allowed;
  // By default the polyline is only within that share of a knot span, and a closer fit would follow its kinks.
  const fastest = tolerance ? Infinity : allowed / USUAL_SHARE / Math.SQRT2;
  const surfaces = patches.map((own) => surfacesOf(own, fastest));
  const scale = Array<number>(3).fill(1 / distance);
  budget.begin("fitting splines");
  return curves.paths.map((path) => {
    const { vertices, closed, corners } = path;
    const points = (closed ? [...vertices, vertices[0]] : vertices).map((vertex) => curves.points[vertex]);
    const times = timesOf(points, distance);
    const course = { times, points, scales: points.map(() => scale) };
    // Both sheets of a self-intersection are of the one model.
    const trims = path.trims.map((list, sheet) =>
      list.map((trim) => fitTrim(trim, path, times, surfaces[sheet % surfaces.length](trim.surface), distance, budget)),
    );
    return { ...fitCourse(course, placesOf(corners, vertices), closed, budget), trims };
  });
}

// Patches and NURBS surfaces as callers give them, checked and read into exact Bézier patches.
import type { Budget } from "@topo/control";
import { withinLimit } from "@topo/control/internal";
import { toFraction, type Fraction, type Rational } from "@topo/polynomial";
import { Bezier, withRelativeError, type Net } from "./bezier";
import { ControlGrid, invalid } from "./control-grid";
import { splitNurbs } from "./nurbs";

export { invalid };

/** A tensor-product Bézier patch. `points[i][j]` is the [x, y, z] of B_i(u) · B_j(v). */
export interface Patch {
  points: readonly (readonly (readonly Rational[])[])[];
  /** Positive; all 1 by default. */
  weights?: readonly (readonly Rational[])[];
}

/** A NURBS surface. A control point with four coordinates is [x·w, y·w, z·w, w]. */
export interface Nurbs {
  degreeU: Rational;
  degreeV: Rational;
  knotsU: readonly Rational[];
  knotsV: readonly Rational[];
  controlPoints: Patch["points"];
  weights?: Patch["weights"];
}

/** One surface or several. Patches are joined where their borders run together. */
export type Model = Patch | Nurbs | readonly (Patch | Nurbs)[];

/** Seconds that reading may take in any case, since without the patches there is nothing to return. Usual models need a twentieth. */
const READING = 10;

export function readVector(values: readonly Rational[] | undefined, length: number, name: string): Fraction[] {
  if (!Array.isArray(values) || values.length !== length) throw invalid(`${name} needs ${length} numbers`);
  return Array.from(values, toFraction);
}

function patchOf(grid: ControlGrid, surface: number): Bezier {
  const { rows, columns, isPlain } = grid;
  const exact = (): Net =>
    Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => grid.exactPoint(i * columns + j)));
  // A coordinate, its weight and their product are rounded once each.
  const net = withRelativeError([rows - 1, columns - 1], grid.toWeighted(), 2 * Number.EPSILON, exact);
  const origin: Bezier["origin"] = { surface, u: [0, 1], v: [0, 1] };
  return new Bezier(net.pointError < Infinity ? net : exact(), { origin, isPlain, source: { grid } });
}

/** Checks a model, and splits it exactly into Bézier patches. */
export function readModel(model: Model, time: Budget): Bezier[] {
  const budget = time.atLeast(READING);
  budget.begin("reading the patches");
  const surfaces: readonly (Patch | Nurbs)[] = Array.isArray(model) ? [...model] : [model];
  if (!surfaces.length) throw invalid("a model needs one or more patches");
  const patches = surfaces.flatMap((surface, i) => {
    const name = surfaces.length > 1 ? `surface ${i}` : "the surface";
    if (typeof surface !== "object" || !surface) throw invalid(`${name} must be a patch or a NURBS surface`);
    if (Array.isArray(surface)) throw invalid("a patch is an object, as in { points: [[[x, y, z], …], …] }");
    if ("degree1" in surface)
      throw invalid(`${name} is a NURBSSurface of three.js: pass it through \`fromThree\` first`);
    const { trims } = surface as { trims?: { length?: number } };
    if (trims && trims.length !== 0)
      throw invalid(`${name} is trimmed, and only whole surfaces are read: it has "trims"`);
    const grid = new ControlGrid(
      "controlPoints" in surface ? surface.controlPoints : surface.points,
      surface.weights,
      name,
    );
    budget.spend(grid.values.length);
    return "controlPoints" in surface ? splitNurbs(grid, surface, i, name, budget) : patchOf(grid, i);
  });
  for (const { degrees } of patches) withinLimit("patchDegree", Math.max(degrees[0], degrees[1]));
  return patches;
}

/** Checks that a model is one Bézier patch. */
export function readPatch(model: Model, budget: Budget): Bezier {
  const patches = readModel(model, budget);
  if (patches.length > 1) throw invalid(`expected one patch, not ${patches.length}`);
  return patches[0];
}

/** The Bézier patches of a model, in the order in which results number them. */
export function toPatches(model: Model, budget: Budget): Required<Patch>[] {
  return readModel(model, budget).map(({ net }) => ({
    points: net.map((row) => row.map((point) => point.slice(0, 3).map((x) => x.div(point[3])))),
    weights: net.map((row) => row.map((point) => point[3])),
  }));
}

import { jacobianMinors } from "@topo/algebraic/internal";
import { Budget, TopoError, type BudgetOptions } from "@topo/control";
import { traceCurve } from "@topo/curves";
import { Polynomial, type Rational } from "@topo/polynomial";
import { isolateSolutions, type Solutions } from "@topo/projected-polyhedron";
import type { ShapeOptions } from "@topo/subdivision";
import { readLengths } from "@topo/subdivision/internal";
import Fraction from "fraction.js";
import type { Bezier } from "./bezier";
import { PAIR, difference, facing, sidesOf, unitBox, withoutPoles } from "./equations";
import { touchingPairs } from "./hierarchy";
import { invalid, readModel, readVector, toPatches, type Model, type Patch } from "./model";
import { intersectPair } from "./pair";
import { toPiece, type Part, type Piece, type Settings } from "./piece";
import { intersectSelf } from "./self";
import { stitch, type PatchCurves } from "./stitch";

/** Where a silhouette is seen from: infinitely far along a direction, or a point. */
export type Viewer = { direction: readonly Rational[] } | { eye: readonly Rational[] };

const settingsOf = (options: ShapeOptions): Settings => ({
  ...readLengths(unitBox(1), options, 1000),
  kernel: options.kernel,
  budget: Budget.from(options),
});

/** Finds each piece. While others wait, one may use only half of the time that is left, and is unproved if that is too little. */
function findParts(
  jobs: readonly Omit<Part, "piece">[],
  settings: Settings,
  find: (patches: Bezier[], own: Settings) => Piece,
): Part[] {
  return jobs.map((job) => {
    const { patches, owners } = job;
    try {
      const share = jobs.length > 1 ? 0.5 : 1;
      const piece = settings.budget.attempt(share, (budget) => find(patches, { ...settings, budget }));
      const unproved = [sidesOf(2 * patches.length)];
      return { ...job, piece: piece ?? { vertices: [], edges: [], singular: [], cuspidal: [], unproved, stats: {} } };
    } catch (error) {
      if (jobs.length === 1 || !(error instanceof TopoError) || error.code !== "not-a-curve") throw error;
      throw new TopoError(error.code, `${error.message} (patch ${[...new Set(owners)].join(" and patch ")})`);
    }
  });
}

function pairsOf(first: readonly Bezier[], second: readonly Bezier[]): Omit<Part, "piece">[] {
  const [a, b] = [first, second].map((patches) => patches.map(({ bounds }) => bounds));
  return touchingPairs(a, b).map(([i, j]) => ({ owners: [i, j], patches: [first[i], second[j]] }));
}

/** The curves in which two models meet. It throws `not-a-curve` where they overlap. */
export function intersect(first: Model, second: Model, options: ShapeOptions = {}): PatchCurves {
  const settings = settingsOf(options);
  const [a, b] = [first, second].map((model) => readModel(model, settings.budget));
  const parts = findParts(pairsOf(a, b), settings, ([p, q], own) => intersectPair(p, q, false, own));
  return stitch(parts, 4, a.length + b.length > 2, false);
}

/** The curves along which a model passes through itself. Shared borders and corners, and collapsed edges, do not count. */
export function selfIntersect(model: Model, options: ShapeOptions = {}): PatchCurves {
  const settings = settingsOf(options);
  const patches = readModel(model, settings.budget);
  const jobs = pairsOf(patches, patches).filter(({ owners: [i, j] }) => i <= j);
  const parts = findParts(jobs, settings, ([p, q], own) =>
    p === q ? intersectSelf(p, own) : intersectPair(p, q, true, own),
  );
  return stitch(parts, 4, patches.length > 1, true);
}

function zerosOn(
  patches: readonly Bezier[],
  settings: Settings,
  flat: string,
  equationOf: (patch: Bezier) => Polynomial,
): PatchCurves {
  const jobs = patches.map((patch, i) => ({ owners: [i], patches: [patch] }));
  const parts = findParts(jobs, settings, ([patch], { epsilon, ...own }) => {
    const equation = equationOf(patch);
    if (equation.isZero) throw new TopoError("not-a-curve", flat);
    return toPiece(traceCurve([equation], sidesOf(2), { ...own, epsilon: epsilon || undefined }));
  });
  return stitch(parts, 2, patches.length > 1, false);
}

/** Where the tangent plane passes through the viewer. On a lone patch that includes any collapsed edge, where there is no normal. */
export function silhouette(model: Model, viewer: Viewer, options: ShapeOptions = {}): PatchCurves {
  const settings = settingsOf(options);
  const { budget } = settings;
  const { direction, eye } = (viewer ?? {}) as { direction?: Rational[]; eye?: Rational[] };
  if (!direction === !eye) throw invalid("a silhouette needs a `direction` or an `eye`, and not both");
  const from = [...readVector(direction ?? eye, 3, direction ? "`direction`" : "`eye`"), new Fraction(eye ? 1 : 0)];
  if (from.every((x) => x.equals(0))) throw invalid("`direction` must not be zero");
  const patches = readModel(model, budget);
  return zerosOn(patches, settings, "the whole patch is seen edge on", (patch) =>
    patches.length > 1 ? withoutPoles(facing(patch, from, budget), patch, budget) : facing(patch, from, budget),
  );
}

/** The curves in the plane a·x + b·y + c·z + d = 0. */
export const section = (model: Model, plane: readonly Rational[], options: ShapeOptions = {}): PatchCurves => {
  const [a, b, c, d] = readVector(plane, 4, "`plane`");
  return sections(model, [a, b, c], [d.neg()], options)[0];
};

/** A stack of sections: one in each plane on which `normal` · (x, y, z) is one of `levels`. */
export function sections(
  model: Model,
  normal: readonly Rational[],
  levels: readonly Rational[],
  options: ShapeOptions = {},
): PatchCurves[] {
  const settings = settingsOf(options);
  const across = readVector(normal, 3, "the normal of a plane");
  if (across.every((x) => x.equals(0))) throw invalid("the normal of a plane must not be zero");
  if (!Array.isArray(levels)) throw invalid("`levels` must be a list of numbers");
  const patches = readModel(model, settings.budget);
  return readVector(levels, levels.length, "`levels`").map((level) =>
    zerosOn(patches, settings, "the patch overlaps the plane", ({ coordinates }) =>
      Polynomial.sum([...across, level.neg()].map((x, k) => coordinates[k].scale(x))),
    ),
  );
}

/** The Bézier patches of a model, exactly, in the order in which results number them. */
export const bezierPatches = (model: Model, options: BudgetOptions = {}): Required<Patch>[] =>
  toPatches(model, Budget.from(options));

/** For each of u, v, r and s, the points inside two patches at which their intersection turns back in it (Chau and others, §5.2). */
export function turningPoints(first: Patch, second: Patch, options: BudgetOptions = {}): Solutions[] {
  const budget = Budget.from(options);
  const [p, q] = [first, second].map(({ points, weights }) => readModel({ points, weights }, budget)[0]);
  const equations = difference(p, q, budget);
  return PAIR.map((name) => {
    const minor = jacobianMinors([], [Polynomial.variable(PAIR, name), ...equations], 4, budget);
    return isolateSolutions([...equations, ...minor], sidesOf(4), { budget, iterations: 20_000 });
  });
}

// The public operations on models. Each names the way in which one patch or pair is done, and jobs/ does the rest.
import { jacobianMinors } from "@topo/algebraic/internal";
import { Budget, type BudgetOptions } from "@topo/control";
import { Polynomial, type Rational } from "@topo/polynomial";
import { isolateSolutions, type Solutions } from "@topo/projected-polyhedron";
import { cutWith, intersectWith, outlineWith, selfIntersectWith, type Viewer } from "./jobs/jobs";
import type { ModelOptions } from "./jobs/setup";
import { PAIR, difference, sidesOf } from "./model/patch-equations";
import { readPatch, readVector, toPatches, type Model, type Patch } from "./model/model";
import { intersectPair } from "./pair/intersect-pair";
import { withinModel } from "./self/within-model";
import { traceLevel } from "./single/trace-level";
import type { PatchCurves } from "./seams/stitch";

/** The curves in which two models meet. Faces that overlap give their outline, but a lone pair throws `not-a-curve`. */
export const intersect = (first: Model, second: Model, options: ModelOptions = {}): PatchCurves =>
  intersectWith((_, settings, job) => intersectPair(job, settings), first, second, options);

/** The curves along which a model passes through itself. Shared borders and corners, and collapsed edges, do not count. */
export const selfIntersect = (model: Model, options: ModelOptions = {}): PatchCurves =>
  selfIntersectWith((_, settings, job) => withinModel(job, settings), model, options);

/** Where the tangent plane passes through the viewer, and the creases at which faces turn opposite ways. On a lone patch, also any collapsed edge. */
export const silhouette = (model: Model, viewer: Viewer, options: ModelOptions = {}): PatchCurves =>
  outlineWith(traceLevel, model, viewer, options);

/** The curves in the plane a·x + b·y + c·z + d = 0. */
export const section = (model: Model, plane: readonly Rational[], options: ModelOptions = {}): PatchCurves => {
  const [a, b, c, d] = readVector(plane, 4, "`plane`");
  return sections(model, [a, b, c], [d.neg()], options)[0];
};

/** A stack of sections: one in each plane on which `normal` · (x, y, z) is one of `levels`. */
export const sections = (
  model: Model,
  normal: readonly Rational[],
  levels: readonly Rational[],
  options: ModelOptions = {},
): PatchCurves[] => cutWith(traceLevel, model, normal, levels, options);

/** A patch as x·w, y·w, z·w and w in u and v, which is what `@topo/implicitize` takes. */
export const parametrize = (patch: Model, options: BudgetOptions = {}): Polynomial[] =>
  readPatch(patch, Budget.from(options)).coordinates;

/** The Bézier patches of a model, exactly, in the order in which results number them. */
export const bezierPatches = (model: Model, options: BudgetOptions = {}): Required<Patch>[] =>
  toPatches(model, Budget.from(options));

/** For each of u, v, r and s, the points inside two patches at which their intersection turns back in it (Chau and others, §5.2). */
export function turningPoints(first: Patch, second: Patch, options: BudgetOptions = {}): Solutions[] {
  const budget = Budget.from(options);
  const [p, q] = [first, second].map((patch) => readPatch(patch, budget));
  const equations = difference(p, q, budget);
  return PAIR.map((name) => {
    const minor = jacobianMinors([], [Polynomial.variable(PAIR, name), ...equations], 4, budget);
    return isolateSolutions([...equations, ...minor], sidesOf(4), { budget, iterations: 20_000 });
  });
}

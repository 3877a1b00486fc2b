// The operations on models, by any method.
import { implicitEquation } from "@topo/implicitize";
import {
  intersectBy,
  sectionsByTracing,
  selfIntersectBy,
  silhouetteByTracing,
  type Method,
  type MethodOptions,
} from "@topo/loops";
import * as certified from "@topo/patches";
import type { Model, PatchCurves, Viewer } from "@topo/patches";
import { readVector } from "@topo/patches/internal";
import { toFraction, type Polynomial, type Rational } from "@topo/polynomial";
import { Budget, type BudgetOptions } from "@topo/control";
import { notesOnModels } from "./notes";
import { invalid, type PatchKind, type PatchProblem } from "./problem";
import type { RunOptions } from "./run-options";
import { recordOf } from "./record";
import { FORMAT, type PatchResult } from "./result";

export interface PatchOptions extends MethodOptions {
  /** "subdivision" by default, which alone certifies. */
  method?: Method | "subdivision";
}

function intersection(first: Model, second: Model, options: PatchOptions): PatchCurves {
  const { method = "subdivision" } = options;
  return method === "subdivision"
    ? certified.intersect(first, second, options)
    : intersectBy(method, first, second, options);
}

function selfIntersection(model: Model, options: PatchOptions): PatchCurves {
  const { method = "subdivision" } = options;
  return method === "subdivision"
    ? certified.selfIntersect(model, options)
    : selfIntersectBy(method as "resultant", model, options);
}

function isTraced({ method = "subdivision" }: PatchOptions, kind: PatchKind): boolean {
  if (method !== "subdivision" && method !== "tracing")
    throw invalid(`for a ${kind}, \`method\` must be subdivision or tracing`);
  return method === "tracing";
}

const outline = (model: Model, viewer: Viewer, options: PatchOptions): PatchCurves =>
  (isTraced(options, "silhouette") ? silhouetteByTracing : certified.silhouette)(model, viewer, options);

const stack = (model: Model, normal: readonly Rational[], levels: readonly Rational[], options: PatchOptions) =>
  (isTraced(options, "section") ? sectionsByTracing : certified.sections)(model, normal, levels, options);

function cut(model: Model, plane: readonly Rational[], options: PatchOptions): PatchCurves {
  const [a, b, c, d] = readVector(plane, 4, "`plane`");
  return stack(model, [a, b, c], [d.neg()], options)[0];
}

/** The result of a call with options, about the problem that it stands for. */
function resultOf(problem: PatchProblem, curves: PatchCurves, options: PatchOptions): PatchResult {
  const { kind, patches } = problem;
  const { tolerance, epsilon, method, variant, weld, modelTolerance } = options;
  const variables = kind.endsWith("intersection") ? ["u", "v", "r", "s"] : ["u", "v"];
  return {
    format: FORMAT,
    kind,
    problem: recordOf({ tolerance, epsilon, method, variant, weld, modelTolerance, ...problem }),
    variables,
    box: variables.map(() => [0, 1]),
    ...curves,
    notes: [...curves.notes, ...notesOnModels(patches, options)],
  };
}

/** The curves in which two models meet. Faces that overlap give their outline, but a lone pair throws `not-a-curve`. */
export const intersect = (first: Model, second: Model, options: PatchOptions = {}): PatchResult =>
  resultOf({ kind: "intersection", patches: [first, second] }, intersection(first, second, options), options);

/** The curves along which a model passes through itself. Shared borders and corners, and collapsed edges, do not count. */
export const selfIntersect = (model: Model, options: PatchOptions = {}): PatchResult =>
  resultOf({ kind: "self-intersection", patches: [model] }, selfIntersection(model, options), options);

const viewOf = (viewer: { direction?: readonly Rational[]; eye?: readonly Rational[] }): typeof viewer => ({
  direction: viewer?.direction,
  eye: viewer?.eye,
});

/** Where the tangent plane passes through the viewer, and the creases at which faces turn opposite ways. */
export const silhouette = (model: Model, viewer: Viewer, options: PatchOptions = {}): PatchResult =>
  resultOf({ kind: "silhouette", patches: [model], ...viewOf(viewer) }, outline(model, viewer, options), options);

/** A stack of sections: one in each plane on which `normal` · (x, y, z) is one of `levels`. */
export function sections(
  model: Model,
  normal: readonly Rational[],
  levels: readonly Rational[],
  options: PatchOptions = {},
): PatchResult[] {
  const found = stack(model, normal, levels, options);
  // One copy of the model serves them all.
  const { patches } = recordOf({ kind: "section", patches: [model] });
  return found.map((curves, i) => {
    const plane = [...normal, toFraction(levels[i]).neg()];
    const result = resultOf({ kind: "section", patches: [], plane }, curves, options);
    return {
      ...result,
      problem: { ...result.problem, patches },
      notes: [...result.notes, ...notesOnModels([model], {})],
    };
  });
}

/** The curves in the plane a·x + b·y + c·z + d = 0. */
export const section = (model: Model, plane: readonly Rational[], options: PatchOptions = {}): PatchResult =>
  resultOf({ kind: "section", patches: [model], plane }, cut(model, plane, options), options);

/** The exact equation in x, y and z of the surface that a patch is part of. */
export function implicitize(patch: Model, options: BudgetOptions = {}): Polynomial {
  const budget = Budget.from(options);
  return implicitEquation(certified.parametrize(patch, { budget }), { budget });
}

function curvesOf(problem: PatchProblem, shared: RunOptions): PatchCurves {
  const { kind, patches, plane, direction, eye, tolerance, epsilon, method, variant, weld, modelTolerance } = problem;
  const options = { ...shared, tolerance, epsilon, method, variant, weld, modelTolerance };
  const count = kind === "intersection" ? 2 : 1;
  if (!Array.isArray(patches) || patches.length !== count)
    throw invalid(
      `a problem of kind ${kind} needs \`patches\`: a list of ${count}, each a patch, a NURBS surface or a list of those`,
    );
  switch (kind) {
    case "intersection":
      return intersection(patches[0], patches[1], options);
    case "self-intersection":
      return selfIntersection(patches[0], options);
    case "silhouette":
      return outline(patches[0], { direction, eye } as Viewer, options);
    case "section":
      return cut(patches[0], plane ?? [], options);
  }
}

export const answerPatches = (problem: PatchProblem, shared: RunOptions): PatchResult =>
  resultOf(problem, curvesOf(problem, shared), {});

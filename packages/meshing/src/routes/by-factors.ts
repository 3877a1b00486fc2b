// The routes for a surface that is made of simpler ones. None needs exact algebra on the product.
// Proof: docs/proofs/factors.md.
import type { Budget } from "@topo/control";
import type { Polynomial } from "@topo/polynomial";
import { arrangeSurfaces } from "../arrangement/arrange";
import { extrude } from "../arrangement/extrusion";
import { MOST_PLANES, arrangePlanes } from "../arrangement/planes";
import type { Meshed, SurfaceRoute, SurfaceTask } from "../task/surface-task";
import { walkTaskOf } from "./by-smooth-cells";
import { isLarge } from "./surface-size";
import { walkSurface } from "./walk-surface";

/** Factors whose product is a positive multiple of f, so that triangles face the same way. */
function signedFactors(task: SurfaceTask, budget: Budget): Polynomial[] {
  const factors = task.factors(budget);
  const sign = factors.reduce<number>((product, factor) => product * factor.sign, task.f.sign);
  return sign < 0 && factors.length ? factors.with(0, factors[0].neg()) : factors;
}

const isProduct = (task: SurfaceTask, budget: Budget): boolean => task.mayGoExact && task.factors(budget).length > 1;

const isCylinder = ({ f, mayGoExact }: SurfaceTask): boolean => mayGoExact && !f.isConstant && f.degrees.includes(0);

function extrudeCurve({ f, box, effort, kernel }: SurfaceTask, budget: Budget): Meshed | undefined {
  const mesh = extrude(f, f.degrees.indexOf(0), box, effort.tolerance, kernel, budget);
  return mesh && { mesh, stats: {}, unproved: [] };
}

/** A product of planes, in any position. */
export const planes: SurfaceRoute = {
  name: "planes",
  applies: (task, budget) =>
    task.mayGoExact &&
    !task.f.isConstant &&
    task.factors(budget).length <= MOST_PLANES &&
    task.factors(budget).every(({ totalDegree }) => totalDegree === 1),
  run(task, budget) {
    const arranged = arrangePlanes(signedFactors(task, budget), task.box, task.effort.tolerance, budget);
    return arranged && { mesh: arranged.mesh, stats: {}, unproved: [] };
  },
};

/** A product that lacks a variable. It is nearly always singular, so smooth cells are not tried first. */
export const extrudedProduct: SurfaceRoute = {
  name: "extruded-product",
  applies: (task, budget) => isCylinder(task) && isProduct(task, budget),
  run: extrudeCurve,
};

/** Any other equation that lacks a variable. Smooth cells come first, since their triangles are better. */
export const extrusion: SurfaceRoute = {
  name: "extrusion",
  isSlow: true,
  applies: (task, budget) => isCylinder(task) && !isProduct(task, budget),
  run: extrudeCurve,
};

/** Smooth factors that cross transversally, or touch at points. */
export const crossingSheets: SurfaceRoute = {
  name: "crossing-sheets",
  applies: isProduct,
  run(task, budget) {
    const factors = signedFactors(task, budget);
    // A walk takes sheets that keep apart.
    const walked = isLarge(task) ? undefined : walkSurface({ ...walkTaskOf(task), factors }, budget);
    if (typeof walked === "object") return walked;
    const arranged = arrangeSurfaces(factors, task.box, task.effort, task.kernel, budget);
    return arranged && { mesh: arranged.mesh, stats: arranged.stats, unproved: [] };
  },
};

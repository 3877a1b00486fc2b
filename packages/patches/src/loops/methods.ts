// The methods of KM and of Chau for curves on patches: each finds starting points, and the curve is traced from those.
// None proves anything. See docs/methods.md.
import { Budget, TopoError } from "@topo/control";
import { RoundedPatch } from "@topo/implicitize/internal";
import { type Viewer, cutWith, intersectWith, outlineWith, selfIntersectWith, type Finder } from "../jobs/jobs";
import { Bezier } from "../model/bezier";
import { type Model, invalid, readModel } from "../model/model";
import { sidesOf } from "../model/patch-equations";
import { refuseOverlap } from "../pair/overlap";
import type { PatchCurves } from "../seams/stitch";
import { Fraction, toDouble, type Polynomial, type Rational } from "@topo/polynomial";
import type { ModelOptions } from "../jobs/setup";
import type { Level } from "../single/levels";
import { approximateSeeds } from "./chau-4-approximate-seeds";
import { march } from "./numerics/march";
import { parameterLineSeeds } from "./chau-5.1-parameter-lines";
import { traceByResultant } from "./chau-3-resultant-method";
import { pairSystem, tangencySystem } from "./numerics/newton";
import { traceIntersection } from "./km-2.1-intersection-curve";
import { traceSilhouette } from "./km-2.4-silhouette-matrix";
import { traceSection } from "./km-5-sections";

/** The highest degree in a parameter that each takes. */
const DEGREES = { resultant: 2, "parameter-lines": 2, "approximate-implicitization": 3, tracing: 5 };

export type Method = keyof typeof DEGREES;

export interface MethodOptions extends ModelOptions {
  /** For approximate implicitization; "dokken" by default. */
  variant?: "dokken" | "conics";
}

function checkApplies(method: Method, patches: readonly Bezier[], isSelf: boolean): void {
  const degree = Math.max(...patches.flatMap(({ net }) => [net.length - 1, net[0].length - 1]));
  const others = !isSelf && degree <= DEGREES.tracing ? "tracing or subdivision" : "subdivision";
  if (degree > DEGREES[method])
    throw invalid(`${method} takes patches up to degree ${DEGREES[method]}, not ${degree}; use the method ${others}`);
  if (method === "parameter-lines" && patches.some(({ coordinates }) => !coordinates[3].isConstant))
    throw invalid("parameter-lines takes no weights; use the method resultant or subdivision");
}

/** Moves patches to the origin, and scales each axis to about 1, so that one set of thresholds serves any size. */
function normalized(patches: readonly Bezier[]): Bezier[] {
  const places = patches.flatMap(({ net }) => net.flat().map((point) => point.map((x) => x.div(point[3]))));
  const scales = [0, 1, 2].map((k) => {
    const reach = Math.max(...places.map((place) => Math.abs(toDouble(place[k].sub(places[0][k])))));
    return new Fraction(2).pow(reach ? -Math.round(Math.log2(reach)) : 0);
  });
  const move = (point: Fraction[]): Fraction[] =>
    point.map((x, k) => (k < 3 ? x.sub(places[0][k].mul(point[3])).mul(scales[k]) : x));
  return patches.map(({ net }) => new Bezier(net.map((row) => row.map(move))));
}

export const finderOf =
  (method: Method, variant: "dokken" | "conics"): Finder =>
  (given, settings) => {
    const { budget } = settings;
    const unordered = given[0] === given[1];
    if (!unordered) refuseOverlap(given[0], given[1], budget);
    budget.begin("finding starting points");
    const [first, second] = normalized(given);
    const patches = [first, unordered ? first : second];
    if (method === "tracing") return traceIntersection(patches, settings);
    const sheets = patches.map(({ coordinates }) => RoundedPatch.of(coordinates));
    const system = pairSystem(sheets);
    const course = { system, unordered, deflated: unordered ? undefined : tangencySystem(sheets) };
    if (method === "resultant") return traceByResultant(patches, course, settings);
    const stats = {};
    const seeds =
      method === "parameter-lines"
        ? parameterLineSeeds(patches, system, stats, budget)
        : approximateSeeds(patches, system, variant, budget);
    return march(course, seeds, 4, settings, stats);
  };

/** Even where no patches were near enough to trace, these methods claim nothing. */
const unproved = (curves: PatchCurves, patches: number): PatchCurves =>
  curves.certified
    ? { ...curves, certified: false, unproved: [sidesOf(2 * patches)], unprovedOwners: [Array(patches).fill(0)] }
    : curves;

/** The curves in which two models meet, by a method that proves nothing. */
export function intersectBy(method: Method, first: Model, second: Model, options: MethodOptions = {}): PatchCurves {
  const { variant = "dokken" } = options;
  if (!Object.hasOwn(DEGREES, method))
    throw invalid(`for an intersection, \`method\` must be subdivision, ${Object.keys(DEGREES).join(", ")}`);
  if (variant !== "dokken" && variant !== "conics") throw invalid("`variant` must be dokken or conics");
  const budget = Budget.from(options);
  checkApplies(method, [...readModel(first, budget), ...readModel(second, budget)], false);
  return unproved(intersectWith(finderOf(method, variant), first, second, { ...options, budget }), 2);
}

/** The curves along which one biquadratic patch passes through itself, by a method that proves nothing. */
export function selfIntersectBy(
  method: "resultant" | "parameter-lines",
  patch: Model,
  options: ModelOptions = {},
): PatchCurves {
  if (method !== "resultant" && method !== "parameter-lines")
    throw invalid("for a self-intersection, `method` must be subdivision, resultant or parameter-lines");
  const budget = Budget.from(options);
  const patches = readModel(patch, budget);
  if (patches.length > 1)
    throw invalid(`${method} finds the self-intersection of one patch; use the method subdivision`);
  checkApplies(method, patches, true);
  return selfIntersectWith(finderOf(method, "dokken"), patch, { ...options, budget });
}

function equationOf({ exact, flat }: Level, budget: Budget): Polynomial {
  const equation = exact(budget);
  if (equation.isZero) throw new TopoError("not-a-curve", flat);
  return equation;
}

/** A silhouette by complex tracing, which proves nothing. */
export const silhouetteByTracing = (model: Model, viewer: Viewer, options: ModelOptions = {}): PatchCurves =>
  outlineWith(
    (level, settings, { patches }) => traceSilhouette(equationOf(level, settings.budget), patches[0], viewer, settings),
    model,
    viewer,
    options,
  );

/** Sections on which `normal` · (x, y, z) is each of `levels`, traced from critical points. The tracing proves nothing. */
export const sectionsByTracing = (
  model: Model,
  normal: readonly Rational[],
  levels: readonly Rational[],
  options: ModelOptions = {},
): PatchCurves[] =>
  cutWith(
    (level, settings) => traceSection(equationOf(level, settings.budget), settings),
    model,
    normal,
    levels,
    options,
  );

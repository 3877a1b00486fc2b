// Krishnan and Manocha, §2.1, "Intersection curve between parametric surfaces": one patch, put into Dixon's matrix of the
// other, is a matrix curve in its own parameters. The kernel gives the other's. It works in doubles, and proves nothing.
import type { Budget } from "@topo/control";
import { Dixon, RoundedPatch, centred } from "@topo/implicitize/internal";
import { Bezier, transpose } from "../model/bezier";
import type { Piece, Settings } from "../model/piece";
import { eigenvaluesOver, type MatrixCurve } from "./km-2-matrix-curve";
import { rankOf, rankSubmatrix } from "./km-2.2-rank-submatrix";
import { boundaryPoints, loopPoints, mayBeReal, traceFrom, type Projection } from "./km-3-complex-tracing";
import { areSeparated } from "./km-4-gauss-map";
import { newtonStep, pairRows, type ComplexCurve } from "./numerics/complex-paths";
import { Factorization } from "./numerics/factorization";
import { distance, nearestOn, pairSystem, residual, tangencySystem, ON_CURVE } from "./numerics/newton";
import { count, type Tally } from "./numerics/tally";

/** For where the kernel does not tell the parameters, as with base points: complex, and then real in the square. */
const STARTS = [0.5, 0.1, 0.9, -2, 3].flatMap((r, _, all) => all.map((s) => [r, 0.013, s, -0.021]));
const REAL_STARTS = [0.5, 0.1, 0.9].flatMap((r, _, all) => all.map((s) => [r, s]));
/** A parameter that is unlikely to be on the curve. */
const ANY = 0.3819;
/** A rough point of the plane curve has found its parameters on the other patch when it is this near to it. */
const LIFTED = 1e-3;
/** A weight that is this share of the one at the patch's middle is zero, as far as a multiple root can be found. */
const WEIGHTLESS = 1e-5;

/** A patch as its implicit equation. The matrix is in 2r − 1 and 2s − 1, where it is far better conditioned. */
class ImplicitPatch {
  readonly #dixon: Dixon;
  readonly rank: number;

  constructor({ coordinates }: Bezier, budget: Budget) {
    this.#dixon = new Dixon(centred(coordinates), budget);
    this.rank = rankOf(this.#dixon, budget);
  }

  get hasBasePoints(): boolean {
    return this.rank < this.#dixon.order;
  }

  /** M(u, v) for another patch, from a minor that serves on its line at u. */
  on(sheet: RoundedPatch, u: number): MatrixCurve {
    const { rows, columns } = rankSubmatrix(this.#dixon, this.rank, pointOf(sheet, [u, 0, ANY, 0])[0]);
    const layers = [0, 1, 2, 3].map((k) => this.#dixon.at([0, 0, 0, 0].with(k, 1), rows, columns));
    return { sheet, layers };
  }

  /** The complex parameters of a point. The kernel, if it is known, spares a factorization. */
  invert(point: readonly number[][], right = this.#kernel(point, false)): number[] {
    const { order, degrees } = this.#dixon;
    const n = degrees[1];
    // The right kernel holds r^i · s^j for i < m and j < 2n, and the left one for i < 2m and j < n.
    const r =
      degrees[0] > 1
        ? growth(right, 2 * n, (i) => i + 2 * n < order)
        : growth(this.#kernel(point, true), n, (i) => i + n < order);
    return [...r, ...growth(right, 1, (i) => (i + 1) % (2 * n) > 0)].map((x, i) => (i & 1 ? x : x + 1) / 2);
  }

  #kernel(point: readonly number[][], isLeft: boolean): Float64Array {
    const { order } = this.#dixon;
    const factors = new Factorization(order);
    point.forEach((part, k) => {
      const rows = isLeft ? transpose(this.#dixon.at(part)) : this.#dixon.at(part);
      rows.forEach((row, i) => row.forEach((x, j) => (factors.entries[2 * (i * order + j) + k] = x)));
    });
    const kernel = new Float64Array(2 * order).map((_, i) => Math.sin(i * i + 1));
    factors.lu();
    factors.solve(kernel);
    return kernel;
  }
}

/** The complex factor by which a vector of monomials grows over `step` places, read where it is largest. */
function growth(kernel: Float64Array, step: number, from: (place: number) => boolean): number[] {
  const size = (i: number): number => kernel[2 * i] ** 2 + kernel[2 * i + 1] ** 2;
  let best = 0;
  for (let i = 1; 2 * i < kernel.length; i++) if (from(i) && size(i) > size(best)) best = i;
  const [[a, b], [c, d]] = [best + step, best].map((i) => [kernel[2 * i], kernel[2 * i + 1]]);
  return [(a * c + b * d) / size(best), (b * c - a * d) / size(best)];
}

/** The real and the imaginary part of a patch's point, in homogeneous coordinates. */
function pointOf(sheet: RoundedPatch, parameters: readonly number[]): number[][] {
  const jet = new Float64Array(24);
  sheet.complexJet(Float64Array.from(parameters), 0, jet);
  return [0, 1].map((part) => [0, 6, 12, 18].map((at) => jet[at + part]));
}

/** The intersection over any parameter. Each eigenvalue is tested on the patches, which drops those of extraneous factors. */
function pairCurve(
  implicit: readonly ImplicitPatch[],
  sheets: readonly RoundedPatch[],
  tally: Tally,
  budget: Budget,
): ComplexCurve {
  const fibre: ComplexCurve["fibre"] = (axis, value, onlyReal) => {
    const [own, other] = [axis >> 1, 1 - (axis >> 1)];
    const sheet = axis & 1 ? sheets[own].turned : sheets[own];
    const correct = newtonStep({ dimension: 4, linearize: pairRows([sheet, sheets[other]]) });
    budget.spend((implicit[other].rank * sheet.nets[0][0].length) ** 3 / 10);
    const found: Float64Array[] = [];
    for (const t of eigenvaluesOver(implicit[other].on(sheet, value), value)) {
      if (onlyReal && !mayBeReal(t)) continue;
      const guess = implicit[other].invert(pointOf(sheet, [value, 0, ...t]));
      const isOnBoth = [guess, ...STARTS].some((start) => {
        budget.spend(300);
        const point = Float64Array.of(value, 0, ...t, ...start);
        let change = Infinity;
        for (let step = 0; step < 30 && change > 1e-12; step++) change = correct(point) / Math.hypot(1, ...point);
        if (!(change < 1e-6) || Math.hypot(...point) > 1e6) return false;
        // Where the weight vanishes, as at a base point, the equations hold for points that are not on both patches.
        const [[, , , re], [, , , im]] = pointOf(sheets[other], [...point.subarray(4)]);
        if (Math.hypot(re, im) < WEIGHTLESS * sheets[other].nets[3][0][0]) return false;
        if (found.every((known) => distance([...known], [...point]) > 1e-7)) found.push(point);
        return Math.hypot(point[2] - t[0], point[3] - t[1]) < 1e-3 * Math.hypot(1, ...t);
      });
      if (!isOnBoth) count(tally, "eigenvalues:dropped");
    }
    return found.map((point) => point.map((_, i) => point[i ^ (4 * own) ^ (i >> 2 === own ? 2 * (axis & 1) : 0)]));
  };
  return { dimension: 4, linearize: pairRows(sheets), fibre };
}

/** The intersection as a plane curve on the first patch. */
function projectionOf(patches: readonly Bezier[], tally: Tally, budget: Budget): Projection {
  const sheets = patches.map(({ coordinates }) => RoundedPatch.of(coordinates));
  const implicit = patches.map((patch) => new ImplicitPatch(patch, budget));
  const [other, system] = [implicit[1], pairSystem(sheets)];
  count(tally, "minor:patches", implicit.filter(({ hasBasePoints }) => hasBasePoints).length);
  /** Undefined with base points, whose own monomials are mixed into the kernel. */
  const byKernel = ([u, v]: readonly number[], within: number, kernel?: Float64Array): number[] | undefined => {
    if (other.hasBasePoints) return undefined;
    const [r, , s] = other.invert(pointOf(sheets[0], [u, 0, v, 0]), kernel);
    return residual(system, [u, v, r, s]) < within ? [u, v, r, s] : undefined;
  };
  const byNewton = (start: number[]): number[] => {
    count(tally, "newton:lifts");
    return nearestOn(system, start, 0);
  };
  return {
    matrix: other.on(sheets[0], ANY),
    curve: pairCurve(implicit, sheets, tally, budget),
    course: { system, deflated: tangencySystem(sheets) },
    lift: (guess, kernel) => byKernel(guess, ON_CURVE, kernel) ?? byNewton(guess),
    liftAll(point) {
      const only = byKernel(point, LIFTED);
      return only ? [only] : REAL_STARTS.map((start) => byNewton([...point, ...start]));
    },
  };
}

/**
 * The method `tracing` for two patches. The one of lower degree becomes the matrix, and the other's parameter of lower
 * degree the eigenvalue, so that there are at most 2mn · min(p, q) paths.
 */
export function traceIntersection(given: readonly Bezier[], settings: Settings): Piece {
  const { budget } = settings;
  const own = given[0].degree < given[1].degree ? 1 : 0;
  const turn = given[own].degrees[0] < given[own].degrees[1] ? 1 : 0;
  const patches = [turn ? new Bezier(transpose(given[own].net)) : given[own], given[1 - own]];
  const tally: Tally = {};
  const projection = projectionOf(patches, tally, budget);
  const seeds = boundaryPoints(projection);
  if (!areSeparated(patches, budget)) seeds.push(...loopPoints(projection, tally, budget));
  const piece = traceFrom(projection, seeds, tally, settings);
  const restore = (x: number[]): number[] => x.map((_, i) => x[i >> 1 === own ? (i & 1) ^ turn : 2 + (i & 1)]);
  return { ...piece, vertices: piece.vertices.map(restore) };
}

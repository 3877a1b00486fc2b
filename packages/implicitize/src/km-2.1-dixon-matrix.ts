// Krishnan and Manocha, §2.1, "Intersection curve between parametric surfaces": Dixon's matrix, which stands for a
// patch's implicit equation. It is built exactly, and rounded for the numerical methods.
import { roundRatios } from "@topo/bernstein/internal";
import { Budget, TopoError, type BudgetOptions } from "@topo/control";
import { withinLimit } from "@topo/control/internal";
import { Polynomial, type Term } from "@topo/polynomial";
import { maximalMinor } from "./minor";
import { SPACE, bidegree, homogeneous, type Parametrization } from "./parametrization";
import { dividedDifference, moved, planeThrough } from "./vectors";

const TWICE = ["u", "v", "a", "b"];

/**
 * Dixon's matrix of a surface of bidegree (m, n): of order 2mn, linear in x, y and z, and singular on the surface. There
 * its kernel holds the monomials u^i · v^j, at place 2n · i + j.
 */
export function dixonMatrix(surface: Parametrization, options: BudgetOptions = {}): Polynomial[][] {
  const [coordinates, budget] = [homogeneous(surface), Budget.from(options)];
  const [m, n] = bidegree(coordinates);
  const order = 2 * m * n;
  withinLimit("implicitDegree", order);
  const derived = coordinates[0].variables.map((name) => coordinates.map((p) => p.derivative(name)));
  if (planeThrough(coordinates, derived[0], derived[1], budget).every((p) => p.isZero))
    throw new TopoError("not-a-surface", "the patch is a curve or a point, so it has no implicit equation");
  const cayley = planeThrough(
    coordinates.map((p) => moved(p, TWICE, [2, 1])),
    coordinates.map((p) => dividedDifference(moved(p, TWICE, [0, 1]), 0, 2)),
    coordinates.map((p) => dividedDifference(moved(p, TWICE, [2, 1]), 1, 3)),
    budget,
  );
  const entries = Array.from({ length: order }, () => Array.from({ length: order }, (): Term[] => []));
  cayley.forEach(({ terms }, k) => {
    for (const { exponents, numerator } of terms) {
      const [u, v, a, b] = exponents;
      entries[n * a + b][2 * n * u + v].push({ exponents: SPACE.map((_, i) => +(i === k)), roots: 0, numerator });
    }
  });
  return entries.map((row) => row.map((terms) => Polynomial.fromTerms(SPACE, terms)));
}

/** Dixon's matrix in doubles. */
export class Dixon {
  readonly degrees: number[];
  readonly order: number;
  /** Off the surface. It is the order, unless there are base points. */
  readonly rank: number;
  readonly #all: number[];
  /** The factors of x·w, y·w, z·w and w in each entry. */
  readonly #entries: Float64Array;

  constructor(coordinates: Parametrization, budget: Budget) {
    const matrix = dixonMatrix(coordinates, { budget });
    [this.degrees, this.order] = [bidegree(coordinates), matrix.length];
    [this.rank, this.#all] = [maximalMinor(matrix, budget).rows.length, [...matrix.keys()]];
    const values = matrix
      .flat()
      .flatMap(({ terms }) =>
        [0, 1, 2, -1].map((k) => terms.find((t) => t.exponents.indexOf(1) === k)?.numerator ?? 0n),
      );
    this.#entries = roundRatios(values, Array(values.length).fill(1n)).ratios;
  }

  /** The matrix, or some rows and columns of it, at a point in homogeneous coordinates. */
  at([x, y, z, w]: readonly number[], rows = this.#all, columns = this.#all): number[][] {
    const e = this.#entries;
    return rows.map((i) =>
      columns.map((j) => {
        const at = 4 * (i * this.order + j);
        return e[at] * x + e[at + 1] * y + e[at + 2] * z + e[at + 3] * w;
      }),
    );
  }
}

// Exact resultants and subresultants, by evaluation and interpolation modulo primes.
// Proof: docs/proofs/algebra.md#polynomials.
import { Budget, TopoError, type BudgetOptions } from "@topo/control";
import { withinLimit } from "@topo/control/internal";
import { abs, bitLength } from "@topo/interval/internal";
import * as grid from "../modular/grid";
import { fields, type Field } from "../modular/prime-field";
import { Lift } from "../modular/reconstruction";
import { subresultants } from "../modular/subresultants";
import { adjoinRoots } from "../surds/adjoin";
import { residuesOf } from "./images";
import { planeSubresultant, subresultantDegree, tableOf } from "./plane-resultant";
import { toPolynomials, type PolynomialLike } from "../polynomial";
import { Polynomial, indexOf } from "../polynomial";
import { Packing } from "../terms";

/** The determinant of Sylvester's matrix: it vanishes where a and b share a root in `variable`, or both lose their degree. */
export function resultant(
  a: PolynomialLike,
  b: PolynomialLike,
  variable: string,
  options: BudgetOptions = {},
): Polynomial {
  const [f, g] = toPolynomials([a, b], options);
  if (f.isZero || g.isZero) return f.mul(g);
  const axis = indexOf(f.variables, variable);
  return f.degrees[axis] || g.degrees[axis] ? subresultant(f, g, variable, 0, options) : f.pow(0);
}

/**
 * Subresultant number k, for k up to the lesser degree; b, where both degrees are k. Where a and b keep their degrees,
 * the first whose coefficient of `variable`^k is not zero is their gcd. It is computed from enough points and primes for
 * the bounds on its degrees and coefficients, so it is proved.
 */
export function subresultant(
  a: PolynomialLike,
  b: PolynomialLike,
  variable: string,
  k: number,
  options: BudgetOptions = {},
): Polynomial {
  const pair = toPolynomials([a, b], options);
  const { polynomials, restore } = adjoinRoots(pair);
  const { variables } = polynomials[0];
  const order = [...variables.filter((name) => name !== variable), variables[indexOf(variables, variable)]];
  const [f, g] = polynomials.map((p) => p.over(order));
  const last = order.length - 1;
  const [m, n] = [f.degrees[last], g.degrees[last]];
  if (!(Number.isInteger(k) && k >= 0 && k <= Math.min(m, n)))
    throw new TopoError("invalid-problem", `the index of a subresultant must be from 0 to ${Math.min(m, n)}`);
  if (m === k && n === k) return pair[1];
  const budget = Budget.from(options);
  const denominator = f.denominator ** BigInt(n - k) * g.denominator ** BigInt(m - k);
  if (last === 1) {
    const terms = planeSubresultant(tableOf(f, 1), tableOf(g, 1), k, budget).table.flatMap((row, j) =>
      row.map((numerator, i) => ({ exponents: [i, j], roots: 0, numerator })),
    );
    return restore(Polynomial.fromTerms(order, terms, denominator).over(variables));
  }

  const total = subresultantDegree([m, f.totalDegree], [n, g.totalDegree], k);
  const degrees = order.map((_, i) =>
    i === last ? k : Math.max(0, Math.min(total, (n - k) * f.degrees[i] + (m - k) * g.degrees[i])),
  );
  withinLimit("degree", Math.max(...degrees));
  withinLimit("terms", degrees.reduce((size, degree) => size * (degree + 1), 1) / 4);
  const norm = ({ terms }: Polynomial): number =>
    bitLength(terms.reduce((sum, { numerator }) => sum + abs(numerator), 0n));
  const bits = (n - k) * norm(f) + (m - k) * norm(g) + 2;

  const lift = new Lift();
  for (const primes = fields(); bitLength(lift.modulus) <= bits; ) {
    const field = primes.next().value;
    const [u, v] = [f, g].map((p) => valuesOnGrid(field, p, degrees, budget));
    let image = subresultants(field, u, v, [m, n], k);
    budget.spend(u.length * (1 + n / 50));
    const sizes = degrees.map((degree) => degree + 1);
    for (let axis = 0; axis < last; axis++) {
      image = mapFibres(image, sizes, axis, (fibres) => fibres.map((fibre) => grid.interpolate(field, fibre)));
      budget.spend((image.length * sizes[axis]) / 50);
    }
    lift.add(field, image);
    budget.spend(image.length * (2 + bits / 2000));
  }
  const packing = new Packing(degrees);
  const terms = [...lift.values()]
    .flatMap((numerator, key) => (numerator ? { exponents: packing.unpack(key), roots: 0, numerator } : []))
    .reverse();
  return restore(Polynomial.fromTerms(order, terms, denominator).over(variables));
}

/** The coefficients in the last variable, at each point of a grid in the others. */
function valuesOnGrid(field: Field, p: Polynomial, degrees: readonly number[], budget: Budget): Float64Array {
  const packing = new Packing(p.degrees);
  const sizes = p.degrees.map((degree) => degree + 1);
  let values: Float64Array = new Float64Array(sizes.reduce((a, b) => a * b));
  residuesOf(field, p.terms).forEach((residue, i) => (values[packing.pack(p.terms[i].exponents)] = residue));
  for (let axis = 0; axis < sizes.length - 1; axis++) {
    budget.spend((values.length * degrees[axis]) / 20);
    values = mapFibres(values, sizes, axis, (fibres) => grid.evaluate(field, fibres, degrees[axis]));
    sizes[axis] = degrees[axis] + 1;
  }
  return values;
}

/** Replaces the fibres along one axis of a dense tensor. */
function mapFibres(
  tensor: Float64Array,
  sizes: readonly number[],
  axis: number,
  map: (fibres: Float64Array[]) => Float64Array[],
): Float64Array {
  const inner = sizes.slice(axis + 1).reduce((a, b) => a * b, 1);
  const start = (fibre: number, length: number): number => Math.floor(fibre / inner) * length * inner + (fibre % inner);
  const fibres = Array.from({ length: tensor.length / sizes[axis] }, (_, j) => {
    const fibre = new Float64Array(sizes[axis]);
    for (let i = 0, at = start(j, fibre.length); i < fibre.length; i++, at += inner) fibre[i] = tensor[at];
    return fibre;
  });
  const mapped = map(fibres);
  const result = new Float64Array(mapped.length * mapped[0].length);
  mapped.forEach((fibre, j) => {
    for (let i = 0, at = start(j, fibre.length); i < fibre.length; i++, at += inner) result[at] = fibre[i];
  });
  return result;
}

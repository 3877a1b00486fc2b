// Polynomials in one variable as arrays of integers: exact arithmetic, and a modular gcd.
import type { Budget } from "@topo/control";
import { abs, gcd } from "@topo/interval/internal";
import * as univariate from "./modular/univariate";
import { Digits } from "./modular/digits";
import { fields, type Field } from "./modular/prime-field";
import { Lift } from "./modular/reconstruction";

/** A polynomial in one variable with integer coefficients, the constant term first and the last not zero. */
export type Dense = readonly bigint[];

export function add(a: Dense, b: Dense): Dense {
  const sum = (a.length < b.length ? b : a).map((_, i) => (a[i] ?? 0n) + (b[i] ?? 0n));
  while (sum.at(-1) === 0n) sum.pop();
  return sum;
}

export const scale = (a: Dense, factor: bigint): Dense => (factor ? a.map((c) => c * factor) : []);

export function multiply(a: Dense, b: Dense, budget: Budget): Dense {
  const product = Array<bigint>(a.length && b.length && a.length + b.length - 1).fill(0n);
  a.forEach((c, i) => {
    for (let j = 0; c && j < b.length; j++) product[i + j] += c * b[j];
    budget.spend(10 * b.length);
  });
  return product;
}

export const derivative = (a: Dense): Dense => a.slice(1).map((c, i) => c * BigInt(i + 1));

/** The sum of the sizes of the coefficients. */
export const normOf = (a: Dense): bigint => a.reduce((sum, c) => sum + abs(c), 0n);

/** The greatest k for which the entries that are not zero stand at `first` plus multiples of k, and which divides `common`; 0 for one entry. */
export function strideOf(list: readonly (bigint | number)[], first = 0, common = 0): number {
  for (let i = first + 1; i < list.length && common !== 1; i++)
    for (let rest = list[i] ? i - first : 0; rest; ) [common, rest] = [rest, common % rest];
  return common;
}

/** a(x^stride). */
export function stretch(a: Dense, stride: number): Dense {
  const wide = Array<bigint>(stride * (a.length - 1) + 1).fill(0n);
  a.forEach((c, i) => (wide[stride * i] = c));
  return wide;
}

export function primitive(a: Dense): Dense {
  let content = 0n;
  for (let i = a.length - 1; i >= 0 && content !== 1n; i--) content = gcd(content, a[i]);
  return content > 1n ? a.map((c) => c / content) : a;
}

/** a / b for a primitive b, or undefined where b does not divide a. */
export function divide(a: Dense, b: Dense, budget: Budget): Dense | undefined {
  const rest = [...a];
  const degree = b.length - 1;
  for (let i = a.length - 1; i >= degree; i--) {
    const factor = rest[i] / b[degree];
    if (factor * b[degree] !== rest[i]) return undefined;
    rest[i] = factor;
    for (let j = 0; factor && j < degree; j++) rest[i - degree + j] -= factor * b[j];
    budget.spend(4 * degree);
  }
  return rest.splice(0, degree).some(Boolean) ? undefined : rest;
}

/** For the first few primes, division costs less than forming the digits. */
export function reducer(a: Dense): (field: Field) => Float64Array {
  let digits: Digits | undefined;
  let uses = 0;
  return (field) => {
    if (++uses > 3) return (digits ??= Digits.of(a)).reduce(field).residues;
    const residues = new Float64Array(a.length);
    for (let i = 0; i < a.length; i++) residues[i] = field.of(a[i]);
    return residues;
  };
}

/**
 * The primitive gcd of two polynomials that are not zero, with a positive lead, and what is left of each. An image's degree
 * is never too low, so a candidate of that degree that divides both is their gcd.
 */
export function splitCommon(a: Dense, b: Dense, budget: Budget): [common: Dense, a: Dense, b: Dense] {
  const reducers = [reducer(a), reducer(b)];
  let [lift, least, count, nextTry] = [new Lift(), Infinity, 0, 1];
  for (const primes = fields(); a.length > 1 && b.length > 1; ) {
    const field = primes.next().value;
    budget.spend(20 + a.length * (2 + b.length / 100));
    const [f, g] = reducers.map((reduce) => reduce(field));
    if (!f[f.length - 1] || !g[g.length - 1]) continue;
    const image = univariate.gcd(field, f, g);
    if (image.length === 1) break;
    if (image.length > least) continue;
    if (image.length < least) [lift, least, count, nextTry] = [new Lift(), image.length, 0, 1];
    lift.add(field, image);
    if (++count < nextTry) continue;
    nextTry = Math.ceil(count * 1.25);
    const guess = lift.reconstruct();
    const common = guess && primitive(guess.numerators);
    const first = common && divide(a, common, budget);
    const second = first && divide(b, common, budget);
    if (second) return [common, first, second];
  }
  return [[1n], a, b];
}

export const squareFree = (p: Dense, budget: Budget): Dense =>
  p.length > 2 ? splitCommon(p, derivative(p), budget)[1] : p;

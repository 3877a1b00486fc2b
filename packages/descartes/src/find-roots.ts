// `findRoots`: proved real roots as doubles, at the speed of doubles. What those cannot prove goes to the exact method.
// Proof: docs/proofs/roots.md#roots-in-doubles.
import { Budget } from "@topo/control";
import { expected } from "@topo/control/internal";
import { nextUp } from "@topo/interval";
import { Polynomial, type Rational } from "@topo/polynomial";
import { squareFreeFactors, exactValue } from "@topo/polynomial/internal";
import { simpleRoots } from "./doubles/half-line";
import { denseCoefficients, isList, readUnivariate, realRoots, type RootOptions, type Univariate } from "./real-roots";

export interface Root {
  /** The root lies strictly between the two neighbours of this double. Past the largest double, it is infinite. */
  value: number;
  multiplicity: number;
}

/** Up to this degree, the work in doubles takes some milliseconds at most, so it need not watch the clock. */
const MOST_DEGREE = 400;

const exactly = (x: Rational): Rational =>
  Number.isFinite(x) && !Number.isSafeInteger(x) ? exactValue(x as number) : x;

/** The coefficients, where each is a double. */
function asDoubles(list: ArrayLike<Rational>): number[] | undefined {
  const doubles: number[] = [];
  for (let k = 0; k < list.length; k++) {
    const c = list[k];
    if (typeof c === "bigint" ? !Number.isSafeInteger(Number(c)) : !Number.isFinite(c)) return undefined;
    doubles.push(Number(c));
  }
  return doubles;
}

function inDoubles(list: ArrayLike<Rational>, low: number, high: number): Root[] | undefined {
  const c = list.length <= MOST_DEGREE + 1 && asDoubles(list);
  if (!c) return undefined;
  while (c[c.length - 1] === 0) c.pop();
  if (!c.length) return undefined;
  let zeros = 0;
  for (; c[0] === 0; zeros++) c.shift();
  const above = high > 0 ? simpleRoots(c, Math.max(0, low), high) : [];
  if (!above) return undefined;
  for (let k = 1; k < c.length; k += 2) c[k] = -c[k];
  const below = low < 0 ? simpleRoots(c, Math.max(0, -high), -low) : [];
  if (!below) return undefined;
  const roots: Root[] = [];
  for (let i = below.length - 1; i >= 0; i--) roots.push({ value: -below[i], multiplicity: 1 });
  if (zeros && low <= 0 && high >= 0) roots.push({ value: 0, multiplicity: zeros });
  for (const value of above) roots.push({ value, multiplicity: 1 });
  return roots;
}

/** Multiple roots, by way of the square-free factors, where those too have doubles for coefficients. */
function byFactors(p: Polynomial, low: number, high: number, budget: Budget): Root[] | undefined {
  if (p.isConstant || p.radicands.length) return undefined;
  const factors = squareFreeFactors(denseCoefficients(p), budget);
  const roots: Root[] = [];
  for (const { factor, multiplicity } of factors) {
    const own = inDoubles(factor, low, high);
    if (!own) return undefined;
    for (const { value } of own) roots.push({ value, multiplicity });
  }
  roots.sort((a, b) => a.value - b.value);
  // Doubles that are equal or neighbours do not tell which root comes first.
  return roots.every(({ value }, i) => !i || nextUp(roots[i - 1].value) < value) ? roots : undefined;
}

/**
 * The distinct real roots of a polynomial in one variable, rising, each proved and with its exact multiplicity. In the
 * coefficients and the `range`, a JavaScript number is the double that it is; write "0.1" for one tenth.
 */
export function findRoots(polynomial: Univariate, options?: RootOptions): Root[] {
  if (typeof options === "number") throw expected("options, as in { range: [0, 1] }", options);
  // Other libraries' names for it. Passing over one would give roots that were not asked for.
  if (Object(options) === options && ["box", "lb", "ub"].some((name) => name in (options as object)))
    throw expected("the ends as { range: [0, 1] }", options);
  const budget = options === undefined ? undefined : Budget.from(options);
  if (options?.signal || options?.onProgress) budget?.begin("isolating roots");
  const given = isList(polynomial) ? polynomial : readUnivariate(polynomial, options ?? {});
  const range = options?.range;
  const isPair = Array.isArray(range) && range.length === 2;
  const [low, high] = isPair ? range : [-Infinity, Infinity];
  const isPlain = (isPair || !range) && typeof low === "number" && typeof high === "number" && low <= high;
  const list = isList(given) ? given : given.radicands.length ? [] : denseCoefficients(given);
  const quick = isPlain && inDoubles(list, low, high);
  if (quick) return quick;

  const p = isList(given) ? Polynomial.fromCoefficients("x", Array.from(given, exactly)) : given;
  const rest = { kernel: options?.kernel, budget: budget ?? Budget.from(), range: isPair ? range.map(exactly) : range };
  const roots = (isPlain && byFactors(p, low, high, rest.budget)) || realRoots(p, rest);
  return roots.map(({ value, multiplicity }) => ({ value, multiplicity }));
}

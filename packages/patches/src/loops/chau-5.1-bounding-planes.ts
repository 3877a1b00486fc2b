// Chau and others, §5.1, "Intersection of a parameter line", steps 2 to 4: the line's plane cuts the other patch in two
// branches r(s); two bounding planes restrict those to feasible intervals of s; and the cylinder is met only in these.
// The polynomials and their roots are exact. The signs between roots are taken in doubles, so it proves nothing.
import type { Budget } from "@topo/control";
import { RoundedPatch, dot } from "@topo/implicitize/internal";
import { Fraction, Polynomial, divideExactly, gcd, resultant, squareFreePart, toDouble } from "@topo/polynomial";
import { count, type Tally } from "./numerics/tally";
import { rootsIn, unitRoots } from "./numerics/unit-roots";

/** An inequality may fail by this much, since r has only half its digits where the branches meet. */
const SLACK = 1e-7;
/** A discriminant that is this share of its terms is zero but for rounding. */
const ROUNDING = 1e-13;

/** A part of a parameter line, in polynomials on the other patch. */
export interface Segment {
  /** π₁ and π₂. The part lies where π₁ ≥ 0 and π₂ ≤ 0. */
  planes: Polynomial[];
  /** The parameter v of the part's point at [r, s]. */
  locate(point: readonly number[]): number;
}

const jet = new Float64Array(6);

/** A polynomial in doubles, scaled to about 1. */
function rounded(p: Polynomial): (point: readonly number[]) => number {
  const sheet = RoundedPatch.of([p.primitive()]);
  return ([r, s]) => {
    sheet.jet(r, s, jet);
    return jet[0];
  };
}

/**
 * The line a·v + b·v², for v in [0, 1], between the normal planes at its ends; w is the other patch, from the same origin.
 * A line that turns through a right angle may cross those planes, so it is first divided at the parabola's vertex.
 */
export function boundedSegments([w, a, b]: readonly Polynomial[][], budget: Budget): Segment[] {
  const product = (x: Polynomial[], y: Polynomial[]): Fraction => dot(x, y, budget).evaluate([0, 0]);
  const mix = (first: Fraction, second: Fraction): Polynomial[] =>
    a.map((x, k) => x.scale(first).add(b[k].scale(second)));
  const [zero, one] = [new Fraction(0), new Fraction(1)];
  const tangent = (v: Fraction): Polynomial[] => mix(one, v.mul(2));
  const from = (v: Fraction): Polynomial[] => mix(v, v.mul(v)).map((x, k) => w[k].sub(x));
  if ([...a, ...b].every((x) => x.isZero)) return [];
  const isLong = product(tangent(zero), tangent(one)).lt(0);
  const cuts = isLong ? [zero, product(a, b).div(product(b, b).mul(-2)), one] : [zero, one];
  return cuts.slice(1).map((high, i) => {
    const low = cuts[i];
    const chord = mix(high.sub(low), high.mul(high).sub(low.mul(low)));
    // A straight line may stand still at an end, and has its chord's direction there.
    const normalAt = (v: Fraction): Polynomial[] => (tangent(v).every((x) => x.isZero) ? chord : tangent(v));
    const square = product(chord, chord);
    const advance = dot(from(low), chord, budget);
    const whole = Polynomial.constant(advance.variables, square);
    const shares = RoundedPatch.of([advance, whole].map((p) => p.scale(advance.denominator * square.d)));
    const speed = toDouble(product(tangent(low), chord).mul(high.sub(low)).div(square));
    return {
      planes: [low, high].map((v) => dot(from(v), normalAt(v), budget)),
      locate([r, s]) {
        shares.jet(r, s, jet);
        // The share of the chord is speed·t + (1 − speed)·t², which rises with the share t of the part.
        const share = jet[0] / jet[3];
        const root = speed + Math.sqrt(Math.max(0, speed * speed + 4 * (1 - speed) * share));
        return toDouble(low) + toDouble(high.sub(low)) * (root ? (2 * share) / root : 0);
      },
    };
  });
}

/** The branches r₁(s) and r₂(s) of a(s)·r² + b(s)·r + c(s) = 0, equation (16). One that is not real is NaN. */
function branchesOf(plane: Polynomial, [r, s]: readonly string[]): ((s: number) => number)[] {
  const sheet = RoundedPatch.of([plane.over([s, r])]);
  return [1, -1].map((sign) => (value) => {
    // These are the coefficients in 2r − 1.
    const [c, b, a = 0] = sheet.line(value).flat();
    const discriminant = b * b - 4 * a * c;
    const isDouble = Math.abs(discriminant) <= ROUNDING * (b * b + Math.abs(a) * (Math.abs(c) + ROUNDING));
    const root = isDouble ? 0 : sign * Math.sqrt(discriminant);
    return (1 + (sign * b > 0 ? (2 * c) / (-b - root) : (root - b) / (2 * a))) / 2;
  });
}

/** The closed intervals, some perhaps single values, in which a test holds. It can change only at the `bounds`. */
function intervalsWhere(holds: (s: number) => boolean, bounds: readonly number[]): number[][] {
  const sorted = [...new Set([0, ...bounds, 1])].sort((x, y) => x - y);
  const intervals: number[][] = [];
  sorted.forEach((low, i) => {
    const high = i + 1 < sorted.length && holds((low + sorted[i + 1]) / 2) ? sorted[i + 1] : low;
    const last = intervals.at(-1);
    if (last?.[1] === low) last[1] = high;
    else if (high > low || holds(low)) intervals.push([low, high]);
  });
  return intervals;
}

/** A branch of the plane's curve on the patch, with the values of s at which it is in the patch and between the planes. */
export interface FeasibleBranch {
  segment: Segment;
  /** Its point [r, s]. */
  at(s: number): number[];
  intervals: number[][];
}

/** Steps 2 and 3. The plane is square-free, and has no factor without the variable `r`, which is either of the two. */
export function feasibleBranches(
  plane: Polynomial,
  segments: readonly Segment[],
  [r, s]: readonly string[],
  budget: Budget,
): FeasibleBranch[] {
  const meetings = (p: Polynomial): number[] => unitRoots(resultant(plane, p, r, { budget }), budget);
  const edges = [0, 1].flatMap((side) => unitRoots(plane.substitute(r, side, budget), budget));
  const inPatch = [...meetings(plane.derivative(r)), ...edges];
  const branches = branchesOf(plane, [r, s]);
  return segments.flatMap((segment) => {
    const bounds = [...inPatch, ...segment.planes.flatMap(meetings)];
    const [first, second] = segment.planes.map(rounded);
    return branches.map((branch) => {
      const at = (value: number): number[] =>
        r === plane.variables[0] ? [branch(value), value] : [value, branch(value)];
      const isFeasible = (point: number[]): boolean =>
        point.every((x) => Math.abs(x - 0.5) <= 0.5 + SLACK) && first(point) >= -SLACK && second(point) <= SLACK;
      return { segment, at, intervals: intervalsWhere((value) => isFeasible(at(value)), bounds) };
    });
  });
}

/**
 * Steps 2 to 4, as candidates [v, r, s]. The resultant is the cylinder on one branch times the cylinder on the other, which
 * is the paper's polynomial of degree 16; so a root in one branch's interval may be the other's.
 */
export function crossings(
  plane: Polynomial,
  cylinder: Polynomial,
  segments: readonly Segment[],
  tally: Tally,
  budget: Budget,
): number[][] {
  if (plane.isZero) return [];
  const curve = squareFreePart(plane, { budget });
  // A factor without r is a line s = constant, which is a branch over r.
  const lines = curve.coefficientsIn("r").reduce((p, q) => gcd(p, q, { budget }));
  return [divideExactly(curve, lines, { budget }) as Polynomial, lines].flatMap((part, k) => {
    if (part.isConstant) return [];
    const names = k ? ["s", "r"] : ["r", "s"];
    const branches = feasibleBranches(part, segments, names, budget).filter(({ intervals }) => intervals.length);
    if (!branches.length) return [];
    const meeting = squareFreePart(resultant(part, cylinder, names[0], { budget }), { budget });
    return branches.flatMap(({ segment, at, intervals }) => {
      count(tally, "bounding-planes:intervals", intervals.length);
      const points = intervals.flatMap(([low, high]) => rootsIn(meeting, low, high, budget)).map(at);
      return points.map((point) => [segment.locate(point), ...point]);
    });
  });
}

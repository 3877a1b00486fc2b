// Splits a NURBS surface into Bézier patches: at once in doubles, and exactly for a patch that is asked for its net.
// Proof: docs/proofs/welding.md#rounded-nets.
import type { Budget } from "@topo/control";
import type { Fraction, Rational } from "@topo/polynomial";
import { Bezier, transpose, type Net, type RoundedNet } from "./bezier";
import type { ControlGrid } from "./control-grid";
import { overOneDenominator, reduced, type Integers } from "./fractions";
import { Knots, type Span } from "./knots";
import { sizesOf } from "./net-sizes";

interface GivenKnots {
  degreeU: Rational;
  degreeV: Rational;
  knotsU: readonly Rational[];
  knotsV: readonly Rational[];
}

/** One Bézier patch for each pair of knot spans that are not empty, v running fastest. */
export function splitNurbs(
  grid: ControlGrid,
  given: GivenKnots,
  surface: number,
  name: string,
  budget: Budget,
): Bezier[] {
  const inU = new Knots(grid.rows, given.degreeU, given.knotsU, `${name}, in u,`, budget);
  const inV = new Knots(grid.columns, given.degreeV, given.knotsV, `${name}, in v,`, budget);
  const [linesU, linesV] = [linesOf(grid, inU, 0), linesOf(grid, inV, 1)];
  const [exactU, exactV] = [exactSplitter(inU, budget), exactSplitter(inV, budget)];
  const isPlain = grid.isPlain && inU.isPlain && inV.isPlain;
  const net = grid.toWeighted();
  return inU.spans.flatMap((u, i) =>
    inV.spans.map((v, j) => {
      budget.spend(u.picks.length * v.picks.length * (inU.degree + inV.degree));
      const exact = (): Net => {
        const window = u.picks.map((_, a) =>
          v.picks.map((_, b) => grid.exactPoint((u.first + a) * grid.columns + v.first + b)),
        );
        return transpose(exactV(v, transpose(exactU(u, window))));
      };
      const rounded = inU.isTame && inV.isTame ? roundedPatch(grid, net, u, v, exact) : undefined;
      return new Bezier(rounded ?? exact(), {
        origin: { surface, u: u.ends, v: v.ends },
        isPlain,
        source: { grid, picks: [u.picks, v.picks], lines: [...linesU[i], ...linesV[j]] },
      });
    }),
  );
}

/** Numbers the two ends of each span. Ends have one number where the surface is continuous, or closes with a repeated row. */
function linesOf(grid: ControlGrid, { spans, degree }: Knots, axis: number): [number, number][] {
  const lines = spans.map(({ first }, i): [number, number] => [
    i && first - spans[i - 1].first <= degree ? 2 * i - 1 : 2 * i,
    2 * i + 1,
  ]);
  const [start, end] = [spans[0].picks[0], spans[spans.length - 1].picks[degree]];
  const [across, along, length] = axis ? [1, grid.columns, grid.rows] : [grid.columns, 1, grid.columns];
  let isClosed = start >= 0 && end >= 0;
  for (let k = 0; k < length && isClosed; k++) {
    const [a, b] = [start * across + k * along, end * across + k * along];
    isClosed = grid.hasSamePoint(a, grid, b) && grid.hasSameNumber(4 * a + 3, grid, 4 * b + 3);
  }
  if (isClosed) lines[lines.length - 1][1] = 0;
  return lines;
}

/** Scratch space for a patch that is split in u only. */
let strip = new Float64Array(0);

/** Undefined where the numbers are too large or too small for the bounds. */
function roundedPatch(
  grid: ControlGrid,
  net: Float64Array,
  u: Span,
  v: Span,
  exact: () => Net,
): RoundedNet | undefined {
  const [rows, columns] = [u.picks.length, v.picks.length];
  const [start, width] = [u.first * grid.columns + v.first, 4 * columns];
  const rounded = new Float64Array(rows * width);
  if (strip.length < rounded.length) strip = new Float64Array(rounded.length);
  for (let i = 0; i < rows; i++)
    for (let at = 0, shares = u.blends[i]; at < width; at++) {
      let sum = 0;
      for (let a = 0; a < rows; a++) sum += shares[a] * net[4 * (start + a * grid.columns) + at];
      strip[i * width + at] = sum;
    }
  for (let i = 0; i < rows; i++)
    for (let at = 0; at < width; at++) {
      const shares = v.blends[at >> 2];
      let sum = 0;
      for (let b = 0; b < columns; b++) sum += shares[b] * strip[i * width + 4 * b + (at & 3)];
      rounded[i * width + at] = grid.isPolynomial && (at & 3) === 3 ? net[3] : sum;
    }
  const [given, own] = [sizesOf(net, start, rows, columns, grid.columns), sizesOf(rounded)];
  if (!given.isTame || !own.isTame) return undefined;
  // In halves of EPSILON: three for the given point, and in each parameter 5 · degree for a share and degree + 1 for the sum.
  const depth = (u.picks.includes(-1) ? rows : 0) + (v.picks.includes(-1) ? columns : 0);
  const weightError = (2 + 3 * depth) * Number.EPSILON;
  return {
    degrees: [rows - 1, columns - 1],
    rounded,
    error: weightError * Math.max(1, given.weighted / own.weighted),
    pointError: (2 * weightError + Number.EPSILON) * given.coordinate,
    weightError,
    exact,
  };
}

/** What turns the rows that a span blends into its own. */
function exactSplitter(knots: Knots, budget: Budget): (span: Span, rows: Net) => Net {
  const known = new Map<Span, Integers[]>();
  return (span, rows) => {
    if (!span.picks.includes(-1)) return rows;
    const blends = known.get(span) ?? knots.exactBlends(span).map(overOneDenominator);
    known.set(span, blends);
    const columns = rows[0].map((point, j) => point.map((_, k) => overOneDenominator(rows.map((row) => row[j][k]))));
    return blends.map((shares) => {
      budget.spend(400 * columns.length);
      return columns.map((point) => point.map((column) => inner(shares, column)));
    });
  };
}

const inner = (a: Integers, b: Integers): Fraction =>
  reduced(
    a.numerators.reduce((sum, x, i) => sum + x * b.numerators[i], 0n),
    a.denominator * b.denominator,
  );

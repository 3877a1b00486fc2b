// Cuts a B-spline surface down to a range of one parameter, exactly, by de Boor's algorithm. Parameters keep their values.
import { toFraction } from "@topo/polynomial";
import { toNumeral } from "../numeral";

/** A surface along one parameter: its knots, and a row of [x, y, z, weight] for each basis function. */
export interface Spline {
  degree: number;
  knots: string[];
  rows: string[][][];
}

/** The point that is a share of the way from `a` to `b`, in homogeneous coordinates. */
function between(a: string[], b: string[], share: ReturnType<typeof toFraction>): string[] {
  if (share.equals(0)) return a;
  const [p, q] = [a, b].map((point) => point.map(toFraction));
  const pull = q[3].mul(share);
  const weight = p[3].sub(p[3].mul(share)).add(pull);
  const part = pull.div(weight);
  return [...[0, 1, 2].map((k) => q[k].sub(p[k]).mul(part).add(p[k])), weight].map(toNumeral);
}

/** Drops what comes before `start`. `order` is 1 if the knots rise, and −1 if they fall. */
function dropBefore(spline: Spline, start: string, order: number): Spline {
  const { degree, knots, rows } = spline;
  const [values, at] = [knots.map(toFraction), toFraction(start)];
  if (at.equals(values[degree])) return spline;
  const span = values.findLastIndex((knot) => order * knot.compare(at) <= 0);
  let work = rows.slice(span - degree, span + 1);
  const head = [work[degree]];
  for (let level = 1; level <= degree; level++) {
    work = work.slice(1).map((row, i) => {
      const low = values[span - degree + level + i];
      const share = at.sub(low).div(values[span + 1 + i].sub(low));
      return row.map((point, j) => between(work[i][j], point, share));
    });
    head.unshift(work[degree - level]);
  }
  return {
    degree,
    knots: [...Array<string>(degree + 1).fill(start), ...knots.slice(span + 1)],
    rows: [...head, ...rows.slice(span + 1)],
  };
}

const reversed = ({ degree, knots, rows }: Spline): Spline => ({
  degree,
  knots: knots.toReversed(),
  rows: rows.toReversed(),
});

/** The part from `start` to `end`, which must rise within the spline's own range. Weights must be positive. */
export const subRange = (spline: Spline, start: string, end: string): Spline =>
  reversed(dropBefore(reversed(dropBefore(spline, start, 1)), end, -1));

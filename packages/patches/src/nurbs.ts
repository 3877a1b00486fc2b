import { TopoError, type Budget } from "@topo/control";
import { withinLimit } from "@topo/control/internal";
import { type Fraction, toDouble, toFraction, type Rational } from "@topo/polynomial";
import { transpose, type Net } from "./bezier";

interface Knots {
  degreeU: Rational;
  degreeV: Rational;
  knotsU: readonly Rational[];
  knotsV: readonly Rational[];
}

/** One Bézier patch for each pair of knot spans that are not empty, v running fastest. */
export function splitNurbs(net: Net, { degreeU, degreeV, knotsU, knotsV }: Knots, name: string, budget: Budget): Net[] {
  return splitRows(net, degreeU, knotsU, `${name}, in u,`, budget).flatMap((strip) =>
    splitRows(transpose(strip), degreeV, knotsV, `${name}, in v,`, budget).map(transpose),
  );
}

function splitRows(rows: Net, given: Rational, values: readonly Rational[], name: string, budget: Budget): Net[] {
  const refuse = (message: string): TopoError => new TopoError("invalid-problem", `${name} needs ${message}`);
  const degree = given === undefined ? NaN : toDouble(toFraction(given));
  if (!Number.isInteger(degree) || degree < 1 || degree >= rows.length)
    throw refuse(`a whole degree from 1 to ${rows.length - 1}`);
  withinLimit("patchDegree", degree);
  if (!Array.isArray(values) || values.length !== rows.length + degree + 1)
    throw refuse(`${rows.length + degree + 1} knots`);
  const knots = values.map(toFraction);
  if (knots.some((knot, i) => i && knot.lt(knots[i - 1])) || knots[degree].equals(knots[rows.length]))
    throw refuse("knots that never fall, and are not all the same");

  /** De Boor's algorithm, with its own argument at each level. */
  const blossom = (span: number, at: (level: number) => Fraction): Net[0] => {
    let work = rows.slice(span - degree, span + 1);
    for (let level = 1; level <= degree; level++)
      work = work.slice(1).map((row, i) => {
        const low = knots[span - degree + level + i];
        const share = at(level)
          .sub(low)
          .div(knots[span + 1 + i].sub(low));
        budget.spend(100 * row.length);
        return row.map((point, j) => point.map((x, k) => x.sub(work[i][j][k]).mul(share).add(work[i][j][k])));
      });
    return work[0];
  };
  return [...rows.keys()]
    .filter((span) => span >= degree && knots[span].lt(knots[span + 1]))
    .map((span) =>
      Array.from({ length: degree + 1 }, (_, k) => blossom(span, (level) => knots[span + Number(level <= k)])),
    );
}

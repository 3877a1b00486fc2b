// Set-up for the tests of criteria on patches: exact patches from control points or formulas, and their exact derivatives.
import { Budget } from "@topo/control";
import { parseAll, toFraction } from "@topo/polynomial";
import { exactValue } from "@topo/polynomial/internal";
import fc from "fast-check";
import { patch } from "../../../test/arbitraries";
import { readPatch } from "../src/model/model";
import { binomialRow } from "../src/model/double-net";

export const bezierOf = (points, weights = undefined) => readPatch({ points, weights }, Budget.from());

/** The control points of a graph over the grid of whole numbers. */
export const graphOf = (heights) => heights.map((row, i) => row.map((z, j) => [i, j, z]));

export const total = (fractions) => fractions.reduce((a, b) => a.add(b));

/** Polynomials in u and v. They may also be written in x = 2u − 1 and y = 2v − 1. */
export const formulas = (...texts) =>
  parseAll(
    texts.map((text) => text.replaceAll("x", "(2u - 1)").replaceAll("y", "(2v - 1)")),
    { variables: ["u", "v"] },
  );

function taylor(p, name) {
  const terms = [];
  for (let own = p; !own.isZero; own = own.derivative(name).scale(toFraction(`1/${terms.length}`))) terms.push(own);
  return terms;
}

/** The patch with these three coordinates, each over the weight if a fourth formula gives one. */
export function patchOf(first, second, third, weight = "1") {
  const powers = formulas(first, second, third, weight).map((p) =>
    taylor(p, "u").map((row) => taylor(row, "v").map((term) => term.evaluate([toFraction(0), toFraction(0)]))),
  );
  const [m, n] = [powers, powers.flat()].map((lists) => Math.max(2, ...lists.map(({ length }) => length)) - 1);
  const share = (i, k, degree) => toFraction(binomialRow(i)[k] ?? 0).div(binomialRow(degree)[k]);
  const coefficient = (rows, i, j) =>
    total([toFraction(0), ...rows.flatMap((row, k) => row.map((c, l) => c.mul(share(i, k, m)).mul(share(j, l, n))))]);
  const net = binomialRow(m).map((_, i) => binomialRow(n).map((_, j) => powers.map((rows) => coefficient(rows, i, j))));
  return {
    points: net.map((row) => row.map((point) => point.slice(0, 3).map((x) => x.div(point[3]).toFraction()))),
    weights: net.map((row) => row.map((point) => point[3].toFraction())),
  };
}

export const exactPatch = (...texts) => readPatch(patchOf(...texts), Budget.from());

/** Control points of degrees 1 to 3, and half the time weights. */
export const anyNet = fc
  .tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 3 }), fc.boolean())
  .chain(([m, n, isWeighted]) =>
    fc.tuple(patch(m, n), patch(m, n)).map(([{ points }, other]) => ({
      points,
      weights: other.points.map((row) => row.map(([x]) => (isWeighted ? Math.round(10 + 6 * x) / 10 : 1))),
    })),
  );

/** For each coordinate of a patch at a point in doubles, exactly: its value and its derivatives in u, v, uu, uv and vv. */
export function jetAt({ coordinates }, point, order = 1) {
  const at = point.map((x) => exactValue(x));
  const names = ["", "u", "v", "uu", "uv", "vv"].slice(0, [1, 3, 6][order]);
  const jets = coordinates.map((p) =>
    names.map((by) => [...by].reduce((q, name) => q.derivative(name), p).evaluate(at)),
  );
  const w = jets.pop();
  return jets.map((p) => {
    const f = [];
    // Leibniz's rule for p = f · w: the terms other than the one that is sought, as places in f and in w.
    // prettier-ignore
    const known = [[], [[0, 1]], [[0, 2]], [[0, 3], [1, 1], [1, 1]], [[0, 4], [1, 2], [2, 1]], [[0, 5], [2, 2], [2, 2]]];
    p.forEach((x, k) => f.push(known[k].reduce((rest, [i, j]) => rest.sub(f[i].mul(w[j])), x).div(w[0])));
    return f;
  });
}

export const isWithin = (exact, x, bound) => exact.sub(exactValue(x)).abs().lte(exactValue(bound));

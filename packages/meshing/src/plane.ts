import { Complex } from "@topo/complex";
import type { ExactRange } from "@topo/interval";
import { Fraction, toDouble, type Polynomial } from "@topo/polynomial";

/**
 * The zeros of a rational polynomial of degree 1 in a box: a convex polygon, a segment, a point or nothing. Its corners are
 * the box's corners that lie in the plane, and the crossings of edges whose ends lie on opposite sides.
 */
export function clipPlane(f: Polynomial, box: readonly ExactRange[]): Complex {
  const coefficient = (axis: number): Fraction =>
    new Fraction(f.terms.find(({ exponents }) => exponents.indexOf(1) === axis)?.numerator ?? 0n, 1n);
  const normal = [0, 1, 2].map(coefficient);
  const corners = Array.from({ length: 8 }, (_, bits) =>
    box.map(({ low, high, denominator }, k) => new Fraction((bits >> k) & 1 ? high : low, denominator)),
  );
  const values = corners.map((corner) => corner.reduce((sum, x, k) => sum.add(x.mul(normal[k])), coefficient(-1)));
  const points = corners.flatMap((corner, bits) =>
    values[bits].equals(0)
      ? [corner]
      : [0, 1, 2].flatMap((k) =>
          !((bits >> k) & 1) && values[bits].mul(values[bits | (1 << k)]).lt(0)
            ? [corner.with(k, corner[k].sub(values[bits].div(normal[k])))]
            : [],
        ),
  );
  // Seen from one corner of a convex polygon, the others lie within half a turn.
  const axis = normal.findIndex((c) => !c.equals(0));
  const [first, ...others] = points;
  const along = (point: Fraction[], steps: number): Fraction =>
    point[(axis + steps) % 3].sub(first[(axis + steps) % 3]);
  others.sort(
    (a, b) =>
      along(a, 2)
        .mul(along(b, 1))
        .compare(along(a, 1).mul(along(b, 2))) * normal[axis].compare(0),
  );
  return Complex.fromLists(
    {
      vertices: (first ? [first, ...others] : []).map((point) => point.map(toDouble)),
      edges: others.length === 1 ? [[0, 1]] : [],
      triangles: others.slice(1).map((_, i) => [0, i + 1, i + 2]),
    },
    3,
  );
}

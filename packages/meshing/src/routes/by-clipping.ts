// The route for one plane with rational coefficients: it is clipped to the box with exact signs, so the mesh is the true set.
import { Complex } from "@topo/complex";
import { ratioToDouble, type ExactRange } from "@topo/interval";
import { abs, signOf } from "@topo/interval/internal";
import type { Polynomial } from "@topo/polynomial";
import type { SurfaceRoute } from "../task/surface-task";

export const onePlane: SurfaceRoute = {
  name: "plane",
  alwaysAnswers: true,
  applies: ({ f }) => f.totalDegree === 1 && !f.radicands.length,
  run: ({ f, box }) => ({ complex: clipPlane(f, box), singular: [], creases: [], unproved: [], stats: {} }),
};

/** A point whose coordinates are its first three integers over its last, which is positive. */
type Point = bigint[];

/**
 * The zeros of a polynomial of degree 1 in a box: a convex polygon, a segment, a point or nothing. Its corners are
 * the box's corners that lie in the plane, and the crossings of edges whose ends lie on opposite sides.
 */
function clipPlane(f: Polynomial, box: readonly ExactRange[]): Complex {
  const normal = [0, 1, 2].map((k) => f.terms.find(({ exponents }) => exponents[k])?.numerator ?? 0n);
  const constant = f.terms.find(({ exponents }) => !exponents.includes(1))?.numerator ?? 0n;
  const common = box[0].denominator * box[1].denominator * box[2].denominator;
  const ends = box.map(({ low, high, denominator }) => [low, high].map((end) => (end * common) / denominator));
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => [ends[0][i & 1], ends[1][(i >> 1) & 1], ends[2][i >> 2], common]);
  const values = corners.map(([x, y, z]) => x * normal[0] + y * normal[1] + z * normal[2] + common * constant);
  const points: Point[] = [];
  corners.forEach((corner, i) => {
    if (!values[i]) points.push(corner);
    for (let bit = 1; bit < 8; bit *= 2)
      if (!(i & bit) && values[i] * values[i | bit] < 0n)
        points.push(corner.map((x, k) => x * abs(values[i | bit]) + corners[i | bit][k] * abs(values[i])));
  });
  // Seen from one corner of a convex polygon, the others lie within half a turn.
  const axis = normal.findIndex(Boolean);
  const [first, ...others] = points;
  const along = (point: Point, steps: number): bigint =>
    point[(axis + steps) % 3] * first[3] - first[(axis + steps) % 3] * point[3];
  others.sort((a, b) => signOf((along(a, 2) * along(b, 1) - along(b, 2) * along(a, 1)) * normal[axis]));
  return Complex.fromLists(
    {
      vertices: (first ? [first, ...others] : []).map((point) =>
        [0, 1, 2].map((k) => ratioToDouble(point[k], point[3])),
      ),
      edges: others.length === 1 ? [[0, 1]] : [],
      triangles: others.slice(1).map((_, i) => [0, i + 1, i + 2]),
    },
    3,
  );
}

/** Points of the plane, in order about a convex polygon. */
export type Polygon = readonly (readonly [u: number, v: number])[];

export const UNIT_SQUARE: Polygon = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** The part where a + b·u + c·v is not negative. */
export function clip(polygon: Polygon, a: number, b: number, c: number): Polygon {
  const values = polygon.map(([u, v]) => a + b * u + c * v);
  if (values.every((value) => value >= 0)) return polygon;
  return polygon.flatMap((point, i): Polygon => {
    const j = (i + 1) % polygon.length;
    const kept = values[i] >= 0 ? [point] : [];
    if (values[i] >= 0 === values[j] >= 0) return kept;
    const share = values[i] / (values[i] - values[j]);
    return [...kept, [point[0] + share * (polygon[j][0] - point[0]), point[1] + share * (polygon[j][1] - point[1])]];
  });
}

/**
 * A polynomial of a given total degree in u and v, on a triangle PQR, as one on the unit square: the point for (u, v) is
 * P + u·(Q − P) + u·v·(R − Q). The coefficient of u^i v^j is at j · (degree + 1) + i.
 */
export function onTriangle(source: Float64Array, degree: number, [p, q, r]: Polygon): Float64Array {
  const size = degree + 1;
  const multiply = (data: Float64Array, k: number): void => {
    for (let j = degree; j >= 0; j--)
      for (let i = degree, at = j * size + i; i >= j; i--, at--)
        data[at] = data[at] * p[k] + (i && data[at - 1] * (q[k] - p[k]) + (j && data[at - 1 - size] * (r[k] - q[k])));
  };
  const [sum, row] = [0, 0].map(() => new Float64Array(source.length));
  for (let j = degree; j >= 0; j--) {
    row.fill(0);
    for (let i = degree - j; i >= 0; i--) {
      multiply(row, 0);
      row[0] += source[j * size + i];
    }
    multiply(sum, 1);
    row.forEach((x, at) => (sum[at] += x));
  }
  return sum;
}

// The arrangement of lines and circles in a square, by elementary geometry. With small integers for input, distinct
// points are far more than NEAR apart, so doubles decide everything.
const NEAR = 1e-6;

/** A shape is [q, a, b, c], for q(x² + y²) + ax + by + c = 0, where q is 0 or 1. */
const value = ([q, a, b, c], [x, y]) => q * (x * x + y * y) + a * x + b * y + c;

function meet(s, t) {
  if (s[0] && t[0])
    return meet(
      s.map((c, i) => c - t[i]),
      t,
    );
  if (s[0]) return meet(t, s);
  const [, a, b, c] = s;
  if (!a && !b) return [];
  const at = (k) => [(-a * c) / (a * a + b * b) - b * k, (-b * c) / (a * a + b * b) + a * k];
  const [before, here, after] = [-1, 0, 1].map((k) => value(t, at(k)));
  const [u, v] = [(before + after) / 2 - here, (after - before) / 2];
  if (!t[0]) return Math.abs(v) < 1e-9 ? [] : [at(-here / v)];
  const discriminant = v * v - 4 * u * here;
  if (discriminant < -1e-9) return [];
  return [-1, 1].map((sign) => at((sign * (discriminant < 1e-9 ? 0 : Math.sqrt(discriminant)) - v) / (2 * u)));
}

/** Components, loops, and the half-branches at each singular point, sorted. */
export function arrangement(shapes, reach) {
  const inside = (point) => point.every((x) => Math.abs(x) <= reach + NEAR);
  const frame = [
    [0, 1, 0, reach],
    [0, 1, 0, -reach],
    [0, 0, 1, reach],
    [0, 0, 1, -reach],
  ];
  const points = [];
  const index = (p) => {
    const known = points.findIndex((q) => Math.hypot(p[0] - q[0], p[1] - q[1]) < NEAR);
    return known < 0 ? points.push(p) - 1 : known;
  };
  const edges = shapes.flatMap((shape) => {
    const [q, a, b, c] = shape;
    const radius = Math.sqrt((a * a + b * b) / 4 - c);
    const onCircle = (angle) => [radius * Math.cos(angle) - a / 2, radius * Math.sin(angle) - b / 2];
    const place = (i) =>
      q ? Math.atan2(points[i][1] + b / 2, points[i][0] + a / 2) : a * points[i][1] - b * points[i][0];
    const met = [...shapes, ...frame].flatMap((other) => meet(shape, other));
    const stops = [...new Set([...met, ...(q ? [onCircle(1)] : [])].filter(inside).map(index))].sort(
      (i, j) => place(i) - place(j),
    );
    if (!q) return stops.slice(1).map((stop, i) => [stops[i], stop]);
    const arcs = stops.map((stop, i) => [stop, stops[(i + 1) % stops.length]]);
    const along = ([i, j], t) =>
      onCircle(place(i) + t * (place(j) - place(i) + (place(j) <= place(i) ? 2 * Math.PI : 0)));
    return arcs.filter((arc) => inside(along(arc, 1 / 2)) && inside(along(arc, 1 / 3)));
  });
  let labels = points.map((_, i) => i);
  for (const [i, j] of edges) labels = labels.map((label) => (label === labels[j] ? labels[i] : label));
  const components = new Set(labels).size;
  const singular = points.flatMap((point, i) =>
    shapes.filter((shape) => Math.abs(value(shape, point)) < NEAR).length > 1
      ? edges.flat().filter((end) => end === i).length
      : [],
  );
  return { betti: [components, edges.length - points.length + components], singular: singular.sort() };
}

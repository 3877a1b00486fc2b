const round = (x) => Number(x.toFixed(6));
const K = 0.55;
/** Four cubic arcs about the origin. */
const RING = [0, 1, 2, 3].map((turns) =>
  [
    [1, 0],
    [1, K],
    [K, 1],
    [0, 1],
  ].map((p) => Array.from({ length: turns }).reduce(([x, y]) => [-y, x], p)),
);

/** Sweeps the ring along a chain of cubics. Each station is a centre and two radii. */
const sweep = (stations) =>
  stations.flatMap((_, i) =>
    i % 3 || i === stations.length - 1
      ? []
      : RING.map((arc) => ({
          points: stations
            .slice(i, i + 4)
            .map(([centre, a, b]) => arc.map(([x, y]) => centre.map((c, k) => round(c + x * a[k] + y * b[k])))),
        })),
  );

const tube = (radius, path) =>
  sweep(
    path.map(([x, z, nx, nz]) => [
      [x, 0.03, z],
      [0, radius, 0],
      [radius * nx, 0, radius * nz],
    ]),
  );

// prettier-ignore
const PROFILE = [[0, 0], [0.5, 0], [1.2, 0], [1.5, 0.3], [1.8, 0.6], [2, 0.9], [2, 1.4], [2, 1.9], [1.7, 2.3], [1.3, 2.6], [0.9, 2.9], [0.4, 3], [0, 3]];

/** 32 bicubic patches: a body with two poles, a spout that pierces it once, and a handle that does twice. */
// prettier-ignore
export const POT = [
  ...sweep(PROFILE.map(([r, z]) => [[0, 0, z], [r, 0, 0], [0, r, 0]])),
  ...tube(0.25, [[1.3, 1, 0, 1], [1.9, 1, 0, 1], [2.4, 1.1, -0.4, 0.9], [2.7, 1.5, -0.7, 0.7], [3, 1.9, -1, 0.5], [3.1, 2.3, -0.9, 0.4], [3.4, 2.7, -0.8, 0.6]]),
  ...tube(0.15, [[-1.2, 2.1, 0, 1], [-2.2, 2.1, 0, 1], [-3, 2.1, -1, 1], [-3, 1.5, -1, 0], [-3, 0.9, -1, -1], [-2.2, 0.8, 0, -1], [-1.2, 0.8, 0, -1]]),
];

export const moved = (model, map) =>
  model.map(({ points }) => ({ points: points.map((row) => row.map((p) => map(p).map(round))) }));

// A whole circle in rational numbers: two arcs, each of weight 1, 1, 2, and their mirror images.
// prettier-ignore
const CIRCLE = [[1, 0, 1], [1, 1, 1], [0, 1, 2], [-1, 1, 1], [-1, 0, 1], [-1, -1, 1], [0, -1, 2], [1, -1, 1], [1, 0, 1]];
const KNOTS = [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4];

export const sphere = (radius) => ({
  degreeU: 2,
  degreeV: 2,
  knotsU: KNOTS,
  knotsV: [0, 0, 0, 1, 1, 2, 2, 2],
  controlPoints: CIRCLE.map(([x, y]) => CIRCLE.slice(0, 5).map(([z, r]) => [x * r, y * r, z].map((c) => c * radius))),
  weights: CIRCLE.map(([, , a]) => CIRCLE.slice(0, 5).map(([, , b]) => a * b)),
});

/** About a line along z, in weighted coordinates. */
export const cylinder = (radius, [cx, cy]) => ({
  degreeU: 2,
  degreeV: 1,
  knotsU: KNOTS,
  knotsV: [0, 0, 1, 1],
  controlPoints: CIRCLE.map(([x, y, w]) =>
    [-3, 3].map((z) => [cx + radius * x, cy + radius * y, z, 1].map((c) => round(c * w))),
  ),
});

/** About the z axis. */
export const torus = (large, small) => ({
  degreeU: 2,
  degreeV: 2,
  knotsU: KNOTS,
  knotsV: KNOTS,
  controlPoints: CIRCLE.map(([x, y]) =>
    CIRCLE.map(([r, z]) => [x * (large + small * r), y * (large + small * r), small * z]),
  ),
  weights: CIRCLE.map(([, , a]) => CIRCLE.map(([, , b]) => a * b)),
});

/** The six faces of a cube, facing out: at the low and the high x, then y, then z. */
export const cube = (low, high) =>
  [0, 1, 2].flatMap((axis) =>
    [low, high].map((level) => {
      const place = (p) => [0, 1, 2].map((k) => p[(k + 3 - axis) % 3]);
      const points = [low, high].map((a) => [low, high].map((b) => place([level, a, b])));
      return { points: level === high ? points : points.toReversed() };
    }),
  );

/** A flat patch, by its place at each of two values of two coordinates. */
export const flat = (place, first = [-9, 9], second = first) => ({
  points: first.map((a) => second.map((b) => place(a, b))),
});

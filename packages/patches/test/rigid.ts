// The same model in other numbers: moved in doubles, printed to six decimals, and with its patches told differently.
import { bezierPatches } from "../src";

/** As patches in doubles. */
export const inDoubles = (model) =>
  bezierPatches(model).map(({ points, weights }) => ({
    points: points.map((row) => row.map((point) => point.map(Number))),
    weights: weights.map((row) => row.map(Number)),
  }));

/** A generator of numbers from 0 to 1. */
export function seeded(seed) {
  let state = seed >>> 0;
  return () => (state = (Math.imul(state ^ (state >>> 15), 2246822519) + 3266489917) >>> 0) / 2 ** 32;
}

/** A rotation and a shift, on points, directions and planes. */
export function motion(random) {
  const [a, b, c] = [0, 0, 0].map(() => 7 * random());
  const shift = [0, 0, 0].map(() => 6 * random() - 3);
  const about = ([x, y, z], angle) => [
    y * Math.cos(angle) - z * Math.sin(angle),
    y * Math.sin(angle) + z * Math.cos(angle),
    x,
  ];
  const turn = (vector) => about(about(about(vector, a), b), c);
  const plane = ([x, y, z, d]) => {
    const normal = turn([x, y, z]);
    return [...normal, d - normal.reduce((sum, n, k) => sum + n * shift[k], 0)];
  };
  return { turn, plane, point: (point) => turn(point).map((x, k) => x + shift[k]) };
}

export const STILL = { turn: (x) => x, plane: (x) => x, point: (x) => x };

const mapNet = ({ points, weights }, map) => ({ points: map(points), weights: map(weights) });

export const mapPoints = (model, map) =>
  model.map(({ points, weights }) => ({ points: points.map((row) => row.map((point) => map(point))), weights }));

export const printed = (model) =>
  model.map(({ points, weights }) => ({
    points: points.map((row) => row.map((point) => point.map((x) => x.toFixed(6)))),
    weights: weights.map((row) => row.map((w) => w.toFixed(6))),
  }));

function halves({ points, weights }, at) {
  let net = points.map((row, i) => row.map((point, j) => [...point, 1].map((x) => x * weights[i][j])));
  const [low, high] = [[], []];
  for (
    ;
    net.length;
    net = net.slice(1).map((row, i) => row.map((p, j) => p.map((x, k) => net[i][j][k] + at * (x - net[i][j][k]))))
  ) {
    low.push(net[0]);
    high.unshift(net.at(-1));
  }
  return [low, high].map((rows) => ({
    points: rows.map((row) => row.map((p) => p.slice(0, 3).map((x) => x / p[3]))),
    weights: rows.map((row) => row.map((p) => p[3])),
  }));
}

/** Shuffles the patches, reverses and transposes some, and halves about one in three. */
export function retold(model, random) {
  return model
    .flatMap((given) => {
      let patch = random() < 0.5 ? mapNet(given, (rows) => rows.toReversed()) : given;
      if (random() < 0.5) patch = mapNet(patch, (rows) => rows[0].map((_, j) => rows.map((row) => row[j])));
      return random() < 1 / 3 ? halves(patch, 0.5) : [patch];
    })
    .map((patch) => ({ patch, place: random() }))
    .sort((a, b) => a.place - b.place)
    .map(({ patch }) => patch);
}

/** Whether it is certified; its components, loops and ends; and its length. */
export function measure({ certified, vertices, edges, points, components }) {
  const degrees = vertices.map(() => 0);
  for (const vertex of edges.flat()) degrees[vertex]++;
  const counts = [
    components.length,
    edges.length - vertices.length + components.length,
    degrees.filter((n) => n === 1).length,
  ];
  const length = edges.reduce((sum, [a, b]) => sum + Math.hypot(...points[a].map((x, k) => x - points[b][k])), 0);
  return { certified, counts, length };
}

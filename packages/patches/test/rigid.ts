// The same model in other numbers: moved in doubles, printed to six decimals, and with its patches told differently.
import { toDouble } from "@topo/polynomial";
import { read } from "./shells";

// Patches in doubles, as nets of [x·w, y·w, z·w, w].

const toNet = ({ points, weights }) =>
  points.map((row, i) => row.map((p, j) => [...p, 1].map((x) => x * (weights?.[i][j] ?? 1))));
const toPatch = (net) => ({
  points: net.map((row) => row.map((p) => p.slice(0, 3).map((x) => x / p[3]))),
  weights: net.map((row) => row.map((p) => p[3])),
});
const mix = (a, b, share) => a.map((p, j) => p.map((x, k) => x + share * (b[j][k] - x)));
const flip = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]));

export const inDoubles = (model) =>
  read(model).map(({ net }) => toPatch(net.map((row) => row.map((point) => point.map(toDouble)))));

export const reverse = ({ points, weights }) => ({ points: points.toReversed(), weights: weights?.toReversed() });
export const swap = ({ points, weights }) => ({ points: flip(points), weights: weights && flip(weights) });
export const reweight = (patch, ratio, factor = 1) =>
  toPatch(toNet(patch).map((row, i) => row.map((p) => p.map((x) => x * factor * ratio ** i))));

export function raise(patch) {
  const net = toNet(patch);
  return toPatch([net[0], ...net.slice(1).map((row, i) => mix(row, net[i], (i + 1) / net.length)), net.at(-1)]);
}

/** The part between two values of u, which may be outside the patch. */
export function part(patch, from, to) {
  const net = toNet(patch);
  const rowAt = (k) => {
    let rows = net;
    for (let level = 1; level < net.length; level++)
      rows = rows.slice(1).map((row, i) => mix(rows[i], row, level <= k ? to : from));
    return rows[0];
  };
  return toPatch(net.map((_, k) => rowAt(k)));
}

export const cut = (patch, ...at) => [...at, 1].map((to, i) => part(patch, at[i - 1] ?? 0, to));

export const mapPoints = (model, map) =>
  model.map(({ points, weights }) => ({ points: points.map((row) => row.map((p) => map(p))), weights }));

/** Turns a point about z and then about x. */
function rotate([x, y, z], a, b) {
  const spin = (x, y, angle) => [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
  const [p, q] = spin(x, y, a);
  return [p, ...spin(q, z, b)];
}

export const turn = (model, a = 0.7, b = 0.4, shift = [0.3, -1.1, 0.2]) =>
  mapPoints(model, (point) => rotate(point, a, b).map((c, k) => c + shift[k]));

export const print = (model, write = (x) => x.toFixed(6)) =>
  model.map(({ points, weights }) => ({
    points: points.map((row) => row.map((p) => p.map(write))),
    weights: weights?.map((row) => row.map(write)),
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
  const direction = (vector) => rotate(rotate(vector, a, b), c, 0);
  const plane = ([x, y, z, d]) => {
    const normal = direction([x, y, z]);
    return [...normal, d - normal.reduce((sum, n, k) => sum + n * shift[k], 0)];
  };
  return { turn: direction, plane, point: (point) => direction(point).map((x, k) => x + shift[k]) };
}

export const STILL = { turn: (x) => x, plane: (x) => x, point: (x) => x };

/** Shuffles the patches, reverses and transposes some, and halves about one in three. */
export function retold(model, random) {
  return model
    .flatMap((given) => {
      let patch = random() < 0.5 ? reverse(given) : given;
      if (random() < 0.5) patch = swap(patch);
      return random() < 1 / 3 ? cut(patch, 0.5) : [patch];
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

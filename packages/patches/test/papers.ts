// Set-up for the tests of the papers' steps: their worked examples, and one method run on one pair with its counts.
import { Budget } from "@topo/control";
import { finderOf } from "../src/loops/methods";
import { bezierOf } from "./nets";

export const settings = (tolerance = 1e-3) => ({ tolerance, epsilon: 0, budget: Budget.from() });

/** With one patch, its self-intersection. */
export function find(method, patches, tolerance = 1e-3) {
  const [first, second = first] = patches.map(({ points, weights }) => bezierOf(points, weights));
  return finderOf(method, "dokken")([first, second], settings(tolerance));
}

/** The number of independent loops in each component, and the number of loose ends. */
export function shapeOf({ vertices, edges }) {
  const roots = [...vertices.keys()];
  const rootOf = (i) => (roots[i] === i ? i : (roots[i] = rootOf(roots[i])));
  for (const [a, b] of edges) roots[rootOf(a)] = rootOf(b);
  const loops = new Map(roots.map((_, i) => [rootOf(i), 1]));
  for (const i of vertices.keys()) loops.set(rootOf(i), loops.get(rootOf(i)) - 1);
  for (const [a] of edges) loops.set(rootOf(a), loops.get(rootOf(a)) + 1);
  const ends = vertices.filter((_, i) => edges.filter((edge) => edge.includes(i)).length === 1);
  return { loops: [...loops.values()].sort(), ends: ends.length };
}

export const pointOn = ({ points, weights }, u, v) => bezierOf(points, weights).at(u, v);

export const level = (z, reach = 3) => ({ points: [-reach, reach].map((x) => [-reach, reach].map((y) => [x, y, z])) });

/** z = x² + y², over the square from −1 to 1. */
export const BOWL = { points: [1, -1, 1].map((a, i) => [1, -1, 1].map((b, j) => [i - 1, j - 1, a + b])) };

const ARC = [
  [1, 0, 1],
  [1, 1, 1],
  [0, 1, 2],
];

/** An eighth of the unit sphere. */
export const OCTANT = {
  points: ARC.map(([x, y]) => ARC.map(([r, z]) => [x * r, y * r, z])),
  weights: ARC.map(([, , a]) => ARC.map(([, , b]) => a * b)),
};

const net = (text, denominator = "") => ({
  points: text.split(";").map((row) =>
    row.split(",").map((point) =>
      point
        .trim()
        .split(" ")
        .map((x) => x + denominator),
    ),
  ),
});

/** The three pairs of Chau's §7. */
export const CHAU = [
  [
    net(
      "1/7 0 3/5, 3/5 1/5 3/4, 1 0 7/10; 3/8 4/9 2/3, 2/3 3/4 1/3, 6/7 3/8 5/7; 1/5 6/7 4/7, 3/4 7/8 3/4, 7/8 7/9 5/8",
    ),
    net(
      "2/7 1/7 2/5, 3/5 1/10 2/3, 1 0 4/5; 3/8 4/9 2/3, 1/3 1/2 1, 5/7 3/8 2/7; 1/5 6/7 3/7, 3/4 7/8 5/8, 7/8 4/7 1/2",
    ),
  ],
  [
    "501 388 588, 347 276 479, 309 604 498; 553 454 293, 336 382 469, 775 426 137; 337 308 258, 517 0 367, 533 492 564",
    "492 335 522, 543 322 117, 346 65 620; 565 392 290, 632 469 413, 307 514 564; 602 129 274, 669 692 265, 488 219 412",
  ].map((text) => net(text, "/775")),
  [
    net(
      "0 1/7 4/5, 3/5 1/13 1/3, 1 0 4/5; 1/8 4/9 11/40, 1/3 34/65 3/4, 6/7 3/8 -16/35; 1/5 6/7 4/5, 3/4 443/520 3/8, 7/8 1 14/15",
    ),
    net("0 1/7 1/5, 3/5 1/10 1/3, 1 0 1/5; 1/8 4/9 7/8, 1/3 1/2 3/4, 6/7 3/8 1/7; 1/5 6/7 1/5, 3/4 7/8 3/8, 7/8 1 1/3"),
  ],
];

/** The height of the first example of KM's §7. */
export const HEIGHT = "3 - 2s + 2s^2 - 4t - 16s t + 16s^2 t + 4t^2 + 14s t^2 - 14s^2 t^2";

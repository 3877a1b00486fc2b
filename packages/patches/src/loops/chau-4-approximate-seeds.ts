// Chau and others, §4.3, "Application to the intersection problem", of approximate implicitization.
// Here the quartic's curve on the other patch only gives starting points for numerics/march.ts. It proves nothing.
import type { Budget } from "@topo/control";
import { RoundedPatch, fitQuartic, monomialsOn, type Grid } from "@topo/implicitize/internal";
import { transpose, type Bezier } from "../model/bezier";
import { toDouble } from "@topo/polynomial";
import { gaussMap, leanOneWay } from "./km-4-gauss-map";
import { loopSeeds, realPart } from "./numerics/complex-paths";
import { distance, inner, isInside, nearestOn, project, settleWith, type System } from "./numerics/newton";
import { planeCurve } from "./km-3-complex-tracing";

/** A piece of a patch: its square of parameters, and the control nets of x·w, y·w, z·w and w. */
interface Tile {
  box: [number, number][];
  nets: Grid[];
}

/** A quartic is trusted where its Bernstein coefficients on the tile are this small. */
const CLOSE = 1e-6;
const DEEPEST = 5;
/** A loop may cross many tiles, so all are tested along one direction: in some pair the loop turns back in it. */
const WAY = [0.48, 0.6, 0.64];

function half(row: readonly number[], upper: number): number[] {
  const result = [];
  for (let work = upper ? row.toReversed() : row; work.length; work = work.slice(1).map((x, i) => (x + work[i]) / 2))
    result.push(work[0]);
  return upper ? result.reverse() : result;
}

const quarters = ({ box, nets }: Tile): Tile[] =>
  [
    [0, 0],
    [0, 1],
    [1, 0],
    [1, 1],
  ].map((upper) => ({
    box: box.map(([low, high], axis) => (upper[axis] ? [(low + high) / 2, high] : [low, (low + high) / 2])),
    nets: nets.map((net) =>
      transpose(transpose(net.map((row) => half(row, upper[1]))).map((row) => half(row, upper[0]))),
    ),
  }));

const boundsOf = ({ nets }: Tile): number[][] =>
  nets.slice(0, 3).map((net) => {
    const values = net.flatMap((row, i) => row.map((x, j) => x / nets[3][i][j]));
    return [Math.min(...values), Math.max(...values)];
  });

/** Bernstein coefficients as those of powers of 2t − 1. */
function centred(row: readonly number[]): number[] {
  if (row.length === 1) return [...row];
  const [low, high] = [centred(row.slice(0, -1)), centred(row.slice(1))];
  return row.map((_, i) => ((low[i] ?? 0) + (high[i] ?? 0) + (high[i - 1] ?? 0) - (low[i - 1] ?? 0)) / 2);
}

/** The quartic of one tile on the other, as a plane curve, and how well it fits. Both are first moved into a cube about the one. */
function quarticOn(own: Tile, other: Tile, variant: "dokken" | "conics"): { sheet: RoundedPatch; residual: number } {
  const bounds = boundsOf(own);
  const radius = Math.max(...bounds.map(([low, high]) => high - low)) / 2;
  const [first, second] = [own, other].map(({ nets }) =>
    nets.map((net, k) =>
      net.map((row, i) =>
        row.map((x, j) => (k < 3 ? (x - (nets[3][i][j] * (bounds[k][0] + bounds[k][1])) / 2) / radius : x)),
      ),
    ),
  );
  const { coefficients, residual } = fitQuartic(first, variant);
  const monomials = monomialsOn(second.map((net) => transpose(transpose(net.map(centred)).map(centred))));
  const net = monomials[0].map((row, i) =>
    row.map((_, j) =>
      inner(
        coefficients,
        monomials.map((grid) => grid[i][j]),
      ),
    ),
  );
  // Noise in place of a zero would add branches from infinity.
  const noise = 1e-13 * Math.max(...net.flat().map(Math.abs));
  return { sheet: new RoundedPatch([net.map((row) => row.map((x) => (Math.abs(x) > noise ? x : 0)))]), residual };
}

/**
 * Both patches are subdivided, until their boxes are apart, their normals rule out a loop, or the
 * quartic fits. Each point of the approximate curve is then moved to the true one, or dropped as a phantom.
 */
export function approximateSeeds(
  patches: readonly Bezier[],
  system: System,
  variant: "dokken" | "conics",
  budget: Budget,
): number[][] {
  const normals = patches.map((patch) => gaussMap(patch, budget));
  const seeds: number[][] = [];
  const visit = (tiles: Tile[], depth: number): void => {
    const [a, b] = tiles.map(boundsOf);
    if (a.some(([low, high], k) => low > b[k][1] + 1e-12 || high < b[k][0] - 1e-12)) return;
    const sides = [0, 1, 2, 3].flatMap((axis) =>
      [0, 1].filter((end) => tiles[axis >> 1].box[axis & 1][end] === end).map((end) => [axis, end]),
    );
    const mayLoop = !leanOneWay(
      normals[0].over(tiles[0].box),
      normals[1].over(tiles[1].box),
      budget,
      depth ? WAY : undefined,
    );
    const needed = [0, 1].filter((k) => (mayLoop && k) || sides.some(([axis]) => axis >> 1 === k));
    budget.spend(30_000 * needed.length);
    const fits = needed.map((k) => quarticOn(tiles[1 - k], tiles[k], variant));
    if (depth < DEEPEST && fits.some(({ residual }) => residual > CLOSE)) {
      for (const first of quarters(tiles[0]))
        for (const second of quarters(tiles[1])) visit([first, second], depth + 1);
      return;
    }
    needed.forEach((k, i) => {
      const curve = planeCurve(fits[i].sheet);
      const lift = (local: number[], axis?: number): void => {
        const start = tiles.flatMap(({ box }, own) =>
          box.map(([low, high], j) => low + (high - low) * (own === k ? local[j] : 0.5)),
        );
        const near = nearestOn(system, start, k);
        const seed = axis === undefined ? project(system, near) : settleWith(system, near, [axis]);
        if (seed && isInside(seed, 1e-9) && seeds.every((known) => distance(known, seed) > 1e-9)) seeds.push(seed);
      };
      for (const [axis, end] of sides)
        if (axis >> 1 === k) for (const point of curve.fibre(axis & 1, end, true)) lift(realPart(point), axis);
      if (!mayLoop || !k) return;
      const borders = [0, 1, 2, 3].flatMap((side) => curve.fibre(side >> 1, side & 1, true).map(realPart));
      for (const point of [...borders, ...loopSeeds(curve, budget)]) lift(point);
    });
  };
  const whole = ({ net }: Bezier): Tile => ({
    box: [
      [0, 1],
      [0, 1],
    ],
    nets: [0, 1, 2, 3].map((k) => net.map((row) => row.map((point) => toDouble(point[k].div(net[0][0][3]))))),
  });
  visit(patches.map(whole), 0);
  return seeds;
}

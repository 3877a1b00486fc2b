// Generated models: surfaces of revolution in doubles, as a modeller makes them, and bumpy strips of any length.
import { bezierPatches, type Nurbs, type Patch } from "@topo/topo";
import { noise } from "../families";

/** The unit circle from the top, as x, y and a weight, in four rational arcs. Sines and cosines leave it rounded. */
const CIRCLE = Array.from({ length: 9 }, (_, k) => {
  const weight = k % 2 ? Math.SQRT1_2 : 1;
  return [Math.sin((k * Math.PI) / 4) / weight, Math.cos((k * Math.PI) / 4) / weight, weight];
});

const knotsOf = (count: number): number[] => [0, ...Array.from({ length: count + 1 }, (_, k) => k >> 1), count >> 1];

/** A profile of quadratic arcs, as a radius, a height and a weight, turned about z. */
const revolve = (profile: number[][]): Nurbs => ({
  degreeU: 2,
  degreeV: 2,
  knotsU: knotsOf(profile.length),
  knotsV: knotsOf(CIRCLE.length),
  controlPoints: profile.map(([radius, height]) => CIRCLE.map(([x, y]) => [radius * x, radius * y, height])),
  weights: profile.map((point) => CIRCLE.map(([, , weight]) => weight * point[2])),
});

export const torus = (major: number, minor: number): Nurbs =>
  revolve(CIRCLE.map(([x, y, weight]) => [major + minor * x, minor * y, weight]));

export const sphere = (radius: number): Nurbs =>
  revolve(CIRCLE.slice(0, 5).map(([x, y, weight]) => [radius * x, radius * y, weight]));

/** About z, or on its side about x. */
export function pipe(radius: number, reach: number, isLying = false): Nurbs {
  const upright = revolve([-reach, 0, reach].map((height) => [radius, height, 1]));
  return isLying
    ? { ...upright, controlPoints: upright.controlPoints.map((row) => row.map(([x, y, z]) => [z, x, y])) }
    : upright;
}

/** A strip is this many patches across, and its bumps repeat after this many along it. */
const [WIDTH, PERIOD] = [8, 40];

/**
 * `count` bicubic patches, smoothly joined and printed to six decimals. The bumps repeat, so ten times the patches have
 * ten times the curves. `shift` keeps the seams of two strips apart.
 */
export function strip(count: number, seed: number, shift = 0): Patch[] {
  const next = noise(seed);
  const heights = Array.from({ length: PERIOD }, () => Array.from({ length: WIDTH + 3 }, next));
  const upTo = (length: number): number[] => [...Array(length).keys()];
  const rows = count / WIDTH + 3;
  const surface = {
    degreeU: 3,
    degreeV: 3,
    knotsU: upTo(rows + 4),
    knotsV: upTo(WIDTH + 7),
    controlPoints: upTo(rows).map((i) => heights[i % PERIOD].map((z, j) => [i + shift, j + shift, z])),
  };
  return bezierPatches(surface).map(({ points }) => ({
    points: points.map((row) => row.map((point) => point.map((x) => Number(x).toFixed(6)))),
  }));
}

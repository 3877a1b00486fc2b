// Recognizes two patches that share a piece of a surface, so that they are refused at once. Finding none proves nothing.
import { solveExactly } from "@topo/algebraic";
import { TopoError, type Budget } from "@topo/control";
import type { Bezier } from "../model/bezier";
import { dot, minus, type Vector } from "../model/directions";
import { difference, sidesOf } from "../model/patch-equations";

/** Places with no simple ratio to anything. Those near the ends find a narrow overlap along a border. */
const SAMPLES = [0.00190734, 0.13827401, 0.31415927, 0.48271936, 0.68301527, 0.85914083, 0.99811093];

/** Nearer than this in the parameters, a second place of a point is taken for the first. */
const APART = 0.05;

/** For one exact test of a point against a patch, which only hastens a refusal, so gets a few seconds of work. */
const SOLVING_WORK = 5e7;

/** Whether Gauss–Newton steps from the nearest sample reach a point, other than at the parameters `but`. */
function seemsToHold(
  patch: Bezier,
  grid: readonly { at: number[]; point: Vector }[],
  target: Vector,
  but: number[],
): boolean {
  const gap = (point: Vector): number => Math.hypot(...minus(point, target));
  const isOther = ([u, v]: readonly number[]): boolean => !(Math.hypot(u - but[0], v - but[1]) < APART);
  let [u, v] = grid.filter(({ at }) => isOther(at)).reduce((a, b) => (gap(a.point) < gap(b.point) ? a : b)).at;
  for (let step = 0; step < 12; step++) {
    const point = patch.at(u, v);
    const [a, b, miss] = [patch.at(u + 1e-7, v), patch.at(u, v + 1e-7), target].map((other) => minus(other, point));
    const determinant = (dot(a, a) * dot(b, b) - dot(a, b) ** 2) * 1e7;
    u += (dot(miss, a) * dot(b, b) - dot(miss, b) * dot(a, b)) / determinant;
    v += (dot(miss, b) * dot(a, a) - dot(miss, a) * dot(a, b)) / determinant;
  }
  const isInside = Math.min(u, v, 1 - u, 1 - v) > 0 && isOther([u, v]);
  return isInside && gap(patch.at(u, v)) <= 1e-12 * Math.hypot(...target, gap(grid[0].point));
}

/** Whether a point of one patch, with arbitrary parameters, lies exactly on the other; or twice on the same. */
function overlaps(first: Bezier, second: Bezier, budget: Budget): boolean {
  const places = SAMPLES.flatMap((r) => SAMPLES.map((s) => [r, s + 1e-8 * Math.round(900 * r)]));
  const isSame = first === second;
  const holds = (own: Bezier, other: Bezier): boolean => {
    const grid = places.map((at) => ({ at, point: own.at(at[0], at[1]) }));
    const likely = places.filter((at) => seemsToHold(own, grid, other.at(at[0], at[1]), isSame ? at : []));
    return likely.slice(0, 2).some(([r, s]) => {
      const equations = difference(own, other, budget).map((p) =>
        p.substitute("r", r, budget).substitute("s", s, budget).over(["u", "v"]),
      );
      const count = budget.within(
        SOLVING_WORK,
        (part) => solveExactly(equations, { box: sidesOf(2), budget: part }).length,
      );
      return (count ?? 0) > Number(isSame);
    });
  };
  return holds(first, second) || (!isSame && holds(second, first));
}

export function refuseOverlap(first: Bezier, second: Bezier, budget: Budget): void {
  if (!overlaps(first, second, budget)) return;
  throw new TopoError(
    "not-a-curve",
    `${first === second ? "the patch overlaps itself" : "the patches overlap"} in a piece of a surface`,
  );
}

// Two faces of exact models that touch only along borders of one, or that are parts of one quadric. The other's implicit
// equation shows that, and walls through the borders draw it. Proof: docs/proofs/patches.md#touching-along-borders.
import type { Budget } from "@topo/control";
import { equationOn, implicitEquation } from "@topo/implicitize";
import type { Polynomial } from "@topo/polynomial";
import { isolateSolutions } from "@topo/projected-polyhedron";
import type { Bezier } from "../model/bezier";
import { MOST_IMPLICIT, sidesOf, withoutBorders } from "../model/patch-equations";
import type { Job } from "../model/piece";

/** What is left of the equation is small only beside another tangency, which this route cannot prove anyway. */
const MOST_ITERATIONS = 300;

const equations = new WeakMap<Bezier, Polynomial>();

/** A face meets several others, so its equation is kept. */
function implicitOf(patch: Bezier, budget: Budget): Polynomial {
  const known = equations.get(patch) ?? implicitEquation(patch.coordinates, { budget });
  equations.set(patch, known);
  return known;
}

const vanishesOn = (p: Polynomial, side: number, budget: Budget): boolean =>
  p.substitute(side >> 1 ? "v" : "u", side & 1, budget).isZero;

/**
 * The sides, 0 to 7, that are proved to hold every common point; or "area" for parts of one quadric, which have nothing
 * else in common than their overlap. Undefined where neither is proved.
 */
export function sidesInCommon({ patches, poles }: Job, budget: Budget): number[] | "area" | undefined {
  for (const own of [0, 1].sort((i, j) => patches[1 - i].degree - patches[1 - j].degree)) {
    if (patches[1 - own].degree > MOST_IMPLICIT) break;
    const implicit = implicitOf(patches[1 - own], budget);
    const onOwn = equationOn(implicit, patches[own].coordinates, { budget });
    if (onOwn.isZero) return implicit.totalDegree <= 2 ? "area" : undefined;
    const sides = [0, 1, 2, 3].filter((side) => vanishesOn(onOwn, side, budget));
    const curved = sides.filter((side) => !poles.includes(4 * own + side));
    // A pole is drawn only as the end of a border.
    if (sides.some((side) => !curved.includes(side) && curved.every((other) => other >> 1 === side >> 1))) continue;
    const { certified, points } = isolateSolutions(withoutBorders([onOwn], budget), sidesOf(2), {
      budget,
      iterations: MOST_ITERATIONS,
    });
    if (certified && !points.length) return curved.map((side) => 4 * own + side);
  }
  return undefined;
}

// Chau and others, §3, "A resultant-based approach", and §6.1, "Resultant-based method", for self-intersections: the curve
// is projected to a plane by a resultant, traced there, and lifted. Nothing is proved.
// Where it departs from the paper is in docs/methods.md#resultant.
import type { Budget } from "@topo/control";
import { intersectionResultant, selfIntersectionResultant } from "@topo/implicitize";
import { cross } from "@topo/implicitize/internal";
import { Polynomial, divideExactly, gcd, resultant, squareFreePart } from "@topo/polynomial";
import { Bezier, transpose } from "../model/bezier";
import { tangent, withoutBorders } from "../model/patch-equations";
import type { Piece, Settings } from "../model/piece";
import { Lifter, liftPoint } from "./chau-3.2-lifting";
import { ProjectedCurve } from "./chau-3.2-projected-curve";
import { march, swap, type Course } from "./numerics/march";
import { isInside, settleWith } from "./numerics/newton";
import { count, type Tally } from "./numerics/tally";
import { unitRoots } from "./numerics/unit-roots";

/** Of the resultant in each parameter. One of lower degree may fold a loop into a segment, as for two graphs over a plane. */
const GENERIC_DEGREE = 16;
/** Far enough to tell a curve over one point of the plane from a point at which two parameter lines touch. */
const NUDGE = 0.01;

/** The projection on two of the parameters u, v, r and s. What is costly is found when it is first wanted. */
class Shadow {
  #equation: Polynomial | undefined;
  #curve: ProjectedCurve | undefined;

  constructor(
    readonly axes: readonly number[],
    private readonly eliminate: () => Polynomial,
    private readonly budget: Budget,
  ) {}

  /** Each factor once, which is what §7.3 factors the resultant for where the patches touch. */
  get equation(): Polynomial {
    return (this.#equation ??= squareFreePart(this.eliminate(), { budget: this.budget }));
  }

  get curve(): ProjectedCurve {
    return (this.#curve ??= new ProjectedCurve(this.equation, this.budget));
  }

  /** The points of the curve over the sides of the square. */
  boundary(course: Course): number[][] {
    const [inner] = withoutBorders([this.equation], this.budget);
    const points = [0, 1].flatMap((side) => [
      ...inner.variables.flatMap((name, k) =>
        unitRoots(inner.substitute(name, side, this.budget), this.budget).map((t) => (k ? [t, side] : [side, t])),
      ),
      [side, 0],
      [side, 1],
    ]);
    this.budget.spend(5000 * points.length);
    return points.flatMap((point) => liftPoint(course, this.axes, point));
  }

  /** Whether the curve through a point has that one shadow: a parameter line that both patches share. */
  collapses(point: readonly number[], { system }: Course): boolean {
    const free = [0, 1, 2, 3].filter((axis) => !this.axes.includes(axis));
    return free.some((axis) => {
      const start = point.with(axis, point[axis] + (point[axis] < 0.5 ? NUDGE : -NUDGE));
      const moved = settleWith(system, start, [...this.axes, axis]);
      return moved && isInside(moved, 0);
    });
  }
}

/** The shadows to try, best first, and the points in which the curve meets the sides of the box. */
interface Plan {
  shadows: Shadow[];
  boundary: number[][];
  /** Further places at which to cut a shadow's arcs: values of its first parameter, and polynomials in that. */
  cuts(shadow: Shadow): number[];
  events: Polynomial[];
}

function planPair(patches: readonly Bezier[], course: Course, budget: Budget): Plan {
  const onto = (...axes: number[]): Shadow => {
    const eliminate = (): Polynomial => {
      const [p, q] = patches.map((patch, k) => (axes[k] & 1 ? new Bezier(transpose(patch.net)) : patch).coordinates);
      return intersectionResultant(p, q, { budget });
    };
    return new Shadow(axes, eliminate, budget);
  };
  const all = [onto(0, 2), onto(1, 3), onto(0, 3), onto(1, 2)];
  const isGeneric = ({ equation }: Shadow): boolean => equation.degrees[0] >= GENERIC_DEGREE;
  const siblingOf = (own: Shadow): Shadow => all[all.indexOf(own) ^ 2];
  return {
    shadows: isGeneric(all[0]) ? all : all.toSorted((a, b) => b.equation.totalDegree - a.equation.totalDegree),
    boundary: all.slice(0, 2).flatMap((shadow) => shadow.boundary(course)),
    cuts: (shadow) => (isGeneric(shadow) ? [] : siblingOf(shadow).curve.criticalValues),
    events: [],
  };
}

/** A polynomial in u that vanishes at each cuspidal point, where the patch has no normal. */
function cuspidalEvent(patch: Bezier, budget: Budget): Polynomial {
  const normal = cross(tangent(patch, "u", budget), tangent(patch, "v", budget), budget);
  const common = normal.reduce((p, q) => gcd(p, q, { budget }));
  if (common.isZero) return common;
  const parts = normal.map((p) => divideExactly(p, common, { budget }) as Polynomial);
  // Two combinations of coprime polynomials are coprime, but for a few choices of the factors.
  const [f, g] = [3, -7].map((factor) => Polynomial.sum(parts.map((p, k) => p.scale(factor ** k))));
  return resultant(f, g, "v", { budget });
}

/** The shadow of P(u₁, v₁) = P(u₂, v₂) is in u₂ and v₁. */
function planSelf(patch: Bezier, course: Course, budget: Budget): Plan {
  const shadow = new Shadow([2, 1], () => selfIntersectionResultant(patch.coordinates, { budget }), budget);
  const boundary = shadow.boundary(course).flatMap((point) => [point, swap(point)]);
  return { shadows: [shadow], boundary, cuts: () => [], events: [cuspidalEvent(patch, budget)] };
}

/** Traces a shadow and lifts it. Undefined where the arcs do not fit together. */
function traceShadow(shadow: Shadow, plan: Plan, lifter: Lifter): Piece | undefined {
  const { curve, axes } = shadow;
  const border = plan.boundary.map((point) => axes.map((axis) => point[axis]));
  // Once it is cut where the curve leaves the box, an arc is a phantom either everywhere or nowhere.
  const arcs = curve.arcs([...border.map(([x]) => x), ...plan.cuts(shadow)], plan.events);
  if (!arcs.every((arc) => lifter.draw(arc))) return undefined;
  if (!curve.verticalArcs([...border, ...lifter.ends]).every((arc) => lifter.draw(arc))) return undefined;
  for (const point of [...plan.boundary, ...curve.multiplePoints().flatMap((own) => lifter.over(own))])
    lifter.keep(point);
  return lifter.finish() ? lifter.piece : undefined;
}

/** The method `resultant`. If no shadow serves, the points found on them start Newton's marching in four parameters. */
export function traceByResultant(patches: readonly Bezier[], course: Course, settings: Settings): Piece {
  const { budget } = settings;
  const plan = course.unordered ? planSelf(patches[0], course, budget) : planPair(patches, course, budget);
  const tally: Tally = {};
  budget.begin("tracing");
  for (const shadow of plan.shadows) {
    const isUsable = course.unordered || !plan.boundary.some((point) => shadow.collapses(point, course));
    const piece = isUsable && traceShadow(shadow, plan, new Lifter(shadow.axes, course, tally, settings));
    if (piece) return piece;
    count(tally, "projection:abandoned");
  }
  const middles = plan.shadows.flatMap(({ curve, axes }) =>
    curve.arcs([]).flatMap((arc) => {
      budget.spend(5000);
      return liftPoint(course, axes, arc.at(0.5));
    }),
  );
  return march(course, [...plan.boundary, ...middles], 4, settings, tally);
}

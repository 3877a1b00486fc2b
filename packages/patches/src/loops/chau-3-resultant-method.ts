// Chau and others, §3, "A resultant-based approach", and §6.1, "Resultant-based method", for self-intersections: the curve
// is projected to a plane by a resultant, traced there, and lifted. Nothing is proved.
// Where it departs from the paper is in docs/methods.md#resultant.
import type { Budget } from "@topo/control";
import { intersectionResultant, selfIntersectionResultant } from "@topo/implicitize";
import { RoundedPatch } from "@topo/implicitize/internal";
import { squareFreePart, type Polynomial } from "@topo/polynomial";
import { Bezier, transpose } from "../model/bezier";
import { withoutBorders } from "../model/patch-equations";
import type { Piece, Settings } from "../model/piece";
import { JOINED, Lifter } from "./chau-3.2-lifting";
import { ProjectedCurve, type Arc } from "./chau-3.2-projected-curve";
import { byCramer, cuspidalEvent } from "./chau-6.1-self-intersection";
import { gapOf, march, swap, type Course } from "./numerics/march";
import { complete, distance, isInside, settleWith } from "./numerics/newton";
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
    private readonly course: Course,
    private readonly budget: Budget,
    /** A point over one of the plane, where a formula gives it. */
    private readonly guess?: (point: readonly number[]) => number[],
  ) {}

  /** Each factor once, which is what §7.3 factors the resultant for where the patches touch. */
  get equation(): Polynomial {
    return (this.#equation ??= squareFreePart(this.eliminate(), { budget: this.budget }));
  }

  get curve(): ProjectedCurve {
    return (this.#curve ??= new ProjectedCurve(this.equation, this.budget));
  }

  /** The points of the curve in the box over one of the plane. A point of a patch paired with itself is not one. */
  lift(point: readonly number[]): number[][] {
    const { axes, course } = this;
    this.budget.spend(5000);
    const found = complete(
      course.system,
      [0, 1, 2, 3].map((i) => point[axes.indexOf(i)] ?? NaN),
    );
    const own = this.guess && settleWith(course.system, this.guess(point), axes);
    if (own && isInside(own, 1e-9) && found.every((known) => distance(known, own) > JOINED)) found.push(own);
    return found.filter((lifted) => !course.unordered || gapOf(lifted) > JOINED);
  }

  /** The points of the curve over the sides of the square. */
  get boundary(): number[][] {
    const [inner] = withoutBorders([this.equation], this.budget);
    const points = [0, 1].flatMap((side) => [
      ...inner.variables.flatMap((name, k) =>
        unitRoots(inner.substitute(name, side, this.budget), this.budget).map((t) => (k ? [t, side] : [side, t])),
      ),
      [side, 0],
      [side, 1],
    ]);
    return points.flatMap((point) => this.lift(point));
  }

  /** Whether the curve through a point has that one shadow: a parameter line that both patches share. */
  collapses(point: readonly number[]): boolean {
    const free = [0, 1, 2, 3].filter((axis) => !this.axes.includes(axis));
    return free.some((axis) => {
      const start = point.with(axis, point[axis] + (point[axis] < 0.5 ? NUDGE : -NUDGE));
      const moved = settleWith(this.course.system, start, [...this.axes, axis]);
      return moved && isInside(moved, 0);
    });
  }
}

/** The shadows to try, best first, and the points in which the curve meets the sides of the box. */
interface Plan {
  shadows: Shadow[];
  boundary: number[][];
  /** For a shadow that may be folded, the other one with its first parameter, which shows where the folds are. */
  siblings(shadow: Shadow): Shadow[];
  /** Polynomials in that parameter, at whose roots arcs are cut too. */
  events: Polynomial[];
}

function planPair(patches: readonly Bezier[], course: Course, budget: Budget): Plan {
  const onto = (...axes: number[]): Shadow => {
    const eliminate = (): Polynomial => {
      const [p, q] = patches.map((patch, k) => (axes[k] & 1 ? new Bezier(transpose(patch.net)) : patch).coordinates);
      return intersectionResultant(p, q, { budget });
    };
    return new Shadow(axes, eliminate, course, budget);
  };
  const all = [onto(0, 2), onto(1, 3), onto(0, 3), onto(1, 2)];
  const isGeneric = ({ equation }: Shadow): boolean => equation.degrees[0] >= GENERIC_DEGREE;
  return {
    shadows: isGeneric(all[0]) ? all : all.toSorted((a, b) => b.equation.totalDegree - a.equation.totalDegree),
    boundary: all.slice(0, 2).flatMap((shadow) => shadow.boundary),
    siblings: (shadow) => (isGeneric(shadow) ? [] : [all[all.indexOf(shadow) ^ 2]]),
    events: [],
  };
}

/** The shadow of P(u₁, v₁) = P(u₂, v₂) is in u₂ and v₁. */
function planSelf(patch: Bezier, course: Course, budget: Budget): Plan {
  const sheet = RoundedPatch.of(patch.coordinates);
  const eliminate = (): Polynomial => selfIntersectionResultant(patch.coordinates, { budget });
  const shadow = new Shadow([2, 1], eliminate, course, budget, (point) => byCramer(sheet, point));
  const boundary = shadow.boundary.flatMap((point) => [point, swap(point)]);
  return { shadows: [shadow], boundary, siblings: () => [], events: [cuspidalEvent(patch, budget)] };
}

/** Traces a shadow and lifts it. Undefined where the arcs do not fit together. */
function traceShadow(shadow: Shadow, plan: Plan, lifter: Lifter): Piece | undefined {
  const [{ curve, axes }, siblings] = [shadow, plan.siblings(shadow)];
  const border = plan.boundary.map((point) => axes.map((axis) => point[axis]));
  // Once it is cut where the curve leaves the box, an arc is a phantom either everywhere or nowhere.
  const cuts = [...border.map(([x]) => x), ...siblings.flatMap((sibling) => sibling.curve.criticalValues)];
  const draw = (arc: Arc): boolean => lifter.draw(arc, shadow.lift(arc.at(0.5)));
  if (!curve.arcs(cuts, plan.events).every(draw)) return undefined;
  if (!curve.verticalArcs([...border, ...lifter.ends]).every(draw)) return undefined;
  const multiple = [shadow, ...siblings].flatMap((own) => own.curve.multiplePoints().flatMap((x) => own.lift(x)));
  for (const point of [...plan.boundary, ...multiple]) lifter.keep(point);
  return lifter.finish() ? lifter.piece : undefined;
}

/** The method `resultant`. If no shadow serves, the points found on them start Newton's marching in four parameters. */
export function traceByResultant(patches: readonly Bezier[], course: Course, settings: Settings): Piece {
  const { budget } = settings;
  const plan = course.unordered ? planSelf(patches[0], course, budget) : planPair(patches, course, budget);
  const tally: Tally = {};
  budget.begin("tracing");
  for (const shadow of plan.shadows) {
    const isUsable = course.unordered || !plan.boundary.some((point) => shadow.collapses(point));
    const piece = isUsable && traceShadow(shadow, plan, new Lifter(shadow.axes, course, tally, settings));
    if (piece) return piece;
    count(tally, "projection:abandoned");
  }
  const middles = plan.shadows.flatMap((shadow) => shadow.curve.arcs([]).flatMap((arc) => shadow.lift(arc.at(0.5))));
  return march(course, [...plan.boundary, ...middles], 4, settings, tally);
}

// What every route to a curve is given, and the traits of the problem by which a route tells whether it applies.
import type { Topology } from "@topo/complex";
import type { Budget, KernelName, TopoError } from "@topo/control";
import type { Route } from "@topo/control/internal";
import type { ExactRange } from "@topo/interval";
import { factor, type Polynomial } from "@topo/polynomial";
import { PlaneProjection } from "@topo/stratification/internal";
import type { Effort, Welded } from "@topo/subdivision/internal";
import { graphOf, type Graph } from "../sweep/graph";

/** A plane curve is small up to this work in its discriminant, as at degree 16, and this many tolerances across the box. */
const SMALL_WORK = 3e4;
const SMALL_FINENESS = 1e5;
/** Past this work in a discriminant, factors are looked for, since theirs and their resultants are far smaller. */
const WORTH_FACTORING = 1e6;
/** Substitutions that take longer give a plane curve that is too large to sweep. */
const GRAPH_WORK = 1e6;

export type CurveRoute = Route<CurveTask, Topology>;

export class CurveTask {
  /** The greatest total degree. */
  readonly degree: number;
  /** The box's longest side. */
  readonly side: number;
  /** The refusal of the tolerance, if subdivision would make too many vertices at it. */
  oversize: TopoError | undefined;
  /** The blocks that were finished, if the time ran out among them. */
  blocks: Welded | undefined;
  #graph: [Graph | undefined] | undefined;
  #factors: Polynomial[] | undefined;
  #projection: PlaneProjection | undefined;

  constructor(
    readonly equations: readonly Polynomial[],
    readonly box: readonly ExactRange[],
    readonly effort: Effort,
    readonly kernel: KernelName | undefined,
    /** Whether all of it is to be proved: the equations are square-free, and no `epsilon` is given. */
    readonly seeksProof: boolean,
  ) {
    this.degree = Math.max(...equations.map(({ totalDegree }) => totalDegree));
    this.side = Math.max(...box.map(({ width }) => width));
  }

  /** How many tolerances the box is across. */
  get fineness(): number {
    return this.side / this.effort.tolerance;
  }

  /** With any other number of equations, subdivision can prove only that there is nothing. */
  get isCompleteIntersection(): boolean {
    return this.equations.length === this.box.length - 1;
  }

  /** About the work of the discriminant that a sweep in the plane starts with; Infinity where there is no such sweep. */
  sweepWork(budget: Budget): number {
    return this.seeksProof && this.isRationalPlane ? this.#whole(budget).discriminant.work : Infinity;
  }

  /** Whether that sweep costs no more than subdivision would. One who listens for cells is given cells, where they prove it. */
  isSmallPlane(budget: Budget): boolean {
    return this.#isSmall(this.sweepWork(budget));
  }

  /** A rational curve in space as a graph over a plane one, if it plainly is one. */
  graph(budget: Budget): Graph | undefined {
    const { equations, box, seeksProof } = this;
    const isEligible = seeksProof && box.length > 2 && equations.every((p) => !p.radicands.length);
    return (this.#graph ??= [
      isEligible ? budget.within(GRAPH_WORK, (part) => graphOf(equations, part)) : undefined,
    ])[0];
  }

  isSmallGraph(budget: Budget): boolean {
    return this.#isSmall(this.graph(budget)?.projection.discriminant.work ?? Infinity);
  }

  #isSmall(work: number): boolean {
    return this.fineness <= SMALL_FINENESS && !this.effort.onCell && work <= SMALL_WORK;
  }

  /** The irreducible factors of a plane curve. */
  factors(budget: Budget): Polynomial[] {
    return (this.#factors ??= factor(this.equations[0], { budget }).factors.map((power) => power.factor));
  }

  /** A rational plane curve, made ready for its sweep: by its factors, where that is less work. */
  projection(budget: Budget): PlaneProjection {
    const whole = this.#whole(budget);
    const { work } = whole.discriminant;
    const factors =
      work > WORTH_FACTORING && budget.within(Math.min(work, budget.usualWork) / 4, (part) => this.factors(part));
    const parted = factors && factors.length > 1 && new PlaneProjection(this.equations[0], whole.axis, budget, factors);
    return parted && parted.discriminant.work < work ? parted : whole;
  }

  /** Its fibres are in the variable of the lesser degree. */
  #whole(budget: Budget): PlaneProjection {
    const [f] = this.equations;
    return (this.#projection ??= new PlaneProjection(f, Number(f.degrees[1] <= f.degrees[0]), budget));
  }

  /** Whether it is one equation in two variables, with no square root. */
  get isRationalPlane(): boolean {
    return this.box.length === 2 && this.isCompleteIntersection && !this.equations[0].radicands.length;
  }
}

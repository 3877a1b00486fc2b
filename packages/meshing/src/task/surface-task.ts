// What every route to a surface is given, what the routes learn for each other, and what one gives back.
import type { Bounds, Complex } from "@topo/complex";
import type { Budget, KernelName } from "@topo/control";
import type { Route } from "@topo/control/internal";
import type { ExactRange } from "@topo/interval";
import { factor, type Polynomial } from "@topo/polynomial";
import { SingularSet } from "@topo/stratification/internal";
import type { Effort, Welded } from "@topo/subdivision/internal";
import type { Cone } from "../cones/cone-cells";
import type { PointSearch } from "../cones/search/point-search";
import type { Tangency } from "../cones/search/tangencies";
import type { Mesh, PackedMesh } from "../mesh/mesh";

/** Past this total degree exact algebra would take minutes, so it is not begun. */
const MOST_EXACT_DEGREE = 16;
/** Factors only open a quicker route, so they get a few seconds of work. Past it, the surface is treated as one sheet. */
const FACTORING_WORK = 5e7;
/** Up to this degree, and this many tolerances across the box, a projection takes well under a second. */
const CHEAP_DEGREE = 4;
const CHEAP_FINENESS = 200;

/** Triangles that are yet to be improved. */
export interface Meshed {
  mesh: Mesh | PackedMesh;
  unproved: Bounds[];
  stats: Record<string, number>;
  /** Whether it comes from a projection, and has many more triangles than it needs. */
  lifted?: boolean;
}

/** Triangles in their last form. `singular` are the points of the strata, and `creases` the edges of the singular curves. */
export interface Finished {
  complex: Complex;
  singular: number[];
  creases: number[];
  unproved: Bounds[];
  stats: Record<string, number>;
}

export interface SurfaceRoute extends Route<SurfaceTask, Meshed | Finished> {
  /** Whether it takes long enough for the caller to be shown a fine draft first. */
  isSlow?: boolean;
}

export class SurfaceTask {
  /** The cells that are proved to be cones. */
  cones: Cone[] = [];
  /** The search for singular points, once it has been made in the whole box. */
  search: PointSearch | undefined;
  /** Whether a search has stopped at its first singular point, to leave the rest to blocks. */
  hasMetSingularPoint = false;
  /** Whether a first walk has ended in a small cell on the boundary of the box. */
  isStuckAtWall = false;
  /** The points at which the surface is tangent to the box, once they are solved for; null where they are not finitely many. */
  tangencies: Tangency[] | null | undefined;
  /** The blocks that were finished, if the time ran out among them. */
  blocks: Welded | undefined;
  #singular: SingularSet | undefined;
  #factors: Polynomial[] | undefined;

  constructor(
    readonly f: Polynomial,
    readonly box: readonly ExactRange[],
    readonly effort: Effort,
    readonly kernel: KernelName | undefined,
    /** Whether all of it is to be proved: f is square-free, and no `epsilon` is given. */
    readonly seeksProof = false,
  ) {}

  /** The box's longest side. */
  get side(): number {
    return Math.max(...this.box.map(({ width }) => width));
  }

  get mayGoExact(): boolean {
    return this.seeksProof && this.f.totalDegree <= MOST_EXACT_DEGREE;
  }

  /** Whether projecting costs less than many undecided cells. */
  get isCheapToProject(): boolean {
    const { f, effort, side } = this;
    return f.totalDegree <= CHEAP_DEGREE && !f.radicands.length && CHEAP_FINENESS * effort.tolerance >= side;
  }

  get singular(): SingularSet {
    return (this.#singular ??= new SingularSet(this.f, this.box));
  }

  /** The irreducible factors, up to a constant; the polynomial itself where they are too much work. */
  factors(budget: Budget): Polynomial[] {
    return (this.#factors ??= budget.within(FACTORING_WORK, (part) =>
      factor(this.f, { budget: part }).factors.map((power) => power.factor),
    ) ?? [this.f]);
  }
}

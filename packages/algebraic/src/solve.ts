// The real solutions of a system: as exact points, or as doubles by subdivision with exact algebra behind it.
// None is missed or repeated, or else the boxes are named. Proof: docs/proofs/algebra.md#real-solutions.
import { readBox, type BoxLike, type ParseOptions, type Polynomials } from "@topo/polynomial";
import { commonVariables, readSystem } from "@topo/polynomial/internal";
import { isolateSolutions, type Solutions, type SystemOptions } from "@topo/projected-polyhedron";
import { comparePoints } from "@topo/projected-polyhedron/internal";
import { solveAll } from "./all-solutions";
import type { AlgebraicPoint } from "./point";

export interface ExactOptions extends ParseOptions {
  /** A closed box. Without one, even the complex solutions must be finite in number. */
  box?: BoxLike;
}

/** The distinct real solutions, as exact points. Where they are infinite it throws `not-finite`. */
export function solveExactly(system: Polynomials, options: ExactOptions = {}): AlgebraicPoint[] {
  const { polynomials: equations, sides, budget } = readSystem(system, options?.box || [], options);
  const variables = commonVariables(equations);
  return solveAll(equations, options.box ? readBox(sides, variables) : undefined, { budget }).points;
}

/** A first subdivision counts its own cells. In many variables each is dear, so this leaves time for exact algebra. */
const QUICK_WORK = 1e8;
/** From this many on, exact algebra is often the quicker. So each way first gets a glance, unless a strategy is asked for. */
const MANY_VARIABLES = 5;
const GLANCE_WORK = 1e6;
const EXACT_GLANCE_WORK = 1.5e7;

/**
 * The distinct real solutions in a box, as doubles. Subdivision comes first, and exact algebra only if that leaves
 * something open and no `epsilon` is given.
 */
export function solveSystem(system: Polynomials, region: BoxLike, options: SystemOptions = {}): Solutions {
  const { polynomials: equations, sides: box, budget } = readSystem(system, region, options);
  const subdivide = (): Solutions => isolateSolutions(equations, box, { ...options, budget: budget.atLeast() });
  if (options.epsilon !== undefined) return subdivide();
  const variables = commonVariables(equations);
  const search = (work: number): Solutions | undefined =>
    budget.within(work, (part) => isolateSolutions(equations, box, { ...options, budget: part, quick: true }));
  const exactly = (work: number): number[][] | undefined =>
    budget.within(work, (part) =>
      solveAll(equations, readBox(box, variables), {
        budget: part,
        kernel: options.kernel,
      }).points.map((point) => point.toNumbers({ budget: part })),
    );
  const glances = variables.length >= MANY_VARIABLES && options.strategy === undefined;
  let quick = glances ? search(GLANCE_WORK) : undefined;
  if (quick?.certified) return quick;
  let exact = glances ? exactly(EXACT_GLANCE_WORK) : undefined;
  if (!exact) quick = search(QUICK_WORK) ?? quick;
  if (quick?.certified) return quick;
  exact ??= exactly(Infinity);
  if (!exact) {
    // A system too large to subdivide is not refused where exact algebra lacked only time.
    const last = (budget.runningOut ? budget.atLeast().within(Infinity, subdivide) : subdivide()) ?? {
      points: [],
      certified: false,
      unproved: [readBox(box, variables).map((range) => range.outward)],
      stats: { iterations: 0, subdivisions: 0 },
    };
    return quick && quick.points.length > last.points.length ? quick : last;
  }
  return {
    points: exact.sort(comparePoints),
    certified: true,
    unproved: [],
    stats: quick?.stats ?? { iterations: 0, subdivisions: 0 },
  };
}

// The sets of lower dimension that bound the real zeros of an ideal in a box.
// Proof: docs/proofs/algebra.md#real-solutions.
import type { Budget } from "@topo/control";
import type { Ideal } from "@topo/groebner";
import { jacobianMinors } from "@topo/groebner/internal";
import type { ExactRange } from "@topo/interval";
import { isolateSolutions } from "@topo/projected-polyhedron";
import { facesOf, formPolynomial, type Form } from "./forms";

/** Cells, and work, for a look that only saves exact algebra. An empty box usually shows in a few cells. */
const LOOK_CELLS = 100;
const LOOK_WORK = 2e7;

/** Whether a short subdivision proves that an ideal has no real zero in a box. */
export function plainlyMisses(ideal: Pick<Ideal, "generators">, box: readonly ExactRange[], budget: Budget): boolean {
  const sides = box.map(({ ends }) => ends);
  const found = ideal.generators.length
    ? budget.within(LOOK_WORK, (part) =>
        isolateSolutions(ideal.generators, sides, { budget: part, iterations: LOOK_CELLS }),
      )
    : undefined;
  return !!found?.certified && !found.points.length;
}

/** The zeros on each face of a box, without the components that lie wholly in that face. The ideal must be radical. */
export function onFaces(ideal: Ideal, dimension: number, box: readonly ExactRange[], budget: Budget): Ideal[] {
  return facesOf(box, ideal.variables).flatMap(({ equation: face, bounds }) => {
    if (plainlyMisses(ideal, bounds, budget)) return [];
    const section = ideal.add([face]);
    return section.dimension({ budget }) < dimension ? section : ideal.saturate([face], { budget }).add([face]);
  });
}

/**
 * For a radical ideal whose components have as many dimensions as there are forms: ideals of lower dimension, outside
 * whose zeros the forms map the real set in the box openly. Undefined where the forms are not general enough.
 */
export function frontier(
  ideal: Ideal,
  forms: readonly Form[],
  box: readonly ExactRange[],
  budget: Budget,
): Ideal[] | undefined {
  const { variables } = ideal;
  const fixed = forms.map((form) => formPolynomial(form, variables));
  const polar = ideal.add(jacobianMinors(ideal.basis("grevlex", { budget }), fixed, variables.length, budget));
  return polar.dimension({ budget }) < forms.length ? [polar, ...onFaces(ideal, forms.length, box, budget)] : undefined;
}

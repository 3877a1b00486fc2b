// The real roots of one polynomial.
import { realRoots } from "@topo/descartes";
import { distinctRoots, readUnivariate } from "@topo/descartes/internal";
import { readBox } from "@topo/polynomial";
import { locate, type Solver } from "../answer";
import type { Find } from "../choose-box";

// Roots have no partial result, so a lack of time throws, rather than leave some outside the usual box.
const find: Find = (_, [f], { budget, kernel }) => {
  budget.begin("choosing a box");
  const roots = f.isZero ? undefined : realRoots(f, { budget, kernel });
  return { hull: roots?.map(({ value }) => [value]), roots };
};

export const ROOTS: Solver<"roots"> = {
  find,
  solve(posed, shared) {
    const { f, box, known, header } = locate("roots", posed, shared, find);
    const { budget, kernel } = shared;
    const roots =
      known.roots ??
      distinctRoots(readUnivariate(f, shared), readBox(box, f.variables)[0], budget, kernel).map(
        ({ root, multiplicity }) => ({
          value: root.toNumber(budget),
          multiplicity,
        }),
      );
    return {
      ...header,
      certified: true,
      unproved: [],
      vertices: roots.map(({ value }) => [value]),
      multiplicities: roots.map(({ multiplicity }) => multiplicity),
      stats: { roots: roots.length },
    };
  },
};

import { centreOf, components, type Bounds, type Topology } from "@topo/complex";
import { Budget } from "@topo/control";
import { traceCurve } from "@topo/curves";
import { realRoots } from "@topo/descartes";
import { meshSurface } from "@topo/meshing";
import { readBox, type Polynomial } from "@topo/polynomial";
import { isolateSolutions } from "@topo/projected-polyhedron";
import { boxOf, invalid, readEquations, type Kind, type Problem, type RunOptions } from "./problem";
import { FORMAT, type Result, type Results } from "./result";

/** Solves one problem. It throws a `TopoError` for a problem that it refuses. */
export function run<K extends Kind>(problem: Problem<K>, options: RunOptions = {}): Results[K] {
  const { kernel = "simd" } = options;
  if (kernel !== "simd" && kernel !== "js") throw invalid("`kernel` must be simd or js");
  const shared = { kernel, budget: Budget.from(options) };
  return answer(problem, readEquations(problem, shared), shared) as Results[K];
}

function answer(problem: Problem, polynomials: Polynomial[], shared: RunOptions): Result {
  const { kind, tolerance, epsilon, strategy } = problem;
  const { variables } = polynomials[0];
  const box = boxOf(problem, variables);
  const header = {
    format: FORMAT as typeof FORMAT,
    kind,
    equations: [...problem.equations],
    variables: [...variables],
  };
  const located = { ...header, box: readBox(box, variables).map((range) => [range.at(0), range.at(1)]) as Bounds };
  const options = { ...shared, tolerance, epsilon, strategy };
  switch (kind) {
    case "roots": {
      const roots = realRoots(polynomials[0], { ...shared, range: box[0] });
      const [vertices, multiplicities] = [
        roots.map(({ value }) => [value]),
        roots.map(({ multiplicity }) => multiplicity),
      ];
      return {
        ...located,
        kind,
        certified: true,
        unproved: [],
        vertices,
        multiplicities,
        stats: { roots: roots.length },
      };
    }
    case "system": {
      const { points, certified, unproved, stats } = isolateSolutions(polynomials, box, options);
      return { ...located, kind, certified, unproved, vertices: [...points, ...unproved.map(centreOf)], stats };
    }
    case "curve":
      return { ...located, kind, ...describe(traceCurve(polynomials, box, options)).shape };
    case "surface": {
      const { shape, triangles } = describe(meshSurface(polynomials[0], box, options));
      return { ...located, kind, ...shape, triangles };
    }
  }
}

function describe({ complex, singular, certified, unproved, stats }: Topology) {
  const { vertices, edges, triangles } = complex.toLists();
  return {
    shape: { certified, unproved, singular, components: components(complex, singular), stats, vertices, edges },
    triangles,
  };
}

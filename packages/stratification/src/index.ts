/** @module @topo/stratification */
// The exact structure of a real curve or surface in a box: its special points, and the arcs and sheets that join them.
// fibres/: a curve over one coordinate: its events, its fibres, and how its arcs join.
// surface/: the cylindrical decomposition of a surface, which `@topo/meshing` lifts to a mesh.
// curve/: the sweep of a whole curve, which `@topo/curves` draws.
// plane/: the quicker sweep of a plane curve with rational coefficients.
// strata/: what callers ask for: special points, the topological degree, polar varieties and Whitney strata.
export type { ExactBox } from "./curve/isolating-boxes";
export { countHalfBranches, topologicalDegree } from "./strata/am-sec-3.3-topological-degree";
export { criticalPoints, specialPoints, type SpecialPoint } from "./strata/special-points";
export { polarIdeal, singularIdeal, whitneyPoints } from "./strata/am-sec-5.3-whitney-strata";

/** @module @topo/stratification */
export type { ExactBox } from "./boxes";
export { countHalfBranches, topologicalDegree } from "./degree";
export { criticalPoints, specialPoints, type SpecialPoint } from "./strata";
export { polarIdeal, singularIdeal, whitneyPoints } from "./surface/whitney";

/** @module @topo/projected-polyhedron */
export { Krawczyk } from "./krawczyk";
export { comparePoints, isolateSolutions, type Solutions, type SystemOptions } from "./solve";
export type { Strategy } from "./solver";
export { Straightener } from "./straighten";

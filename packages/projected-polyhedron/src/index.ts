/** @module @topo/projected-polyhedron */
export { isolateSolutions, type Solutions, type SystemOptions } from "./solve";
export type { Strategy } from "./solver";

/** @module @topo/subdivision */
export type { ShapeOptions } from "./options";

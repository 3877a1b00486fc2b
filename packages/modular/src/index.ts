/** @module @topo/modular */
export { Field, fields } from "./field";
export { Lift, type Ratios } from "./lift";
export * as univariate from "./univariate";
export type { Residues } from "./univariate";

/** @module @topo/formats */
export type { Drawing } from "./drawing";
export { toObj } from "./obj";
export { toSvg } from "./svg";

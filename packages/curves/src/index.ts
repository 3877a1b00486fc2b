/** @module @topo/curves */
export { traceCurve } from "./trace";

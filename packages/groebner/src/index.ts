/** @module @topo/groebner */
export { Ideal, type IdealOptions, type Order } from "./ideal";

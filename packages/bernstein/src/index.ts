/** @module @topo/bernstein */
export { Converter } from "./converter";
export { evaluate, evaluationError } from "./evaluate";
export { Pool, Shape } from "./pool";
export { Tensor } from "./tensor";

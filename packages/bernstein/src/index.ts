/** @module @topo/bernstein */
export { Converter } from "./converter";
export { evaluate, evaluationError } from "./evaluate";
export { binomials, fibreConverter, roundRatios } from "./exact";
export { Pool, Shape } from "./pool";
export { SLACK, TINY, Tensor, UNIT } from "./tensor";

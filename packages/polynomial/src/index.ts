/** @module @topo/polynomial */
export { commonVariables, readBox, readLength, separationLevels, type Box } from "./box";
export { divideExactly } from "./divide";
export { gcd } from "./gcd";
export { inferVariables } from "./names";
export { parse, parseAll, type ParseOptions } from "./parse";
export { Polynomial } from "./polynomial";
export { toDouble, toFraction, type Rational } from "./rational";
export { squareFreeDecomposition, squareFreePart } from "./square-free";
export { radicandOf } from "./square-roots";
export type { Term } from "./terms";

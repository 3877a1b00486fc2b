/** @module @topo/polynomial */
export { readBox, type Box } from "./box";
export { divideExactly } from "./divide";
export { Fraction } from "./fraction";
export { gcd } from "./gcd";
export { inferVariables } from "./names";
export { parse, parseAll, type ParseOptions } from "./parse";
export { Polynomial } from "./polynomial";
export { toDouble, toFraction, type Rational } from "./rational";
export { resultant, subresultant } from "./resultant";
export { squareFreeDecomposition, squareFreePart } from "./square-free";
export type { Term } from "./terms";

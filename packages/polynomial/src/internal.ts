// What the other packages build on. It may change in any release.
export { adjoinRoots } from "./surds/adjoin";
export { commonVariables, readLength, separationLevels } from "./box";
export { toPolynomial, toPolynomials } from "./polynomial";
export { exactValue } from "./rational";
export { rowOf, withCoefficients } from "./read/framing";
export { read } from "./parse";
export type { Reading } from "./read/read-equations";
export { quote } from "./read/source";
export { checkSize } from "./read/text-size";
export { sortNames, type Need } from "./read/unknowns";
export { radicandOf } from "./surds/square-roots";
export { readSystem } from "./solver-arguments";
export { degreeOf, withExponents, withNumerator } from "./terms";
export * as dense from "./dense";
export { squareFreeFactors, liftSplit, type Part, type Power } from "./algebra/split";
export type { Dense } from "./dense";
export { planeSubresultant, resultantWork, subresultantImages, tableOf, type Table } from "./algebra/plane-resultant";

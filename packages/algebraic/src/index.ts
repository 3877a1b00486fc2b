/** @module @topo/algebraic */
export { univariateRepresentation, type UnivariateRepresentation } from "./finite";
export { AlgebraicNumber, type Sign } from "./number";
export { AlgebraicPoint } from "./point";
export { solveExactly, solveSystem, type ExactOptions } from "./solve";

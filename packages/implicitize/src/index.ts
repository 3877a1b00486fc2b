/** @module @topo/implicitize */
export { approximateEquation, type Approximation, type ApproximationOptions } from "./approximate";
export { bezoutMatrix, intersectionResultant, selfIntersectionResultant } from "./bezout";
export { dixonMatrix } from "./dixon";
export { implicitEquation } from "./equation";
export { invertPoint } from "./invert";
export { equationOn, type Parametrization } from "./parametrization";

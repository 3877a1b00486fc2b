/** @module @topo/interval */
export { DyadicInterval } from "./dyadic";
export { abs, bitLength, ceilDivide, floorDivide, gcd, integerSqrt, lcm, lehmerSteps, signOf } from "./integers";
export { Interval } from "./interval";
export { ExactRange } from "./range";
export { nextDown, nextUp, ratioToDouble, scaleByPowerOfTwo, toDyadic, type Rounding } from "./rounding";

// Arithmetic modulo primes, for the other packages and for `@topo/modular`. It may change in any release.
export { Digits } from "./modular/digits";
export { Field, fields, fourierField, isPrime } from "./modular/prime-field";
export { Lift, type Ratios } from "./modular/reconstruction";
export { determinant, rowReduce } from "./modular/row-reduction";
export * as univariate from "./modular/univariate";
export type { Residues } from "./modular/univariate";

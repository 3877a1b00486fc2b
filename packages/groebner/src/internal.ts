// What the other packages build on. It may change in any release.
export { jacobianMinors } from "./minors";
export { annihilator, leastRelation } from "./relations";
export type { Parametrization } from "./finite/guess";
export { parametrize, type FiniteOptions } from "./finite/parametrize";

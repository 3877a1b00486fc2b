// What the other packages build on. It may change in any release.
export { adjoinRoots } from "./adjoin";
export { commonVariables, readLength, separationLevels } from "./box";
export { radicandOf } from "./square-roots";
export { degreeOf, withExponents, withNumerator } from "./terms";
export * as dense from "./dense";
export type { Dense } from "./dense";

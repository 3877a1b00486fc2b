// What the other packages build on. It may change in any release.
export { adjoinRoots, type Adjoined } from "./adjoin";
export { commonVariables, readLength, separationLevels } from "./box";
export { radicandOf } from "./square-roots";

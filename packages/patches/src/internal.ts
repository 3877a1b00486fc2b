// What the other packages build on. It may change in any release.
export { readVector } from "./model/model";
export { fitPaths } from "./paths/fit/fit-paths";

// What the other packages build on. It may change in any release.
export { readVector } from "./model/model";
export { fitPaths, type PathSpline, type TrimSpline } from "./paths/fit/fit-paths";
export type { Spline } from "./paths/fit/spline";

// What the other packages build on. It may change in any release.
export { centreOf, hullOf, longestSide, mergeTouching, touches } from "./bounds";
export { ComplexBuilder, flatten, following, preceding, rowsOf } from "./complex";
export { UnionFind } from "./union-find";

/** @module @topo/complex */
export { centreOf, hullOf, longestSide, mergeBoxes, mergeTouching, touches, type Bounds } from "./bounds";
export { Complex, ComplexBuilder, type ComplexLists, type Topology } from "./complex";
export { betti, components, type Component } from "./components";
export { degrees, polylines, type Polyline } from "./polylines";
export { UnionFind } from "./union-find";

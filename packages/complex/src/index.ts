/** @module @topo/complex */
export { mergeBoxes, type Bounds } from "./bounds";
export { Complex, type ComplexLists, type Topology } from "./complex";
export { betti, components, type Component } from "./components";
export { degrees, polylines, type Polyline } from "./polylines";

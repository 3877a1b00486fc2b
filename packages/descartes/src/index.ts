/** @module @topo/descartes */
export { isolate } from "./isolate";
export { IsolatedRoot } from "./isolated-root";
export { denseCoefficients, realRoots, type RealRoot, type RootOptions } from "./real-roots";
export { countRoots, locateRoot, type Location, type Verdict } from "./sole-root";

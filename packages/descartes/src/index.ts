/** @module @topo/descartes */
export { realRoots, type RealRoot, type RootOptions } from "./real-roots";
export { countRoots, locateRoot, type Location, type Verdict } from "./sole-root";

/** @module @topo/descartes */
// Certified real roots of polynomials in one variable, by Descartes' rule of signs in the Bernstein basis.
// doubles/: the quick way, all in doubles, which proves its answer or declines.
// exact/: isolation and refinement for any integer coefficients (Alberti and Mourrain, Algorithm 2.1), on local expansions.
export { findRoots, type Root } from "./find-roots";
export { realRoots, type RealRoot, type RootOptions, type Univariate } from "./real-roots";
export { countRoots, locateRoot, type Location, type Verdict } from "./sole-root";

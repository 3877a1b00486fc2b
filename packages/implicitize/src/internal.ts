// What the other packages build on. It may change in any release.
export { cross, dot, planeThrough } from "./vectors";
export { Dixon } from "./km-2.1-dixon-matrix";
export { fitQuartic, monomialsOn, type Grid } from "./fit-quartic";
export { leastSquares } from "./least-squares";
export { RoundedPatch, centred } from "./rounded-patch";

// What the other packages build on. It may change in any release.
export { cross, dot, planeThrough } from "./vectors";
export { Dixon } from "./dixon";
export { fitQuartic, monomialsOn, type Grid } from "./fit";
export { leastSquares } from "./least-squares";
export { Sheet } from "./sheet";

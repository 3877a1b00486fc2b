// What the other packages build on. It may change in any release.
export { boundCurvature } from "./tensor/curvature";
export { bernsteinGrid, fibreConverter, roundRatios } from "./convert/in-integers";
export { binomialWeights, binomials } from "./tensor/binomials";
export { SLACK, TINY, UNIT } from "./tensor/roundoff";
export { WORK } from "./tensor/scalar-kernel";

// What the other packages build on. It may change in any release.
export { isolateEnclosed } from "./exact/enclosed-coefficients";
export { isolate } from "./exact/am-2.1-isolate-roots";
export { IsolatedRoot } from "./exact/isolated-root";
export { signAt } from "./exact/values";
export { denseCoefficients, distinctRoots, readUnivariate } from "./real-roots";
export { countAlong, locateAlong } from "./sole-root";

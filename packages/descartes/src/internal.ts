// What the other packages build on. It may change in any release.
export { isolateEnclosed } from "./enclosed";
export { isolate } from "./isolate";
export { IsolatedRoot, signAt } from "./isolated-root";
export { denseCoefficients } from "./real-roots";
export { countAlong, locateAlong } from "./sole-root";

// What the other packages build on. It may change in any release.
export { areJsonLines, isRecord, readJson } from "./read/json";
export { encodingOf, readEquations } from "./read/text";
export { WRITERS } from "./writers";

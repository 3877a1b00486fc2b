// What the other packages build on. It may change in any release.
export { areJsonLines, isRecord, readJson } from "./read/json";
export { readLevels } from "./read/levels";
export { readGiven } from "./read/pasted/given";
export { readText } from "./read/pasted/script";
export { refuseTrimmed } from "./read/surfaces/trims";
export { encodingOf } from "./read/text";
export { WRITERS } from "./write/writers";
export { problemIn } from "./read/saved-problem";

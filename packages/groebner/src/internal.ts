// What the other packages build on. It may change in any release.
export { annihilator, leastRelation } from "./relations";

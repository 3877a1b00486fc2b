// What the other packages build on. It may change in any release.
export { certifyDoubts } from "./doubts";
export type { Arcs } from "./regularity";
export { subdivideCurve, type Rules, type Traced } from "./subdivide";

// What the other packages build on. It may change in any release.
export { certifyCones, simplestBetween } from "./cones/certify-cones";
export type { Arcs } from "./subdivision/am-3.1-4.1-regular-connection";
export { subdivideCurve, type Rules, type Traced } from "./subdivision/am-3.2-4.2-curve-topology";

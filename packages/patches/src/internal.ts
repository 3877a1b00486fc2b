// What the other packages build on. It may change in any release.
export { Bezier, transpose } from "./bezier";
export { commonSide, cross, dot, Directions, MARGIN } from "./directions";
export { cutWith, intersectWith, outlineWith, selfIntersectWith, type Finder, type PlaneFinder } from "./drivers";
export { PAIR, asSecond, difference, sidesOf, withoutBorders } from "./equations";
export { invalid, readModel, readPatch, readVector } from "./model";
export { refuseOverlap } from "./overlap";
export type { Piece, Settings } from "./piece";

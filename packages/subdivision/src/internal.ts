// What the other packages build on. It may change in any release.
export { Cell, Span, axisOrder, firstCut, rootCell, type Tick } from "./tree/cell";
export { forEachContact } from "./tree/neighbours";
export { settleUnproved, smallBoxes, type UnprovedRegion } from "./unproved/region";
export { readLengths } from "./options";
export { Subdivision, type Criteria, type Effort, type Obstacle } from "./tree/subdivision";
export { inBlocks, type Portion, type Welded } from "./blocks/weld";
export { seamsOf, sharesOf, type Block } from "./tree/block";
export { oversize, sampleSize, type Growth } from "./refusals/size-estimate";
export { graft } from "./blocks/graft";
export { withinDoubles } from "./refusals/narrow-box";
export { Arrangement, cornerSign, type Live, type SheetCriteria, type Signs } from "./arrangement/arrangement";
export {
  MOST_LIVE,
  curveGraphOf,
  isFaithful,
  isMonotone,
  type CurveGraph,
  type GraphVertex,
} from "./arrangement/curve-graph";
export { cutsClearOf } from "./tree/place-grid";
export { toNumber, valueAt } from "./arrangement/constant";

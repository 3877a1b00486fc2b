// What the other packages build on. It may change in any release.
export { boxesAbout, boxesOver, toExactBox } from "./curve/isolating-boxes";
export { Fibre } from "./fibres/fibre";
export type { Projection } from "./fibres/plane-image";
export { sidesAt, type EventFibre } from "./fibres/event-fibre";
export { checkCurve, reduceCurve } from "./strata/special-points";
export { sweep, type Arcs, type Sweep } from "./curve/exact-sweep";
export { alongLine, onStretch, regrid, simpleBetween, type Dyadic } from "./fibres/bivariate-table";
export { about, clearAt } from "./fibres/window";
export { Column, reducedOver, type Base } from "./surface/column";
export { decompose, type Decomposition, type EventPoint, type Strip } from "./surface/decomposition";
export { SPACE, type Frame } from "./surface/frame";
export { centreOf } from "./surface/lifts";
export type { Status } from "./surface/column";
export type { Factor, Outline } from "./surface/outline";
export { OutlineFibre } from "./surface/outline-fibre";
export { SingularSet, readSurface } from "./strata/am-sec-5.3-whitney-strata";
export {
  PlaneProjection,
  isolatingBox,
  sweepPlane,
  type Junctions,
  type PlaneSweep,
  type Section,
} from "./plane/plane-sweep";
export { Place } from "./plane/axis";
export { polarGenerators } from "./strata/am-sec-5.2-polar-variety";

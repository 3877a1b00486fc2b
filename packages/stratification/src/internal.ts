// What the other packages build on. It may change in any release.
export { boxesAbout, boxesOver, toExactBox } from "./boxes";
export { Fibre } from "./fibre";
export type { Projection } from "./projection";
export { sidesAt, type Junction, type Station } from "./station";
export { readCurve } from "./strata";
export { sweep, type Arcs, type Gap, type Sweep } from "./sweep";
export type { Dyadic, Table } from "./table";
export { about, clearAt } from "./window";

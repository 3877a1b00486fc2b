/** @module @topo/subdivision */
export { Cell, Span, type Tick } from "./cell";
export { forEachContact } from "./contacts";
export { settleDoubts, type Doubts } from "./doubts";
export { readLengths, type ShapeOptions } from "./options";
export { Subdivision, type Criterion, type Effort, type Obstacle } from "./subdivide";

/** @module @topo/control */
export { Budget, type BudgetOptions, type Progress } from "./budget";
export { TopoError, type ErrorCode } from "./error";
export { LIMITS, withinLimit } from "./limits";
export { Heap, KernelSet, type KernelName } from "./heap";

/** @module @topo/control */
export { Budget, type BudgetOptions, type Progress } from "./budget";
export { TopoError, type ErrorCode } from "./error";
export { LIMITS } from "./limits";
export type { KernelName } from "./heap";

/** @module @topo/loops */
export { mayLoop } from "./gauss-map";
export {
  intersectBy,
  sectionsByTracing,
  selfIntersectBy,
  silhouetteByTracing,
  type Method,
  type MethodOptions,
} from "./methods";
export { countSolutions, solveBySturm } from "./milne";

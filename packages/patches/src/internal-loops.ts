// The methods of `loops/`, for `@topo/loops` and `@topo/topo`. It may change in any release.
export { mayLoop } from "./loops/km-4-gauss-map";
export {
  intersectBy,
  sectionsByTracing,
  selfIntersectBy,
  silhouetteByTracing,
  type Method,
  type MethodOptions,
} from "./loops/methods";
export { countSolutions } from "./loops/km-6-milne-sturm";
export { solveBySturm } from "./loops/km-6.2-bisection";

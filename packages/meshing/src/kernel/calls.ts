// The two tasks that are portable, each run in WebAssembly where it can be and else as JavaScript, with the same result.
import type { Budget, KernelName } from "@topo/control";
import { Walk, type Guide, type Plan, type Walked } from "../grid/walk";
import { Improver } from "../improve/improver";
import type { Triangles } from "../mesh/measures";
import { Instance } from "./instance";

/** `degrees` has three for each factor. */
export function walk(plan: Plan, degrees: readonly number[], guide: Guide, kernel: KernelName | undefined): Walked {
  const compiled = (own: Instance): Walked => {
    own.guide = guide;
    const parts = own.exports.walk(
      own.putInts(degrees),
      own.putReals(plan.sides),
      own.putInts(plan.axes),
      own.putReals(plan.crowds),
      own.putReals(plan.cones),
      own.putInts(plan.block),
      plan.tolerance,
      plan.room,
      plan.countedFrom,
    );
    const addresses = [...own.ints(parts, 9)];
    const [points, errors] = addresses.splice(0, 2).map((address) => own.reals(address).slice());
    const [walls, ticks, triangles, seams, links, leaves, counts] = addresses.map((at) => own.ints(at).slice());
    return { points, errors, walls, ticks, triangles, seams, links, leaves, counts };
  };
  return Instance.use(kernel, compiled) ?? new Walk(plan, guide).run();
}

/** The corners of better triangles, with −1 for those that are removed. The mesh may be changed. */
export function improve(
  mesh: Triangles,
  tolerance: number,
  coarsens: boolean,
  budget: Budget,
  kernel: KernelName | undefined,
): ArrayLike<number> {
  const compiled = (own: Instance): Int32Array => {
    own.budget = budget;
    const triangles = own.putInts(mesh.triangles);
    own.exports.improve(
      own.putReals(mesh.points),
      own.putInts(mesh.walls),
      triangles,
      own.putReals(mesh.errors),
      own.putInts(mesh.edges),
      own.putInts(mesh.nodes),
      own.putInts(mesh.ticks),
      mesh.drift,
      mesh.isBoundary,
      tolerance,
      coarsens,
    );
    return own.ints(triangles).slice();
  };
  const scalar = (): ArrayLike<number> => {
    const improver = new Improver(mesh, tolerance);
    if (coarsens) improver.coarsen(budget);
    improver.run(budget);
    return mesh.triangles;
  };
  return Instance.use(kernel, compiled) ?? scalar();
}

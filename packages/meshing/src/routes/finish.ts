// The last step of every route: better triangles, as time allows, and a complex without what they replaced.
import type { Budget } from "@topo/control";
import { improve } from "../kernel/calls";
import { toComplex } from "../mesh/mesh";
import type { Meshed, SurfaceTask } from "../task/surface-task";

/** The work, in a budget's units, of preparing to improve a triangle and of putting it into the result. */
const TRIANGLE_WORK = 40;

export function finish(
  { mesh, lifted = false }: Meshed,
  { effort, kernel }: SurfaceTask,
  budget: Budget,
): ReturnType<typeof toComplex> {
  // Improving stops by itself, and is sound at every step.
  const spare = budget.unhurried();
  if (!mesh.errors.length || spare.cannotAfford(TRIANGLE_WORK * mesh.errors.length)) return toComplex(mesh);
  spare.begin("improving the triangles");
  const { ticks = [], isBoundary = false } = mesh;
  return toComplex(mesh, improve({ ...mesh, ticks, isBoundary }, effort.tolerance, lifted, spare, kernel));
}

// Joins the legs of a path into trimming curves, each in one surface's own parameters. See docs/modelling.md#trimming-curves.
import type { Joint } from "./joints";
import { inKnots, type Leg } from "./legs";
import type { Trim } from "./path";

/** For one sheet. `joints[i]` comes before `legs[i]`; on an open path, the first is a break. */
export function trimsOf(legs: readonly Leg[], joints: readonly Joint[], sheet: number): Trim[] {
  const firstBreak = joints.findIndex(({ sheets }) => sheets[sheet] === "break");
  const first = Math.max(0, firstBreak);
  const trims: Trim[] = [];
  let start = 0;
  for (let i = 0; i < first; i++) start += legs[i].vertices.length - 1;
  for (let turn = 0; turn < legs.length; turn++) {
    const i = (first + turn) % legs.length;
    const { patches, vertices, parameters } = legs[i];
    const { surface, u, v } = patches[sheet].origin;
    const joint = joints[i].sheets[sheet];
    const begins = !turn || joint === "break";
    if (begins) trims.push({ surface, start, points: [], closed: firstBreak < 0, corners: [] });
    const { points, corners } = trims[trims.length - 1];
    if (joint === "corner") corners.push(vertices[0]);
    for (let k = begins ? 0 : 1; k < parameters.length; k++)
      points.push([inKnots(u, parameters[k][2 * sheet]), inKnots(v, parameters[k][2 * sheet + 1])]);
    start += vertices.length - 1;
  }
  if (firstBreak < 0) trims[0].points.pop();
  return trims;
}

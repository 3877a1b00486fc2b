// Makes the polylines of a result into paths: oriented, with their corners and trimming curves. See docs/modelling.md#paths.
// Its work is in proportion to the result, so it needs no budget.
import type { Component } from "@topo/complex";
import { jointOf, type Joint } from "./joints";
import { Incidence, alignSheets, goesOn, legsOf, reverse, type Leg } from "./legs";
import { runsBackward } from "./orient";
import type { CurveKind, Path, PatchEdge } from "./path";
import { trimsOf } from "./trims";

interface Stitched {
  points: readonly number[][];
  edges: readonly number[][];
  singular: readonly number[];
  components: readonly Component[];
}

/** A closed path begins at a corner, or else where a trimming curve does, so that few things go round past its end. */
function bestStart(joints: readonly Joint[]): number {
  const corner = joints.findIndex(({ isCorner }) => isCorner);
  return corner >= 0
    ? corner
    : Math.max(
        0,
        joints.findIndex(({ sheets }) => sheets.includes("break")),
      );
}

function pathOf(legs: readonly Leg[], joints: readonly Joint[], closed: boolean): Path {
  const vertices = [legs[0].vertices[0]];
  const corners: number[] = [];
  legs.forEach((leg, i) => {
    if (joints[i].isCorner) corners.push(leg.vertices[0]);
    for (let k = 1; k < leg.vertices.length; k++) vertices.push(leg.vertices[k]);
  });
  if (closed) vertices.pop();
  return { vertices, closed, corners, trims: legs[0].patches.map((_, sheet) => trimsOf(legs, joints, sheet)) };
}

/** One path for each polyline of each component, in their order. `inPatches[i]` is where `edges[i]` came from. */
export function findPaths(stitched: Stitched, inPatches: readonly PatchEdge[], curves: CurveKind): Path[] {
  const { points, edges, components } = stitched;
  const incidence = new Incidence(edges, points.length);
  const singular = new Set(stitched.singular);

  /** What comes before the first leg: an end, a node, or an ordinary point of a loop. */
  function opening(legs: readonly Leg[], closed: boolean): Joint {
    const [first, last] = [legs[0], legs[legs.length - 1]];
    const start = first.vertices[0];
    if (closed && incidence.degree(start) === 2 && !singular.has(start)) return jointOf(last, first, points, curves);
    const sheets = first.patches.map((_, sheet) => (closed && goesOn(last, first, sheet) ? "corner" : "break"));
    return { isCorner: closed, sheets };
  }

  return components.flatMap(({ polylines }) =>
    polylines.map((line) => {
      const legs = legsOf(line, incidence, inPatches);
      if (curves.kind === "self-intersection") alignSheets(legs);
      if (runsBackward(legs, points, curves)) reverse(legs);
      const joints = legs.map((leg, i) => (i ? jointOf(legs[i - 1], leg, points, curves) : opening(legs, line.closed)));
      const start = line.closed ? bestStart(joints) : 0;
      const turned = <T>(list: T[]): T[] => (start ? [...list.slice(start), ...list.slice(0, start)] : list);
      return pathOf(turned(legs), turned(joints), line.closed);
    }),
  );
}

// From a surface's cylindrical decomposition to its certified mesh: cuts the plane into trapezoids, triangulates them,
// lifts the triangles to each sheet, and coarsens the result. Proof: docs/proofs/projection.md#the-mesh.
import { TopoError, type Budget } from "@topo/control";
import type { ExactRange } from "@topo/interval";
import type { Decomposition } from "@topo/stratification/internal";
import { FIXED } from "../mesh/measures";
import { roundingIn, type Mesh } from "../mesh/mesh";
import { Coarsener } from "./coarsen/coarsener";
import { Heights } from "./heights/heights";
import { StripDivider } from "./trapezoids/strip-divider";
import { Place } from "./trapezoids/vertex-lines";
import { FrameMetric } from "./frame-metric";
import { stack, type StackedMesh } from "./stack";
import { RoundedTable } from "./heights/rounded-table";

/** Shares of the tolerance: for a trapezoid, and for that and the coarsening. The rest is for improving triangles. */
const TRAPEZOID_SHARE = 0.55;
const COARSE_SHARE = 0.93;
/** Of the box. Trapezoids grow as the inverse of the tolerance, and below this would be millions. */
const FINEST = 1e-5;
/** Of the tolerance, the error of a height: too small to matter, yet within what doubles give. */
const HEIGHT_SHARE = 1 / 8192;
/** A vertex's error is kept this many times over, since both the mesh and the corners that bound the surface have it. */
const VERTEX_ERRORS = 4;

/** It throws `too-large` where the tolerance is too fine. */
export function lift(
  decomposition: Decomposition,
  box: readonly ExactRange[],
  tolerance: number,
  budget: Budget,
): { mesh: Mesh; stats: Record<string, number> } {
  const { outline, events } = decomposition;
  const space = new FrameMetric(outline.frame, box);
  const table = new RoundedTable(outline.frame.f);
  const share = Math.min(tolerance / space.unit, 1);
  if (share < FINEST) throw new TopoError("too-large", "the tolerance is too fine for the box");
  const heights = new Heights(outline, table, share * HEIGHT_SHARE, budget);
  const vertexError = VERTEX_ERRORS * space.diagonal(heights.error, heights.error, heights.error);
  const allowed = share - vertexError;
  const { trapezoids, lines } = new StripDivider(
    decomposition,
    space,
    heights,
    TRAPEZOID_SHARE * allowed,
    budget,
  ).run();
  const stacked = stack(trapezoids, lines, budget);
  new Coarsener(stacked, space, COARSE_SHARE * allowed).run(budget);
  const mesh = unstack(stacked, space, outline.frame.f.sign < 0, vertexError, roundingIn(box));
  return { mesh, stats: { events: events.length, trapezoids: trapezoids.length } };
}

/** `falls` tells that the equation is negative above the top sheet. */
function unstack(
  stacked: StackedMesh,
  space: FrameMetric,
  falls: boolean,
  vertexError: number,
  rounding: number,
): Mesh {
  const { points, triangles, lifts, starts, parities, errors } = stacked;
  const mesh: Mesh = {
    points: [],
    walls: points.map(({ planeVertex, status: { walls, singular } }) =>
      singular || (walls && planeVertex.place === Place.Corner) ? walls | FIXED : walls,
    ),
    triangles: [],
    errors: [],
    edges: [],
    nodes: [],
    creases: [],
    seams: [],
    singular: [],
    drift: vertexError * space.unit + rounding,
  };
  const used = new Uint8Array(points.length);
  for (let t = 0; t < errors.length; t++)
    for (let i = starts[t]; triangles[3 * t] >= 0 && i < starts[t + 1]; i += 3) {
      const flipped = Number(parities[i / 3] !== falls);
      mesh.triangles.push(lifts[i], lifts[i + 1 + flipped], lifts[i + 2 - flipped]);
      mesh.errors.push((errors[t] + vertexError) * space.unit);
    }
  for (const chord of new Set(stacked.chords.flat()))
    chord.kinds.forEach(({ singular, lone }, i) => {
      const ends = chord.lifts.slice(2 * i, 2 * i + 2);
      if (singular) mesh.creases.push(...ends);
      if (lone) mesh.edges.push(...ends);
    });
  for (const vertex of [...mesh.triangles, ...mesh.edges]) used[vertex] = 1;
  points.forEach(({ planeVertex, w, status }, i) => {
    const isNode = planeVertex.place === Place.Corner && !used[i];
    if (isNode) mesh.nodes.push(i);
    if (status.whitney) mesh.singular.push(i);
    // Coarsening has left most points unused.
    if (isNode || used[i]) mesh.points.push(...space.point(planeVertex.line.s, planeVertex.t, w, status.walls));
    else mesh.points.push(0, 0, 0);
  });
  for (const vertex of [...mesh.edges, ...mesh.nodes]) mesh.walls[vertex] |= FIXED;
  return mesh;
}

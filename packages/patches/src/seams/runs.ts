// The runs of a piece: the parts of its curve that lie in a border. Each face of that border has the same run, with
// vertices of its own, so only the ends are matched. Proof: docs/proofs/patches.md#stitching.
import type { Part } from "../model/piece";
import type { Place } from "./stars";

export interface Run {
  part: Part;
  /** The sides that it lies in. */
  mask: number;
  /** The parameter along one of those, which rises through `points`. */
  lead: number;
  points: number[][];
  /** The nodes at its ends. */
  ends: [number, number];
}

/** Chains the edges that lie in sides. `masks` are the vertices', whose nodes begin at `first`. A stop ends a run. */
export function runsOf(
  part: Part,
  edges: readonly number[][],
  masks: readonly number[],
  first: number,
  isStop: (vertex: number) => boolean,
): Run[] {
  const { vertices } = part.piece;
  const steps = edges.map(([a, b]) => {
    const mask = masks[a] & masks[b];
    const lead = ((31 - Math.clz32(mask)) >> 1) ^ 1;
    return vertices[a][lead] <= vertices[b][lead] ? { mask, lead, a, b } : { mask, lead, a: b, b: a };
  });
  const leaving = new Map(steps.map((step) => [step.a, step]));
  const arriving = new Map(steps.map((step) => [step.b, step]));
  const passes = (vertex: number): boolean =>
    !isStop(vertex) && leaving.get(vertex)?.mask === masks[vertex] && arriving.get(vertex)?.mask === masks[vertex];
  return steps.flatMap(({ mask, lead, a, b }): Run[] => {
    if (passes(a)) return [];
    const chain = [a, b];
    for (let last = b; passes(last); ) chain.push((last = leaving.get(last)?.b as number));
    const ends: Run["ends"] = [first + a, first + chain[chain.length - 1]];
    return [{ part, mask, lead, points: chain.map((vertex) => vertices[vertex]), ends }];
  });
}

/** The run's point at a value of its leading parameter, and the index of the first point after it. */
export function pointAt({ points, lead }: Run, t: number): { index: number; point: number[] } {
  const index = Math.max(
    1,
    points.findIndex((point) => point[lead] >= t),
  );
  const [from, to] = [points[index - 1], points[index]];
  const share = (t - from[lead]) / (to[lead] - from[lead]) || 0;
  return { index, point: from.map((x, k) => x + share * (to[k] - x)) };
}

/** Whether a point of the curve is inside a run. */
export function passesThrough(run: Run, { at, radius, mask }: Place): boolean {
  const { points, lead, part } = run;
  if (mask & ~run.mask || !(at[lead] > points[0][lead] && at[lead] < points[points.length - 1][lead])) return false;
  const { index, point } = pointAt(run, at[lead]);
  // The other patch's parameters are known to the tolerance, and may run much faster than the leading one.
  return point.every(
    (x, k) => Math.abs(x - at[k]) <= radius[k] + 4 * part.tolerance + Math.abs(points[index][k] - points[index - 1][k]),
  );
}

/** Shortens a run to end at a node, and gives the rest. */
export function cutRun(run: Run, { at, radius }: Place, node: number): Run {
  const { lead, points } = run;
  const point = pointAt(run, at[lead]).point.with(lead, at[lead]);
  const isApart = (own: number[], i: number): boolean =>
    !i || i === points.length - 1 || Math.abs(own[lead] - at[lead]) > radius[lead];
  const kept = points.filter(isApart);
  const rest: Run = {
    ...run,
    points: [point, ...kept.filter((own) => own[lead] > at[lead])],
    ends: [node, run.ends[1]],
  };
  run.points = [...kept.filter((own) => own[lead] < at[lead]), point];
  run.ends = [run.ends[0], node];
  return rest;
}

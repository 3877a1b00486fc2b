// Poses a subdivision as a walk, which is several times as quick as a tree of cells, and makes a mesh of what it finds.
// Proof: docs/proofs/surface-cells.md#the-walk.
import { Converter, Pool } from "@topo/bernstein";
import type { Budget, KernelName } from "@topo/control";
import { withinLimit } from "@topo/control/internal";
import type { ExactRange } from "@topo/interval";
import type { Polynomial } from "@topo/polynomial";
import { axisOrder, firstCut, type Effort } from "@topo/subdivision/internal";
import type { Link } from "../cells/junction";
import { drawInCone, type Cone } from "../cones/cone-cells";
import { MOST_DEGREE } from "../grid/edge-root";
import { Grid, LAST_TICK } from "../grid/grid";
import { PROVED, STOPPED, TOO_DEEP_AT_WALL, type Guide, type Plan, type Walked } from "../grid/walk";
import { walk } from "../kernel/calls";
import { roundingIn, type Mesh, type PackedMesh } from "../mesh/mesh";
import type { Meshed } from "../task/surface-task";

/** Halvings of an axis that ticks can name. */
const MOST_LEVELS = Math.log2(LAST_TICK);
/** Between these, no width of a cell or difference of coordinates overflows or underflows. */
const [NARROWEST, WIDEST] = [1e-200, 1e200];
/** The work, in a budget's units, of putting a leaf into the result. */
const LEAF_WORK = 100;

export interface WalkTask {
  /** The surface is that of their product, and faces its positive side. */
  factors: readonly Polynomial[];
  box: readonly ExactRange[];
  cones: readonly Cone[];
  effort: Effort & { trial: number };
  kernel: KernelName | undefined;
  /** Cells smaller than this are too deep. */
  finest?: number;
}

/** Why there is no mesh. A tree of cells may do better unless the walk has `stopped`, for lack of room or time. */
export type Setback = "stopped" | "too-deep" | "too-deep-at-wall";

export function walkSurface(task: WalkTask, budget: Budget): Meshed | Setback {
  const { factors, box, kernel, effort } = task;
  const degrees = factors.flatMap((f) => f.degrees.map((n) => Math.max(1, n)));
  const isPlain = box.every(({ width }) => width > NARROWEST && width < WIDEST);
  if (!isPlain || Math.max(...degrees) > MOST_DEGREE) return "too-deep";
  const plan = planOf(task);
  const grid = new Grid(plan.sides);
  const walked = Pool.use((pool) => walk(plan, degrees, guideOf(task, grid, pool, budget), kernel), kernel);
  const [ending, cells, leaves, depth, conversions] = walked.counts;
  if (ending !== PROVED)
    return ending === STOPPED ? "stopped" : ending === TOO_DEEP_AT_WALL ? "too-deep-at-wall" : "too-deep";
  for (let at = 0; effort.onCell && at < walked.leaves.length; at += 7) {
    const value = (axis: number, side: number): number => grid.value(axis, walked.leaves[at + 2 * axis + side]);
    effort.onCell(box.map((_, axis) => [value(axis, 0), value(axis, 1)]));
  }
  const mesh = meshOf(walked, task);
  return mesh ? { mesh, unproved: [], stats: { cells, leaves, depth, conversions } } : "stopped";
}

/** The order of the splits is a tree's, so that cones and blocks are made of its cells. */
function planOf({ factors, box, cones, effort, finest = 0 }: WalkTask): Plan {
  const { tolerance, levels, mostUndecided, countedBelow = Infinity, block = { depth: 0, index: 0 } } = effort;
  const sides = box.flatMap((range, axis) => {
    const cut = effort.cuts?.[axis] ?? firstCut(axis);
    return [range.at(0), range.at(1), cut, range.part(0, cut).width, range.part(cut, 1).width, range.width];
  });
  const axisAt = axisOrder(box);
  const widths = box.map(({ width }) => width);
  const halvings = [0, 0, 0];
  const ticks = [0, LAST_TICK, 0, LAST_TICK, 0, LAST_TICK, block.depth];
  const axes: number[] = [];
  const crowds: number[] = [];
  let countedFrom = 0;
  for (let depth = 0; depth < 3 * levels || depth < block.depth; depth++) {
    const axis = axisAt(depth);
    const size = Math.max(widths[0], widths[1], widths[2]);
    if (++halvings[axis] > MOST_LEVELS || size < finest) break;
    if (size > countedBelow) countedFrom++;
    axes.push(axis);
    crowds.push(mostUndecided[size > tolerance / 2 ? 0 : 1]);
    widths[axis] /= 2;
    if (depth >= block.depth) continue;
    const isHigh = (block.index >> (block.depth - 1 - depth)) & 1;
    ticks[2 * axis + 1 - isHigh] = (ticks[2 * axis] + ticks[2 * axis + 1]) / 2;
  }
  return {
    factors: factors.length,
    sides: Float64Array.from(sides),
    cones: Float64Array.from(cones.flatMap(({ shares, depth }) => [...shares.flat(), depth])),
    axes: Int32Array.from(axes),
    crowds: Float64Array.from(crowds),
    block: Int32Array.from(ticks),
    tolerance,
    room: effort.trial,
    countedFrom,
  };
}

function guideOf({ factors, box }: WalkTask, grid: Grid, pool: Pool, budget: Budget): Guide {
  const converters = factors.map((f) => new Converter([f], pool, budget));
  const cellWork = 3 + Math.max(...converters.map(({ shape }) => shape.size)) / 50;
  // The walk stops by itself, so only conversions can run out of time.
  const clock = budget.unhurried();
  clock.begin("subdividing");
  let paid = 0;
  return {
    enclose(factor, cell) {
      const ranges = box.map((range, axis) =>
        range.part(grid.share(axis, cell[2 * axis]), grid.share(axis, cell[2 * axis + 1])),
      );
      const tensors = budget.inTime(() => converters[factor].enclose(ranges));
      clock.poll();
      return tensors?.[0] ?? null;
    },
    goesOn(cells, leaves, fraction) {
      withinLimit("cells", leaves);
      clock.fraction = fraction;
      clock.spend(Math.max(0, cells - paid) * cellWork);
      paid = cells;
      return !clock.cannotAfford(LEAF_WORK * leaves) && !budget.runningOut;
    },
  };
}

/** With the cones that have a leaf drawn on their links; undefined where one cannot be. */
function meshOf(walked: Walked, { box, cones }: WalkTask): Mesh | PackedMesh | undefined {
  const { points, walls, ticks, triangles, errors, links, leaves } = walked;
  const seams = Array.from(walked.seams);
  const rest = { edges: [], nodes: [], creases: [], singular: [], seams, drift: roundingIn(box), isBoundary: true };
  if (!cones.length) return { points, walls, ticks, triangles, errors, ...rest };

  const drawn = new Map<number, Link>();
  for (let at = 6; at < leaves.length; at += 7) if (leaves[at] >= 0) drawn.set(leaves[at], { segments: [], marks: [] });
  for (let at = 0; at < links.length; at += 3) drawn.get(links[at])?.segments.push(links[at + 1], links[at + 2]);
  const mesh = {
    points: listOf(points),
    walls: listOf(walls),
    ticks: listOf(ticks),
    triangles: listOf(triangles),
    errors: listOf(errors),
    ...rest,
  };
  const add = (x: number, y: number, z: number, own = 0): number => {
    mesh.points.push(x, y, z);
    mesh.ticks.push(-1, -1, -1);
    return mesh.walls.push(own) - 1;
  };
  return [...drawn].every(([cone, link]) => drawInCone(cones[cone], link, mesh, { add })) ? mesh : undefined;
}

/** `Array.from` is many times slower. */
function listOf(items: Float64Array | Int32Array): number[] {
  const list = Array<number>(items.length);
  for (let i = 0; i < items.length; i++) list[i] = items[i];
  return list;
}

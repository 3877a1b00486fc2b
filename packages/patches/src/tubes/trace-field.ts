// The curve of one patch or one pair by tubes, in doubles: search, chain, cut into chords, clip to the unit cube.
// Proof: docs/proofs/tubes.md.
import { mergeBoxes, type Bounds } from "@topo/complex";
import { centreOf } from "@topo/complex/internal";
import type { Bezier } from "../model/bezier";
import type { Piece, Settings } from "../model/piece";
import { Sampler } from "./bands";
import { draw, withinCube } from "./draw";
import { Search, boundsOf, type Field } from "./search";
import { boxAbout, contains, snapped, type Spot } from "./spot";
import { strandsOf } from "./strands";
import { spotsAt, touchNear, type Touch } from "./touching";
import { trailsOf } from "./trails";
import { giveWay } from "./tube";
import { mayTouch } from "./tube-criterion";

/** Below this, a vertex in doubles is not placed well enough. */
const FINEST = 1e-10;
/** Past this degree in a parameter, powers lose too many digits. */
const MOST_DEGREE = 18;
/** From this generation on, some open cells are tried for a tangency, each time that every axis has been halved. */
const FIRST_LOOK = { 2: 10, 4: 20 };
/** A patch meets several others, so its first tiles are kept for those. All of them would fill the memory of a large model. */
const KEPT_LEVELS = 3;
const TRIED_CELLS = 5;
/** Surfaces that keep 10⁻⁵ of their size apart over an area need more, and are better served by Bernstein tensors. */
const MOST_CELLS = { 2: 30_000, 4: 250_000 };
/** Two faces of a seam seldom run so close, and need more only along a border that has no tangent plane. */
const MOST_NEIGHBOURS = 12_000;

/** What to do about the places where no tube fits. */
export interface Policy {
  /** Spots that are known beforehand. */
  spots: Spot[];
  /** Whether the numbers are as they were meant. If not, sheets are taken to touch within the welding distance. */
  isPlain: boolean;
  /** The proved spot at a point of tangency, if there is one. */
  prove?: (touch: Touch) => Spot | undefined;
  /** Called before giving way, where the sheets seem to be one. */
  onArea?: () => void;
}

export interface Traced {
  piece: Piece;
  /** Whether no vertex was moved onto a border by more than rounding. */
  isSharp: boolean;
  /** Whether cells were left that no tangency accounts for. */
  isOpen: boolean;
}

/** Tubes multiply up to four lengths, so those must be far from overflow and underflow. `degrees` are those of the sheets. */
export const fitsTubes = (patches: readonly Bezier[], degrees: readonly number[], { tolerance }: Settings): boolean =>
  tolerance >= FINEST &&
  Math.max(...degrees) <= MOST_DEGREE &&
  patches.every(({ pointError }) => pointError < Infinity);

/** Whether what is not proved is drawn through, and not left to subdivision that goes as deep as it can. */
const mayDraw = ({ isLone, weld, epsilon }: Settings): boolean => !isLone && weld > 0 && !epsilon;

function guessAbout(box: Bounds): Spot {
  const radius = box.map(([low, high]) => (high - low) / 2);
  return {
    core: box,
    box: boxAbout(centreOf(box), radius, 1.5),
    apex: snapped(centreOf(box), radius),
    radius,
    isProved: false,
  };
}

function lookForTouches(field: Field, search: Search, policy: Policy, spots: Spot[], draws: boolean): void {
  const { open } = search;
  for (let i = 0; i < TRIED_CELLS; i++) {
    const at = 2 * Math.floor(((i + 0.5) / TRIED_CELLS) * (open.length / 2));
    if (!mayTouch(open[at], open[at + 1])) continue;
    const start = centreOf(boundsOf(open[at], open[at + 1]));
    const isKnown = (point: number[]): boolean => spots.some(({ core }) => contains(core, point));
    const found = isKnown(start) ? undefined : touchNear(field, start, draws && !policy.isPlain ? field.weld : 0);
    if (!found || isKnown(found.touch.point) || field.isTrivial?.(found.touch.point)) continue;
    const { touch, kind } = found;
    if (kind === "area") policy.onArea?.();
    if (kind === "area") throw giveWay("the patches overlap");
    const guessed = spotsAt(field, touch, kind);
    const proved = guessed.length && kind === "point" && policy.prove?.(touch);
    if (guessed.length && !proved && !draws) throw giveWay("there is a tangency");
    for (const spot of proved ? [proved] : guessed) search.skipped.push(spots[spots.push(spot) - 1].core);
  }
}

/** It throws `too-large` to give way. */
export function traceField(field: Field, policy: Policy, settings: Settings): Traced {
  const { budget, tolerance, longest } = settings;
  const n = field.roots[1].sheet ? 4 : 2;
  const draws = mayDraw(settings);
  const spots = [...policy.spots];
  const search = new Search(field, budget);
  search.skipped.push(...spots.map(({ core }) => core));
  const most = field.explains ? MOST_NEIGHBOURS : MOST_CELLS[n];
  while (search.open.length && search.cells < most && !budget.runningOut) {
    if (search.generation >= FIRST_LOOK[n] && search.generation % n === 0)
      lookForTouches(field, search, policy, spots, draws);
    search.step();
  }
  for (const root of field.roots) root.prune(KEPT_LEVELS);
  const left = [...search.open, ...search.stuck];
  if (left.length && !draws) throw giveWay("cells stay undecided");
  const boxes = left.flatMap((tile, i) => (i & 1 ? [] : [boundsOf(tile, left[i + 1])]));
  spots.push(...mergeBoxes(boxes).map(guessAbout));

  // What was searched is drawn in any case, and that is far less work.
  const rest = draws ? budget.unhurried() : budget;
  const sampler = new Sampler(
    field,
    tolerance,
    longest,
    spots.map(({ core }) => core),
    rest,
  );
  // Cells that hold only a border of both patches were dropped, so a strand in that border may end anywhere.
  const mayStop = (mask: number): boolean => !!field.explains && !!(mask & 15) && mask > 15;
  const trails = strandsOf(search.tubes, rest).flatMap((strand) => trailsOf(sampler.sample(strand), mayStop));
  if (sampler.blurred.length && !draws) throw giveWay("rounding passes the tolerance");
  const piece = draw(trails, spots, field.weld);
  piece.unproved.push(...mergeBoxes(sampler.blurred).map(withinCube));
  return {
    piece: { ...piece, stats: { cells: search.cells } },
    isSharp: trails.every(({ isSharp }) => isSharp),
    isOpen: left.length > 0,
  };
}

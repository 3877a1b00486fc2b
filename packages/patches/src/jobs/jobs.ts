// Cuts an operation on welded models into jobs, one for each patch or each pair whose boxes meet, and stitches what they
// find. The way to do one job is passed in, so the certified routes and the methods of loops/ share this.
import type { Bounds } from "@topo/complex";
import { Fraction, toDouble, type Rational } from "@topo/polynomial";
import { invalid, readVector, type Model } from "../model/model";
import type { Job, Piece, Settings } from "../model/piece";
import type { Shell } from "../model/shell";
import { touchingPairs } from "../model/touching-pairs";
import type { CurveKind } from "../paths/path";
import { addCreases } from "../seams/creases";
import { Seams } from "../seams/seams";
import { stitch, type PatchCurves } from "../seams/stitch";
import { planeLevel, viewLevel, type Level } from "../single/levels";
import { findParts, type Finder } from "./schedule";
import { jobOf, setUp, type ModelOptions, type Setup } from "./setup";
import { reportWelding } from "./welding-report";

export type { Finder };

/** A method for the zeros of a function on one patch. */
type LevelFinder = (level: Level, settings: Settings, job: Job) => Piece;

/** Where a silhouette is seen from: infinitely far along a direction, or a point. */
export type Viewer = { direction: readonly Rational[] } | { eye: readonly Rational[] };

/**
 * The shares of the welding distance at which contacts are taken, in turn. Neighbours disagree only about a contact whose
 * distance is near that limit, so another limit settles it.
 */
const CONTACT_SHARES = [1, 1 / 5, 1 / 40, 1 / 1000];

function curvesOf(setup: Setup, jobs: readonly Job[], kind: CurveKind, find: Finder): PatchCurves {
  const { settings, shells } = setup;
  const { budget } = settings;
  const attempt = (share: number) => {
    const parts = findParts(
      `parts at ${share}`,
      share < 1 ? jobs.map((job) => ({ ...job, weld: share * job.weld })) : jobs,
      settings,
      find,
    );
    if (kind.kind === "silhouette" && !settings.isLone) addCreases(parts, shells[0], !settings.weld);
    return { parts, seams: settings.isLone ? undefined : new Seams(parts, shells, kind.kind, budget) };
  };
  let best = attempt(1);
  for (const share of CONTACT_SHARES.slice(1)) {
    const { parts, seams } = best;
    if (!seams?.mismatches || !settings.weld || budget.runningOut || parts.some(({ piece }) => piece.unproved.length))
      break;
    const next = attempt(share);
    if (!next.seams?.mismatches && next.parts.every(({ piece }) => !piece.unproved.length)) best = next;
  }
  const curves = stitch(best.parts, shells, best.seams, kind);
  return { ...curves, welding: reportWelding(shells, best.parts), notes: budget.notes };
}

function pairsOf(setup: Setup): [number, number][] {
  const margin = setup.settings.weld;
  const boxesOf = ({ faces }: Shell): Bounds[] =>
    faces.map(({ bounds }) => bounds.map(([low, high]) => [low - margin, high + margin]));
  return touchingPairs(boxesOf(setup.shells[0]), boxesOf(setup.shells[1]));
}

export function intersectWith(find: Finder, first: Model, second: Model, options: ModelOptions): PatchCurves {
  const setup = setUp([first, second], options);
  const jobs = pairsOf(setup).map((owners) => jobOf(setup, owners));
  return curvesOf(setup, jobs, { kind: "intersection" }, find);
}

export function selfIntersectWith(find: Finder, model: Model, options: ModelOptions): PatchCurves {
  const single = setUp([model], options, true);
  const [shell] = single.shells;
  const setup = { ...single, shells: [shell, shell] };
  const jobs = pairsOf(setup).flatMap(([i, j]) => (i <= j ? { ...jobOf(setup, [i, j]), shell } : []));
  return curvesOf(setup, jobs, { kind: "self-intersection" }, find);
}

const facesOf = (setup: Setup): Job[] => setup.shells[0].faces.map((_, i) => jobOf(setup, [i]));

/** As [x, y, z, 1], or [x, y, z, 0] for a direction. */
export function readViewer(viewer: Viewer): Fraction[] {
  const { direction, eye } = (viewer ?? {}) as { direction?: Rational[]; eye?: Rational[] };
  if (!direction === !eye) throw invalid("a silhouette needs a `direction` or an `eye`, and not both");
  const from = [...readVector(direction ?? eye, 3, direction ? "`direction`" : "`eye`"), new Fraction(eye ? 1 : 0)];
  if (from.every((x) => x.equals(0))) throw invalid("`direction` must not be zero");
  return from;
}

export function outlineWith(find: LevelFinder, model: Model, viewer: Viewer, options: ModelOptions): PatchCurves {
  const from = readViewer(viewer);
  const setup = setUp([model], options);
  const levelOn = viewLevel(from);
  const curves = curvesOf(
    setup,
    facesOf(setup),
    { kind: "silhouette", viewer: from.map(toDouble) },
    ([patch], settings, job) => find(levelOn(patch, settings.isLone ? [] : job.poles), settings, job),
  );
  for (const name of Object.keys(viewer).filter((own) => own !== "direction" && own !== "eye"))
    curves.notes.push(`${JSON.stringify(name.slice(0, 40))} was not used: options come after the viewer, not in it`);
  return curves;
}

export function cutWith(
  find: LevelFinder,
  model: Model,
  normal: readonly Rational[],
  levels: readonly Rational[],
  options: ModelOptions,
): PatchCurves[] {
  const across = readVector(normal, 3, "the normal of a plane");
  if (across.every((x) => x.equals(0))) throw invalid("the normal of a plane must not be zero");
  if (!Array.isArray(levels)) throw invalid("`levels` must be a list of numbers");
  const heights = readVector(levels, levels.length, "`levels`");
  const setup = setUp([model], options);
  const faces = facesOf(setup);
  return heights.map((height) => {
    const { levelOn, mayMeet } = planeLevel([...across, height.neg()]);
    const jobs = faces.filter(({ patches: [patch] }) => mayMeet(patch, setup.settings.weld));
    return curvesOf(setup, jobs, { kind: "section", normal: across.map(toDouble) }, ([patch], settings, job) =>
      find(levelOn(patch), settings, job),
    );
  });
}

// A section or a silhouette on one patch: by tubes in doubles, with the sides that nearly lie in it put there, or else
// exactly. Proof: docs/proofs/welding.md#contacts.
import { TopoError, type Budget } from "@topo/control";
import { followRoutes, type Route } from "@topo/control/internal";
import { isUnfolded } from "../model/folds";
import { sidesOf } from "../model/patch-equations";
import { ROUNDED, emptyPiece, type Job, type Piece, type Settings } from "../model/piece";
import { DoubleNet, netsOf, speedsOf } from "../model/double-net";
import { Sheet } from "../tubes/sheet";
import { NO_TILE, Tile } from "../tubes/tile";
import { fitsTubes, traceField } from "../tubes/trace-field";
import type { Level } from "./levels";
import { SIDES, addSides, zerosInSquare } from "./zeros-in-square";

/** Exact algebra on a patch of a model has about a second before a tangency is drawn through and reported. */
const EXACT_WORK = 2e7;

interface Task {
  level: Level;
  job: Job;
  settings: Settings;
  /** A piece that is drawn through what is not proved. */
  draft?: Piece;
}

const largestOf = (values: readonly number[]): number => Math.max(...values.map(Math.abs));

/** The sides in `drawn` have no coefficients. */
const facingOf = (net: DoubleNet, drawn: readonly number[]): Piece["facing"] => ({
  sides: SIDES.map((side) => (drawn.includes(side) ? [] : net.side(side))),
  error: net.error + 4 * (net.m + net.n) * Number.EPSILON * net.size,
});

/** The sides of a face that folds, or has no area, are not its outline. */
function outlineOf({ level: { net, isSilhouette }, job, settings }: Task, distance: number): Piece {
  const piece = addSides(emptyPiece(), SIDES);
  if (!isUnfolded(job.patches[0], settings.weld)) piece.unproved.push(sidesOf(2));
  const contacts = distance > net.error ? SIDES.map((side): [number, number] => [side, distance]) : [];
  return { ...piece, singular: [], isArea: true, contacts, facing: isSilhouette ? facingOf(net, SIDES) : undefined };
}

/** Takes as zero the coefficients of each side, and of each corner, that are all within a distance of it. */
function snap(given: DoubleNet, weld: number) {
  let net = given;
  const [whole, contacts] = [new Set<number>(), [] as [number, number][]];
  const isNear = (side: number, gap: number): boolean => {
    if (gap + net.error > weld) return false;
    if (gap > net.error) contacts.push([side, gap + net.error]);
    return true;
  };
  for (const side of SIDES)
    for (; (side < 2 ? net.m : net.n) > 0 && isNear(side, largestOf(net.side(side))); net = net.without(side))
      whole.add(side);
  const { m, n, values, error } = net;
  const corners = [0, n, m * (n + 1), m * (n + 1) + n].filter((at, i) => isNear(i >> 1, Math.abs(values[at])));
  return {
    net: new DoubleNet(
      m,
      n,
      values.map((x, at) => (corners.includes(at) ? 0 : x)),
      error,
    ),
    whole: [...whole],
    contacts,
  };
}

/** What it does not prove of a model is kept as a draft. Exact algebra can say nothing useful of a rounded tangency. */
function byTubes(task: Task, budget: Budget): Piece | undefined {
  const { level, job, settings } = task;
  const { weld, isLone } = settings;
  const [patch] = job.patches;
  if (isLone && !patch.isPlain && level.net.size <= weld) throw new TopoError("not-a-curve", level.flat + ROUNDED);
  if (!isLone && level.net.size + level.net.error <= weld) return outlineOf(task, level.net.size);
  const { net, whole, contacts } = snap(level.net, isLone ? 0 : weld);
  const traced = net.sign
    ? { piece: emptyPiece(), isSharp: true, isOpen: false }
    : traceField(
        { roots: [Tile.whole(new Sheet([net])), NO_TILE], weld, speeds: speedsOf(netsOf(patch)) },
        { spots: [], isPlain: patch.isPlain },
        { ...settings, budget },
      );
  if (isLone && !traced.isSharp) return undefined;
  // A pole is in a silhouette only where the curve runs into it.
  const drawn = whole.filter((side) => !(level.isSilhouette && job.poles.includes(side)));
  const facing = level.isSilhouette ? facingOf(net, drawn) : undefined;
  const piece = { ...addSides(traced.piece, drawn), contacts: [...contacts, ...(traced.piece.contacts ?? [])], facing };
  if (!piece.unproved.length || !(traced.isOpen || patch.isPlain)) return piece;
  task.draft = piece;
  return undefined;
}

function exactly(task: Task, budget: Budget): Piece {
  const { level, job, settings } = task;
  const equation = level.exact(budget);
  if (equation.isZero && settings.isLone) throw new TopoError("not-a-curve", level.flat);
  if (equation.isZero) return outlineOf(task, 0);
  const { piece, whole } = zerosInSquare(equation, { ...settings, budget });
  if (!level.isSilhouette) return piece;
  // A neighbour may have put such a side in the silhouette, and stitching cannot tell, since a silhouette may end at a crease.
  const doubtful = settings.isLone
    ? []
    : snap(level.net, settings.weld).whole.filter((side) => ![...whole, ...job.poles].includes(side));
  const unproved = [...piece.unproved, ...doubtful.map((side) => sidesOf(2).with(side >> 1, [side & 1, side & 1]))];
  return { ...piece, unproved, facing: facingOf(level.net, whole) };
}

const ROUTES: Route<Task, Piece>[] = [
  {
    name: "tubes",
    applies: ({ level: { net }, job, settings }) => fitsTubes(job.patches, [net.m, net.n], settings),
    run: byTubes,
  },
  {
    name: "exact-face",
    work: EXACT_WORK,
    applies: ({ draft, settings }) => !!draft && !settings.mayDefer,
    run: (task, budget) => [exactly(task, budget)].find(({ unproved }) => !unproved.length),
  },
  { name: "drawn-through", alwaysAnswers: true, applies: ({ draft }) => !!draft, run: ({ draft }) => draft },
  { name: "plane-curve", alwaysAnswers: true, applies: () => true, run: exactly },
];

export const traceLevel = (level: Level, settings: Settings, job: Job): Piece =>
  followRoutes(ROUTES, { level, job, settings }, settings.budget);

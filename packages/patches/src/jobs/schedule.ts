// Runs the jobs of a model in two turns, so that a few hard ones cannot starve the many easy ones, and refuses a
// tolerance at which their curves would not fit. A job that the deadline cuts short is reported as unproved.
import { flatten, rowsOf } from "@topo/complex/internal";
import { TopoError, type Budget } from "@topo/control";
import { oversize, type Growth } from "@topo/subdivision/internal";
import type { Bezier } from "../model/bezier";
import { sidesOf } from "../model/patch-equations";
import { emptyPiece, type Job, type Part, type Piece, type Settings } from "../model/piece";

/** A method for a pair of patches. In a self-intersection they may be the same. */
export type Finder = (patches: Bezier[], settings: Settings, job: Job) => Piece;

/**
 * At its first turn a job has this many times its even share of the work, and half at most. One that needs more starts again after
 * all the others, with no limit, as does one that has only a draft. So the shares change only the order. When the deadline is near, they are shares of the time too.
 */
const EVEN_SHARES = 12;
const MOST_SHARE = 0.5;
/** No model is too large at a coarser tolerance. */
const ESTIMATED_BELOW = 1e-8;
/** The size is estimated from its growth between these tolerances, with special points left at `PILOT_EPSILON`. */
const PILOTS = [1e-4, 1e-6];
const PILOT_EPSILON = 1e-2;
/** The work for that, of which one job among several has half. The jobs that are done in it stand for the rest. */
const PILOT_WORK = 4e6;
/** A vertex takes about a kilobyte on its way to the result. */
const GROWTH: Growth = { unit: "vertices", power: 1 / 2, most: 2_000_000, comfortable: 100_000 };

const shareAmong = (jobs: number): number => (jobs > 1 ? Math.min(MOST_SHARE, EVEN_SHARES / jobs) : 1);

function refuseOversize(jobs: readonly Job[], settings: Settings, find: Finder): void {
  const finest = jobs.reduce((least, { tolerance }) => Math.min(least, tolerance), Infinity);
  if (finest >= ESTIMATED_BELOW) return;
  // Neighbours are alike, so the jobs are taken in the order of the golden ratio's multiples.
  const order = [...jobs.keys()].sort((i, j) => ((i * 0.618034) % 1) - ((j * 0.618034) % 1));
  const turn = { work: jobs.length > 1 ? PILOT_WORK / 2 : Infinity, late: 1 };
  let [growth, done] = [0, 0];
  settings.budget.briefly(PILOT_WORK, (budget) => {
    for (const index of order) {
      const [few, many] = PILOTS.map(
        (tolerance) =>
          attemptJob(
            jobs.with(index, { ...jobs[index], tolerance }),
            index,
            turn,
            { ...settings, epsilon: PILOT_EPSILON, budget },
            find,
          ).piece,
      );
      if (budget.runningOut && !(few && many)) break;
      if (!few || !many) continue;
      growth += Math.max(0, many.vertices.length - few.vertices.length);
      done++;
    }
  });
  const size = (growth * jobs.length) / done / (1 - (PILOTS[1] / PILOTS[0]) ** GROWTH.power);
  const refusal = oversize(finest, PILOTS[1], size, GROWTH);
  if (refusal && finest < settings.tolerance)
    throw new TopoError(
      "too-large",
      `\`modelTolerance\` comes to ${finest.toExponential(0)} in the parameters, and ${refusal.message}`,
    );
  if (refusal) throw refusal;
}

/** The work that a job may do, and its share of the time if the deadline is near. */
interface Turn {
  work: number;
  late: number;
}

/** `wasCut` tells that the turn was too short, so that a longer one may give another piece. */
function attemptJob(
  jobs: readonly Job[],
  index: number,
  { work, late }: Turn,
  settings: Settings,
  find: Finder,
): { piece: Piece | undefined; wasCut: boolean } {
  const job = jobs[index];
  const { patches, owners, tolerance, longest, weld } = job;
  let budget: Budget | undefined;
  try {
    const piece = settings.budget.within(
      work,
      (part) => find(patches, { ...settings, tolerance, longest, weld, budget: (budget = part) }, job),
      late,
    );
    return { piece, wasCut: budget?.runningOut ?? true };
  } catch (error) {
    if (jobs.length === 1 || !(error instanceof TopoError) || error.code !== "not-a-curve") throw error;
    throw new TopoError(error.code, `${error.message} (patch ${[...new Set(owners)].join(" and patch ")})`);
  }
}

const unprovedPiece = ({ patches }: Job): Piece => ({ ...emptyPiece(), unproved: [sidesOf(2 * patches.length)] });

/** Does some of the jobs, on as many threads as there are. Lists of lists are slow to copy between those, so go flat. */
function takeTurns(
  name: string,
  jobs: readonly Job[],
  indices: readonly number[],
  work: number,
  settings: Settings,
  find: Finder,
) {
  const outcomes = settings.budget.spread(name, indices.length, (place) => {
    const [index, waiting] = [indices[place], indices.length - place];
    const turn = { work, late: shareAmong(waiting) };
    const { piece: found, wasCut } = attemptJob(jobs, index, turn, settings, find);
    const piece = found ?? unprovedPiece(jobs[index]);
    const flat = { vertices: flatten(piece.vertices, Float64Array), edges: flatten(piece.edges, Uint32Array) };
    return { piece: { ...piece, ...flat }, wasCut };
  });
  return outcomes as NonNullable<typeof outcomes>;
}

/** Finds each piece. One for which the time is too little is unproved, in part or as a whole. */
export function findParts(name: string, jobs: readonly Job[], given: Settings, find: Finder): Part[] {
  refuseOversize(jobs, given, find);
  const settings = { ...given, budget: given.budget.atLeast() };
  if (jobs.length === 1) {
    const { piece } = attemptJob(jobs, 0, { work: Infinity, late: 1 }, settings, find);
    return [{ ...jobs[0], piece: piece ?? unprovedPiece(jobs[0]) }];
  }
  const share = shareAmong(jobs.length) * settings.budget.usualWork;
  const outcomes = takeTurns(name, jobs, [...jobs.keys()], share, { ...settings, mayDefer: true }, find);
  const again = [...jobs.keys()].filter(
    (index) =>
      (outcomes[index].wasCut || outcomes[index].piece.stats["route:drawn-through"]) &&
      outcomes[index].piece.unproved.length,
  );
  takeTurns(`${name} again`, jobs, again, Infinity, settings, find).forEach((second, place) => {
    const isBetter =
      !second.piece.unproved.length ||
      (!second.wasCut && second.piece.vertices.length > 0) ||
      second.piece.edges.length > outcomes[again[place]].piece.edges.length;
    if (isBetter) outcomes[again[place]] = second;
  });
  return outcomes.map(({ piece }, index) => {
    const vertices = rowsOf(piece.vertices, 2 * jobs[index].patches.length);
    return { ...jobs[index], piece: { ...piece, vertices, edges: rowsOf(piece.edges, 2) } };
  });
}

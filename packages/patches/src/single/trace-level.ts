// A section or a silhouette on one patch: by tubes in doubles, with the sides that nearly lie in it put there, or else
// exactly. Proof: docs/proofs/welding.md#contacts.
import { TopoError } from "@topo/control";
import { followRoutes, type Route } from "@topo/control/internal";
import { emptyPiece, type Job, type Piece, type Settings } from "../model/piece";
import { DoubleNet, netsOf, speedsOf } from "../tubes/double-net";
import { Sheet } from "../tubes/sheet";
import { NO_TILE, Tile } from "../tubes/tile";
import { fitsTubes, traceField, type Policy } from "../tubes/trace-field";
import type { Level } from "./levels";
import { addSides, zerosInSquare } from "./zeros-in-square";

const SIDES = [0, 1, 2, 3];
/** Exact algebra on a patch of a model has about a second before a tangency is drawn through and reported. */
const EXACT_WORK = 2e7;

interface Task {
  level: Level;
  job: Job;
  settings: Settings;
}

const largestOf = (values: readonly number[]): number => Math.max(...values.map(Math.abs));

/** The sides in `drawn` have no coefficients. */
const facingOf = (net: DoubleNet, drawn: readonly number[]): Piece["facing"] => ({
  sides: SIDES.map((side) => (drawn.includes(side) ? [] : net.side(side))),
  error: net.error + 4 * (net.m + net.n) * Number.EPSILON * net.size,
});

function outlineOf({ net, isSilhouette }: Level, distance: number): Piece {
  const piece = addSides(emptyPiece(), SIDES);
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

function byTubes(
  { level, job, settings }: Task,
  draws: Policy["draws"],
  budget: Settings["budget"],
): Piece | undefined {
  const { weld, isLone } = settings;
  if (!isLone && level.net.size + level.net.error <= weld) return outlineOf(level, level.net.size);
  const { net, whole, contacts } = snap(level.net, isLone ? 0 : weld);
  let piece = emptyPiece();
  if (!net.sign) {
    const roots: [Tile, Tile] = [Tile.whole(new Sheet([net])), NO_TILE];
    const field = { roots, weld, speeds: speedsOf(netsOf(job.patches[0])) };
    const traced = traceField(
      field,
      { spots: [], within: draws === "nothing" ? 0 : weld, draws },
      { ...settings, budget },
    );
    if (isLone && !traced.isSharp) return undefined;
    piece = traced.piece;
  }
  // A pole is in a silhouette only where the curve runs into it.
  const drawn = whole.filter((side) => !(level.isSilhouette && job.poles.includes(side)));
  const facing = level.isSilhouette ? facingOf(net, drawn) : undefined;
  return { ...addSides(piece, drawn), contacts: [...contacts, ...(piece.contacts ?? [])], facing };
}

function exactly({ level, settings }: Task, budget: Settings["budget"]): Piece {
  const equation = level.exact(budget);
  if (equation.isZero && settings.isLone) throw new TopoError("not-a-curve", level.flat);
  if (equation.isZero) return outlineOf(level, 0);
  const { piece, whole } = zerosInSquare(equation, { ...settings, budget });
  return { ...piece, facing: level.isSilhouette ? facingOf(level.net, whole) : undefined };
}

const mayDraw = ({ settings }: Task): boolean => !settings.isLone && settings.weld > 0 && !settings.epsilon;
const fits = ({ level, settings }: Task): boolean => fitsTubes([level.net.m, level.net.n], settings);

const ROUTES: Route<Task, Piece>[] = [
  {
    name: "tubes",
    applies: fits,
    run: (task, budget) =>
      byTubes(task, mayDraw(task) && !task.job.patches[0].isPlain ? "tangencies" : "nothing", budget),
  },
  {
    name: "exact-face",
    work: EXACT_WORK,
    applies: (task) => mayDraw(task) && fits(task),
    run: (task, budget) => [exactly(task, budget)].find(({ unproved }) => !unproved.length),
  },
  {
    name: "drawn-through",
    applies: (task) => mayDraw(task) && fits(task),
    run: (task, budget) => byTubes(task, "everything", budget),
  },
  { name: "plane-curve", alwaysAnswers: true, applies: () => true, run: exactly },
];

export const traceLevel = (level: Level, settings: Settings, job: Job): Piece =>
  followRoutes(ROUTES, { level, job, settings }, settings.budget);

// The common curve of two patches, as a curve in their four parameters, by a list of routes.
// Each is described in docs/architecture.md#routes-to-a-pair-of-patches. Proof: docs/proofs/patches.md.
import { TopoError, type Budget } from "@topo/control";
import { followRoutes } from "@topo/control/internal";
import { traceCurve } from "@topo/curves";
import { certifyCones, subdivideCurve, type Traced } from "@topo/curves/internal";
import { separationLevels } from "@topo/polynomial/internal";
import { sidesOf, unitBox } from "../model/patch-equations";
import { toPiece, type Job, type Piece, type Settings } from "../model/piece";
import { fitsTubes } from "../tubes/trace-field";
import { byTubes } from "./by-tubes";
import { refuseOverlap } from "./overlap";
import { wallRoutes } from "./overlap-routes";
import { PairTask, type PairRoute } from "./pair-task";
import { splitTangency } from "./tangent-curves";
import { byPoints } from "./tangent-points";

/** Up to this product of the implicit degrees, the exact sweep is quick. */
const MOST_SWEPT = 32;
/** Below this tolerance doubles cannot place a vertex in a large cell. Only straight curves fit, and the sweep draws those. */
const FINEST = 1e-13;
/** Undecided cells that a first try may split. A tangency makes them without end, and is left to later routes. */
const TRIAL = 20_000;
/** A first try goes about as deep as doubles resolve. What is open there is most likely a singular point. */
const TRIAL_LEVELS = 52;
/** Of one depth, above the tolerance and below it. Only a curve of tangency has so many. */
const MOST_UNDECIDED: [number, number] = [200_000, 20_000];
/** For each kind of tangency: about ten times what the hardest that are proved take, and it leaves time for the next route. */
const TANGENCY_WORK = 1.2e8;

/** A model may have many pairs that no route proves, so each route has about half a second. */
const DRAFTED_WORK = 5e6;
/** The sweep is tried only at low degrees, where it seldom fails. */
const DRAFTED_SWEEP = 3e7;

const maySweep = ({ first, second, isJoined, contacts, settings }: PairTask): boolean =>
  !settings.epsilon && !(isJoined && contacts.length) && first.degree * second.degree <= MOST_SWEPT;

function sweep({ equations, settings: { tolerance, kernel } }: PairTask, budget: Budget): Piece | undefined {
  const swept = traceCurve(equations, sidesOf(4), { tolerance, kernel, budget });
  return swept.certified ? toPiece(swept) : undefined;
}

function subdivide({ equations, rules, settings }: PairTask, budget: Budget, trial?: number): Traced | undefined {
  const { tolerance, epsilon, kernel } = settings;
  const levels = Math.min(trial ? TRIAL_LEVELS : Infinity, separationLevels(equations, unitBox(4)));
  const effort = { tolerance, epsilon, levels, mostUndecided: MOST_UNDECIDED, trial };
  return subdivideCurve(equations, unitBox(4), effort, kernel, budget, rules);
}

const { flatOverlap, tangentBorders, curvedOverlap, roundedOverlap } = wallRoutes((job, settings) =>
  followRoutes(ROUTES, new PairTask(job, { ...settings, mayDefer: false }, {}, true), settings.budget),
);

/** What it does not prove of a model is kept as a draft. Exact algebra can say nothing useful of a rounded tangency. */
const tubes: PairRoute = {
  name: "tubes",
  applies: ({ first, second, settings }) => fitsTubes([first, second], [...first.degrees, ...second.degrees], settings),
  run(task, budget) {
    const { piece, isOpen } = byTubes(task, budget) ?? {};
    if (!piece?.unproved.length || !(isOpen || task.isPlain)) return piece;
    task.draft = piece;
    return undefined;
  },
};

const drawnThrough: PairRoute = {
  name: "drawn-through",
  alwaysAnswers: true,
  applies: ({ draft }) => !!draft,
  run: ({ draft }) => draft,
};

/** With a draft to fall back on, a route of exact algebra has a small part of its usual work. */
const hastened = (route: PairRoute): PairRoute => ({
  ...route,
  applies: (task, budget) => !(task.draft && task.settings.mayDefer) && route.applies(task, budget),
  run: (task, budget) =>
    task.draft
      ? budget.within(route === sweptPair ? DRAFTED_SWEEP : DRAFTED_WORK, (part) => route.run(task, part))
      : route.run(task, budget),
});

/** A face that is a curve or a point has no implicit equation, and must not end a whole model. */
const forSurfaces = (route: PairRoute): PairRoute => ({
  ...route,
  run(task, budget) {
    try {
      return route.run(task, budget);
    } catch (error) {
      if (task.settings.isLone || !(error instanceof TopoError) || error.code !== "not-a-surface") throw error;
      return undefined;
    }
  },
});

/** It refuses, or gives way. */
const sharedPoles: PairRoute = {
  name: "shared-poles",
  applies: ({ settings, contacts }) => settings.isLone && contacts.some(({ ends }) => !ends.length),
  run() {
    throw new TopoError(
      "not-a-curve",
      "the patches overlap in their parameters: each has an edge collapsed to one common point",
    );
  },
};

const straightPair: PairRoute = {
  name: "straight-pair",
  applies: (task) => task.settings.tolerance < FINEST && maySweep(task),
  run: sweep,
};

const transversal: PairRoute = {
  name: "transversal",
  applies: () => true,
  run(task, budget) {
    const traced = subdivide(task, budget, TRIAL);
    return traced && task.withContacts(traced);
  },
};

/** With no welding, each wall through a shared border needs exact algebra, while control points tell at once what they share. */
const flatNeighbours: PairRoute = {
  ...transversal,
  applies: (task, budget) => !task.settings.weld && flatOverlap.applies(task, budget) && task.contacts.length > 0,
};

/** It refuses, or gives way. */
const overlap: PairRoute = {
  name: "overlap",
  applies: ({ settings }) => settings.isLone,
  run: ({ first, second }, budget) => void refuseOverlap(first, second, budget),
};

/** This soon tells that there is no curve of tangency, which the next route finds out only slowly. */
const tangentCurves: PairRoute = {
  name: "tangent-curves",
  work: TANGENCY_WORK,
  applies: ({ settings, contacts }) => !settings.epsilon && !contacts.length,
  run: ({ first, second, equations, settings }, budget) =>
    splitTangency([first, second], equations, { ...settings, budget }),
};

const tangentPoints: PairRoute = {
  name: "tangent-points",
  work: TANGENCY_WORK,
  applies: ({ settings }) => !settings.epsilon,
  run(task, budget) {
    const found = byPoints(task.equations, task.rules, task.settings, budget);
    return found && task.withContacts(found);
  },
};

const sweptPair: PairRoute = {
  name: "swept-pair",
  applies: (task) => task.settings.tolerance >= FINEST && maySweep(task),
  run: sweep,
};

/** Goes as deep as it usefully can, or to `epsilon`, and reports the cells that no rational point explains. */
const deepPair: PairRoute = {
  name: "deep-pair",
  alwaysAnswers: true,
  applies: () => true,
  run(task, budget) {
    const { tolerance, epsilon } = task.settings;
    const traced = subdivide(task, budget) as Traced;
    if (epsilon || traced.certified) return task.withContacts(traced);
    const mended = budget.inTime(() => certifyCones(traced, task.equations, unitBox(4), tolerance, budget));
    return task.withContacts(mended ?? traced);
  },
};

/** The cheapest first. Each proves the whole curve or gives way, but for the last, which always has something to return. */
const ROUTES: PairRoute[] = [
  flatNeighbours,
  flatOverlap,
  roundedOverlap,
  tubes,
  roundedOverlap,
  forSurfaces(tangentBorders),
  curvedOverlap,
  sharedPoles,
  ...[straightPair, transversal, overlap, forSurfaces(tangentCurves), tangentPoints, sweptPair].map(hastened),
  drawnThrough,
  deepPair,
];

/** The common points of two patches. Those that two faces of one model share by their borders are left out. */
export const intersectPair = (job: Job, settings: Settings, known: PairTask["known"] = {}): Piece =>
  followRoutes(ROUTES, new PairTask(job, settings, known), settings.budget);

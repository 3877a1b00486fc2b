// Reads the options of an operation, reads and welds its models, and describes one job on them.
import { longestSide } from "@topo/complex/internal";
import { Budget } from "@topo/control";
import { toDouble, toFraction, type Rational } from "@topo/polynomial";
import { readLength } from "@topo/polynomial/internal";
import type { ShapeOptions } from "@topo/subdivision";
import { readLengths } from "@topo/subdivision/internal";
import type { Bezier } from "../model/bezier";
import { invalid, readModel, type Model } from "../model/model";
import { LONGEST, lengthsFor } from "../model/model-tolerance";
import { unitBox } from "../model/patch-equations";
import type { Job, Settings } from "../model/piece";
import type { EdgeUse, Shell } from "../model/shell";
import { DoubleNet } from "../model/double-net";
import { weldDistance } from "../weld/weld-distance";
import { weldModel } from "../weld/weld-model";

export interface ModelOptions extends ShapeOptions {
  /** Borders within this distance are joined. By default it suits the model's digits and size, and 0 is exact. */
  weld?: Rational;
  /** The greatest distance in space between the true curves and the polylines, or the splines fitted to those. */
  modelTolerance?: Rational;
}

export interface Setup {
  /** One for each patch of a job. */
  shells: Shell[];
  settings: Settings;
  modelTolerance: number | undefined;
}

/** Seconds that welding may take in any case, as reading may, since without it there is nothing to return. */
const WELDING = 10;

function readWeld(given: Rational | undefined): number | undefined {
  const distance = given === undefined ? undefined : toDouble(toFraction(given));
  if (distance !== undefined && !(distance >= 0 && distance < Infinity))
    throw invalid("`weld` must be a distance, or 0");
  return distance;
}

/** Borders this near, as a share of the smaller patch, were hardly meant to be apart. */
const DOUBTFUL = 1e-5;

/** The sides that the default distance left apart, though their author may have meant them as one. */
function doubtfulSides({ faces, welding }: Shell): EdgeUse[] {
  return welding.left.flatMap(({ patches, sides, distance }) =>
    patches.every((face) => distance <= DOUBTFUL * longestSide(faces[face].bounds))
      ? patches.map((face, k) => ({ face, side: sides[k], from: 0, to: 1, weight: 1 }))
      : [],
  );
}

/** Where a side's weights differ by more than this factor, doubles cannot name its points, so a join to it may be missed. */
const MOST_UNEVEN = 2 ** 36;

/** The free borders that may have a neighbour which welding could not find. */
function unevenSides({ faces, edges }: Shell): EdgeUse[] {
  return edges.flatMap(({ uses }) => {
    if (uses.length > 1) return [];
    const [{ face, side }] = uses;
    if (faces[face].isPolynomial) return [];
    const weights = DoubleNet.of(faces[face], [0, 0, 0, 1]).side(side);
    return Math.max(...weights) > MOST_UNEVEN * Math.min(...weights) ? uses : [];
  });
}

/** A lone patch or pair is joined to nothing, and its answer is about its own parameters, poles and all. */
const asGiven = (faces: Bezier[], distance: number): Shell => ({
  ...{ faces, edges: [], corners: [], edgesOn: [], poles: new Int32Array(4).fill(-1), loose: [] },
  welding: { distance, moved: [], farthest: 0, left: [] },
});

/** With `isSelf`, a lone patch is welded too, since it may close on itself. */
export function setUp(models: readonly Model[], options: ModelOptions, isSelf = false): Setup {
  const budget = Budget.from(options);
  const lengths = readLengths(unitBox(1), options, 1000);
  const [asked, modelTolerance] = [readWeld(options.weld), readLength(options.modelTolerance, "modelTolerance")];
  const read = models.map((model) => readModel(model, budget));
  const weld = asked ?? weldDistance(read);
  const isLone = read.every(({ length }) => length === 1);
  const shells = read.map((faces, k) => {
    if (isLone && !isSelf) return asGiven(faces, weld);
    const shell = weldModel(faces, weld, k, budget.atLeast(WELDING));
    return {
      ...shell,
      loose: [...shell.loose, ...unevenSides(shell), ...(asked === undefined ? doubtfulSides(shell) : [])],
    };
  });
  return {
    shells,
    modelTolerance,
    settings: {
      ...lengths,
      longest: LONGEST,
      weld: Math.min(...shells.map(({ welding }) => welding.distance)),
      isLone,
      kernel: options.kernel,
      budget,
    },
  };
}

/** However wide the welding, a border is put on a curve only from within this share of its own patch. */
const MOST_CONTACT = 1e-3;

export function jobOf({ shells, settings, modelTolerance }: Setup, owners: number[]): Job {
  const patches = owners.map((face, k) => shells[k].faces[face]);
  const poles: number[] = [];
  for (let side = 0; side < 4 * owners.length; side++)
    if (shells[side >> 2].poles[4 * owners[side >> 2] + (side & 3)] >= 0) poles.push(side);
  const { tolerance, longest } = modelTolerance ? lengthsFor(patches, modelTolerance) : settings;
  return {
    owners,
    patches,
    poles,
    weld: Math.min(settings.weld, ...patches.map(({ bounds }) => MOST_CONTACT * longestSide(bounds))),
    tolerance: Math.min(tolerance, settings.tolerance),
    longest: Math.min(longest, settings.longest),
  };
}

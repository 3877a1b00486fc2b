// The default distance for welding, from the size of the models and the digits to which their numbers seem rounded.
import { hullOf, longestSide } from "@topo/complex/internal";
import type { Bezier } from "../model/bezier";
import type { ControlGrid } from "../model/control-grid";
import { isRatio } from "../model/numbers";

/** Of the diagonal. It is far above what arithmetic in doubles leaves, and far below any feature. */
const FLOOR = 1e-9;
/** The same for computed numbers. A modeller leaves gaps as wide as its own tolerance, however many digits it prints. */
const COMPUTED_FLOOR = 2e-7;
/** Of the diagonal. Rounding that is coarser than this cannot be told from design. */
const CAP = 2e-5;
/** For models far from the origin: units in the last place of the largest coordinate, and errors of a rounded net. */
const ULPS = 512;
const POINT_ERRORS = 32;
/** Two roundings of a point differ by under two units of the last place, and those of a split border by several times that. */
const UNITS = 16;
/** If the cap leaves fewer units than this, welding could not mend the rounding, and the numbers are taken as meant. */
const FEWEST_UNITS = 2;
/** Nine in ten rounded numbers use all their digits. It takes this many, and this share of those that differ, to show it. */
const COORDINATES = { count: 8, share: 1 / 2 };
/** A quadric has few weights, such as 1, 0.707107 and 0.5. */
const WEIGHTS = { count: 1, share: 1 / 3 };
/** So many different numbers tell the shares well enough. They are looked for among at most `PROBES` control points. */
const SAMPLES = 96;
const PROBES = 400;
/** The golden ratio spreads the probes evenly, and out of step with any rows. */
const STRIDE = (Math.sqrt(5) - 1) / 2;
/** Doubles show their own rounding from here on. */
const MOST_DIGITS = 15;

/** The diagonal of a model's box, and its largest coordinate. */
function extentOf(faces: readonly Bezier[]): { diagonal: number; largest: number } {
  const box = hullOf(faces.map(({ bounds }) => bounds));
  return {
    diagonal: Math.hypot(...box.map(([low, high]) => high - low)),
    largest: Math.max(...box.flat().map(Math.abs)),
  };
}

/** For models as `readModel` gives them. The smaller sets the scale, so that a vast cutting plane does not blur a small part. */
export function weldDistance(models: readonly Bezier[][]): number {
  const extents = models.map(extentOf);
  const diagonal = Math.min(...extents.map((own) => own.diagonal));
  const largest = Math.max(...extents.map((own) => own.largest));
  const faces = models.flat();
  let [error, patchSize] = [0, 0];
  for (const { bounds, pointError } of faces) {
    patchSize = Math.max(patchSize, longestSide(bounds));
    if (pointError < Infinity) error = Math.max(error, pointError);
  }
  const isPlain = faces.every((face) => face.isPlain);
  const rounding = Math.max(isPlain ? 0 : ULPS * Number.EPSILON * largest, POINT_ERRORS * error);
  // So far from the origin, doubles cannot tell a gap from a feature, and only what is exactly equal is joined.
  if (!(diagonal < Infinity && rounding <= CAP * diagonal)) return 0;
  const units = models
    .flatMap((own) => roundingOf(own, patchSize, largest))
    .filter((unit) => FEWEST_UNITS * unit <= CAP * diagonal);
  const byDigits = Math.min(UNITS * Math.max(0, ...units), CAP * diagonal);
  return Math.max(byDigits, (isPlain ? FLOOR : COMPUTED_FLOOR) * diagonal, rounding);
}

/** How far one unit in the last place of a coordinate, and one in that of a weight, move a point. */
function roundingOf(faces: readonly Bezier[], patchSize: number, largest: number): number[] {
  const grids = [...new Set(faces.map(({ source }) => source?.grid))].filter((grid): grid is ControlGrid => !!grid);
  const [coordinates, weights] = [new Set<number>(), new Set<number>()];
  const points = grids.reduce((sum, { values }) => sum + values.length / 4, 0);
  let [leastWeight, isWeighted] = [Infinity, false];
  const look = (grid: ControlGrid, index: number): void => {
    for (let at = 4 * index; at < 4 * index + 4; at++)
      if (grid.values[at] && !isRatio(grid.given[at]))
        ((at & 3) < 3 ? coordinates : weights).add(Math.abs(grid.values[at]));
    leastWeight = Math.min(leastWeight, grid.values[4 * index + 3]);
    isWeighted ||= grid.isWeighted[index];
  };
  if (points <= SAMPLES)
    for (const grid of grids) for (let index = 0; index < grid.values.length / 4; index++) look(grid, index);
  else
    for (let probe = 0; probe < PROBES && coordinates.size < SAMPLES; probe++) {
      const place = ((probe * STRIDE) % 1) * grids.length;
      const grid = grids[Math.floor(place)];
      look(grid, Math.floor(((place % 1) * grid.values.length) / 4));
    }
  // A point that is given times its weight is divided by it, errors and all.
  return [
    lastPlaceOf(coordinates, COORDINATES) / (isWeighted ? leastWeight : 1),
    (lastPlaceOf(weights, WEIGHTS) / leastWeight) * (isWeighted ? Math.max(patchSize, largest) : patchSize),
  ];
}

/** The unit to which positive numbers seem rounded, by a count of decimals or of significant digits; or 0. */
function lastPlaceOf(numbers: ReadonlySet<number>, needed: { count: number; share: number }): number {
  const [byPlace, byDigits] = [new Map<number, number>(), new Map<number, number>()];
  let top = -Infinity;
  for (const x of numbers) {
    const text = x.toExponential();
    const mark = text.indexOf("e");
    const [digits, exponent] = [Math.max(1, mark - 1), Number(text.slice(mark + 1))];
    top = Math.max(top, exponent);
    if (digits > MOST_DIGITS || Number.isInteger(x)) continue;
    byPlace.set(exponent + 1 - digits, (byPlace.get(exponent + 1 - digits) ?? 0) + 1);
    byDigits.set(digits, (byDigits.get(digits) ?? 0) + 1);
  }
  const guesses = [...byPlace, ...[...byDigits].map(([digits, count]) => [top + 1 - digits, count])];
  // Of two that fit as well, the finer is the safer.
  const [place, count] = guesses.reduce((a, b) => (b[1] > a[1] || (b[1] === a[1] && b[0] < a[0]) ? b : a), [0, 0]);
  return count >= Math.max(needed.count, needed.share * numbers.size) ? Number(`1e${place}`) : 0;
}

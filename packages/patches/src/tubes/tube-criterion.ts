// The test of a cell, which is one tile or a pair: it is empty, or a tube holds all the curve in it, or it is undecided.
// Proof: docs/proofs/tubes.md#the-criterion.
import { ROUNDOFF } from "./double-net";
import { AT, MODEL, NOISE, SLACK, SLOPE_SLACK, STRAY_XX, X, XX, XY, Y, YY } from "./sheet";
import { CORE, type Tile } from "./tile";
import { CLEARANCE, Tube, pivotOf } from "./tube";

/** An arc is proved this far in t beyond the cell's part of it, so that those of neighbours overlap. */
export const OVERLAP = 0.05;
/** Past this the bounds on an arc's bending are so loose that smaller cells are cheaper. */
const MOST_CONTRACTION = 0.8;
/** Outweighs the rounding of the sums below, and of the tiles' ends. Local coordinates are of size 1. */
const SAFETY = 1e-6;
/** A narrower model would make the rounding of its ends pass that. */
export const LEAST_HALF = 2 ** -28;

/** The four first derivatives; and then the two normals and an axis to try. */
const vectors = new Float64Array(21);
const [FIRST_NORMAL, SECOND_NORMAL, TRIAL] = [12, 15, 18];
const rows = new Float64Array(9);
const lines = new Float64Array(9);
const tangent = new Float64Array(4);
/** For each equation, the model of its part from each tile. */
const parts = new Float64Array(3 * 2 * MODEL);
/** For each equation: how far its derivatives in the pivots stray together, and that in t. */
const strays = new Float64Array(6);

function cross(a: number, b: number, out: Float64Array, at: number): void {
  out[at] = vectors[a + 1] * vectors[b + 2] - vectors[a + 2] * vectors[b + 1];
  out[at + 1] = vectors[a + 2] * vectors[b] - vectors[a] * vectors[b + 2];
  out[at + 2] = vectors[a] * vectors[b + 1] - vectors[a + 1] * vectors[b];
}

const dot = (a: number, b: number): number =>
  vectors[a] * vectors[b] + vectors[a + 1] * vectors[b + 1] + vectors[a + 2] * vectors[b + 2];

/** Writes the model of a weighted sum of a tile's coordinates. */
export function project(
  model: readonly number[],
  a: number,
  b: number,
  c: number,
  out: Float64Array,
  at: number,
): void {
  for (let i = 0; i < STRAY_XX; i++) out[at + i] = a * model[i] + b * model[MODEL + i] + c * model[2 * MODEL + i];
  for (let i = STRAY_XX; i < MODEL; i++)
    out[at + i] = Math.abs(a) * model[i] + Math.abs(b) * model[MODEL + i] + Math.abs(c) * model[2 * MODEL + i];
}

/** Whether the tiles' images lie apart along a vector. */
function isParted(first: Tile, second: Tile, along: number): boolean {
  let gap = 0;
  let reach = 0;
  for (let k = 0; k < 3; k++) {
    gap += vectors[along + k] * (first.model[k * MODEL] - second.model[k * MODEL]);
    reach += Math.abs(vectors[along + k]) * (first.reach[3 + k] + second.reach[3 + k]);
  }
  for (let column = 0; column < 12; column += 3) reach += CORE * Math.abs(dot(along, column));
  return Math.abs(gap) > (1 + SAFETY) * reach;
}

/** Where the tiles are nearly parallel, the equations all measure along the normal, and miss a gap to the side. */
function liesAside(first: Tile, second: Tile): boolean {
  if (isParted(first, second, FIRST_NORMAL) || isParted(first, second, SECOND_NORMAL)) return true;
  for (let column = 0; column < 12; column += 3) {
    cross(column < 6 ? FIRST_NORMAL : SECOND_NORMAL, column, vectors, TRIAL);
    if (isParted(first, second, TRIAL)) return true;
  }
  return false;
}

/** Chooses the axis along which the curve seems to run fastest, and equations that are nearly the other coordinates. */
function precondition({ model: p }: Tile, { model: q }: Tile, n: number): number {
  if (n === 2) {
    tangent[0] = -p[Y];
    tangent[1] = p[X];
    const free = Math.abs(p[Y]) >= Math.abs(p[X]) ? 0 : 1;
    rows[0] = 1 / p[Y - free];
    rows[1] = rows[2] = 0;
    return free;
  }
  for (let k = 0; k < 3; k++) {
    vectors[k] = p[k * MODEL + X];
    vectors[3 + k] = p[k * MODEL + Y];
    vectors[6 + k] = -q[k * MODEL + X];
    vectors[9 + k] = -q[k * MODEL + Y];
  }
  cross(0, 3, vectors, FIRST_NORMAL);
  cross(6, 9, vectors, SECOND_NORMAL);
  tangent[0] = dot(3, SECOND_NORMAL);
  tangent[1] = -dot(0, SECOND_NORMAL);
  tangent[2] = dot(9, FIRST_NORMAL);
  tangent[3] = -dot(6, FIRST_NORMAL);
  let free = 0;
  for (let k = 1; k < 4; k++) if (Math.abs(tangent[k]) > Math.abs(tangent[free])) free = k;
  for (let i = 0; i < 3; i++) cross(3 * pivotOf((i + 1) % 3, free), 3 * pivotOf((i + 2) % 3, free), rows, 3 * i);
  const scale = (free & 1 ? -1 : 1) / tangent[free];
  for (let i = 0; i < 9; i++) rows[i] *= scale;
  return free;
}

export function examine(first: Tile, second: Tile): Tube | "empty" | "undecided" {
  const n = second.sheet ? 4 : 2;
  for (let k = 0; k < n - 1; k++) {
    const gap = Math.abs(first.model[k * MODEL + AT] - second.model[k * MODEL + AT]);
    if (gap > (1 + SAFETY) * (first.reach[k] + second.reach[k])) return "empty";
  }
  const free = precondition(first, second, n);
  let from = -CORE - SAFETY;
  let to = CORE + SAFETY;
  let contraction = 0;
  let weights = 0;
  for (let i = 0; i < n - 1; i++) {
    const at = 2 * MODEL * i;
    const a = rows[3 * i];
    const b = rows[3 * i + 1];
    const c = rows[3 * i + 2];
    const weight = Math.abs(a) + Math.abs(b) + Math.abs(c);
    project(first.model, a, b, c, parts, at);
    project(second.model, -a, -b, -c, parts, at + MODEL);
    const slack = weight * (first.model[SLACK] + second.model[SLACK]) + SAFETY;
    const slopeSlack = weight * (first.model[SLOPE_SLACK] + second.model[SLOPE_SLACK]) + slack;
    let [below, above, square, cube, tilt, inPivots] = [0, 0, 0, 0, 0, 0];
    for (let axis = 0; axis < n; axis++) {
      const own = at + MODEL * (axis >> 1);
      const pure = parts[own + XX + 2 * (axis & 1)];
      const mixed = Math.abs(parts[own + XY]);
      const higher = parts[own + STRAY_XX + 2 * (axis & 1)] + parts[own + STRAY_XX + 1];
      below += (Math.min(0, pure) - mixed) / 2;
      above += (Math.max(0, pure) + mixed) / 2;
      square += (Math.abs(pure) + mixed) / 2;
      cube += higher / 6;
      const stray = Math.abs(pure) + mixed + higher / 2 + slopeSlack;
      const slope = parts[own + X + (axis & 1)];
      if (axis === free) {
        lines[3 * i + 1] = slope;
        strays[2 * i + 1] = stray;
      } else {
        tilt += Math.abs(slope - Number(axis === pivotOf(i, free)));
        inPivots += stray;
      }
    }
    const offset = (lines[3 * i] = parts[at + AT] + parts[at + MODEL + AT]);
    const slope = lines[3 * i + 1];
    lines[3 * i + 2] = (1 + SAFETY) * (square + cube + tilt + slack);
    strays[2 * i] = inPivots + tilt;
    contraction = Math.max(contraction, inPivots + tilt);
    weights = Math.max(weights, weight);

    // On the cell, the pivot is at most `CORE`, and that bounds slope · t.
    const room = CORE + CORE * CORE * CORE * cube + tilt + slack + SAFETY * (square + cube);
    const low = -room - offset - CORE * CORE * above;
    const high = room - offset - CORE * CORE * below;
    if (slope) {
      from = Math.max(from, (slope > 0 ? low : high) / slope);
      to = Math.min(to, (slope > 0 ? high : low) / slope);
    } else if (low > 0 || high < 0) return "empty";
    if (from > to) return "empty";
  }

  from -= OVERLAP;
  to += OVERLAP;
  let fits = contraction <= MOST_CONTRACTION;
  for (let i = 0; fits && i < 3 * (n - 1); i += 3) {
    const farthest = Math.max(Math.abs(lines[i] + lines[i + 1] * from), Math.abs(lines[i] + lines[i + 1] * to));
    fits = farthest + lines[i + 2] <= 1 - CLEARANCE;
  }
  if (!fits) return n === 4 && liesAside(first, second) ? "empty" : "undecided";

  const gain = (1 + SAFETY) / (1 - contraction);
  // A point's own coordinates are rounded too.
  const least = n === 2 ? Math.min(first.hu, first.hv) : Math.min(first.hu, first.hv, second.hu, second.hv);
  const noise = weights * (first.model[NOISE] + second.model[NOISE]) + (16 * ROUNDOFF) / least;
  const [ownRows, ownLines] = [rows, lines].map((list) => Array.from({ length: 3 * (n - 1) }, (_, i) => list[i]));
  const sense = Math.sign(tangent[free]);
  const { slopes, bends } = bendsOf(n, free, gain);
  return new Tube(first, second, { free, sense, from, to, rows: ownRows, lines: ownLines, slopes, bends, gain, noise });
}

/** Differentiating the equations along the arc once bounds its slopes, and twice its bending. */
function bendsOf(n: number, free: number, gain: number): { slopes: number[]; bends: number[] } {
  let steepest = 0;
  for (let i = 0; i < n - 1; i++)
    steepest = Math.max(steepest, gain * (Math.abs(lines[3 * i + 1]) + strays[2 * i + 1]));
  const slopes = [1, 1, 1, 1];
  for (let i = 0; i < n - 1; i++)
    slopes[pivotOf(i, free)] = Math.abs(lines[3 * i + 1]) + strays[2 * i + 1] + strays[2 * i] * steepest;
  const bends = n === 2 ? [0, 0] : [0, 0, 0, 0];
  let most = 0;
  for (let i = 0; i < n - 1; i++) {
    let sum = 0;
    for (let axis = 0; axis < n; axis += 2) {
      const at = MODEL * (2 * i + axis / 2);
      for (let term = XX; term <= YY; term++) {
        const steps = slopes[axis + Number(term === YY)] * slopes[axis + Number(term !== XX)];
        sum += (term === XY ? 2 : 1) * steps * (Math.abs(parts[at + term]) + parts[at + term + 3]);
      }
    }
    bends[pivotOf(i, free)] = sum;
    most = Math.max(most, gain * sum);
  }
  for (let i = 0; i < n - 1; i++)
    bends[pivotOf(i, free)] = (1 + SAFETY) * (bends[pivotOf(i, free)] + strays[2 * i] * most);
  return { slopes, bends };
}

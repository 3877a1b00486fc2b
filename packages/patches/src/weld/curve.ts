// A border in doubles, and the point of it that is nearest to a given one. All that is found here is a guess.
import { distanceAt, type Side } from "./face";

/** The parameter t, as any multiple of [1 − t, t]. A conic goes on through t = ∞, where the sum is 0. */
export type Pair = readonly [number, number];

export interface Foot {
  t: number;
  gap: number;
}

/** After so many halvings a part is nearly straight, and Newton's method takes over. */
const DEPTH = 6;
/** A part whose weights differ by more than this factor is halved further, since its parameter is far from even. */
const UNEVEN = 2;
const DEEPEST = 40;
/** Newton's method needs four steps or so, but gains only a bit or less in each where the curve comes to rest. */
const STEPS = 40;
const SETTLED = 4 * Number.EPSILON;

const work: number[] = [];

export class Curve {
  readonly degree: number;
  /** x·w, y·w, z·w and w of each control point. */
  readonly #weighted: number[];

  /** From x, y, z and w of each control point. */
  constructor(readonly points: readonly number[]) {
    this.degree = points.length / 4 - 1;
    this.#weighted = points.map((x, at) => ((at & 3) === 3 ? x : x * points[at | 3]));
  }

  static of(side: Side): Curve {
    const points: number[] = [];
    const all = side.face.points;
    for (let i = 0; i <= side.degree; i++) {
      const at = 4 * side.at(i);
      points.push(all[at], all[at + 1], all[at + 2], all[at + 3]);
    }
    return new Curve(points);
  }

  at(t: number): number[] {
    return this.atPair([1 - t, t]);
  }

  /** x, y, z and the weight there. */
  atPair([a, b]: Pair): number[] {
    const weighted = this.#weighted;
    for (let i = 0; i < weighted.length; i++) work[i] = weighted[i];
    // The last round of de Casteljau's algorithm leaves its two points in `work`, for the derivative.
    for (let end = weighted.length - 4; end > 4; end -= 4)
      for (let i = 0; i < end; i++) work[i] = a * work[i] + b * work[i + 4];
    const w = a * work[3] + b * work[7];
    return [(a * work[0] + b * work[4]) / w, (a * work[1] + b * work[5]) / w, (a * work[2] + b * work[6]) / w, w];
  }

  /** The nearest point with a parameter in a range, if it is within `reach`. */
  locate(target: readonly number[], reach: number, low = 0, high = 1): Foot | undefined {
    let best: Foot | undefined;
    const visit = (points: readonly number[], from: number, to: number, depth: number): void => {
      if (to < low || from > high) return;
      if (!(distanceToChord(points, target, 0) - bulgeOf(points) <= (best?.gap ?? reach))) return;
      const steepness = points[3] / points[points.length - 1];
      if (depth < DEPTH || (depth < DEEPEST && Math.max(steepness, 1 / steepness) > UNEVEN)) {
        const [middle, [left, right]] = [(from + to) / 2, halve(points)];
        const isLeftNearer = distanceToChord(left, target, 0) <= distanceToChord(right, target, 0);
        if (isLeftNearer) visit(left, from, middle, depth + 1);
        visit(right, middle, to, depth + 1);
        if (!isLeftNearer) visit(left, from, middle, depth + 1);
        return;
      }
      const foot = this.#descend(target, Math.max(from, low), Math.min(to, high));
      if (foot.gap <= (best?.gap ?? reach)) best = foot;
    };
    visit(this.points, 0, 1, 0);
    return best;
  }

  /** The parameter of a nearest point, from a guess. It may be beyond the ends. */
  project(target: readonly number[], guess: Pair): Pair {
    let [a, b] = guess;
    for (let count = 0, step = 1; count < STEPS && Math.abs(step) > SETTLED; count++) {
      const length = Math.hypot(a, b);
      [a, b] = [a / length, b / length];
      step = this.#step(target, [a, b], -b, a);
      [a, b] = [a - step * b, b + step * a];
    }
    return [a, b];
  }

  #descend(target: readonly number[], low: number, high: number): Foot {
    let t = (low + high) / 2;
    for (let count = 0, last = NaN; count < STEPS && !(Math.abs(t - last) <= SETTLED); count++) {
      last = t;
      t = Math.min(high, Math.max(low, t + this.#step(target, [1 - t, t], -1, 1)));
    }
    return { t, gap: distanceAt(this.at(t), 0, target, 0) };
  }

  /** How far to move the parameter along [da, db], by Gauss and Newton. */
  #step(target: readonly number[], pair: Pair, da: number, db: number): number {
    const point = this.atPair(pair);
    const dw = da * work[3] + db * work[7];
    let [along, square] = [0, 0];
    for (let k = 0; k < 3; k++) {
      const speed = (this.degree * (da * work[k] + db * work[k + 4] - point[k] * dw)) / point[3];
      along += speed * (target[k] - point[k]);
      square += speed * speed;
    }
    return square > 0 ? along / square : 0;
  }
}

/** From the point at `at` to the segment between the ends of some control points. */
export function distanceToChord(points: readonly number[], target: readonly number[], at: number): number {
  const last = points.length - 4;
  let along = 0;
  let square = 0;
  for (let k = 0; k < 3; k++) {
    const step = points[last + k] - points[k];
    along += step * (target[at + k] - points[k]);
    square += step * step;
  }
  const share = along <= 0 ? 0 : along >= square ? 1 : along / square;
  let sum = 0;
  for (let k = 0; k < 3; k++) {
    const part = target[at + k] - points[k] - share * (points[last + k] - points[k]);
    sum += part * part;
  }
  return Math.sqrt(sum);
}

/** The curve is within this of its chord. */
export function bulgeOf(points: readonly number[]): number {
  let most = 0;
  for (let at = 4; at < points.length - 4; at += 4) most = Math.max(most, distanceToChord(points, points, at));
  return most;
}

function halve(points: readonly number[]): [number[], number[]] {
  const [left, right] = [points.slice(0, 4), points.slice()];
  for (let end = points.length - 4; end > 0; end -= 4) {
    for (let at = 0; at < end; at += 4) {
      const sum = right[at + 3] + right[at + 7];
      const share = right[at + 7] / sum;
      for (let k = at; k < at + 3; k++) right[k] += share * (right[k + 4] - right[k]);
      right[at + 3] = sum / 2;
    }
    left.push(right[0], right[1], right[2], right[3]);
  }
  return [left, right];
}

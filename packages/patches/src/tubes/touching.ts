// Finds by Newton's method where two sheets seem to touch, at a point, along a curve or in an area, and guesses the
// spots that draw the curve through there. It proves nothing, and each such spot is reported as unproved.
import { gapAt, liftOf, type Gap } from "./gap";
import type { Field } from "./search";
import { At } from "./sheet";
import { boxAbout, snapped, type Spot } from "./spot";
import { NO_TILE, Tile } from "./tile";

/** The step in the parameters along a curve of tangency, and the largest half-width of a spot at a point. */
const STRIDE = 1 / 32;
/** The spots of a curve are this many strides wide each way. The cells beside them are as many as they are narrow. */
const BEAD = 1.5;
/** A smaller spot would only make more cells about it. */
const LEAST_SPOT = 2 ** -11;
/** A degenerate tangency is approached only linearly. */
const MOST_STEPS = 40;
/** A step across a valley that is shorter than this, in strides, ends at its floor. */
const AT_FLOOR = 1e-3;
/** A gap of this many times the rounding of one value may be none. */
const NOISES = 16;

export interface Touch {
  point: number[];
  /** In units of `STRIDE`. */
  gap: Gap;
  /** The gap below which the sheets are taken to touch. */
  limit: number;
}

function touchAt({ roots }: Field, point: number[], within: number): Touch | undefined {
  const [first, second] = roots.map(({ sheet }, k) =>
    sheet ? new Tile(sheet, point[2 * k], point[2 * k + 1], STRIDE, STRIDE) : NO_TILE,
  );
  if (first.wild >= 0 || second.wild >= 0) return undefined;
  const limit = Math.max(within, NOISES * (first.model[At.Noise] + second.model[At.Noise]));
  return { point, gap: gapAt(first, second), limit };
}

/** The nearby point at which the sheets are tangent and at most `within` apart. Without `slides`, it only crosses a valley. */
export function findTouch(field: Field, start: number[], within: number, slides = true): Touch | undefined {
  let point = start;
  for (let count = 0; count < MOST_STEPS; count++) {
    const touch = touchAt(field, point, within);
    if (!touch || point.some((x) => !(Math.abs(x - 0.5) < 0.75))) return undefined;
    const { gap, limit } = touch;
    const isClosed = Math.abs(gap.value) <= limit;
    const move = [0, 0];
    for (const [k, { way, slope, bend }] of gap.axes.entries()) {
      // Along a valley, the slope means something only at its floor.
      if (k && !(slides && Math.hypot(move[0], move[1]) < AT_FLOOR)) break;
      if (Math.abs(bend) <= limit && Math.abs(slope) <= limit) continue;
      const step = Math.max(-4, Math.min(4, -slope / bend));
      for (const axis of [0, 1]) move[axis] += step * way[axis];
    }
    const steps = liftOf(gap, move, point.length).map((x, k) => STRIDE * (x + (k < 2 ? 0 : gap.shift[k - 2])));
    point = point.map((x, k) => x + steps[k]);
    if (steps.every((x) => Math.abs(x) < 1e-9)) return isClosed ? { ...touch, point } : undefined;
  }
  return undefined;
}

/** The next point of tangency a stride along one principal direction, if there is one. */
function strideFrom(field: Field, { point, gap, limit }: Touch, axis: number, heading: readonly number[]) {
  const lifted = liftOf(gap, gap.axes[axis].way, point.length);
  const sign = lifted.reduce((sum, x, k) => sum + x * heading[k], 0) < 0 ? -1 : 1;
  const step = lifted.map((x) => (sign * STRIDE * x) / Math.max(...lifted.map(Math.abs)));
  const next = findTouch(
    field,
    point.map((x, k) => x + step[k]),
    limit,
    false,
  );
  const gain = next?.point.reduce((sum, x, k) => sum + (x - point[k]) * step[k], 0) ?? 0;
  return next && gain > STRIDE ** 2 / 2 ? { next, step } : undefined;
}

export function kindOf(field: Field, touch: Touch): "point" | "curve" | "area" {
  const goesOn = (axis: number): boolean => !!strideFrom(field, touch, axis, touch.point);
  return !goesOn(1) ? "point" : goesOn(0) ? "area" : "curve";
}

function spotAt({ gap }: Touch, point: readonly number[], size: number, reach: number): Spot {
  const halves = [1, 1, ...gap.map.map(([a, b]) => 1.5 * (Math.abs(a) + Math.abs(b)))].map((x) => x * size);
  const radius = point.map((_, k) => (reach * halves[k]) / size);
  const apex = snapped(point, radius);
  return { core: boxAbout(point, halves), box: boxAbout(point, halves, 1.5), apex, radius, isProved: false };
}

/** How far from a tangency the gap may stay within the limit, along a principal direction. */
const blurOf = ({ gap, limit }: Touch, axis: number): number =>
  STRIDE * Math.min(1, Math.sqrt((2 * limit) / Math.abs(gap.axes[axis].bend)));

const isIn = (point: readonly number[], slack: number): boolean => point.every((x) => x >= -slack && x <= 1 + slack);

/** One spot for a point, or a chain of them for a curve, as far as the unit cube goes. None where it is outside. */
export function spotsAt(field: Field, touch: Touch, kind: "point" | "curve"): Spot[] {
  if (kind === "point") {
    const blur = blurOf(touch, 1);
    const size = Math.min(STRIDE, Math.max(LEAST_SPOT, 4 * blur));
    return isIn(touch.point, size / 2) ? [spotAt(touch, touch.point, size, size / 2)] : [];
  }
  const slack = Math.min(STRIDE / 4, Math.max(STRIDE / 64, 2 * blurOf(touch, 0)));
  const chain = [touch];
  let isClosed = false;
  for (const sign of [1, -1]) {
    let heading = liftOf(touch.gap, touch.gap.axes[1].way, touch.point.length).map((x) => sign * x);
    for (let last = touch; !isClosed && isIn(last.point, 2 * STRIDE) && chain.length < 16 / STRIDE; ) {
      const found = strideFrom(field, last, 1, heading);
      if (!found) break;
      [last, heading] = [found.next, found.step];
      isClosed = chain.length > 4 && last.point.every((x, k) => Math.abs(x - touch.point[k]) < STRIDE);
      chain.push(last);
    }
    chain.reverse();
  }

  const spots: Spot[] = [];
  let previous: Spot | undefined;
  const add = (own: Touch, point: readonly number[]): void =>
    void spots.push((previous = { ...spotAt(own, point, BEAD * STRIDE, slack), follows: previous }));
  chain.forEach((own, i) => {
    const isInside = isIn(own.point, slack);
    const last = chain[i - 1]?.point ?? own.point;
    // The part of the step that is in the cube, by those faces that it does not run along.
    let [from, to] = [0, 1];
    own.point.forEach((x, k) => {
      const rise = x - last[k];
      if (Math.abs(rise) <= slack) return void (isIn([x], slack) || (to = -Infinity));
      const [a, b] = [-last[k] / rise, (1 - last[k]) / rise];
      [from, to] = [Math.max(from, Math.min(a, b)), Math.min(to, Math.max(a, b))];
    });
    const at = (share: number): number[] => own.point.map((x, k) => last[k] + share * (x - last[k]));
    if (from > to + slack / STRIDE) return void (previous = undefined);
    if (!previous) add(own, at(Math.min(from, 1)));
    if (to - from > slack / STRIDE && i && (to < 1 || isInside)) add(own, at(to));
    if (to < 1) previous = undefined;
  });
  if (isClosed && spots.length > 2 && previous && !spots[0].follows) spots[0].follows = previous;
  return spots;
}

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
/** A curve of a low degree is not as long as this many strides. */
const MOST_BEADS = 512;
const JUDGED_AFTER = 6;
/** A smaller spot would only make more cells about it. */
const LEAST_SPOT = 2 ** -11;
/** A degenerate tangency is approached only linearly. */
const MOST_STEPS = 40;
/** A step across a valley that is shorter than this, in strides, ends at its floor. */
const AT_FLOOR = 1e-3;
/** A gap of this many times the rounding of one value may be none. */
const NOISES = 16;

type Kind = "point" | "curve" | "area";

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
function findTouch(field: Field, start: number[], within: number, slides = true): Touch | undefined {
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

/** Near a pole every gap is small, so a touch is judged a few strides farther in, if it goes on so far. */
function classify(field: Field, given: Touch): { touch: Touch; kind: Kind } {
  let heading = given.point.map((x) => 0.5 - x);
  let touch = given;
  for (let count = 0, found; count < JUDGED_AFTER && (found = strideFrom(field, touch, 1, heading)); count++)
    [touch, heading] = [found.next, found.step];
  if (touch === given) return { touch, kind: "point" };
  const isArea = Math.abs(touch.gap.axes[0].bend) <= touch.limit && strideFrom(field, touch, 0, heading);
  return isArea ? { touch, kind: "area" } : { touch: isIn(touch.point, 0) ? touch : given, kind: "curve" };
}

/** Along a curve of tangency Newton's method would wander, so it first goes only across. */
export function touchNear(field: Field, start: number[], within: number): { touch: Touch; kind: Kind } | undefined {
  for (const slides of [false, true]) {
    const touch = findTouch(field, start, within, slides);
    const found = touch && classify(field, touch);
    if (found && (slides || found.kind !== "point")) return found;
  }
  return undefined;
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

/** One spot for a point, or a chain of them for a curve, as far as the unit cube goes. None for a point outside. */
export function spotsAt(field: Field, touch: Touch, kind: "point" | "curve"): Spot[] {
  if (kind === "point") {
    const blur = blurOf(touch, 1);
    const size = Math.min(STRIDE, Math.max(LEAST_SPOT, 4 * blur));
    return isIn(touch.point, size / 2) ? [spotAt(touch, touch.point, size, size / 2)] : [];
  }
  const touches = [touch];
  for (const sign of [1, -1]) {
    let heading = liftOf(touch.gap, touch.gap.axes[1].way, touch.point.length).map((x) => sign * x);
    for (let last = touch; isIn(last.point, STRIDE) && touches.length < MOST_BEADS; ) {
      const found = strideFrom(field, last, 1, heading);
      if (!found) break;
      [last, heading] = [found.next, found.step];
      touches.push(last);
      if (touches.length > 4 && last.point.every((x, k) => Math.abs(x - touches[0].point[k]) < STRIDE / 2)) break;
    }
    touches.reverse();
  }

  const chain: Spot[] = [];
  const slack = Math.min(STRIDE / 8, Math.max(STRIDE / 64, 2 * blurOf(touch, 0)));
  return touches.map((own, i) => {
    const others = [touches[i - 1], touches[i + 1]].flatMap((other) => (other ? [other.point] : []));
    const apex = [own.point, ...others.map((other) => entryOf(own.point, other, slack))].find((point) =>
      isIn(point, slack),
    );
    const spot = {
      ...spotAt(own, own.point, BEAD * STRIDE, 0),
      apex: snapped(
        apex ?? own.point,
        own.point.map(() => 0),
      ),
      chain,
    };
    if (apex) chain.push(spot);
    return spot;
  });
}

/** Where the step from a point outside the unit cube has crossed each face that it does not run along. */
function entryOf(from: readonly number[], to: readonly number[], slack: number): number[] {
  const shares = from.map((x, k) =>
    Math.abs(to[k] - x) > slack ? (Math.min(1, Math.max(0, x)) - x) / (to[k] - x) : 0,
  );
  const share = Math.min(1, Math.max(0, ...shares));
  return from.map((x, k) => x + share * (to[k] - x));
}

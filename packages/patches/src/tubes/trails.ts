// The parts of a strand that are in the unit cube. Each stay in the bands of its faces becomes one point of the border,
// and a stay from end to end becomes a curve in it. Proof: docs/proofs/welding.md#contacts.
import { IN_SPOT, depthOf, type Course } from "./bands";
import { giveWay } from "./tube";

/** A polyline, or one point. */
export interface Trail {
  points: number[][];
  /** For the points that stand for a stay, how far in each parameter that reached. */
  radii: Map<number, number[]>;
  isClosed: boolean;
  /** Whether each end is in the cube, where the tubes gave out. */
  dangles: [boolean, boolean];
  /** The faces that it was put on, and by what share of their bands it may have moved. */
  contacts: [face: number, share: number][];
  /** Whether each of its points on a face was there already, but for rounding. */
  isSharp: boolean;
}

/** Chords from `first` up to, but not with, `last`. */
type Range = [first: number, last: number];

/** The same point, seen from a neighbour, may be this many bands away. */
const BANDS_APART = 4;
/** The points of a stay that are within this share of the allowed sag of its vertex are dropped. */
const DROPPED = 1 / 8;

const facesOf = (mask: number): number[] => [0, 1, 2, 3, 4, 5, 6, 7].filter((face) => mask & (1 << face));

function rangesWhere([from, to]: Range, holds: (chord: number) => boolean): Range[] {
  const ranges: Range[] = [];
  for (let i = from; i < to; i++)
    if (!holds(i)) continue;
    else if (ranges.at(-1)?.[1] === i) ranges[ranges.length - 1][1]++;
    else ranges.push([i, i + 1]);
  return ranges;
}

/** Exactly on the faces of the mask, and strictly inside the others. */
function placed(point: readonly number[], mask: number): number[] {
  const moved = point.slice();
  for (let axis = 0; axis < moved.length; axis++) {
    const own = (mask >> (2 * axis)) & 3;
    moved[axis] = own ? own >> 1 : Math.min(Math.max(moved[axis], Number.EPSILON), 1 - Number.EPSILON);
  }
  return moved;
}

const isApart = (a: readonly number[], b: readonly number[], distance: number): boolean => {
  for (let k = 0; k < a.length; k++) if (Math.abs(a[k] - b[k]) > distance) return true;
  return false;
};

/** The point that stands for a stay: the nearest to the faces, of those that are in all their bands. */
function vertexOf({ points, masks, steady, scales }: Course, [first, last]: Range, cover: number, trail: Trail) {
  let mask = 0;
  let [unsure, monotone] = [0, -1];
  for (let i = first; i < last; i++) {
    mask |= masks[i];
    unsure |= masks[i] & scales[i].unsure;
    monotone &= steady[i] | ~masks[i];
  }
  const faces = facesOf(mask & ~cover || mask);
  let [index, chord, least] = [-1, -1, Infinity];
  for (let i = first; i < last; i++)
    for (let end = i; masks[i] === mask && end <= i + 1; end++) {
      const gap = faces.reduce(
        (sum, face) => sum + Math.abs(depthOf(points[end], face)) / scales[i].bands[face >> 1],
        0,
      );
      if (gap < least) [index, chord, least] = [end, i, gap];
    }
  if (index < 0) throw giveWay("it lingers by several borders");

  const { bands, blurs } = scales[chord];
  const isCrossing =
    mask === 1 << faces[0] && monotone & mask && depthOf(points[first], faces[0]) * depthOf(points[last], faces[0]) < 0;
  if (unsure && !isCrossing) throw giveWay("rounding hides how it meets a border");
  for (const face of faces) {
    const gap = monotone & (1 << face) ? Math.abs(depthOf(points[index], face)) : bands[face >> 1];
    if (gap <= blurs[face >> 1]) continue;
    trail.isSharp = false;
    if (!isCrossing) trail.contacts.push([face, gap / bands[face >> 1]]);
  }
  const radius = bands.map((band, axis) => {
    let farthest = 0;
    for (let i = first; i <= last; i++) farthest = Math.max(farthest, Math.abs(points[i][axis] - points[index][axis]));
    return farthest + BANDS_APART * band;
  });
  return { index, point: placed(points[index], mask), radius, near: DROPPED * scales[chord].sag };
}

function trailOf(course: Course, [from, to]: Range, dangles: Trail["dangles"], isClosed: boolean): Trail | undefined {
  const { points, masks, scales } = course;
  const trail: Trail = { points: [], radii: new Map(), isClosed, dangles, contacts: [], isSharp: true };
  let cover = -1;
  for (let i = from; i < to; i++) cover &= masks[i];
  // A stay that a dangling end is in belongs to whatever that end leads to.
  const stays = rangesWhere([from, to], (i) => masks[i] !== cover).filter(
    ([first, last]) => !(dangles[0] && first === from) && !(dangles[1] && last === to),
  );
  const stops = stays.length + Number(dangles[0]) + Number(dangles[1]);
  if (stops < 2 && !isClosed) {
    if (dangles[0] || dangles[1]) return undefined;
    const { point, radius } = vertexOf(course, [from, to], stays.length ? cover : 0, trail);
    return { ...trail, points: [point], radii: new Map([[0, radius]]) };
  }

  for (const face of facesOf(cover)) {
    let share = 0;
    for (let i = from; i < to; i++) {
      const gap = Math.abs(depthOf(points[i], face));
      if (scales[i].unsure & (1 << face)) throw giveWay("rounding hides whether it runs along a border");
      if (gap > scales[i].blurs[face >> 1] && masks[i] === cover) share = 1;
    }
    if (share) trail.contacts.push([face, share]);
  }
  const vertices = stays.map((stay) => vertexOf(course, stay, cover, trail));
  let next = isClosed || dangles[0] ? from : vertices[0].index;
  const passTo = (end: number, beside: typeof vertices): void => {
    const kept: number[][] = [];
    for (let i = next; i < end; i++) {
      let isKept = true;
      for (let k = 0; k < beside.length; k++) isKept &&= isApart(points[i], beside[k].point, beside[k].near / 2);
      if (isKept || i === from || i === to) kept.push(points[i]);
    }
    // Two points of a border are never joined directly, for that would be a curve in it.
    if (!kept.length && beside.length > 1) kept.push(beside[0].point.map((x, k) => (x + beside[1].point[k]) / 2));
    for (const point of kept) trail.points.push(placed(point, cover));
  };
  vertices.forEach((vertex, i) => {
    passTo(vertex.index, vertices.slice(Math.max(0, i - 1), i + 1));
    trail.radii.set(trail.points.push(vertex.point) - 1, vertex.radius);
    next = vertex.index + 1;
  });
  if (isClosed || dangles[1]) passTo(isClosed ? to : to + 1, vertices.slice(-1));
  return trail;
}

/** Starts a closed course at one of its chords. */
function turned(course: Course, start: number): Course {
  const turn = <T>(list: readonly T[]): T[] => [...list.slice(start), ...list.slice(0, start)];
  const points = [...turn(course.points.slice(0, -1)), course.points[start]];
  return { ...course, points, masks: turn(course.masks), steady: turn(course.steady), scales: turn(course.scales) };
}

/** `mayStop` tells from a chord's mask whether a strand that ends there is complete. */
export function trailsOf(given: Course, mayStop: (mask: number) => boolean): Trail[] {
  const gap = given.masks.findIndex((mask) => mask < 0);
  const start = gap < 0 ? given.masks.indexOf(0) : gap;
  if (given.isClosed && start < 0) throw giveWay("it closes within the borders");
  const course = given.isClosed ? turned(given, start) : given;
  const { masks, isClosed } = course;
  const dangles = (own: number, beyond: number): boolean =>
    isClosed || beyond in masks ? masks[beyond % masks.length] === IN_SPOT : !mayStop(masks[own]);
  return rangesWhere([0, masks.length], (i) => masks[i] >= 0).flatMap(
    ([from, to]) =>
      trailOf(course, [from, to], [dangles(from, from - 1), dangles(to - 1, to)], isClosed && gap < 0) ?? [],
  );
}

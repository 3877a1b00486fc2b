// The map from a drawing to the page that SVG and PNG share: the plane as it is, or space as some camera sees it.
import type { Bounds } from "@topo/complex";
import { centreOf, longestSide } from "@topo/complex/internal";
import { chooseCamera, type Camera, type PictureOptions } from "./camera";
import type { Drawing } from "./drawing";

/** A map from a box to a picture: across, down, and toward the viewer. */
export interface View {
  width: number;
  height: number;
  /** Whether the whole box is in the picture. */
  hasBox: boolean;
  project(point: readonly number[]): [x: number, y: number, depth: number];
}

const SIZE = 600;
const MARGIN = 20;
/** A side is stretched rather than drawn shorter than this share of the longest. */
const THINNEST = 1 / 5;
/** The axes of space on the page, with the third upward. */
const ACROSS = [-0.5, 0.866, 0];
const DOWN = [0.366, 0.211, -0.906];
const TOWARD = [0.785, 0.453, 0.423];

/** The plane as it is, and space from above one corner. Coordinates past the third are dropped. */
function fixedView(box: Bounds): View {
  const sides = box.slice(0, 3);
  const longest = longestSide(sides) || 1;
  const lengths = sides.map(([low, high]) => Math.max((high - low) / longest, THINNEST));
  const frame =
    sides.length === 3
      ? [ACROSS, DOWN, TOWARD]
      : [
          [1, 0],
          [0, -1],
          [0, 0],
        ];
  const [across, down] = frame.map((row) => lengths.reduce((sum, length, i) => sum + length * Math.abs(row[i]), 0));
  const scale = (SIZE - 2 * MARGIN) / Math.max(across, down);
  const [width, height] = [across, down].map((extent) => Math.round(scale * extent) + 2 * MARGIN);
  return {
    width,
    height,
    hasBox: true,
    project(point) {
      const local = sides.map(
        ([low, high], i) => (high > low ? (point[i] - low) / (high - low) - 0.5 : 0) * lengths[i] * scale,
      );
      const [x, y, depth] = frame.map((row) => local.reduce((sum, t, i) => sum + t * row[i], 0));
      return [x + width / 2, y + height / 2, depth];
    },
  };
}

/** The cosine of the widest angle, 80°, that is drawn in plain perspective. */
const WIDEST = 0.17;
/** A drawing that is smaller on the page than this share of its size in space is rounding, and is not enlarged. */
const SLIGHTEST = 1e-9;

const dot = (a: readonly number[], b: readonly number[]): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

function unit(vector: readonly number[]): number[] | undefined {
  const length = Math.hypot(...vector);
  return length ? vector.map((x) => x / length) : undefined;
}

/** Across, down and toward the viewer, with z upward; or y, for a viewer who looks along z. */
function frameOf([x, y, z]: readonly number[]): number[][] {
  const [a, b] = unit([-y, x]) ?? [Math.sign(z), 0];
  return [
    [a, b, 0],
    [z * b, -z * a, y * a - x * b],
    [x, y, z],
  ];
}

/** Into the camera's frame, about `centre` and in the units of space. An eye is turned to that centre. */
function projectionOf(
  camera: Camera,
  centre: number[],
  places: readonly number[][],
): (point: readonly number[]) => number[] {
  const back = "eye" in camera ? camera.eye.map((x, k) => x - centre[k]) : camera.direction.map((x) => -x);
  const frame = frameOf(unit(back) ?? [0, 0, 1]);
  const parallel = (point: readonly number[]): number[] => {
    const offset = centre.map((x, k) => point[k] - x);
    return frame.map((row) => dot(row, offset));
  };
  if (!("eye" in camera)) return parallel;
  const distance = Math.hypot(...back);
  const isAhead = places.map(parallel).every(([x, y, z]) => distance - z > WIDEST * Math.hypot(x, y, distance - z));
  const reach = places.reduce((most, place) => Math.max(most, Math.hypot(...parallel(place))), distance);
  return (point) => {
    const [x, y, z] = parallel(point);
    const aside = Math.hypot(x, y);
    // No flat picture holds what is beside or behind the eye, so there a fisheye draws each angle as a length.
    const scale = isAhead ? distance / (distance - z) : aside && (reach * Math.atan2(aside, distance - z)) / aside;
    return [scale * x, scale * y, isAhead ? z : -Math.hypot(aside, distance - z)];
  };
}

/** True to scale, and fitted to the curves on patches, or else to the box. */
function aimedView({ box, vertices, points }: Drawing, camera: Camera): View {
  const sides = box.slice(0, 3);
  const corners = Array.from({ length: 8 }, (_, bits) => sides.map((ends, i) => ends[(bits >> i) & 1]));
  const places = points?.length ? points : [...corners, ...vertices];
  const flatten = projectionOf(camera, centreOf(sides), places);
  const flat = places.map(flatten);
  const extent = [0, 1].map((k): [number, number] => [
    flat.reduce((low, place) => Math.min(low, place[k]), Infinity),
    flat.reduce((high, place) => Math.max(high, place[k]), -Infinity),
  ]);
  const scale = (SIZE - 2 * MARGIN) / (Math.max(longestSide(extent), SLIGHTEST * longestSide(sides)) || 1);
  const [width, height] = extent.map(
    ([low, high]) => Math.round(Math.max(scale * (high - low), THINNEST * (SIZE - 2 * MARGIN))) + 2 * MARGIN,
  );
  const middle = centreOf(extent);
  return {
    width,
    height,
    hasBox: !points,
    project(point) {
      const [x, y, depth] = flatten(point);
      return [scale * (x - middle[0]) + width / 2, scale * (y - middle[1]) + height / 2, scale * depth];
    },
  };
}

/** A drawing in the plane has only the one view. */
export function viewOf(drawing: Drawing, options: PictureOptions): View {
  const camera = chooseCamera(drawing, options);
  return camera && drawing.box.length > 2 ? aimedView(drawing, camera) : fixedView(drawing.box);
}

// Where a picture is seen from: as its caller asks, or else as its problem suggests.
import { TopoError } from "@topo/control";
import { toDouble, type Rational } from "@topo/polynomial";
import type { Drawing } from "./drawing";

export interface PictureOptions {
  /**
   * Where space is seen from. By default a silhouette is seen along its direction or from its eye, a section from the side
   * that its plane's normal points to, and anything else from above one corner.
   */
  view?: "corner" | { direction: readonly Rational[] } | { eye: readonly Rational[] };
}

export type Camera = { direction: number[] } | { eye: number[] };

function vectorOf(given: unknown): number[] {
  const vector = Array.isArray(given) ? given.map(toDouble) : [];
  return vector.length === 3 && vector.every(Number.isFinite) ? vector : [];
}

function cameraOf({ direction, eye }: { direction?: unknown; eye?: unknown }): Camera | undefined {
  const vector = vectorOf(direction ?? eye);
  if (direction) return vector.some(Boolean) ? { direction: vector } : undefined;
  return vector.length ? { eye: vector } : undefined;
}

/** Undefined for the view from a corner. */
export function chooseCamera({ problem }: Drawing, { view }: PictureOptions): Camera | undefined {
  if (view === "corner") return undefined;
  if (view !== undefined) {
    const camera = cameraOf(view ?? {});
    if (camera) return camera;
    throw new TopoError(
      "invalid-problem",
      'a view must be "corner", a direction of three numbers that are not all 0, or an eye',
    );
  }
  if (problem?.kind === "silhouette") return cameraOf(problem);
  if (problem?.kind !== "section" || !Array.isArray(problem.plane)) return undefined;
  return cameraOf({ direction: vectorOf(problem.plane.slice(0, 3)).map((x) => -x) });
}

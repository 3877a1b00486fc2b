// Gathers the corners of faces into the corners of the model. Each joins a leader within its tolerance, and leaders
// do not move, so a chain of near corners cannot drag one far. Proof: docs/proofs/welding.md#corners-and-poles.
import type { Budget } from "@topo/control";
import { nameOf } from "../model/bezier";
import { distanceAt, type Face } from "./face";
import { PointGrid } from "./point-grid";
import { isSamePoint } from "./sameness";
import { Twins } from "./twins";

export interface Corner {
  id: number;
  /** Its leader: a control point of a face. */
  face: Face;
  index: number;
  point: number[];
  /** The greatest of its faces'. */
  reach: number;
  /** Whether all its uses are proved to be at the leader already. */
  isUntouched: boolean;
}

/** A corner of the model as one face has it. */
export interface Seat {
  corner: Corner;
  /** Whether the face is proved to be at the leader already. */
  isSame: boolean;
}

export interface Corners {
  all: Corner[];
  /** At 4 · face + 2u + v. */
  seats: Seat[];
}

/** Earlier faces lead. With a distance of 0, only equal points are gathered. */
export function gatherCorners(faces: readonly Face[], distance: number, budget: Budget): Corners {
  const all: Corner[] = [];
  const seats = new Array<Seat>(4 * faces.length);
  const [grid, named, twins] = [new PointGrid<Corner>(distance), new Map<string, Corner>(), new Twins<Seat>()];

  const lead = (face: Face, index: number): Corner => {
    const point = face.points.slice(4 * index, 4 * index + 3);
    return (all[all.length] = { id: all.length, face, index, point, reach: 0, isUntouched: true });
  };
  const seatExactly = (face: Face, index: number): Seat => {
    const name = nameOf(face.exactPoint(index));
    const corner = named.get(name) ?? lead(face, index);
    named.set(name, corner);
    return { corner, isSame: true };
  };
  const seatNear = (face: Face, index: number): Seat => {
    let corner: Corner | undefined;
    let least = face.tolerance;
    for (const other of grid.near(face.points, 4 * index)) {
      budget.spend();
      const gap = distanceAt(face.points, 4 * index, other.point, 0);
      if (gap > least) continue;
      corner = other;
      least = gap;
    }
    if (!corner) grid.add(face.points, 4 * index, (corner = lead(face, index)));
    return { corner, isSame: isSamePoint(face, index, corner.face, corner.index, false) };
  };

  for (const face of faces) {
    budget.spend(distance ? 10 : 200);
    for (let k = 0; k < 4; k++) {
      const side = face.sides[k >> 1];
      const index = side.at((k & 1) * side.degree);
      const seat = twins.ofCorner(face, k, () => (distance ? seatNear : seatExactly)(face, index));
      seat.corner.reach = Math.max(seat.corner.reach, face.reach);
      seat.corner.isUntouched &&= seat.isSame;
      seats[4 * face.index + k] = seat;
    }
  }
  return { all, seats };
}

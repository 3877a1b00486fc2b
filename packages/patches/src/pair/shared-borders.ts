// The edges and corners that two patches share, and the test that a cell beside one holds no other common point.
// Proof: docs/proofs/patches.md.
import type { Bounds } from "@topo/complex";
import type { Budget } from "@topo/control";
import type { Bezier } from "../model/bezier";
import { Directions, MARGIN, commonSide, cross, dot, scaled, sum, unit, type Vector } from "../model/directions";
import { tangent } from "../model/patch-equations";
import { pointOn } from "../model/piece";

/** A border or a point that two patches have in common by their control points. */
export interface Contact {
  /** The ends of the segment that it is in the four parameters, or its one point; none where both edges are collapsed. */
  ends: number[][];
  /** Whether a cell is proved to hold no other common point. */
  explains(cell: Bounds): boolean;
}

const tangents = new WeakMap<Bezier, Directions[]>();

/** The vectors along which a patch leaves one of its sides, over a rectangle. */
function leaving(patch: Bezier, side: number, rectangle: Bounds, sign: number, budget: Budget): Vector[] {
  const fields = tangents.get(patch) ?? ["u", "v"].map((name) => new Directions(tangent(patch, name, budget), budget));
  tangents.set(patch, fields);
  return fields[side >> 1].over(rectangle).map((vector) => scaled(vector, side & 1 ? -sign : sign));
}

/** A rectangle, stretched to reach some sides. */
const reaching = (rectangle: Bounds, sides: readonly number[]): Bounds =>
  rectangle.map(([low, high], axis) => [sides.includes(2 * axis) ? 0 : low, sides.includes(2 * axis + 1) ? 1 : high]);

/** Far from a contact, the engine's own tests do better. */
const isNear = (rectangle: Bounds, sides: readonly number[]): boolean =>
  sides.every((side) => {
    const [low, high] = rectangle[side >> 1];
    return (side & 1 ? 1 - high : low) <= 2 * (high - low);
  });

const halves = (cell: Bounds): Bounds[] => [cell.slice(0, 2), cell.slice(2)];

function sharedEdge(patches: readonly Bezier[], sides: readonly number[], opposed: boolean, budget: Budget): Contact {
  const along = sides.map((side) => 1 - (side >> 1));
  return {
    ends: [0, 1].map((t) => [...pointOn(sides[0], t), ...pointOn(sides[1], opposed ? 1 - t : t)]),
    explains(cell) {
      const rectangles = halves(cell);
      const [a, given] = rectangles.map((rectangle, k) => rectangle[along[k]]);
      const b = opposed ? [1 - given[1], 1 - given[0]] : given;
      const span: Bounds[0] = [Math.min(a[0], b[0]), Math.max(a[1], b[1])];
      if (span[1] - span[0] > 4 * (a[1] - a[0]) || !rectangles.every((own, k) => isNear(own, [sides[k]]))) return false;
      const edge: Bounds = pointOn(sides[0], 0).map((x, axis) => (axis === along[0] ? span : [x, x]));
      const steps = leaving(patches[0], 2 * along[0], edge, 1, budget);
      const away = patches.flatMap((patch, k) =>
        leaving(patch, sides[k], reaching(rectangles[k], [sides[k]]), k ? -1 : 1, budget),
      );
      const middle = unit(sum(steps));
      const axis = commonSide(away.map((vector) => cross(vector, middle)));
      return steps.every((step) => away.every((vector) => dot(cross(vector, step), axis) > MARGIN));
    },
  };
}

/** `sides` are, for each patch, the two that meet at the point, or the one that is collapsed to it. */
function sharedPoint(patches: readonly Bezier[], sides: readonly number[][], budget: Budget): Contact {
  const ends = (own: readonly number[], t: number): number[] => pointOn(own[0], own.length > 1 ? own[1] & 1 : t);
  const poles = sides.filter(({ length }) => length === 1).length;
  return {
    ends: [[0], [0, 1], []][poles].map((t) => sides.flatMap((own) => ends(own, t))),
    explains(cell) {
      const rectangles = halves(cell);
      if (!rectangles.every((own, k) => isNear(own, sides[k]))) return false;
      const away = patches.flatMap((patch, k) =>
        sides[k].flatMap((side) => leaving(patch, side, reaching(rectangles[k], sides[k]), k ? -1 : 1, budget)),
      );
      const axis = commonSide(away);
      return away.every((vector) => dot(vector, axis) > MARGIN);
    },
  };
}

/** Each corner of a patch, or in place of two, the edge that is collapsed between them. */
function tips(patch: Bezier): { key: string; sides: number[] }[] {
  const { borders } = patch;
  const corners = [0, 1].flatMap((u) => [2, 3].map((side) => ({ key: patch.corner(u, side - 2), sides: [u, side] })));
  return [
    ...borders.flatMap(({ key, collapsed }, side) => (collapsed ? { key, sides: [side] } : [])),
    ...corners.filter(({ sides }) => !sides.some((side) => borders[side].collapsed)),
  ];
}

/** Those of two patches; or with `isSame`, of a patch that closes on itself. */
export function contactsOf(first: Bezier, second: Bezier, isSame: boolean, budget: Budget): Contact[] {
  const patches = [first, second];
  const edges = first.borders.flatMap((a, i) =>
    second.borders.flatMap((b, j) =>
      a.key === b.key && !a.collapsed && !(isSame && i === j)
        ? sharedEdge(patches, [i, j], a.reversed !== b.reversed, budget)
        : [],
    ),
  );
  const others = tips(second);
  const points = tips(first).flatMap((a, i) =>
    others.flatMap((b, j) =>
      a.key === b.key && !(isSame && i === j) ? sharedPoint(patches, [a.sides, b.sides], budget) : [],
    ),
  );
  return [...edges, ...points];
}

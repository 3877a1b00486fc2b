// Set-up for the tests of tubes: cells with a zero that is known exactly, and how far a point is from the exact curve.
import { toDouble, toFraction } from "@topo/polynomial";
import fc from "fast-check";
import { integer } from "../../../test/arbitraries";
import { rootOf } from "../src/pair/by-tubes";
import { netsOf } from "../src/model/double-net";
import { Sheet } from "../src/tubes/sheet";
import { NO_TILE, Tile } from "../src/tubes/tile";
import { anyNet, bezierOf, jetAt } from "./nets";

/** The tiles of a pair of patches, or of the plane curve on which the first coordinate of one patch vanishes. */
export function cellOf(patches, centre = [0.5, 0.5, 0.5, 0.5], half = centre) {
  const tile = (sheet, k) => new Tile(sheet, centre[k], centre[k + 1], half[k], half[k + 1]);
  if (patches.length > 1) return patches.map((patch, k) => tile(rootOf(patch).sheet, 2 * k));
  const { parts, weight, origin } = netsOf(patches[0]);
  return [tile(new Sheet([parts[0]], weight, origin), 0), NO_TILE];
}

/** A patch, moved so that it passes through a target at a point. */
function through({ points, weights }, at, target) {
  const place = jetAt(bezierOf(points, weights), at, 0);
  const move = (point) => point.map((x, k) => toFraction(x).sub(place[k][0]).add(target[k]).toFraction());
  return bezierOf(
    points.map((row) => row.map(move)),
    weights,
  );
}

/** Cells of one patch or two, with a zero that is often at their very edge. Several sizes share one pair, which is costly. */
export function cellsWithZero(count) {
  const each = (entry) => fc.tuple(...Array(2 * count).fill(entry));
  const local = fc.oneof(
    fc.constantFrom(-0.599, 0.599),
    integer(5).map((k) => k / 10),
  );
  const shape = fc.tuple(each(local), each(fc.constantFrom(1, 1.5, 2)));
  return fc
    .tuple(
      fc.tuple(...Array(count).fill(anyNet)),
      each(fc.integer({ min: 0, max: 16 }).map((k) => k / 16)),
      fc.tuple(...Array(12).fill(shape)),
    )
    .map(([nets, zero, shapes]) => {
      const patches = nets.map((net, k) => through(net, zero.slice(2 * k, 2 * k + 2), [count - 1, -2, 3]));
      const cells = shapes.map(([place, widths], step) => {
        const half = widths.map((x) => x * 2 ** (-2 - step / 2));
        const centre = zero.map((x, k) => x - place[k] * half[k]);
        return cellOf(patches, centre, half);
      });
      return { patches, zero, cells: cells.filter((tiles) => tiles.every(({ wild }) => wild < 0)) };
    });
}

const determinant = (columns) =>
  columns.length
    ? columns.reduce(
        (sum, [x], k) => sum + (-1) ** k * x * determinant(columns.toSpliced(k, 1).map((own) => own.slice(1))),
        0,
      )
    : 1;

/**
 * At a point beside the curve: the signed minors of F′, and the way to the curve with one axis fixed. That is a step of
 * Newton's method from the exact residual, so is right to many more digits than the point has.
 */
export function curveNear(patches, point, fixed) {
  const [p, q] = patches.map((patch, k) => jetAt(patch, point.slice(2 * k, 2 * k + 2)));
  const rows = q ? p.map(([x, ...own], k) => [x.sub(q[k][0]), ...own, q[k][1].neg(), q[k][2].neg()]) : [p[0]];
  const [residual, ...columns] = rows[0].map((_, j) => rows.map((row) => toDouble(row[j])));
  const minors = columns.map((_, k) => (-1) ** k * determinant(columns.toSpliced(k, 1)));
  const pivots = (list) => determinant(list.toSpliced(fixed, 1));
  const miss = columns.map((_, k) => (k === fixed ? 0 : -pivots(columns.with(k, residual)) / pivots(columns)));
  return { minors, miss };
}

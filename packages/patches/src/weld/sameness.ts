// Proofs that control points or weights are exactly equal, which spare a face from being moved. False proves nothing.
// Fractions are used only where they are cheap, or where the caller insists. Proof: docs/proofs/welding.md#what-is-left-alone.
import type { Fraction } from "@topo/polynomial";
import { distanceAt, type Face, type Side } from "./face";

export function isSamePoint(a: Face, i: number, b: Face, j: number, isExact: boolean): boolean {
  if (a === b && i === j) return true;
  const first = a.patch.source?.grid;
  const second = b.patch.source?.grid;
  const p = a.givenAt(i);
  const q = b.givenAt(j);
  if (first && second && p >= 0 && q >= 0 && first.hasSamePoint(p, second, q)) return true;
  if (!isExact && !(a.patch.isPlain && b.patch.isPlain)) return false;
  if (distanceAt(a.points, 4 * i, b.points, 4 * j) > 2 * (a.blur + b.blur)) return false;
  const [x, y] = [a.exactPoint(i), b.exactPoint(j)];
  return [0, 1, 2].every((k) => areEqualProducts(x[k], y[3], y[k], x[3]));
}

/** a·b = c·d, with no gcd. */
const areEqualProducts = (a: Fraction, b: Fraction, c: Fraction, d: Fraction): boolean =>
  a.s * b.s * a.n * b.n * c.d * d.d === c.s * d.s * c.n * d.n * a.d * b.d;

/** Whether all the weights on a side are equal, so that it is a polynomial curve. */
export function isEven({ face, side }: Side): boolean {
  const { source, degrees } = face.patch;
  if (!source) return face.patch.row(side).every((point, _, row) => point[3].equals(row[0][3]));
  const { grid, picks } = source;
  if (grid.isPolynomial) return true;
  const axis = side >> 1;
  const end = (side & 1) * degrees[axis];
  const line = picks ? picks[axis][end] : end;
  const [across, along, length] = axis ? [1, grid.columns, grid.rows] : [grid.columns, 1, grid.columns];
  for (let k = 1; k < length && line >= 0; k++)
    if (!grid.hasSameNumber(4 * (line * across + k * along) + 3, grid, 4 * line * across + 3)) return false;
  return line >= 0;
}

/**
 * How the weights of two sides of one degree compare, by their quotients at each control point.
 * "geometric": those are λ·ρ^i, so equal points make one curve. "ends": the first and the last are equal.
 */
export type Likeness = "geometric" | "ends" | "unknown";

export function compareWeights(side: Side, master: Side, isReversed: boolean, isExact: boolean): Likeness {
  const { degree } = side;
  if (degree === 1 || (isEven(side) && isEven(master))) return "geometric";
  const [first, second] = [side.face.patch.source?.grid, master.face.patch.source?.grid];
  const facing = (i: number): number => master.at(isReversed ? degree - i : i);
  let [areGiven, areEqual] = [true, true];
  for (let i = 0; i <= degree && areGiven; i++) {
    const [p, q] = [side.face.givenAt(side.at(i)), master.face.givenAt(facing(i))];
    areGiven = p >= 0 && q >= 0;
    areEqual &&= areGiven && !!second && !!first?.hasSameNumber(4 * p + 3, second, 4 * q + 3);
  }
  if (areEqual) return "geometric";
  if (!areGiven && !isExact && !(side.face.patch.isPlain && master.face.patch.isPlain)) return "unknown";
  const quotients = Array.from({ length: degree + 1 }, (_, i) =>
    side.face.exactPoint(side.at(i))[3].div(master.face.exactPoint(facing(i))[3]),
  );
  if (quotients.every((x, i) => i < 2 || areEqualProducts(x, quotients[0], quotients[i - 1], quotients[1])))
    return "geometric";
  return quotients[0].equals(quotients[degree]) ? "ends" : "unknown";
}

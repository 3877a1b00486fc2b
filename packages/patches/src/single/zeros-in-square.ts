// The zeros of a polynomial in the unit square, with what lies in the square's sides found exactly.
// This is the section or silhouette of one patch. Proof: docs/proofs/patches.md.
import { AlgebraicNumber } from "@topo/algebraic";
import type { Bounds } from "@topo/complex";
import type { Budget } from "@topo/control";
import { traceCurve } from "@topo/curves";
import type { Polynomial } from "@topo/polynomial";
import { dense, type Dense } from "@topo/polynomial/internal";
import { sidesOf, unitBox, withoutBorders } from "../model/patch-equations";
import { addSegment, pointOn, toPiece, type Piece, type Settings } from "../model/piece";

export const SIDES = [0, 1, 2, 3];

/** The coefficients of a polynomial along one side, rising, and none for zero. */
function onSide({ terms, degrees }: Polynomial, side: number): Dense {
  const [across, along] = [side >> 1, 1 - (side >> 1)];
  const sums = Array<bigint>(degrees[along] + 1).fill(0n);
  for (const { exponents, numerator } of terms) if (side & 1 || !exponents[across]) sums[exponents[along]] += numerator;
  while (sums.at(-1) === 0n) sums.pop();
  return sums;
}

/** The distinct roots in [0, 1]. Descartes' rule, after x ↦ 1 / (1 + x), nearly always tells. */
function countRoots(p: Dense, budget: Budget): number {
  const shifted = p.toReversed();
  budget.spend(p.length ** 2);
  for (let i = 0; i < p.length; i++) for (let j = p.length - 2; j >= i; j--) shifted[j] += shifted[j + 1];
  const signs = shifted.filter(Boolean).map((c) => c > 0n);
  const changes = signs.filter((sign, i) => i && sign !== signs[i - 1]).length;
  if (changes < 2) return changes + Number(!p[0]) + Number(!shifted[0]);
  return AlgebraicNumber.isolate(dense.squareFree(p, budget), unitBox(1)[0], budget).length;
}

const verticesOn = ({ vertices }: Piece, side: number): number[] =>
  [...vertices.keys()].filter((i) => vertices[i][side >> 1] === (side & 1));

/** Draws whole sides, through the points where the rest of the curve meets them. Those points are singular. */
export function addSides(piece: Piece, sides: readonly number[]): Piece {
  const { vertices } = piece;
  const crossings = new Set(sides.flatMap((side) => verticesOn(piece, side)));
  for (const side of sides) {
    for (const t of [0, 1]) addSegment(piece, [pointOn(side, t)]);
    const along = 1 - (side >> 1);
    const chain = verticesOn(piece, side).sort((a, b) => vertices[a][along] - vertices[b][along]);
    piece.edges.push(...chain.slice(1).map((vertex, i) => [chain[i], vertex]));
  }
  for (const i of sides.flatMap((side) => verticesOn(piece, side)))
    if (sides.filter((side) => vertices[i][side >> 1] === (side & 1)).length > 1) crossings.add(i);
  piece.singular = [...new Set([...piece.singular, ...crossings])];
  return piece;
}

/** `whole` are the sides on which the equation vanishes. Each is divided out, and drawn. */
export function zerosInSquare(
  equation: Polynomial,
  { tolerance, epsilon, kernel, budget }: Settings,
): { piece: Piece; whole: number[] } {
  const whole = SIDES.filter((side) => !onSide(equation, side).length);
  const [rest] = whole.length ? withoutBorders([equation], budget) : [equation];
  // The sides are counted first, since tracing may use all the time.
  const counts = SIDES.map((side) => countRoots(onSide(rest, side), budget));
  const piece = toPiece(traceCurve([rest], sidesOf(2), { tolerance, epsilon: epsilon || undefined, kernel, budget }));
  const { unproved } = piece;

  // Rounding may put a vertex on a side that it is only near.
  const blurred = unproved.length ? [] : SIDES.filter((side) => verticesOn(piece, side).length !== counts[side]);
  const boxOf = (side: number): Bounds => sidesOf(2).with(side >> 1, side & 1 ? [1 - 2 ** -40, 1] : [0, 2 ** -40]);
  piece.blurred = blurred.filter((side) => !whole.includes(side)).map(boxOf);
  unproved.push(...blurred.filter((side) => whole.includes(side)).map(boxOf));
  return { piece: addSides(piece, whole), whole };
}

// The discriminant in y of a plane curve, as a product of powers that are each quicker to find than the whole.
// Proof: docs/proofs/plane-sweep.md#events.
import type { Budget } from "@topo/control";
import {
  dense,
  planeSubresultant,
  resultantWork,
  squareFreeFactors,
  type Dense,
  type Power,
  type Table,
} from "@topo/polynomial/internal";
import { slopeInY } from "./tables";

/** The resultant of two tables, to a power. It is a polynomial in x^step. */
interface Piece {
  pair: [Table, Table];
  step: number;
  exponent: number;
}

const every = <T>(list: readonly T[], step: number): T[] => list.filter((_, i) => i % step === 0);

function pieceOf(f: Table, g: Table, exponent: number): Piece {
  const step = [...f, ...g].reduce((common, row) => dense.strideOf(row, 0, common), 0) || 1;
  const thin = (table: Table): Table => (step > 1 ? table.map((row) => every(row, step)) : table);
  return { pair: [thin(f), thin(g)], step, exponent };
}

/** A polynomial in x alone is its resultant with y. */
const alone = (row: Dense, exponent: number): Piece => pieceOf([row], [[], [1n]], exponent);

function piecesOfFactor(f: Table, exponent: number): Piece[] {
  const n = f.length - 1;
  const step = dense.strideOf(f.map(({ length }) => length));
  if (n < 2) return [];
  if (step > 1) {
    const ends = [f[0], f[n]].map((row) => alone(row, exponent * (step - 1)));
    return [...ends, ...piecesOfFactor(every(f, step), exponent * step)];
  }
  // The two derivatives of the homogeneous form.
  const across = f.slice(0, n).map((row, j) => dense.scale(row, BigInt(n - j)));
  return [pieceOf(slopeInY(f), across, exponent)];
}

export class Discriminant {
  /** About the work of `powers`. */
  readonly work: number;
  readonly #pieces: Piece[];

  /** Of the product of coprime, square-free factors, in each of which y appears. */
  constructor(factors: readonly Table[]) {
    this.#pieces = factors.flatMap((f, i) => [
      ...piecesOfFactor(f, 1),
      ...factors.slice(0, i).map((g) => pieceOf(f, g, 2)),
    ]);
    this.work = this.#pieces.reduce((sum, { pair }) => sum + resultantWork(...pair), 0);
  }

  /** Square-free polynomials whose powers multiply to it, up to a constant. Those of different pieces may share roots. */
  powers(budget: Budget): Power[] {
    return this.#pieces.flatMap((piece) => powersOf(piece, budget) as Power[]);
  }
}

/** Undefined where the resultant is zero. */
function powersOf({ pair: [f, g], step, exponent }: Piece, budget: Budget): Power[] | undefined {
  const { table, images } = f.length > 1 ? planeSubresultant(f, g, 0, budget) : { table: f, images: [] };
  if (!table[0].length) return undefined;
  const powers = squareFreeFactors(dense.stretch(table[0], step), budget, step > 1 ? [] : images);
  return powers.map(({ factor, multiplicity }) => ({ factor, multiplicity: multiplicity * exponent }));
}

/** Square-free polynomials whose roots include every x at which two curves meet; undefined where they share a component. */
export const meetings = (cut: Table, f: Table, budget: Budget): Dense[] | undefined =>
  f.length > 1 ? powersOf(pieceOf(cut, f, 1), budget)?.map(({ factor }) => factor) : [];

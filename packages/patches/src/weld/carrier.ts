// A carrier is one curve on which several bundles are laid, each between two of its nodes. Here are its parts, and the row
// that a side gets from it. Proof: docs/proofs/welding.md#carriers.
import type { Bundle, Member } from "./bundles";
import type { Corner } from "./corners";
import type { Pair } from "./curve";
import type { Covers } from "./edges";
import { Lazy } from "./lazy";
import { between, elevate, fitWeights, keepWeights, scaled, type Parameter, type Row } from "./rows";
import { isEven } from "./sameness";

/** A corner of the model, at a parameter of a carrier. */
export interface Node {
  corner: Corner;
  at: Pair;
  /** The exact parameter, which `at` rounds. */
  exact: Parameter;
  /** Whether its two parts add up to exactly 1. */
  isAffine: boolean;
}

/** The master's point t is the carrier's (1 − t) · start + t · ratio · end. */
export interface Placement {
  start: Node;
  end: Node;
  ratio: number;
}

/** A curve before its ends are put on their corners. */
export interface Shape {
  row: Row;
  /** Whether all its weights are equal. */
  isEven: boolean;
}

export interface Carrier extends Shape {
  /** The bundle whose master it is, if any. */
  own: Bundle | undefined;
  /** The nodes at which it goes to the corner. At the others, the corner comes to it if it can. */
  readonly anchors: Node[];
  nodes: Node[];
  placements: Map<Bundle, Placement>;
  covers: Covers;
}

/** The row that puts a side of a placed bundle on a curve. `own` is the side's present row. */
export function layOn(shape: Shape, { start, end, ratio }: Placement, { side, match }: Member, own: Row): Row {
  const ends = [start.exact, scaled(end.exact, Lazy.of(ratio))];
  if (match.isReversed) ends.reverse();
  const part = between(shape.row, ends[0], scaled(ends[1], Lazy.of(match.ratio)));
  // Any two weights make the same segment. The ratio of such a placement is worked out from them.
  if (part.length === 2 && own.length === 2) return keepWeights(part, own);
  const isAffine = start.isAffine && end.isAffine && ratio === 1 && match.ratio === 1;
  if (!(isAffine && shape.isEven && isEven(side))) return fitWeights(part, own);
  const row = elevate(part, side.degree);
  return keepWeights(row, Array<Row[0]>(row.length).fill(own[0]));
}

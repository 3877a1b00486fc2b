// Sorts the sides of a model into poles and bundles. A bundle is sides of one degree whose control points nearly agree
// with those of its first, the master. Nearly every seam is found here. Proof: docs/proofs/welding.md#bundles.
import { LIMITS, type Budget } from "@topo/control";
import type { Corner, Corners } from "./corners";
import { Curve } from "./curve";
import { BLURS, distanceAt, type Face, type Side } from "./face";
import { PointGrid } from "./point-grid";
import { compareWeights, isSamePoint, type Likeness } from "./sameness";
import { Twins } from "./twins";

/** A Möbius map that moves no point by more than this share of the tolerance is taken for rounding. */
const NEGLIGIBLE = 1 / 4;
/** A row within the tolerance of one of its points is within twice that of the leader which that point joined. */
const POLE_TOLERANCES = 2;

/** How a side lies on its master. */
export interface Match {
  isReversed: boolean;
  /** Its point t is the master's ratio · t / (1 − t + ratio · t), counted from the end at which it starts. */
  ratio: number;
  weights: Likeness;
  /** Whether it is proved to be the master's curve already. */
  isSame: boolean;
}

export interface Member {
  side: Side;
  match: Match;
}

export interface Bundle {
  master: Side;
  /** The master is the first. */
  members: Member[];
  ends: [Corner, Corner];
  curve: Curve;
  /** The least of its faces'. */
  tolerance: number;
  reach: number;
}

export interface Pole {
  side: Side;
  corner: Corner;
  /** Whether the side is proved to be at the corner's leader already. */
  isSame: boolean;
}

type Verdict = { bundle: Bundle; match: Match } | { bundle?: undefined; isSame: boolean };

const ITSELF: Match = { isReversed: false, ratio: 1, weights: "geometric", isSame: true };

/** Earlier faces are masters. With a distance of 0, only what is proved equal is gathered. */
export function gatherSides(
  faces: readonly Face[],
  { seats }: Corners,
  distance: number,
  budget: Budget,
): { bundles: Bundle[]; poles: Pole[] } {
  const bundles: Bundle[] = [];
  const poles: Pole[] = [];
  const isExact = !distance;
  const radius = distance || BLURS * faces.reduce((most, { blur }) => Math.max(most, blur), 0);
  const [grid, twins] = [new PointGrid<Bundle>(radius), new Twins<Verdict>()];

  const judge = (side: Side): Verdict => {
    const { face } = side;
    const ends: Bundle["ends"] = [seats[side.slot(0)].corner, seats[side.slot(1)].corner];
    const tolerance = isExact ? radius : face.tolerance;
    if (ends[0] === ends[1] && isWithin(side, ends[0], POLE_TOLERANCES * tolerance)) {
      const isSame = isAt(side, ends[0], isExact);
      if (isSame || !isExact) return { isSame };
    }
    const centre = centreOf(side);
    let best: Verdict | undefined;
    let least = isExact ? Infinity : tolerance;
    for (const bundle of grid.near(centre, 0))
      for (let turn = 0; turn < 2; turn++) {
        budget.spend();
        if (bundle.master.degree !== side.degree || bundle.ends[turn] !== ends[0] || bundle.ends[1 - turn] !== ends[1])
          continue;
        const ratio = ratioOf(side, bundle.master, turn > 0);
        const gap = isExact ? 0 : gapBetween(side, bundle.master, turn > 0, ratio);
        const match = gap <= least && matchOf(side, bundle.master, turn > 0, ratio, isExact);
        if (match && match.isSame) return { bundle, match };
        // Unknown weights cost one more degree.
        const isAllowed = match && !isExact && (match.weights !== "unknown" || side.degree < LIMITS.patchDegree);
        if (isAllowed) [best, least] = [{ bundle, match }, gap];
      }
    if (best) return best;
    const bundle = { master: side, members: [], ends, curve: Curve.of(side), tolerance: Infinity, reach: Infinity };
    grid.add(centre, 0, bundle);
    bundles.push(bundle);
    return { bundle, match: ITSELF };
  };

  for (const face of faces)
    for (const side of face.sides) {
      budget.spend(10);
      const verdict = twins.ofSide(side, () => judge(side));
      if (verdict.bundle) {
        const { bundle, match } = verdict;
        bundle.members.push({ side, match });
        bundle.tolerance = Math.min(bundle.tolerance, face.tolerance);
        bundle.reach = Math.min(bundle.reach, face.reach);
      } else poles.push({ side, corner: seats[side.slot(0)].corner, isSame: verdict.isSame });
    }
  return { bundles, poles };
}

function isWithin(side: Side, { point }: Corner, radius: number): boolean {
  for (let i = 0; i <= side.degree; i++)
    if (distanceAt(side.face.points, 4 * side.at(i), point, 0) > radius) return false;
  return true;
}

function isAt(side: Side, { face, index }: Corner, isExact: boolean): boolean {
  for (let i = 0; i <= side.degree; i++) if (!isSamePoint(side.face, side.at(i), face, index, isExact)) return false;
  return true;
}

/** The mean of its control points, which neither its direction nor its weights change. */
function centreOf(side: Side): number[] {
  const { points } = side.face;
  const centre = [0, 0, 0];
  for (let i = 0; i <= side.degree; i++)
    for (let k = 0; k < 3; k++) centre[k] += points[4 * side.at(i) + k] / (side.degree + 1);
  return centre;
}

/** The ratio of the Möbius map that makes the weights agree at both ends. */
function ratioOf(side: Side, master: Side, isReversed: boolean): number {
  const { degree } = side;
  const start = isReversed ? degree : 0;
  const power = (side.weight(degree) / side.weight(0)) * (master.weight(start) / master.weight(degree - start));
  return power === 1 ? 1 : power ** (1 / degree);
}

/** About how far the face would move if the side took its master's curve. */
function gapBetween(side: Side, master: Side, isReversed: boolean, ratio: number): number {
  const { degree, face } = side;
  let most = 0;
  for (let i = 0, scale = side.weight(0) / master.weight(isReversed ? degree : 0); i <= degree; i++, scale *= ratio) {
    const j = isReversed ? degree - i : i;
    const shift = distanceAt(face.points, 4 * side.at(i), master.face.points, 4 * master.at(j));
    most = Math.max(most, shift + Math.abs(1 - side.weight(i) / (scale * master.weight(j))) * face.diameter);
  }
  return most;
}

function matchOf(side: Side, master: Side, isReversed: boolean, ratio: number, isExact: boolean): Match {
  const { degree, face } = side;
  const weights = compareWeights(side, master, isReversed, isExact);
  let isSame = weights === "geometric";
  for (let i = 0; i <= degree && isSame; i++)
    isSame = isSamePoint(face, side.at(i), master.face, master.at(isReversed ? degree - i : i), isExact);
  const isNegligible = Math.abs(ratio - 1) * degree * face.diameter <= NEGLIGIBLE * face.tolerance;
  const isOne = weights === "ends" || (weights === "unknown" && isNegligible);
  return { isReversed, ratio: isOne ? 1 : ratio, weights, isSame };
}

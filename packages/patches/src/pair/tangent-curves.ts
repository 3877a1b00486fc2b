// Two patches that are tangent along a curve: that curve is swept exactly, and the rest is subdivided.
// It proves the whole intersection or gives nothing. Proof: docs/proofs/patches.md.
import { Pool } from "@topo/bernstein";
import { traceCurve } from "@topo/curves";
import { subdivideCurve, type Rules } from "@topo/curves/internal";
import { Ideal } from "@topo/groebner";
import { equationOn, implicitEquation } from "@topo/implicitize";
import { Polynomial, squareFreeDecomposition } from "@topo/polynomial";
import { separationLevels } from "@topo/polynomial/internal";
import type { Bezier } from "../model/bezier";
import { MOST_IMPLICIT, PAIR, asSecond, sidesOf, unitBox } from "../model/patch-equations";
import { joinPieces, toPiece, type Piece, type Settings } from "../model/piece";
import { PlaneSigns } from "./plane-signs";
import { curveOf } from "./tangency-equations";

/** Simple equations for the curve of tangency only save time, so they get under half of the route's work. */
const UNMIXING_WORK = 5e7;
/** Undecided cells that may be split in all, and of one depth above and below the tolerance. What is left is transversal, so has few. */
const TRIAL = 30_000;
const MOST_UNDECIDED: [number, number] = [30_000, 5000];

/**
 * For patches that are tangent along a curve. One's implicit equation has a repeated factor on the other. The zeros of
 * that are swept exactly, and subdivision proves the rest, in cells where that factor has none.
 */
export function splitTangency(
  patches: readonly Bezier[],
  equations: readonly Polynomial[],
  { tolerance, kernel, budget }: Settings,
): Piece | undefined {
  for (const k of [0, 1].sort((i, j) => patches[i].degree - patches[j].degree)) {
    if (patches[k].degree > MOST_IMPLICIT) break;
    budget.begin("implicitizing");
    const implicit = implicitEquation(patches[k].coordinates, { budget });
    const factors = squareFreeDecomposition(equationOn(implicit, patches[1 - k].coordinates, { budget }), { budget });
    const [simple, repeated] = [true, false].map((isSimple) =>
      factors
        .filter(({ multiplicity }) => (multiplicity === 1) === isSimple)
        .reduce((product, { factor }) => product.mul(factor, budget), Polynomial.constant(["u", "v"], 1n)),
    );
    if (repeated.isConstant) return undefined;

    const box = unitBox(4);
    const effort = { tolerance, epsilon: 0, levels: separationLevels(equations, box), trial: TRIAL };
    const rest = Pool.use((pool) => {
      const [plain, tangent] = [simple, repeated].map((p) => new PlaneSigns(p, pool, budget));
      const select: Rules["select"] = (cell) => {
        const [first, second] = cell.spans.slice(2 - 2 * k);
        return plain.on(first, second) ? "empty" : tangent.on(first, second) ? cell.tensors : "irregular";
      };
      return subdivideCurve(equations, box, { ...effort, mostUndecided: MOST_UNDECIDED }, kernel, budget, { select });
    }, kernel);
    if (!rest) continue;
    const factor = k ? repeated.over(PAIR) : asSecond(repeated);
    const ideal = new Ideal([factor, ...equations], { proof: true });
    const generators = budget.within(UNMIXING_WORK, (part) => curveOf(ideal, part)) ?? ideal.generators;
    const touching = traceCurve(generators, sidesOf(4), { tolerance, kernel, budget });
    if (touching.certified) return joinPieces(toPiece(rest), toPiece(touching));
  }
  return undefined;
}
